package org.hsms.core.run;

/** Whose turn a call takes on the workers. Both are plain labels, so that they can travel to another node. */
public record Share(String user, String connection) {
    /** Java callers and the server's own work. No user has an empty name. */
    public static final Share LOCAL = new Share("", "");
}
