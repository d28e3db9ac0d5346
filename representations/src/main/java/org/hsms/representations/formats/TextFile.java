package org.hsms.representations.formats;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Decodes a text file however it was saved: UTF-8 or UTF-16, with or without a mark, or else Windows-1252, and any line
 * ends.
 */
public final class TextFile {
    private TextFile() {}

    /** The text must begin with ASCII. Every line of the result ends in a line feed alone. */
    public static String decode(byte[] bytes) {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length >= 2) {
            int first = bytes[0] & 0xff;
            int second = bytes[1] & 0xff;
            if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
                charset = StandardCharsets.UTF_16BE;
            } else if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
                charset = StandardCharsets.UTF_16LE;
            }
        }
        String text = new String(bytes, charset);
        if (charset.equals(StandardCharsets.UTF_8) && text.indexOf('\uFFFD') >= 0 && !text.startsWith("\uFEFF")) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
