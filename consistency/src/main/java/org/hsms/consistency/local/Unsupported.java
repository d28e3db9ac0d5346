package org.hsms.consistency.local;

import org.hsms.core.model.HsmsException;

/** What a feature stands on or runs up to is gone, or no longer serves. That is no fault of the feature's own shape. */
public final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String path;

    /** The path points to the pick or the height in the call. */
    public Unsupported(String path, String reason) {
        super(reason, null, false, false);
        this.path = path;
    }

    public HsmsException refusal() {
        return HsmsException.invalid(path, String.valueOf(getMessage()));
    }
}
