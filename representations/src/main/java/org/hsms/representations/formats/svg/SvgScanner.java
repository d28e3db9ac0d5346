package org.hsms.representations.formats.svg;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.DrawingWarnings;

/** Reads the numbers and letters of one attribute. Blanks and commas part them, where anything must. */
final class SvgScanner {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern WORD = Pattern.compile("[a-zA-Z%]*+");

    private final String attribute;
    private final String text;
    private final Matcher numbers;
    private int at;

    SvgScanner(String attribute, String text) {
        this.attribute = attribute;
        this.text = text;
        numbers = NUMBER.matcher(text);
    }

    boolean hasMore() {
        while (at < text.length() && (text.charAt(at) == ',' || Character.isWhitespace(text.charAt(at)))) {
            at++;
        }
        return at < text.length();
    }

    boolean hasNumber() {
        return hasMore() && numbers.region(at, text.length()).lookingAt();
    }

    double number() {
        double value = hasNumber() ? Double.parseDouble(numbers.group()) : Double.NaN;
        if (!(Math.abs(value) <= Numbers.LARGEST)) {
            throw expected(Double.isNaN(value) ? "a number" : "a number within ±1e15");
        }
        at = numbers.end();
        return value;
    }

    V3 point() {
        return new V3(number(), number(), 0);
    }

    /** One of some characters, which need nothing after it. */
    char oneOf(String characters, String what) {
        if (!hasMore() || characters.indexOf(text.charAt(at)) < 0) {
            throw expected(what);
        }
        return text.charAt(at++);
    }

    /** The letters right here, such as a number's unit. There may be none. */
    String word() {
        Matcher word = WORD.matcher(text).region(at, text.length());
        at = word.lookingAt() ? word.end() : at;
        return word.group();
    }

    HsmsException expected(String what) {
        String found = at < text.length() ? "has " + DrawingWarnings.quoted(text.substring(at)) : "ends";
        return BadFile.because(
                attribute + " " + found + " at character " + (at + 1) + ", where " + what + " should be");
    }
}
