package org.hsms.gateway.shell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.vocabulary.Component;
import org.hsms.core.vocabulary.Kinds;
import org.hsms.core.vocabulary.Vocabulary;

/** The call that a command stands for. Its first word is an edit, an ask or a method. */
record ShellCall(String method, Map<String, Object> params) {
    static final String SOLID = "solid";

    static ShellCall of(ShellLine line) {
        Deque<String> words = new ArrayDeque<>(line.words());
        String command = words.remove();
        Map<String, Object> fields = new LinkedHashMap<>(line.fields());
        Kinds.Kind edit = Vocabulary.EDITS.all().get(command);
        Kinds.Kind ask = Vocabulary.ASKS.all().get(command);
        boolean isEdit = edit != null && (ask == null || !namesFieldOfAskAlone(fields, ask, edit));
        if (edit != null && isEdit) {
            fillFromWords(edit, words, fields);
            fields.put(Vocabulary.EDITS.tag(), command);
        } else if (!words.isEmpty()) {
            fields.put(SOLID, words.remove());
        }
        if (!words.isEmpty()) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID,
                    "\"" + words.peek() + "\" is one word too many; a formula with blanks needs quotes");
        } else if (isEdit) {
            return new ShellCall("edit", Map.of("edits", List.of(fields)));
        } else if (ask != null) {
            fields.put(Vocabulary.ASKS.tag(), command);
            return new ShellCall("query", fields);
        }
        return new ShellCall(command, fields);
    }

    /** This tells the two apart where an edit and an ask share a word. */
    private static boolean namesFieldOfAskAlone(Map<String, Object> fields, Kinds.Kind ask, Kinds.Kind edit) {
        return ask.type().fieldNames().stream()
                .anyMatch(name ->
                        fields.containsKey(name) && !edit.type().fieldNames().contains(name));
    }

    /** The fields that bare words can give: the edit's leading texts, and a shape right behind them. */
    static List<Component> positional(Kinds.Kind edit) {
        List<Component> leading = new ArrayList<>();
        for (Component field : edit.fields()) {
            if (field.holds(String.class) || field.holds(Shape.class)) {
                leading.add(field);
            }
            if (!field.holds(String.class)) {
                break;
            }
        }
        return leading;
    }

    /** The word for a shape is its type, and the shape takes all the fields that are not the edit's own. */
    private static void fillFromWords(Kinds.Kind edit, Deque<String> words, Map<String, Object> fields) {
        for (Component field : positional(edit)) {
            if (!words.isEmpty() && field.holds(Shape.class)) {
                Map<String, Object> shape = new LinkedHashMap<>(fields);
                edit.fields().stream().filter(other -> !other.equals(field)).forEach(own -> shape.remove(own.name()));
                fields.keySet().removeAll(shape.keySet());
                shape.put(Vocabulary.SHAPES.tag(), words.remove());
                fields.put(field.name(), shape);
            } else if (!words.isEmpty()) {
                fields.computeIfAbsent(field.name(), name -> words.remove());
            }
        }
    }
}
