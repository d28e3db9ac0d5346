package org.hsms.representations.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;

/**
 * Turns one shape into the features that a person would have listed, so that an import can be edited. Only placements
 * and Booleans are opened: any other kind of shape is one feature, named after its record.
 */
public final class FeatureSplit {
    private final List<Feature> features = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();

    private FeatureSplit() {}

    public static List<Feature> features(Shape shape) {
        FeatureSplit split = new FeatureSplit();
        split.start(shape, UnaryOperator.identity());
        return List.copyOf(split.features);
    }

    /** The first operand may itself be split by any Boolean, since no feature comes before it. */
    private void start(Shape shape, UnaryOperator<Shape> place) {
        if (shape instanceof Shape.Placed placed) {
            start(placed.shape(), inner -> place.apply(placed(inner, placed.steps())));
        } else if (shape instanceof Shape.Combined combined && opOf(combined).isPresent()) {
            start(combined.of().get(0), place);
            combined.of().stream().skip(1).forEach(part -> append(opOf(combined).orElseThrow(), part, place));
        } else {
            append(Feature.Op.ADD, shape, place);
        }
    }

    private static Optional<Feature.Op> opOf(Shape.Combined combined) {
        return switch (combined.by()) {
            case UNION -> Optional.of(Feature.Op.ADD);
            case DIFFERENCE -> Optional.of(Feature.Op.CUT);
            case INTERSECTION -> Optional.of(Feature.Op.INTERSECT);
            case HULL, MINKOWSKI -> Optional.empty();
        };
    }

    private void append(Feature.Op op, Shape shape, UnaryOperator<Shape> place) {
        if (shape instanceof Shape.Placed placed) {
            append(op, placed.shape(), inner -> place.apply(placed(inner, placed.steps())));
        } else if (shape instanceof Shape.Combined combined
                && combined.by() == (op == Feature.Op.INTERSECT ? Combiner.INTERSECTION : Combiner.UNION)) {
            combined.of().forEach(part -> append(op, part, place));
        } else {
            String kind = kindOf(shape).toLowerCase(Locale.ROOT);
            features.add(new Feature(kind + counts.merge(kind, 1, Integer::sum), op, place.apply(shape)));
        }
    }

    private static String kindOf(Shape shape) {
        if (shape instanceof Shape.Cone cone && cone.r1().compareTo(cone.r2()) == 0) {
            return "cylinder";
        }
        return shape instanceof Shape.Combined combined
                ? combined.by().name()
                : shape.getClass().getSimpleName();
    }

    /** Two lists of steps become one, unless turns would then be added that were apart. */
    private static Shape placed(Shape shape, List<Step> steps) {
        return shape instanceof Shape.Placed inner
                        && !steps.isEmpty()
                        && !inner.steps().isEmpty()
                        && !(steps.get(0) instanceof Step.Rotate
                                && inner.steps().get(inner.steps().size() - 1) instanceof Step.Rotate)
                ? new Shape.Placed(
                        inner.shape(),
                        Stream.concat(inner.steps().stream(), steps.stream()).toList())
                : new Shape.Placed(shape, steps);
    }
}
