package org.hsms.representations.formats.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The attributes of an entity, or the items of a list among them, counted from 0. Asking for a value of the wrong kind
 * is a fault of the file, which names the entity.
 */
public final class ValueList {

    private record Reference(long id) {}

    private record Constant(String name) {}

    private record Typed(String type, Object value) {}

    /** Both {@code $} and {@code *}. */
    private enum Absent {
        VALUE
    }

    private final FileEntity owner;
    private final List<Object> items;

    private ValueList(FileEntity owner, List<Object> items) {
        this.owner = owner;
        this.items = items;
    }

    /** Parses a bracketed list, whose depth is known to be within the limit. */
    static ValueList parse(Lexer lexer, FileEntity owner) {
        List<Object> items = new ArrayList<>(4);
        lexer.expect('(');
        if (!lexer.takes(')')) {
            do {
                items.add(value(lexer, owner));
            } while (lexer.takes(',') && lexer.peek() != ')');
            lexer.expect(')');
        }
        return new ValueList(owner, items);
    }

    private static Object value(Lexer lexer, FileEntity owner) {
        int first = lexer.peek();
        if (lexer.takes('#')) {
            return new Reference(lexer.id());
        } else if (first == '\'') {
            return lexer.text();
        } else if (first == '(') {
            return parse(lexer, owner);
        } else if (Lexer.isDigit(first) || first == '-' || first == '+' || lexer.isAtFraction()) {
            return lexer.number();
        } else if (lexer.takes('.')) {
            Constant constant = new Constant(lexer.word());
            lexer.expect('.');
            return constant;
        } else if (lexer.takes('$') || lexer.takes('*')) {
            return Absent.VALUE;
        } else if (lexer.takes('"')) {
            return lexer.through('"');
        } else if (Lexer.beginsWord(first)) {
            return new Typed(lexer.word(), parse(lexer, owner).get(0));
        }
        throw lexer.expected("a value");
    }

    public int size() {
        return items.size();
    }

    /** Those from an index on. */
    public ValueList from(int first) {
        return first == 0 ? this : new ValueList(owner, items.subList(Math.min(first, size()), size()));
    }

    private Object get(int index) {
        Object item = index >= 0 && index < size() ? items.get(index) : Absent.VALUE;
        return item instanceof Typed typed ? typed.value : item;
    }

    public boolean has(int index) {
        return !(get(index) instanceof Absent);
    }

    public boolean isEntity(int index) {
        return get(index) instanceof Reference;
    }

    public boolean isList(int index) {
        return get(index) instanceof ValueList;
    }

    public double number(int index) {
        return as(Double.class, index, "a number");
    }

    public int integer(int index) {
        double number = number(index);
        if (number != (int) number) {
            throw owner.fault("expected a whole number of up to 9 digits but found " + number);
        }
        return (int) number;
    }

    /** Empty where there is no string, since writers leave labels out. */
    public String text(int index) {
        return get(index) instanceof String text ? text : "";
    }

    /** An enumeration's value without its dots. */
    public String constant(int index) {
        return as(Constant.class, index, "a constant").name;
    }

    public boolean isTrue(int index) {
        return switch (as(Constant.class, index, ".T. or .F.").name) {
            case "T", "TRUE" -> true;
            case "F", "FALSE" -> false;
            default -> throw owner.fault("expected .T. or .F. but found ." + constant(index) + ".");
        };
    }

    public FileEntity entity(int index) {
        return owner.resolve(as(Reference.class, index, "a reference").id);
    }

    public ValueList list(int index) {
        return as(ValueList.class, index, "a list");
    }

    public List<FileEntity> entities() {
        List<FileEntity> entities = new ArrayList<>(size());
        for (int i = 0; i < size(); i++) {
            entities.add(entity(i));
        }
        return entities;
    }

    public double[] numbers() {
        double[] numbers = new double[size()];
        Arrays.setAll(numbers, this::number);
        return numbers;
    }

    private <T> T as(Class<T> kind, int index, String wanted) {
        Object item = get(index);
        if (!kind.isInstance(item)) {
            throw owner.fault("expected " + wanted + " but found " + described(item));
        }
        return kind.cast(item);
    }

    private static String described(Object item) {
        if (item instanceof Reference reference) {
            return "#" + reference.id;
        } else if (item instanceof Constant constant) {
            return "." + constant.name + ".";
        } else if (item instanceof Double) {
            return item.toString();
        }
        return item instanceof String ? "a string" : item instanceof ValueList ? "a list" : "nothing";
    }
}
