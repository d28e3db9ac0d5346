package org.hsms.representations.formats.openscad;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.jspecify.annotations.Nullable;

/** Reads the syntax of a {@code .csg} file. It knows no statement by name. */
final class Parser {
    private static final int LONGEST_NUMBER = 1000;
    static final String NOT_A_PROGRAM =
            "; if this is an OpenSCAD program, `openscad -o part.csg part.scad` turns it into a file that HSMS reads";

    private final String text;
    private final int deepest;
    private final Budget budget;
    private int at;
    private int line = 1;

    /** The variables such as $fn that hold here, which a statement passes down to its children. */
    private Map<String, Object> special = new HashMap<>();

    private Parser(String text, Budget budget) {
        this.budget = budget;
        this.text = text;
        deepest = budget.limits().nesting();
    }

    static List<Statement> parse(String text, Budget budget) {
        Parser parser = new Parser(text, budget);
        List<Statement> statements = new ArrayList<>();
        while (parser.skipBlanks()) {
            parser.statement(1, statements);
        }
        return statements;
    }

    private void statement(int depth, List<Statement> into) {
        budget.checkTime();
        checkDepth(depth);
        if (take(';')) {
            return;
        }
        StringBuilder marks = new StringBuilder();
        while (skipBlanks() && "%#!*".indexOf(text.charAt(at)) >= 0) {
            marks.append(text.charAt(at++));
        }
        int start = line;
        String name = word("a statement");
        if (name.startsWith("$") && take('=')) {
            special.put(name, value(1));
            return;
        }
        if (!take('(')) {
            throw expected("( after " + name, NOT_A_PROGRAM);
        }
        Map<String, Object> arguments = arguments();
        Map<String, Object> outer = special;
        outer.forEach(arguments::putIfAbsent);
        special = new HashMap<>(arguments);
        special.keySet().removeIf(key -> !key.startsWith("$"));
        List<Statement> children = new ArrayList<>();
        if (take('{')) {
            while (!take('}')) {
                if (!skipBlanks()) {
                    throw expected("} to close the " + name + " of line " + start, "");
                }
                statement(depth + 1, children);
            }
        } else if (!take(';')) {
            statement(depth + 1, children);
        }
        special = outer;
        into.add(new Statement(name, start, marks.toString(), arguments, children));
    }

    private Map<String, Object> arguments() {
        Map<String, Object> arguments = new LinkedHashMap<>();
        int position = 0;
        for (boolean more = !take(')'); more; more = another(')')) {
            String name = argumentName();
            arguments.put(name != null ? name : String.valueOf(position++), value(1));
        }
        return arguments;
    }

    private @Nullable String argumentName() {
        int start = at;
        int startLine = line;
        if (skipBlanks() && isWordPart(text.charAt(at))) {
            String name = word("a name");
            if (take('=')) {
                return name;
            }
        }
        at = start;
        line = startLine;
        return null;
    }

    /** After an item of a list: whether another follows. */
    private boolean another(char closer) {
        if (take(',') || take(':')) {
            return !take(closer);
        }
        if (!take(closer)) {
            throw expected(", or " + closer, NOT_A_PROGRAM);
        }
        return false;
    }

    private Object value(int depth) {
        checkDepth(depth);
        if (take('[')) {
            List<Object> items = new ArrayList<>();
            for (boolean more = !take(']'); more; more = another(']')) {
                items.add(value(depth + 1));
            }
            return items;
        }
        if (take('"')) {
            return restOfString();
        }
        int start = at;
        while (at < text.length() && (isWordPart(text.charAt(at)) || "+-.".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        String token = text.substring(start, at);
        return switch (token) {
            case "" -> throw expected("a value", "");
            case "true", "false" -> token.equals("true");
            case "undef" -> Statement.Word.UNDEF;
            case "inf", "-inf", "nan", "-nan" -> Statement.Word.NOT_FINITE;
            default -> number(token);
        };
    }

    private BigDecimal number(String token) {
        if (token.length() > LONGEST_NUMBER) {
            throw error("a number is longer than " + LONGEST_NUMBER + " characters");
        }
        try {
            return new BigDecimal(token);
        } catch (NumberFormatException e) {
            throw error(token + " is not a number" + NOT_A_PROGRAM);
        }
    }

    private String restOfString() {
        int start = at;
        while (at < text.length() && text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= text.length()) {
            throw error("a string is never closed");
        }
        String string = text.substring(start, at++);
        countLines(start);
        return string;
    }

    private String word(String wanted) {
        int start = at;
        while (at < text.length() && isWordPart(text.charAt(at))) {
            at++;
        }
        if (at == start) {
            throw expected(wanted, "");
        }
        return text.substring(start, at);
    }

    private static boolean isWordPart(char c) {
        return c == '$' || c == '_' || (c < 128 && Character.isLetterOrDigit(c));
    }

    private boolean take(char wanted) {
        boolean found = skipBlanks() && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    /** Skips blanks and comments, and returns whether anything is left. A DOS end-of-file mark is a blank. */
    private boolean skipBlanks() {
        while (at < text.length()) {
            char c = text.charAt(at);
            int start = at;
            if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == 0x1a) {
                at++;
            } else if (text.startsWith("//", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw error("a comment is never closed");
                }
                at = end + 2;
            } else {
                return true;
            }
            countLines(start);
        }
        return false;
    }

    private void countLines(int from) {
        for (int i = from; i < at; i++) {
            line += text.charAt(i) == '\n' ? 1 : 0;
        }
    }

    private void checkDepth(int depth) {
        if (depth > deepest) {
            throw Statement.errorAt(line, HsmsException.Kind.LIMIT, "blocks nest deeper than the limit of " + deepest);
        }
    }

    private HsmsException expected(String wanted, String hint) {
        if (at >= text.length()) {
            return error("expected " + wanted + ", but the file ends");
        }
        int c = text.codePointAt(at);
        String found = c > ' ' && c < 127 ? Character.toString(c) : String.format(Locale.ROOT, "U+%04X", c);
        return error("expected " + wanted + ", but found " + found + hint);
    }

    private HsmsException error(String reason) {
        return Statement.errorAt(line, HsmsException.Kind.INVALID, reason);
    }
}
