package org.hsms.consistency.described;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The kinds of some JSON object, told apart by one field. A field is written "name", "name?" or "name:type". */
public final class Variants<T> {
    private final String tag;
    private final String common;
    private final Map<String, Variant<T>> variants = new LinkedHashMap<>();

    private record Variant<T>(String fields, List<String> names, Function<Node, T> reader) {}

    public Variants(String tag, String common) {
        this.tag = tag;
        this.common = common;
    }

    public static List<String> namesIn(String fields) {
        return Stream.of(fields.split(" "))
                .filter(field -> !field.isEmpty())
                .map(field -> field.replaceFirst("[?:].*", ""))
                .toList();
    }

    public void define(String name, String fields, Function<Node, T> reader) {
        variants.put(name, new Variant<>(fields + " " + common, namesIn(tag + " " + fields + " " + common), reader));
    }

    public T read(Node node) {
        Variant<T> variant = variants.get(node.get(tag).text());
        if (variant == null) {
            throw node.get(tag).notAmong(variants.keySet());
        }
        return variant.reader.apply(node.only(variant.names));
    }

    public String tag() {
        return tag;
    }

    /** The fields of each kind, apart from the tag. */
    public Map<String, String> fields() {
        Map<String, String> all = new LinkedHashMap<>();
        variants.forEach((name, variant) -> all.put(name, variant.fields));
        return all;
    }
}
