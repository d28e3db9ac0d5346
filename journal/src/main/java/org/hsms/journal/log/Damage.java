package org.hsms.journal.log;

import java.io.IOException;

/** Stored bytes are not what was written, or do not mean what they should. */
public final class Damage extends IOException {
    private static final long serialVersionUID = 1;

    private final long revision;

    public Damage(long revision, String what) {
        super("revision " + revision + " is damaged: " + what);
        this.revision = revision;
    }

    public long revision() {
        return revision;
    }
}
