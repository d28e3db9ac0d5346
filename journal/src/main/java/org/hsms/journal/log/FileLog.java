package org.hsms.journal.log;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A log in one file. */
public final class FileLog implements Log {
    private final Disk disk;
    private final boolean trustsLabel;

    /** Where each frame starts, and then where the last one ends. Guarded by itself. */
    private final LongArrayList offsets = new LongArrayList();

    private byte[] lastHash = new byte[Frame.HASH];
    private boolean isUpgraded;
    private volatile long synced = -1;
    private volatile @Nullable IOException broken;

    /** The log owns the disk from here on. */
    public FileLog(Disk disk) {
        this(disk, true);
    }

    FileLog(Disk disk, boolean trustsLabel) {
        this.disk = disk;
        this.trustsLabel = trustsLabel;
    }

    @Override
    public long[] index() {
        synchronized (offsets) {
            return offsets.toLongArray();
        }
    }

    @Override
    public boolean resume(long[] known, long revision, String hash) throws IOException {
        if (known.length != revision + 2
                || known[0] != FileHeader.read(disk).end()
                || known[known.length - 1] > disk.size()) {
            return false;
        }
        synchronized (offsets) {
            offsets.addElements(0, known);
        }
        Frame last = frameAt(head());
        if (last == null || !last.hexHash().equals(hash)) {
            synchronized (offsets) {
                offsets.clear();
            }
            return false;
        }
        lastHash = last.hash();
        return true;
    }

    @Override
    public long scanThrough(long last, Visitor visitor) throws IOException {
        long size = disk.size();
        if (head() < 0) {
            extend(trustsLabel ? FileHeader.read(disk).end() : FileHeader.searchEnd(disk));
        }
        long position = offset(head() + 1);
        while ((position < size && head() < last) || head() < 0) {
            long room = size - position - Frame.HEAD - Frame.HASH;
            int length = room < 0 ? -1 : Frame.lengthIn(disk.read(position, Frame.HEAD), 0);
            Frame frame = length < 0 || length > room ? null : Frame.read(disk, position, length, lastHash);
            if (frame == null) {
                if (head() >= 0 && TornTail.isTorn(disk, position, size, lastHash)) {
                    break;
                }
                throw new Damage(head() + 1, "the record at byte " + position + " fails its checksum");
            }
            position += frame.size();
            extend(position);
            lastHash = frame.hash();
            visitor.visit(head(), frame);
        }
        return size - position;
    }

    @Override
    public void settle() throws IOException {
        syncThrough(head());
    }

    @Override
    public void startWriting() throws IOException {
        disk.truncate(offset(head() + 1));
        settle();
    }

    @Override
    public long head() {
        synchronized (offsets) {
            return offsets.size() - 2L;
        }
    }

    @Override
    public long synced() {
        return synced;
    }

    @Override
    public boolean isBroken() {
        return broken != null;
    }

    @Override
    public Frame append(byte[] payload) throws IOException {
        requireUnbroken();
        if (!isUpgraded) {
            FileHeader.upgrade(disk);
            isUpgraded = true;
        }
        Frame frame = Frame.after(lastHash, payload);
        long position = offset(head() + 1);
        try {
            disk.write(position, frame.bytes());
        } catch (IOException failure) {
            try {
                disk.truncate(position);
            } catch (IOException alsoFailed) {
                broken = alsoFailed;
            }
            throw failure;
        }
        extend(position + frame.size());
        lastHash = frame.hash();
        return frame;
    }

    @Override
    public void syncThrough(long revision) throws IOException {
        if (synced >= revision) {
            return;
        }
        requireUnbroken();
        long covered = head();
        try {
            disk.sync();
        } catch (IOException failure) {
            broken = failure;
            throw failure;
        }
        synced = covered;
    }

    @Override
    public void dropUnsynced() throws IOException {
        disk.truncate(offset(synced + 1));
        disk.sync();
    }

    @Override
    public Frame read(long revision) throws IOException {
        Frame frame = frameAt(revision);
        if (frame == null) {
            throw new Damage(revision, "the record at byte " + offset(revision) + " fails its checksum");
        }
        return frame;
    }

    private @Nullable Frame frameAt(long revision) throws IOException {
        long position = offset(revision);
        int length = sizeOf(revision) - Frame.HEAD - Frame.HASH;
        byte[] before = disk.read(position - Frame.HASH, Frame.HASH + Frame.HEAD);
        return Frame.lengthIn(before, Frame.HASH) != length
                ? null
                : Frame.read(
                        disk,
                        position,
                        length,
                        revision == 0 ? new byte[Frame.HASH] : Arrays.copyOf(before, Frame.HASH));
    }

    @Override
    public String hashOf(long revision) throws IOException {
        return HexFormat.of().formatHex(disk.read(offset(revision + 1) - Frame.HASH, Frame.HASH));
    }

    private int sizeOf(long revision) {
        return (int) (offset(revision + 1) - offset(revision));
    }

    private long offset(long revision) {
        synchronized (offsets) {
            return offsets.getLong(Math.toIntExact(revision));
        }
    }

    private void extend(long end) {
        synchronized (offsets) {
            offsets.add(end);
        }
    }

    private void requireUnbroken() throws IOException {
        IOException cause = broken;
        if (cause != null) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    @Override
    public void close() throws IOException {
        disk.close();
    }
}
