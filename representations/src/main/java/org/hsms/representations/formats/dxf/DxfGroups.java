package org.hsms.representations.formats.dxf;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.DrawingWarnings;
import org.hsms.representations.formats.TextFile;

/**
 * The groups of a DXF file, text or binary, one after the other: each a code and a value. Texts come as Latin-1, one
 * character for each byte, since the file names its encoding only on the way.
 */
final class DxfGroups {
    static final String BINARY_TITLE = "AutoCAD Binary DXF";
    private static final String BINARY = BINARY_TITLE + "\r\n\u001a\0";

    private static final int COMMENT = 999;
    private static final int WIDE_CODE = 255;

    private final ByteBuffer in;
    private final boolean isBinary;
    private final boolean hasShortCodes;
    private int line;

    /** @param at its line, or in a binary file its byte */
    record Group(int code, String value, int at) {}

    DxfGroups(byte[] bytes) {
        isBinary = new String(bytes, 0, Math.min(bytes.length, BINARY.length()), StandardCharsets.ISO_8859_1)
                .equals(BINARY);
        boolean isMarked = bytes.length > 1 && (bytes[0] < 0 || bytes[0] == 0 || bytes[1] == 0);
        in = ByteBuffer.wrap(isMarked ? TextFile.decode(bytes).getBytes(StandardCharsets.UTF_8) : bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(isBinary ? BINARY.length() : 0);
        // Up to release 12 a code is one byte, so the first group's text follows its 0 at once.
        hasShortCodes =
                isBinary && in.remaining() > 1 && in.get(BINARY.length()) == 0 && in.get(BINARY.length() + 1) != 0;
    }

    /** What a group's {@code at} counts. */
    String counted() {
        return isBinary ? "byte" : "line";
    }

    /** None at the end of the file, also if that comes within a group. */
    Optional<Group> next() {
        Optional<Group> group;
        do {
            group = isBinary ? binary() : text();
        } while (group.isPresent() && group.get().code == COMMENT);
        return group;
    }

    private Optional<Group> text() {
        String code = "";
        while (code.isEmpty() && in.hasRemaining()) {
            code = line();
        }
        if (!in.hasRemaining()) {
            return Optional.empty();
        }
        try {
            int number = Integer.parseInt(code);
            return Optional.of(new Group(number, line(), line));
        } catch (NumberFormatException malformed) {
            throw BadFile.because("line " + line + ": " + DrawingWarnings.quoted(code) + " is no group code of DXF");
        }
    }

    private String line() {
        int start = in.position();
        int end = start;
        while (end < in.limit() && in.get(end) != '\n' && in.get(end) != '\r') {
            end++;
        }
        // A file that was converted twice ends its lines with two returns and a line feed.
        int next = end;
        while (next < in.limit() && next < end + 2 && in.get(next) == '\r') {
            next++;
        }
        in.position(next < in.limit() && in.get(next) == '\n' ? next + 1 : Math.min(in.limit(), end + 1));
        line++;
        return new String(in.array(), start, end - start, StandardCharsets.ISO_8859_1).trim();
    }

    private Optional<Group> binary() {
        try {
            int at = in.position();
            int code = hasShortCodes ? Byte.toUnsignedInt(in.get()) : in.getShort();
            code = hasShortCodes && code == WIDE_CODE ? in.getShort() : code;
            return Optional.of(new Group(code, binaryValue(code), at));
        } catch (BufferUnderflowException cutShort) {
            return Optional.empty();
        }
    }

    /** The code tells the type, by the ranges of the DXF reference. */
    private String binaryValue(int code) {
        if (isIn(code, 10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059)) {
            return Double.toString(in.getDouble());
        } else if (isIn(code, 60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070)) {
            return Short.toString(in.getShort());
        } else if (isIn(code, 90, 99, 420, 429, 440, 459, 1071, 1071)) {
            return Integer.toString(in.getInt());
        } else if (isIn(code, 160, 169)) {
            return Long.toString(in.getLong());
        } else if (isIn(code, 290, 299)) {
            return Byte.toString(in.get());
        } else if (isIn(code, 310, 319, 1004, 1004)) {
            in.get(new byte[Byte.toUnsignedInt(in.get())]);
            return "";
        }
        StringBuilder text = new StringBuilder();
        for (byte next = in.get(); next != 0; next = in.get()) {
            text.append((char) Byte.toUnsignedInt(next));
        }
        return text.toString();
    }

    private static boolean isIn(int code, int... ranges) {
        return IntStream.range(0, ranges.length / 2).anyMatch(i -> ranges[2 * i] <= code && code <= ranges[2 * i + 1]);
    }
}
