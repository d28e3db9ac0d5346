package org.hsms.journal;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.hsms.journal.log.Disk;

/** A file whose n-th write or sync goes wrong. */
final class FaultyDisk implements Disk {
    /** What the disk does once its time has come. */
    enum Fault {
        /** That one call fails, and a write leaves half its bytes. */
        FAILS_ONCE,
        /** The same, and nothing works afterward, as if the process had died. */
        DIES,
        /** The same, and whatever was not synced is zeros from the next sector on. */
        LOSES_POWER
    }

    private final Disk disk;
    private final AtomicInteger callsLeft;
    private final Fault fault;
    private long synced;

    FaultyDisk(Disk disk, AtomicInteger callsLeft, Fault fault) throws IOException {
        this.disk = disk;
        this.callsLeft = callsLeft;
        this.fault = fault;
        synced = disk.size();
    }

    private void requireAlive() throws IOException {
        if (fault != Fault.FAILS_ONCE && callsLeft.get() < 0) {
            throw new IOException("the machine is down");
        }
    }

    private IOException failure() throws IOException {
        long sector = (synced + 511) / 512 * 512;
        if (fault == Fault.LOSES_POWER && sector < disk.size()) {
            disk.write(sector, new byte[(int) (disk.size() - sector)]);
        }
        return new IOException("No space left on device");
    }

    @Override
    public synchronized void write(long position, byte[] bytes) throws IOException {
        requireAlive();
        if (callsLeft.getAndDecrement() == 0) {
            disk.write(position, Arrays.copyOf(bytes, bytes.length / 2));
            throw failure();
        }
        disk.write(position, bytes);
    }

    @Override
    public synchronized void sync() throws IOException {
        requireAlive();
        if (callsLeft.getAndDecrement() == 0) {
            throw failure();
        }
        synced = disk.size();
    }

    @Override
    public void truncate(long size) throws IOException {
        requireAlive();
        disk.truncate(size);
    }

    @Override
    public long size() throws IOException {
        return disk.size();
    }

    @Override
    public byte[] read(long position, int length) throws IOException {
        return disk.read(position, length);
    }

    @Override
    public void close() throws IOException {
        disk.close();
    }
}
