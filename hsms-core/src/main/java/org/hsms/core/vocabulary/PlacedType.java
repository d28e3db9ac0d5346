package org.hsms.core.vocabulary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Step;

/** Shapes or profiles, any of which may have the field {@code place}. */
abstract class PlacedType<T> implements ValueType<T> {
    private static final String PLACE = "place";

    final Kinds<T> kinds;
    private final String name;

    /** A value after some steps. */
    record WithSteps<T>(T inner, List<Step> steps) {}

    PlacedType(Kinds<T> kinds, String name) {
        this.kinds = kinds;
        this.name = name;
    }

    abstract T placed(T inner, List<Step> steps);

    abstract Optional<WithSteps<T>> placing(T value);

    abstract Object writeUnplaced(T value);

    abstract void checkUnplaced(T value, Checker checker);

    @Override
    public T read(JsonNode node) {
        T inner = kinds.read(node, List.of(PLACE));
        return node.optional(PLACE)
                .map(place -> placed(inner, Vocabulary.STEPS.read(place)))
                .orElse(inner);
    }

    /** Turns are never merged across lists, so a second list goes on a union of one. So does a list for bare rings. */
    @Override
    public Object write(T value) {
        return placing(value)
                .<Object>map(placing -> {
                    Object inner = write(placing.inner);
                    Map<String, Object> json = new LinkedHashMap<>();
                    if (inner instanceof Map<?, ?> fields && !fields.containsKey(PLACE)) {
                        fields.forEach((field, held) -> json.put((String) field, held));
                    } else {
                        json.put(kinds.tag(), "union");
                        json.put("of", List.of(inner));
                    }
                    json.put(PLACE, Vocabulary.STEPS.write(placing.steps));
                    return json;
                })
                .orElseGet(() -> writeUnplaced(value));
    }

    /** The depth is that of the JSON, in which a place adds a level only to another place. */
    @Override
    public void check(T value, Checker checker) {
        Optional<WithSteps<T>> placing = placing(value);
        if (placing.isEmpty()) {
            checkUnplaced(value, checker);
            return;
        }
        T inner = placing.get().inner;
        checker.descend(value, placing(inner).isPresent() ? 1 : 0, () -> {
            Checker.within("/" + PLACE, () -> Vocabulary.STEPS.check(placing.get().steps, checker));
            check(inner, checker);
        });
    }

    @Override
    public Object schema(Schemas schemas) {
        return schemas.refer(
                name,
                () -> schemas.withFormulas(() ->
                        Schemas.either(kinds.schemas(schemas, Map.of(PLACE, Vocabulary.STEPS.schema(schemas))))));
    }
}
