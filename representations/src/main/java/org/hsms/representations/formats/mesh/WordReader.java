package org.hsms.representations.formats.mesh;

import java.util.Locale;
import java.util.function.Function;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.TextFile;

/** A text file as words on lines. A comment runs from # to the end of its line, and a last backslash continues one. */
public final class WordReader {
    private static final int LONGEST_QUOTE = 40;

    private final String text;
    private int at;
    private int line = 1;

    public WordReader(byte[] bytes) {
        text = TextFile.decode(bytes);
    }

    private boolean isBlank(int index) {
        char c = text.charAt(index);
        return c <= ' ' || c == '\u00a0' || c == '\uFEFF' || (c == '\\' && text.startsWith("\n", index + 1));
    }

    /** Whether the line has another word. */
    boolean hasMoreInLine() {
        while (at < text.length() && text.charAt(at) != '\n' && isBlank(at)) {
            if (text.charAt(at++) == '\\') {
                at++;
                line++;
            }
        }
        return at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '#';
    }

    boolean hasMore() {
        while (!hasMoreInLine() && at < text.length()) {
            skipLine();
        }
        return at < text.length();
    }

    void skipLine() {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end + 1;
        line += end < 0 ? 0 : 1;
    }

    /** The next word in lower case, from this line or a later one. */
    String next(String wanted) {
        if (!hasMore()) {
            throw error("the file ends where " + wanted + " should come");
        }
        int start = at;
        while (at < text.length() && !isBlank(at)) {
            at++;
        }
        return text.substring(start, at).toLowerCase(Locale.ROOT);
    }

    V3 point() {
        return new V3(number(), number(), number());
    }

    private double number() {
        if (!hasMoreInLine()) {
            throw error("a point needs three numbers" + (at >= text.length() ? ", but the file ends" : ""));
        }
        return number(next("a number"), this::error);
    }

    /** Words are parted by blanks, so a comma within one is a decimal comma. */
    static double number(String word, Function<String, HsmsException> error) {
        String plain = (word.endsWith(",") ? word.substring(0, word.length() - 1) : word)
                .replace(',', '.')
                .replace('\u2212', '-');
        try {
            double value = Double.parseDouble(plain);
            if (Math.abs(value) <= Numbers.LARGEST && !Character.isLetter(plain.charAt(plain.length() - 1))) {
                return value;
            }
        } catch (NumberFormatException malformed) {
            throw error.apply(quoted(word) + " is not a number");
        }
        throw error.apply(quoted(word) + " is not a number within the limit of 1e15");
    }

    static int whole(String word, Function<String, HsmsException> error) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException malformed) {
            throw error.apply(quoted(word) + " is not a whole number");
        }
    }

    static String quoted(String word) {
        return '"' + word.substring(0, Math.min(LONGEST_QUOTE, word.length())).replaceAll("\\p{Cc}", "?") + '"';
    }

    HsmsException error(String reason) {
        return BadFile.because("line " + line + ": " + reason);
    }
}
