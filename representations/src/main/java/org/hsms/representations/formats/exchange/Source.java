package org.hsms.representations.formats.exchange;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hsms.representations.formats.TextFile;
import org.jspecify.annotations.Nullable;

/** The bytes of a file without its line breaks, which mean nothing and may fall within any token. */
final class Source {

    private static final Pattern UNUSED_IN_THE_WEST = Pattern.compile("[\\x81\\x83\\x8d\\x8f\\x90\\x9d]");
    private static final Pattern RUN_OF_HIGH_BYTES = Pattern.compile("[\\xa1-\\xfe]{4}");

    final byte[] bytes;
    final int length;

    /** For each line break, the place of the byte that followed it. */
    private final IntArrayList breaks = new IntArrayList();

    private @Nullable Charset charset;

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

    /**
     * Strings should be ASCII or UTF-8, but some writers use their machine's code page. Shift JIS and GB 2312 are
     * believed only on a sign that no Western text gives.
     */
    Charset charset() {
        if (charset == null) {

            charset = isAllOf(StandardCharsets.UTF_8)
                    ? StandardCharsets.UTF_8
                    : ifShown("windows-31j", UNUSED_IN_THE_WEST)
                            .or(() -> ifShown("GB2312", RUN_OF_HIGH_BYTES))
                            .orElse(StandardCharsets.UTF_8);
        }
        return charset;
    }

    private Optional<Charset> ifShown(String codePage, Pattern sign) {
        return Optional.of(codePage)
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(this::isAllOf)
                .filter(fitting -> sign.matcher(new String(bytes, 0, length, StandardCharsets.ISO_8859_1))
                        .find());
    }

    private boolean isAllOf(Charset candidate) {
        return new String(bytes, 0, length, candidate).indexOf('\uFFFD') < 0;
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
