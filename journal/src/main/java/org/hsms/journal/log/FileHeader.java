package org.hsms.journal.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a journal file begins with: a mark, the format version, and the model's name, which is outside the chain. */
record FileHeader(int format, String model, long end) {
    static final int FORMAT = 2;

    private static final byte[] MARK = "HSMS".getBytes(StandardCharsets.US_ASCII);
    private static final int PREFIX = MARK.length + Integer.BYTES;

    /** 200 characters of four bytes each. */
    private static final int LONGEST_NAME = 800;

    static byte[] bytes(String model) {
        byte[] frame = Frame.first(model.getBytes(StandardCharsets.UTF_8)).bytes();
        return ByteBuffer.allocate(PREFIX + frame.length)
                .put(MARK)
                .putInt(FORMAT)
                .put(frame)
                .array();
    }

    static FileHeader read(Disk disk) throws IOException {
        byte[] start = disk.read(0, (int) Math.min(disk.size(), PREFIX + Frame.HEAD));
        if (start.length < PREFIX + Frame.HEAD || !Arrays.equals(start, 0, MARK.length, MARK, 0, MARK.length)) {
            throw new Damage(0, "the file does not begin as a journal does");
        }
        int format = ByteBuffer.wrap(start).getInt(MARK.length);
        if (format < 1 || format > FORMAT) {
            throw new Damage(0, "unless a later release wrote it, the file cannot have format " + format);
        }
        int length = Frame.lengthIn(start, PREFIX);
        Frame frame = length < 0 || length > disk.size() - start.length - Frame.HASH
                ? null
                : Frame.read(disk, PREFIX, length, new byte[Frame.HASH]);
        if (frame == null) {
            throw new Damage(0, "the model's name cannot be read");
        }
        return new FileHeader(format, new String(frame.payload(), StandardCharsets.UTF_8), PREFIX + frame.size());
    }

    /**
     * Marks a file as holding records of the latest format, so that an earlier release refuses it for the true cause.
     */
    static void upgrade(Disk disk) throws IOException {
        if (read(disk).format < FORMAT) {
            disk.write(
                    MARK.length,
                    ByteBuffer.allocate(Integer.BYTES).putInt(FORMAT).array());
        }
    }

    /** For a damaged label: the texts that its name could be, if just the bytes around the name are wrong. */
    static Stream<String> possibleNames(Disk disk) throws IOException {
        int from = PREFIX + Frame.HEAD;
        byte[] bytes = disk.read(0, (int) Math.min(disk.size(), from + LONGEST_NAME));
        return IntStream.rangeClosed(1, bytes.length - from)
                .mapToObj(length -> new String(bytes, from, length, StandardCharsets.UTF_8));
    }

    /** Where revision 0 starts, found with no trust in the label. */
    static long searchEnd(Disk disk) throws IOException {
        int shortest = PREFIX + Frame.HEAD + Frame.HASH;
        byte[] bytes = disk.read(0, (int) Math.min(disk.size(), shortest + LONGEST_NAME + Frame.HEAD));
        for (int at = shortest; at + Frame.HEAD <= bytes.length; at++) {
            int length = Frame.lengthIn(bytes, at);
            if (length >= 0
                    && length <= disk.size() - at - Frame.HEAD - Frame.HASH
                    && Frame.read(disk, at, length, new byte[Frame.HASH]) != null) {
                return at;
            }
        }
        throw new Damage(0, "its record cannot be found");
    }
}
