package org.hsms.representations.formats;

import org.hsms.core.model.HsmsException;

/** The error for a file that cannot be read or written as asked. */
public final class BadFile {
    private BadFile() {}

    public static HsmsException because(String reason) {
        return new HsmsException(HsmsException.Kind.INVALID, reason);
    }
}
