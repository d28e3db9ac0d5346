package org.hsms.journal.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** What a journal file begins with: a mark, the format version, and the model's name, which is outside the chain. */
record Label(int format, String model, long end) {
    static final int FORMAT = 2;

    private static final byte[] MARK = "HSMS".getBytes(StandardCharsets.US_ASCII);
    private static final int PREFIX = MARK.length + Integer.BYTES;

    static byte[] bytes(String model) {
        byte[] frame = Frame.first(model.getBytes(StandardCharsets.UTF_8)).bytes();
        return ByteBuffer.allocate(PREFIX + frame.length)
                .put(MARK)
                .putInt(FORMAT)
                .put(frame)
                .array();
    }

    static Label read(Disk disk) throws IOException {
        byte[] start = disk.read(0, (int) Math.min(disk.size(), PREFIX + Frame.HEAD));
        if (start.length < PREFIX + Frame.HEAD || !Arrays.equals(start, 0, MARK.length, MARK, 0, MARK.length)) {
            throw new Damage(0, "the file does not begin as a journal does");
        }
        int format = ByteBuffer.wrap(start).getInt(MARK.length);
        if (format < 1) {
            throw new Damage(0, "the file's format cannot be read");
        } else if (format > FORMAT) {
            throw new IOException(
                    "the journal has format " + format + ", and this release reads formats up to " + FORMAT);
        }
        int length = Frame.lengthIn(start, PREFIX);
        Frame frame = length < 0 || length > disk.size() - start.length - Frame.HASH
                ? null
                : Frame.read(disk, PREFIX, length, new byte[Frame.HASH]);
        if (frame == null) {
            throw new Damage(0, "the model's name cannot be read");
        }
        return new Label(format, new String(frame.payload(), StandardCharsets.UTF_8), PREFIX + frame.size());
    }

    /** Marks a file as holding records of the latest format, so that an earlier release refuses it for the true cause. */
    static void upgrade(Disk disk) throws IOException {
        if (read(disk).format < FORMAT) {
            disk.write(
                    MARK.length,
                    ByteBuffer.allocate(Integer.BYTES).putInt(FORMAT).array());
        }
    }
}
