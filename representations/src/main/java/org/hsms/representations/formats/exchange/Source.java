package org.hsms.representations.formats.exchange;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.StandardCharsets;
import org.hsms.representations.formats.TextFile;

/** The bytes of a file without its line breaks, which mean nothing and may fall within any token. */
final class Source {

    final byte[] bytes;
    final int length;

    /** For each line break, the place of the byte that followed it. */
    private final IntArrayList breaks = new IntArrayList();

    Source(byte[] file) {
        bytes = isWide(file) ? TextFile.decode(file).getBytes(StandardCharsets.UTF_8) : file.clone();
        int kept = 0;
        byte before = 0;
        for (int i = hasMark(bytes) ? 3 : 0; i < bytes.length; i++) {
            byte next = bytes[i];
            if (next != '\n' && next != '\r') {
                bytes[kept++] = next;
            } else if (next == '\r' || before != '\r') {
                breaks.add(kept);
            }
            before = next;
        }
        length = kept;
    }

    private static boolean isWide(byte[] file) {
        return file.length >= 2 && (file[0] == 0 || file[1] == 0 || (file[0] & 0xfe) == 0xfe);
    }

    private static boolean hasMark(byte[] file) {
        return file.length >= 3 && file[0] == (byte) 0xef && file[1] == (byte) 0xbb && file[2] == (byte) 0xbf;
    }

    /** Counted from 1. */
    int lineOf(int place) {
        int low = 0;
        int high = breaks.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (breaks.getInt(middle) <= Math.min(place, length - 1)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low + 1;
    }
}
