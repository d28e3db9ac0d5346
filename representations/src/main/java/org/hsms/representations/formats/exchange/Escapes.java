package org.hsms.representations.formats.exchange;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes a string's bytes and its control directives. A backslash that begins none, as in a path, stands for itself.
 */
final class Escapes {

    private static final Pattern DIRECTIVE = Pattern.compile("\\\\(?:\\\\|X\\\\(?<byte>\\p{XDigit}{2})"
            + "|X(?<width>[24])\\\\(?<wide>\\p{XDigit}*+)\\\\X0\\\\|S\\\\(?<high>[ -~])|P(?<page>[A-I])\\\\)");

    private Escapes() {}

    static String decode(Source source, int from, int to) {
        String text = new String(source.bytes, from, to - from, StandardCharsets.US_ASCII);
        if (text.indexOf('\uFFFD') >= 0) {
            text = new String(source.bytes, from, to - from, source.charset());
        }
        if (text.indexOf('\uFFFD') >= 0) {
            text = new String(source.bytes, from, to - from, Charset.forName("windows-1252"));
        }
        text = text.replace("''", "'");
        return text.indexOf('\\') < 0 ? text : withoutDirectives(text);
    }

    private static String withoutDirectives(String text) {
        StringBuilder plain = new StringBuilder();
        Charset page = StandardCharsets.ISO_8859_1;
        Matcher found = DIRECTIVE.matcher(text);
        int done = 0;
        for (; found.find(); done = found.end()) {
            plain.append(text, done, found.start());
            if (found.group("byte") != null) {
                plain.append((char) Integer.parseInt(found.group("byte"), 16));
            } else if (found.group("wide") != null) {
                plain.append(wide(found.group("wide"), found.group("width").equals("2")));
            } else if (found.group("high") != null) {
                plain.append(new String(new byte[] {(byte) (found.group("high").charAt(0) | 0x80)}, page));
            } else if (found.group("page") != null) {
                page = Charset.forName("ISO-8859-" + (found.group("page").charAt(0) - 'A' + 1));
            } else {
                plain.append('\\');
            }
        }
        return plain.append(text, done, text.length()).toString();
    }

    private static String wide(String digits, boolean isTwoBytes) {
        byte[] bytes = HexFormat.of().parseHex(digits, 0, digits.length() / 2 * 2);
        return new String(bytes, isTwoBytes ? StandardCharsets.UTF_16BE : Charset.forName("UTF-32BE"));
    }
}
