package org.hsms.gateway.shell;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.gateway.json.JsonReader;

/** A command: words, and fields as name=value. A value is JSON in which quotes may be left out. */
public record ShellLine(List<String> words, Map<String, Object> fields) {
    private static final String QUOTED = "\"(?:[^\"\\\\]|\\\\.)*+\"";

    /** A colour such as #3b78d8 is no comment. */
    private static final String COMMENT = "#(?!\\p{XDigit}{6}\\b).*";

    /** Within its parentheses, a formula may have blanks and commas. */
    private static final String WORD = "(?:[^\\s\\[\\]{}:,=\"(]|\\((?:[^()]|\\([^()]*+\\))*+\\))++";

    private static final Pattern TOKEN = Pattern.compile(String.join("|", QUOTED, COMMENT, WORD, "\\S"));

    private static Stream<String> tokens(String text) {
        return TOKEN.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(token -> !token.startsWith("#") || token.matches("#\\p{XDigit}{6}"));
    }

    /** Whether a bracket is still open, so that the next line belongs to this command. */
    public static boolean isOpen(String text) {
        return tokens(text)
                        .mapToInt(token -> token.matches("[\\[{]") ? 1 : token.matches("[\\]}]") ? -1 : 0)
                        .sum()
                > 0;
    }

    static ShellLine parse(String text) {
        Deque<String> tokens = tokens(text).collect(Collectors.toCollection(ArrayDeque::new));
        ShellLine line = new ShellLine(new ArrayList<>(), new LinkedHashMap<>());
        while (!tokens.isEmpty()) {
            String word = word(tokens);
            if (take(tokens, "=")) {
                line.fields.put(word, value(tokens));
            } else {
                line.words.add(word);
            }
        }
        return line;
    }

    private static boolean take(Deque<String> tokens, String wanted) {
        return wanted.equals(tokens.peek()) && tokens.poll() != null;
    }

    private static String word(Deque<String> tokens) {
        String token = tokens.poll();
        if (token == null || token.matches("[\\[\\]{}:,=\"(]")) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID,
                    "expected a word or a value, but " + (token == null ? "the line ends" : "found " + token));
        }
        return token.startsWith("\"") ? JsonReader.parse(token, Limits.DEFAULT).text() : token;
    }

    private static Object value(Deque<String> tokens) {
        if (take(tokens, "[")) {
            List<Object> items = new ArrayList<>();
            for (; !take(tokens, "]"); take(tokens, ",")) {
                items.add(value(tokens));
            }
            return items;
        } else if (take(tokens, "{")) {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (; !take(tokens, "}"); take(tokens, ",")) {
                String name = word(tokens);
                take(tokens, ":");
                fields.put(name, value(tokens));
            }
            return fields;
        }
        String raw = String.valueOf(tokens.peek());
        String word = word(tokens);
        return raw.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?")
                ? new BigDecimal(raw)
                : raw.matches("true|false") ? Boolean.valueOf(raw) : word;
    }
}
