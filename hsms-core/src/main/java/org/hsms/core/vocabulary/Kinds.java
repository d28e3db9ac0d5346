package org.hsms.core.vocabulary;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.annotation.Word;

/** The records of a sealed type that have a {@link Word}. In JSON, one field holds the word. */
public final class Kinds<T> {
    private final String tag;
    private final Map<String, Kind> byWord = new LinkedHashMap<>();
    private final Map<Class<?>, List<Kind>> byClass = new HashMap<>();
    private final Class<T> family;

    /** One word. The index says which it is among the words of its record. */
    public record Kind(String word, RecordType<?> type, int index) {
        public String help() {
            return type.help();
        }

        public List<Component> fields() {
            return type.fields();
        }
    }

    public Kinds(Class<T> family, String tag) {
        this.family = family;
        this.tag = tag;
        add(family);
    }

    private void add(Class<?> type) {
        if (type.isSealed()) {
            Stream.of(type.getPermittedSubclasses()).forEach(this::add);
            return;
        } else if (!type.isRecord()) {
            return;
        }
        List<String> words = RecordType.of(type).words();
        byClass.put(
                type,
                IntStream.range(0, words.size())
                        .mapToObj(index -> new Kind(words.get(index), RecordType.of(type), index))
                        .toList());
        byClass.getOrDefault(type, List.of()).forEach(kind -> byWord.put(kind.word, kind));
    }

    public String tag() {
        return tag;
    }

    /** In the order of their definitions. */
    public Map<String, Kind> all() {
        return Collections.unmodifiableMap(byWord);
    }

    public Kind kindOf(JsonNode node) {
        Kind kind = byWord.get(node.get(tag).text());
        if (kind == null) {
            throw node.get(tag).notAmong(byWord.keySet());
        }
        return kind;
    }

    public Kind kindOf(Object value) {
        List<Kind> kinds = requireNonNull(byClass.get(value.getClass()));
        int index = kinds.get(0).type.wordIndexOf(value);
        Checker.require(index < kinds.size(), "the protocol has no word for this");
        return kinds.get(index);
    }

    /** Refuses any field but the tag, those of the kind, and some others that the caller reads. */
    public JsonNode checkFields(JsonNode node, List<String> others) {
        List<String> known = new ArrayList<>(List.of(tag));
        known.addAll(kindOf(node).type.fieldNames());
        known.addAll(others);
        return node.only(known);
    }

    public T read(JsonNode node, List<String> others) {
        Kind kind = kindOf(node);
        return family.cast(kind.type.read(checkFields(node, others), kind.index));
    }

    public Map<String, Object> write(T value) {
        Kind kind = kindOf(value);
        return kind.type.write(value, new LinkedHashMap<>(Map.of(tag, kind.word)));
    }

    void check(T value, Checker checker) {
        RecordType.of(value.getClass()).checkFields(value, checker);
    }

    /** One for each kind, which may also have some other fields. */
    public List<Object> schemas(Schemas schemas, Map<String, Object> others) {
        return byWord.values().stream()
                .<Object>map(kind -> {
                    Map<String, Object> schema = new LinkedHashMap<>(Map.of("description", kind.help()));
                    schema.putAll(kind.type.schema(schemas, Map.of(tag, Map.of("const", kind.word)), others));
                    return schema;
                })
                .toList();
    }
}
