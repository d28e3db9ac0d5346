package org.hsms.consistency.local;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Footprint;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites some parts of a shape's JSON before it is read, and tells where each stands. What is malformed is left for
 * the reader to refuse.
 */
record SourceWalk(Predicate<Map<?, ?>> isWanted, Definitions definitions) {
    static final String PLACE = "place";

    /** The fields that hold shapes, profiles, and lists of them. */
    private static final List<String> NESTING = List.of("shape", "of", "profile", "sections");

    private static final Map<String, Object> UNIT_BOX =
            Map.of(Vocabulary.SHAPES.tag(), "box", "size", List.of(1, 1, 1));

    /**
     * A shape or a profile within a source.
     *
     * @param placements from its own axes to the solid's, for each copy of it
     * @param holder the type of the shape whose profile it is in, or else empty
     */
    record Part(Map<String, Object> fields, String path, List<Affine> placements, String holder) {}

    /** All the shapes and profiles in a source, the outermost first. */
    static Stream<Map<?, ?>> within(@Nullable Object json) {
        if (json instanceof Map<?, ?> fields) {
            return Stream.concat(Stream.of(fields), NESTING.stream().flatMap(name -> within(fields.get(name))));
        }
        return json instanceof List<?> items ? items.stream().flatMap(SourceWalk::within) : Stream.empty();
    }

    static String typeOf(Map<?, ?> fields) {
        return String.valueOf(fields.get(Vocabulary.SHAPES.tag()));
    }

    static Map<String, Object> copyOf(Object fields) {
        return JsonNode.root(fields).map(JsonNode::value);
    }

    /** The change gets a copy of each wanted part's fields, and may alter it. */
    Map<String, Object> rewrite(Map<String, Object> source, String path, List<Affine> frames, Consumer<Part> change) {
        return copyOf(rewrite(source, path, frames, "", change));
    }

    private Object rewrite(Object json, String path, List<Affine> outer, String holder, Consumer<Part> change) {
        if (within(json).noneMatch(isWanted)) {
            return json;
        } else if (json instanceof List<?> items) {
            return IntStream.range(0, items.size())
                    .mapToObj(i -> rewrite(items.get(i), path + "/" + i, outer, holder, change))
                    .toList();
        }
        Map<String, Object> fields = copyOf(json);
        Affine own = placeOf(fields, path);
        List<Affine> placements = within(List.of(holder.isEmpty() ? own : own.inPlane()), outer);
        List<Affine> inner = typeOf(fields).equals("pattern") ? within(copiesOf(fields, path), placements) : placements;
        for (String name : NESTING) {
            String next =
                    holder.isEmpty() && (name.equals("profile") || name.equals("sections")) ? typeOf(fields) : holder;
            fields.computeIfPresent(name, (same, held) -> rewrite(held, path + "/" + name, inner, next, change));
        }
        if (isWanted.test(fields)) {
            change.accept(new Part(fields, path, placements, holder));
        }
        return fields;
    }

    private List<Affine> within(List<Affine> own, List<Affine> outer) {
        definitions.budget().checkFaces((double) own.size() * outer.size());
        definitions.budget().reserve((double) own.size() * outer.size() * Footprint.SHAPE_NODE);
        return outer.stream()
                .flatMap(around -> own.stream().map(one -> {
                    definitions.budget().checkTime();
                    return one.then(around);
                }))
                .toList();
    }

    private Affine placeOf(Map<String, Object> fields, String path) {
        Object place = fields.get(PLACE);
        return place == null
                ? Affine.IDENTITY
                : Steps.compose(
                        definitions.evaluate(Vocabulary.STEPS, new Parametric.Written<>(place), path + "/" + PLACE),
                        definitions.budget());
    }

    /** Where a pattern puts its copies, read from the same pattern of a box. */
    private List<Affine> copiesOf(Map<String, Object> pattern, String path) {
        Map<String, Object> ofBoxes = new HashMap<>(pattern);
        ofBoxes.put("shape", UNIT_BOX);
        ofBoxes.remove(PLACE);
        return ((Shape.Combined) definitions.derive(ofBoxes, path))
                .of().stream()
                        .map(copy -> Steps.compose(((Shape.Placed) copy).steps(), definitions.budget()))
                        .toList();
    }
}
