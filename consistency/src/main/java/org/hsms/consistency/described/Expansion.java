package org.hsms.consistency.described;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.check.Budget;
import org.hsms.core.check.Footprint;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Shape;
import org.hsms.representations.csg.Faceting;
import org.jspecify.annotations.Nullable;

/**
 * Counts what a description stands for while it is read, so that one that stands for too much is refused before it is
 * expanded. The counts are lower bounds, since the model's tolerance is not known here.
 */
final class Expansion {
    private static final Faceting COARSEST = new Faceting(ShapeCheck.LARGEST);
    private static final int FACES_OF_A_TETRAHEDRON = 4;

    private final Function<String, Optional<Object>> families;
    private final Budget budget;
    private final Map<Object, Counted> parts = new HashMap<>();
    private final Map<String, Double> leavesOfFamilies = new HashMap<>();
    private int depth;
    private double faces;
    private double nodes;

    /** A shape that has been counted once. */
    record Counted(Shape shape, double faces, double nodes) {}

    Expansion(Function<String, Optional<Object>> families, Budget budget) {
        this.families = families;
        this.budget = budget;
    }

    /** Reads one node. The counts start afresh with each outermost one. */
    Shape read(Supplier<Shape> reader) {
        if (depth++ == 0) {
            faces = 0;
            nodes = 0;
            parts.clear();
            leavesOfFamilies.clear();
        }
        try {
            budget.checkTime();
            double before = nodes;
            Shape shape = reader.get();
            add(nodes == before ? leastFaces(shape) : 0, 1);
            return shape;
        } finally {
            depth--;
        }
    }

    Counted counting(Supplier<Shape> reader) {
        double facesBefore = faces;
        double nodesBefore = nodes;
        Shape shape = reader.get();
        return new Counted(shape, faces - facesBefore, nodes - nodesBefore);
    }

    /** Counts so many more copies. */
    void repeat(Counted counted, double copies) {
        add(copies * counted.faces, copies * counted.nodes);
    }

    /** A part of a family. Those with equal keys are one object. */
    Shape part(String family, Object key, Supplier<Shape> reader) {
        Counted known = parts.get(key);
        if (known != null) {
            repeat(known, 1);
            return known.shape;
        }
        double leaves = leavesOfFamily(family, 0);
        check(faces + FACES_OF_A_TETRAHEDRON * leaves, nodes + leaves);
        Counted fresh = counting(reader);
        parts.put(key, fresh);
        return fresh.shape;
    }

    private void add(double moreFaces, double moreNodes) {
        faces += moreFaces;
        nodes += moreNodes;
        check(faces, nodes);
    }

    private void check(double allFaces, double allNodes) {
        budget.checkFaces(allFaces);
        budget.reserve(allNodes * Footprint.SHAPE_NODE);
    }

    /** The shape is not checked yet, so a count that needs its geometry must wait. */
    private double leastFaces(Shape shape) {
        if (shape instanceof Shape.Placed placed) {
            return leastFaces(placed.shape());
        } else if (shape instanceof Shape.Combined combined) {
            return combined.of().stream().mapToDouble(this::leastFaces).sum();
        }
        return shape instanceof Shape.Revolve || shape instanceof Shape.Hyperpatch
                ? 1
                : Math.max(0, COARSEST.faces(shape, budget));
    }

    /** A family has no conditions, so it has at least so many primitives whatever its arguments are. */
    private double leavesOfFamily(String name, int level) {
        // A family that is made of itself counts as nothing here, and is refused when it is read.
        Double known = leavesOfFamilies.putIfAbsent(name, 0.0);
        if (known != null || level > Scope.DEEPEST) {
            return known == null ? 0 : known;
        }
        double leaves = families.apply(name).orElse(Map.of()) instanceof Map<?, ?> family
                ? leaves(family.get("shape"), level)
                : 1;
        leavesOfFamilies.put(name, leaves);
        return leaves;
    }

    private double leaves(@Nullable Object source, int level) {
        if (!(source instanceof Map<?, ?> fields)) {
            return 1;
        } else if (fields.get("family") instanceof String family) {
            return leavesOfFamily(family, level + 1);
        } else if (fields.get("of") instanceof List<?> operands) {
            return operands.stream()
                    .mapToDouble(operand -> leaves(operand, level))
                    .sum();
        }
        return (fields.get("count") instanceof BigDecimal count ? Math.max(1, count.doubleValue()) : 1)
                * leaves(fields.get("shape"), level);
    }
}
