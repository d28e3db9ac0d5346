package org.hsms.tests.simulation;

import java.io.IOException;
import java.util.Arrays;
import org.hsms.journal.log.Disk;

/** A journal file in memory, whose next write can be made to fail. */
final class MemoryDisk implements Disk {
    private byte[] bytes;
    boolean failsNextWrite;

    MemoryDisk(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    MemoryDisk copy() {
        return new MemoryDisk(bytes);
    }

    @Override
    public long size() {
        return bytes.length;
    }

    @Override
    public byte[] read(long position, int length) {
        return Arrays.copyOfRange(bytes, (int) position, (int) position + length);
    }

    @Override
    public void write(long position, byte[] written) throws IOException {
        if (failsNextWrite) {
            failsNextWrite = false;
            throw new IOException("the disk is full");
        }
        bytes = Arrays.copyOf(bytes, Math.max(bytes.length, (int) position + written.length));
        System.arraycopy(written, 0, bytes, (int) position, written.length);
    }

    @Override
    public void sync() {}

    @Override
    public void truncate(long size) {
        bytes = Arrays.copyOf(bytes, (int) size);
    }

    @Override
    public void close() {}
}
