package org.hsms.journal.log;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** One open file. Reads may run beside each other and beside the one writer. */
public interface Disk extends Closeable {
    long size() throws IOException;

    byte[] read(long position, int length) throws IOException;

    void write(long position, byte[] bytes) throws IOException;

    /** Returns once everything that was written before the call would survive a power cut. */
    void sync() throws IOException;

    void truncate(long size) throws IOException;

    /** Opens the file at a path. */
    @FunctionalInterface
    interface Opener {
        Disk open(Path file) throws IOException;
    }
}
