package org.hsms.journal.log;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The chain of frames in one file; frame n holds revision n. One thread appends and one syncs, while any may read.
 *
 * <p>After a failed sync nobody knows what the disk holds, so the log is broken for good: close it, and open it again.
 */
public final class Log implements Closeable {
    private final Disk disk;

    /** Where each frame starts, and then where the last one ends. Guarded by itself. */
    private final LongArrayList offsets = new LongArrayList();

    private byte[] lastHash = new byte[Frame.HASH];
    private volatile long synced = -1;
    private volatile @Nullable IOException broken;

    /** Takes each frame as it is found. */
    @FunctionalInterface
    public interface Visitor {
        void visit(long revision, Frame frame) throws IOException;
    }

    /** Where each frame starts, and then where the last one ends. */
    public static final class Index {
        private final long[] offsets;

        public Index(long[] offsets) {
            this.offsets = offsets;
        }

        public long[] offsets() {
            return offsets;
        }
    }

    /** The log owns the disk from here on, and is empty until it is scanned. */
    public Log(Disk disk) {
        this.disk = disk;
    }

    /** The bytes of a new journal, whose revision 0 has this payload. */
    static byte[] start(String model, byte[] origin) {
        byte[] label = Label.bytes(model);
        byte[] frame = Frame.first(origin).bytes();
        return ByteBuffer.allocate(label.length + frame.length)
                .put(label)
                .put(frame)
                .array();
    }

    public Index index() {
        synchronized (offsets) {
            return new Index(offsets.toLongArray());
        }
    }

    /** Skips the frames that an index lists, if the last of them is in the file and has this hash. The log must be new. */
    public boolean resume(Index index, String hash) throws IOException {
        long[] known = index.offsets;
        if (known[0] != Label.read(disk).end() || known[known.length - 1] > disk.size()) {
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

    /** Reads the rest of the file and changes nothing.
     *
     * @return how many bytes of a torn last write follow the last frame
     */
    public long scan(Visitor visitor) throws IOException {
        long size = disk.size();
        if (head() < 0) {
            extend(Label.read(disk).end());
        }
        long position = offset(head() + 1);
        while (position < size || head() < 0) {
            long room = size - position - Frame.HEAD - Frame.HASH;
            int length = room < 0 ? -1 : Frame.lengthIn(disk.read(position, Frame.HEAD), 0);
            Frame frame = length < 0 || length > room ? null : Frame.read(disk, position, length, lastHash);
            if (frame == null) {
                if (head() >= 0 && Tail.isTorn(disk, position, size, lastHash)) {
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

    /** Drops a torn tail, and makes sure of the rest, which a killed process may have written and never synced. */
    public void startWriting() throws IOException {
        disk.truncate(offset(head() + 1));
        syncThrough(head());
    }

    /** The last revision written, on disk or not. */
    public long head() {
        synchronized (offsets) {
            return offsets.size() - 2L;
        }
    }

    /** The last revision that is certainly on disk. */
    public long synced() {
        return synced;
    }

    public boolean isBroken() {
        return broken != null;
    }

    /** If the write fails, the log is as it was, or else broken. */
    public Frame append(byte[] payload) throws IOException {
        requireUnbroken();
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

    /** One sync covers everything appended so far, so revisions that wait together share it. */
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

    /** Cuts off what a broken log could not sync. Nobody has been told of it. */
    public void dropUnsynced() throws IOException {
        disk.truncate(offset(synced + 1));
        disk.sync();
    }

    /** Reads a frame again, and checks it against the one before it. */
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

    /** The hash that a frame ends with, unchecked. */
    public String hashOf(long revision) throws IOException {
        return HexFormat.of().formatHex(disk.read(offset(revision + 1) - Frame.HASH, Frame.HASH));
    }

    public int sizeOf(long revision) {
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
