package org.hsms.journal.log;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file of the operating system. */
public final class FileDisk implements Disk {
    /** The JDK copies a transfer through a native buffer of its size, which the thread then keeps. */
    private static final int LARGEST_TRANSFER = 1 << 20;

    private final FileChannel channel;

    private FileDisk(FileChannel channel) {
        this.channel = channel;
    }

    public static Disk forWriting(Path file) throws IOException {
        return new FileDisk(FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE));
    }

    public static Disk forReading(Path file) throws IOException {
        return new FileDisk(FileChannel.open(file, StandardOpenOption.READ));
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public byte[] read(long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        for (int done = 0; done < length; ) {
            int count = channel.read(
                    ByteBuffer.wrap(bytes, done, Math.min(LARGEST_TRANSFER, length - done)), position + done);
            if (count < 0) {
                throw new EOFException("the file ends at byte " + (position + done));
            }
            done += count;
        }
        return bytes;
    }

    @Override
    public void write(long position, byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; ) {
            done += channel.write(
                    ByteBuffer.wrap(bytes, done, Math.min(LARGEST_TRANSFER, bytes.length - done)), position + done);
        }
    }

    @Override
    public void sync() throws IOException {
        channel.force(false);
    }

    @Override
    public void truncate(long size) throws IOException {
        channel.truncate(size);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
