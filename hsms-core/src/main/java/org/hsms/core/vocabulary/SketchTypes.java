package org.hsms.core.vocabulary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Sketch;

/** The parts of a sketch whose JSON does not follow from their records alone. */
final class SketchTypes {
    private static final List<RecordType<? extends Sketch.Curve>> CURVES = List.of(
            RecordType.of(Sketch.Line.class), RecordType.of(Sketch.Arc.class), RecordType.of(Sketch.Circle.class));

    /** The first field of a curve tells its kind. */
    private static final ValueType<Sketch.Curve> CURVE = new SimpleType<>(
            node -> CURVES.stream()
                    .filter(kind -> node.has(kind.fieldNames().get(0)))
                    .findFirst()
                    .orElseThrow(() -> node.invalid("must have one of line, arc and circle"))
                    .read(node),
            curve -> RecordType.of(curve.getClass()).write(curve, new LinkedHashMap<>()),
            (curve, checker) -> RecordType.of(curve.getClass()).checkFields(curve, checker),
            schemas -> Schemas.either(
                    CURVES.stream().map(kind -> kind.schema(schemas)).toList()));

    /** A formula is worked out as it is read, like any other number of a shape. */
    private static final ValueType<Sketch.Constraint> CONSTRAINT = SimpleType.as(
            RecordType.of(Sketch.Constraint.class),
            (given, node) -> new Sketch.Constraint(
                    given.type(),
                    given.of(),
                    node.optional("value").map(value -> new Quantity.Literal(value.number())),
                    given.along()),
            constraint -> constraint,
            constraint -> {});

    private SketchTypes() {}

    static Optional<ValueType<?>> of(Class<?> type) {
        return Optional.ofNullable(
                type == Sketch.Curve.class ? CURVE : type == Sketch.Constraint.class ? CONSTRAINT : null);
    }
}
