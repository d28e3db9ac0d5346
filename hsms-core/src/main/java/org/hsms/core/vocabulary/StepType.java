package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Step;

/** A step of a placement: an object whose one field says what the step does. */
final class StepType implements ValueType<Step> {
    private static final String MATRIX = "matrix";
    private static final int COLUMNS = 4;
    private static final int ENTRIES = 3 * COLUMNS;

    /** The entries of an affine map, as three rows of four. */
    static final ValueType<List<BigDecimal>> ROWS = SimpleType.as(
            ListType.of(ListType.ofSize(COLUMNS, ValueTypes.<BigDecimal>plain(BigDecimal.class))),
            (rows, node) -> rows.stream().flatMap(List::stream).toList(),
            entries -> IntStream.range(0, entries.size() / COLUMNS)
                    .mapToObj(row -> entries.subList(COLUMNS * row, COLUMNS * (row + 1)))
                    .toList(),
            entries -> Checker.require(entries.size() == ENTRIES, "must be three rows of four"));

    private final Kinds<Step> kinds = new Kinds<>(Step.class, "");
    private final List<String> words =
            Stream.concat(kinds.all().keySet().stream(), Stream.of(MATRIX)).toList();

    @Override
    public Step read(JsonNode node) {
        List<String> given = words.stream().filter(node.only(words)::has).toList();
        if (given.size() != 1) {
            throw node.invalid("a step has exactly one of " + String.join(", ", words));
        }
        Kinds.Kind kind = kinds.all().get(given.get(0));
        return kind == null
                ? new Step.Matrix(ROWS.read(node.get(MATRIX)))
                : (Step) kind.type().read(node, 0);
    }

    @Override
    public Object write(Step step) {
        if (step instanceof Step.Exact exact) {
            return write(Steps.rounded(exact));
        }
        return step instanceof Step.Matrix matrix
                ? Map.of(MATRIX, ROWS.write(matrix.entries()))
                : kinds.kindOf(step).type().write(step, new LinkedHashMap<>());
    }

    @Override
    public void check(Step step, Checker checker) {
        if (step instanceof Step.Exact exact) {
            Checker.require(
                    Stream.of(exact.x(), exact.y(), exact.z(), exact.origin())
                            .allMatch(column -> column.w().signum() > 0),
                    "each denominator must be positive");
            check(Steps.rounded(exact), checker);
        } else if (step instanceof Step.Matrix matrix) {
            Checker.within("/" + MATRIX, () -> {
                ROWS.check(matrix.entries(), checker);
                Checker.require(Affine.of(matrix.entries()).handedness() != 0, "it flattens the shape");
            });
        } else {
            kinds.check(step, checker);
        }
    }

    @Override
    public Object schema(Schemas schemas) {
        return schemas.refer(
                "step",
                () -> schemas.withFormulas(() -> Schemas.either(Stream.concat(
                                kinds.all().values().stream()
                                        .map(kind -> kind.type().schema(schemas)),
                                Stream.of(Schemas.object(Map.of(MATRIX, ROWS.schema(schemas)), List.of(MATRIX))))
                        .toList())));
    }
}
