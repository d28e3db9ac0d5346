package org.hsms.representations.formats.exchange;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.formats.BadFile;

/** Reads tokens from some place in a file. */
final class Lexer {

    /** What {@link #peek} gives past the last byte. */
    static final int END = -1;

    /** The entity of a lexer that is within none. */
    static final long NO_ENTITY = -1;

    private static final Pattern NEXT_STATEMENT = Pattern.compile(";\\s*+(#\\d++\\s*+=|ENDSEC|/\\*)");
    private static final Pattern SECTION_END = Pattern.compile("(?i)ENDSEC\\s*+;");
    private static final int MOST_ID_DIGITS = 18;
    private static final int LONGEST_NUMBER = 400;

    /** Digits below this, and the powers of ten here, are exact as doubles, so their quotient is rounded correctly. */
    private static final long EXACT_DIGITS = 1L << 53;

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private final Source source;
    private final byte[] bytes;
    private final int length;
    private int place;
    private long entity;

    Lexer(Source source, int place, long entity) {
        this.source = source;
        this.bytes = source.bytes;
        this.length = source.length;
        this.place = place;
        this.entity = entity;
    }

    int place() {
        return place;
    }

    /** Names the entity that faults are in from now on. */
    void enter(long id) {
        entity = id;
    }

    /** The next byte that is no space and in no comment. It is not taken. */
    int peek() {
        while (place < length) {
            int next = bytes[place] & 0xff;
            if (next == '/' && at(place + 1) == '*') {
                skipComment();
            } else if (next > ' ') {
                return next;
            } else {
                place++;
            }
        }
        return END;
    }

    private int at(int index) {
        return index < length ? bytes[index] & 0xff : END;
    }

    private void skipComment() {
        int start = place;
        for (place += 2; at(place) != '*' || at(place + 1) != '/'; place++) {
            if (place >= length) {
                throw cutOff(" in a comment that begins on line " + source.lineOf(start));
            }
        }
        place += 2;
    }

    /** Takes the next byte if it is this one. */
    boolean takes(char sign) {
        boolean isNext = peek() == sign;
        place += isNext ? 1 : 0;
        return isNext;
    }

    void expect(char sign) {
        if (!takes(sign)) {
            throw expected("\"" + sign + "\"");
        }
    }

    static boolean isDigit(int sign) {
        return sign >= '0' && sign <= '9';
    }

    static boolean beginsWord(int sign) {
        return (sign >= 'A' && sign <= 'Z') || (sign >= 'a' && sign <= 'z') || sign == '_' || sign == '!';
    }

    /** A keyword or the name of a constant, in capitals. */
    String word() {
        if (!beginsWord(peek())) {
            throw expected("a keyword");
        }
        int start = place;
        while (beginsWord(at(place)) || isDigit(at(place)) || at(place) == '-') {
            place++;
        }
        if (place == length && entity != NO_ENTITY) {
            throw cutOff("");
        }
        return latin(start, place).toUpperCase(Locale.ROOT);
    }

    /** The digits after a {@code #}. */
    long id() {
        if (!isDigit(peek())) {
            throw expected("an entity's number");
        }
        long id = 0;
        for (int start = place; isDigit(at(place)); place++) {
            if (place - start == MOST_ID_DIGITS) {
                throw fault("an entity's number has more than " + MOST_ID_DIGITS + " digits");
            }
            id = 10 * id + bytes[place] - '0';
        }
        return id;
    }

    /** Whether a number with no digit before its point is next. */
    boolean isAtFraction() {
        return peek() == '.' && isDigit(at(place + 1));
    }

    double number() {
        int start = place;
        boolean isNegative = at(place) == '-';
        place += isNegative || at(place) == '+' ? 1 : 0;
        long digits = 0;
        int point = -1;
        int first = place;
        for (; isDigit(at(place)) || (at(place) == '.' && point < 0); place++) {
            if (bytes[place] == '.') {
                point = place;
            } else if (digits < EXACT_DIGITS) {
                digits = 10 * digits + bytes[place] - '0';
            }
        }
        if (place - first == (point < 0 ? 0 : 1)) {
            throw expected("a digit");
        }
        int power = (point < 0 ? 0 : point + 1 - place) + exponent();
        if (digits >= EXACT_DIGITS || Math.abs(power) >= POWERS_OF_TEN.length) {
            return longNumber(start);
        }
        double size = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
        return isNegative ? 0 - size : size;
    }

    private int exponent() {
        if (at(place) != 'E' && at(place) != 'e') {
            return 0;
        }
        int sign = at(++place) == '-' ? -1 : 1;
        place += sign < 0 || at(place) == '+' ? 1 : 0;
        if (!isDigit(at(place))) {
            throw expected("the digits of an exponent");
        }
        int size = 0;
        while (isDigit(at(place))) {
            size = Math.min(Short.MAX_VALUE, 10 * size + bytes[place++] - '0');
        }
        return sign * size;
    }

    private double longNumber(int start) {
        if (place - start > LONGEST_NUMBER) {
            throw fault("a number has more than " + LONGEST_NUMBER + " digits");
        }
        double number = Double.parseDouble(latin(start, place));
        if (Double.isInfinite(number)) {
            throw fault("a number is too large");
        }
        return number + 0.0;
    }

    String text() {
        int start = place + 1;
        skipText();
        return Escapes.decode(source, start, place - 1);
    }

    /** Some writers do not double an apostrophe, so one ends a string only where a comma or a bracket follows. */
    private void skipText() {
        int start = place++;
        boolean hasStray = false;
        while (place < length) {
            if (bytes[place++] != '\'') {
                continue;
            }
            int end = place;
            if (at(place) == '\'') {
                place++;
            } else if (peek() == ',' || peek() == ')') {
                place = end;
                if (hasStray) {
                    checkClosed(start);
                }
                return;
            } else {
                hasStray = true;
            }
        }
        if (hasStray || latin(start, length).stripTrailing().endsWith("END-ISO-10303-21;")) {
            checkClosed(start);
        }
        throw cutOff(" in a string that begins on line " + source.lineOf(start));
    }

    /** A string that is not closed would otherwise swallow the entities after it. */
    private void checkClosed(int start) {
        if (NEXT_STATEMENT.matcher(latin(start, place)).find()) {
            place = start;
            throw fault("a string is not closed, or no comma follows it");
        }
    }

    private String latin(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** Passes the next such byte, and returns what came before it. */
    String through(char last) {
        int start = place;
        while (at(place) != last) {
            if (place++ >= length) {
                throw cutOff("");
            }
        }
        return new String(bytes, start, place++ - start, StandardCharsets.UTF_8);
    }

    /** Stops before the section's ENDSEC. Headers are often malformed, and nothing in one is needed. */
    void skipToEndOfSection() {
        int start = place;
        try {
            for (int before = start; ; before = place) {
                if (word().equals("ENDSEC")) {
                    place = before;
                    return;
                }
                skipBrackets();
                expect(';');
            }
        } catch (HsmsException malformed) {
            Matcher end = SECTION_END.matcher(latin(0, length));
            place = end.find(start) ? end.start() : length;
        }
    }

    /** Passes a bracket and all that it holds. */
    void skipBrackets() {
        expect('(');
        int depth = 1;
        while (depth > 0) {
            switch (peek()) {
                case '\'' -> skipText();
                case '(' -> {
                    place++;
                    if (++depth > ExchangeFile.MOST_NESTING) {
                        throw new HsmsException(
                                HsmsException.Kind.LIMIT,
                                where() + "lists are nested past the limit of " + ExchangeFile.MOST_NESTING);
                    }
                }
                case ')' -> {
                    place++;
                    depth--;
                }
                case ';', '=', END -> throw expected("\")\"");
                default -> place++;
            }
        }
    }

    HsmsException expected(String what) {
        int found = peek();
        if (found == END) {
            return cutOff("");
        }
        String shown = found < 0x7f ? "\"" + (char) found + "\"" : "the byte " + found;
        return fault("expected " + what + " but found " + shown);
    }

    HsmsException cutOff(String within) {
        return BadFile.because("the file is cut off: it ends on line " + source.lineOf(length)
                + (entity == NO_ENTITY ? "" : ", within #" + entity + (within.isEmpty() ? "" : ","))
                + within + ", before END-ISO-10303-21");
    }

    HsmsException fault(String reason) {
        return BadFile.because(where() + reason);
    }

    private String where() {
        return "line " + source.lineOf(place) + (entity == NO_ENTITY ? "" : ", #" + entity) + ": ";
    }
}
