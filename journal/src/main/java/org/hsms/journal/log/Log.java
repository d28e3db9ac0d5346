package org.hsms.journal.log;

import java.io.Closeable;
import java.io.IOException;

/**
 * One model's chain of frames; frame n holds revision n. One thread appends and one syncs, while any may read. It is
 * empty until it is scanned.
 *
 * <p>After a failed sync nobody knows what is stored, so the log is broken for good: close it, and open it again.
 */
public interface Log extends Closeable {
    /** Takes each frame as it is found. */
    @FunctionalInterface
    interface Visitor {
        void visit(long revision, Frame frame) throws IOException;
    }

    /** Opens a log, each time anew. */
    @FunctionalInterface
    interface Source {
        Log open() throws IOException;
    }

    /** What {@link #resume} needs to skip the frames so far. */
    long[] index();

    /** Skips the frames through a revision, if that has this hash. The log must be new. */
    boolean resume(long[] index, long revision, String hash) throws IOException;

    /**
     * Reads and checks the rest of the frames, and changes nothing.
     *
     * @return how many bytes of a torn last write follow them
     */
    default long scan(Visitor visitor) throws IOException {
        return scanThrough(Long.MAX_VALUE, visitor);
    }

    /** The same, but the log ends at a revision, whatever is stored after it. */
    long scanThrough(long last, Visitor visitor) throws IOException;

    /** Makes sure of the frames that were scanned, which a killed process may have written and never synced. */
    void settle() throws IOException;

    /** Drops a torn tail, and settles the rest. */
    void startWriting() throws IOException;

    /** The last revision written, synced or not. */
    long head();

    /** The last revision that is certainly kept. */
    long synced();

    boolean isBroken();

    /** Whether nobody else has added to it, or deleted it. If someone has, the log is broken. */
    default boolean isLatest() throws IOException {
        return true;
    }

    /** If the write fails, the log is as it was, or else broken. */
    Frame append(byte[] payload) throws IOException;

    /** One sync covers everything appended so far, so revisions that wait together share it. */
    void syncThrough(long revision) throws IOException;

    /** Cuts off what a broken log could not sync. Nobody has been told of it. */
    void dropUnsynced() throws IOException;

    /** Reads a frame again, and checks it against the one before it. */
    Frame read(long revision) throws IOException;

    /** The hash that a frame ends with, unchecked. */
    String hashOf(long revision) throws IOException;

    /** The frames from 0 through a revision. */
    default Frames through(long last) {
        return visitor -> {
            for (long revision = 0; revision <= last; revision++) {
                visitor.visit(revision, read(revision));
            }
        };
    }
}
