package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;

/**
 * Evaluates one checked shape. A group is built in its own coordinates and placed afterward, which is exact and keeps
 * numbers small and boxes tight. A subtree that occurs more than once is built once.
 */
public final class Evaluator {
    public static final String UNBOUNDED =
            "the result is unbounded: a halfspace needs a bounded shape to cut or intersect";

    private static final int OPERANDS_WORTH_A_FORK = 8;

    private final Budget budget;
    private final FaceCount faceCount;
    private final IdentityHashMap<Shape, Subtree> subtrees = new IdentityHashMap<>();
    private final Map<Object, Subtree> distinct = new HashMap<>();

    /** What equal subtrees share. */
    private static final class Subtree {
        private boolean repeated;
        private boolean hasHalfspace;
        private boolean hasRoundPart;
        private final Map<Double, Body> bodies = new ConcurrentHashMap<>();
    }

    /** Where a shape stands: the placement not yet applied, and the size of those that will be applied after it. */
    private record Frame(Affine placement, Faceting faceting, int outerBits) {}

    private Evaluator(Budget budget) {
        this.budget = budget;
        faceCount = new FaceCount(budget);
    }

    /**
     * The shape's body. An unbounded shape is cut off far beyond the largest coordinate.
     *
     * @throws BadShape if some part of it is not a solid
     */
    public static Body evaluate(Shape shape, Faceting faceting, Budget budget) {
        Evaluator evaluator = new Evaluator(budget);
        double faces = evaluator.faceCount.of(shape, faceting);
        budget.checkFaces(faces);
        budget.keep(faces * (isVoxels(shape) ? Footprint.VOXEL : Footprint.BODY_FACE));

        evaluator.analyse(shape);
        return evaluator.body(shape, new Frame(Affine.IDENTITY, faceting, 0));
    }

    private static boolean isVoxels(Shape shape) {
        return shape instanceof Shape.Placed placed ? isVoxels(placed.shape()) : shape instanceof Shape.Voxels;
    }

    /** Returns the body of {@code shape} if it is bounded. */
    public static Body bounded(Body body, Shape shape) {
        if (isUnbounded(body.bounds())) {
            throw new BadShape(shape, "", UNBOUNDED);
        }
        return body;
    }

    /** Whether a body with this box reaches the far walls that stand in for infinity. */
    public static boolean isUnbounded(Bounds box) {
        return box.reach() > 2 * Numbers.LARGEST;
    }

    /** Finds which subtrees repeat, and which hold a halfspace or a round part. */
    private Subtree analyse(Shape shape) {
        Subtree seen = subtrees.get(shape);
        if (seen != null && seen.repeated) {
            return seen;
        }
        budget.checkTime(subtrees.size());
        List<Subtree> parts = new ArrayList<>();
        Object key = shape;

        if (shape instanceof Shape.Placed placed) {
            parts.add(analyse(placed.shape()));
            key = List.of(placed.steps(), parts);
        } else if (shape instanceof Shape.Combined combined) {
            for (Shape part : combined.of()) {
                parts.add(analyse(part));
            }
            key = List.of(combined.by(), parts);
        }
        Subtree known = distinct.get(key);
        Subtree subtree = known != null ? known : new Subtree();
        subtree.repeated = known != null;
        subtree.hasHalfspace =
                shape instanceof Shape.Halfspace || parts.stream().anyMatch(part -> part.hasHalfspace);
        subtree.hasRoundPart = faceCount.hasRoundPart(shape);
        distinct.put(key, subtree);
        subtrees.put(shape, subtree);
        return subtree;
    }

    private Body body(Shape shape, Frame frame) {
        budget.checkTime();
        Subtree subtree = requireNonNull(subtrees.get(shape));
        if (shape instanceof Shape.Placed placed) {
            return body(placed.shape(), beneath(placed, frame, subtree));
        }
        // The universe must not move, so a placement goes down to the halfspaces themselves.
        if (shape instanceof Shape.Halfspace halfspace) {
            return Primitives.clippedUniverse(Primitives.plane(halfspace, frame.placement), budget);
        }
        if (subtree.hasHalfspace) {
            return combine((Shape.Combined) shape, frame);
        }
        double variant = subtree.hasRoundPart ? frame.faceting.tolerance() : 0;
        Body own = subtree.bodies.get(variant);
        if (own == null) {
            int bits = frame.outerBits + frame.placement.bitLength();
            own = shape instanceof Shape.Combined combined
                    ? combine(combined, new Frame(Affine.IDENTITY, frame.faceting, bits))
                    : Primitives.of(shape).body().apply(frame.faceting, budget);
            if (subtree.repeated) {
                subtree.bodies.put(variant, own);
            }
        }
        Body placed = own.placed(frame.placement, budget);
        budget.checkReach(placed.bounds().reach());
        return placed;
    }

    private Frame beneath(Shape.Placed placed, Frame frame, Subtree subtree) {
        Affine own = Steps.compose(placed.steps(), budget);
        Affine total = own.then(frame.placement);
        budget.checkBits(frame.outerBits + total.bitLength());
        return new Frame(total, subtree.hasRoundPart ? frame.faceting.beneath(own) : frame.faceting, frame.outerBits);
    }

    private Body combine(Shape.Combined shape, Frame frame) {
        List<Shape> operands = new ArrayList<>();
        for (int i = 0; i < shape.of().size(); i++) {
            boolean isUnited = shape.by() == Combiner.DIFFERENCE
                    ? i > 0
                    : shape.by() == Combiner.UNION || shape.by() == Combiner.HULL;
            addOperands(shape.of().get(i), isUnited, operands);
        }
        List<Body> parts = bodies(operands, new Frame(frame.placement, frame.faceting.within(shape), frame.outerBits));
        return switch (shape.by()) {
            case MINKOWSKI -> sum(parts, shape, frame.placement);
            case UNION -> Booleans.union(parts, budget);
            case INTERSECTION -> Booleans.intersection(parts, budget);
            case DIFFERENCE -> Booleans.difference(parts.get(0), parts.subList(1, parts.size()), budget);
            case HULL -> Hull.of(pointsOf(parts, shape), budget);
        };
    }

    private static List<Point> pointsOf(List<Body> parts, Shape shape) {
        return parts.stream()
                .flatMap(part -> bounded(part, shape).points().stream())
                .toList();
    }

    /** Where operands are united anyway, a plain union among them gives its own operands. */
    private static void addOperands(Shape shape, boolean isUnited, List<Shape> operands) {
        if (isUnited && shape instanceof Shape.Combined inner && inner.by() == Combiner.UNION) {
            inner.of().forEach(part -> addOperands(part, true, operands));
        } else {
            operands.add(shape);
        }
    }

    private List<Body> bodies(List<Shape> shapes, Frame frame) {
        if (shapes.size() >= OPERANDS_WORTH_A_FORK) {
            return Forks.map(shapes, shape -> body(shape, frame), budget);
        }
        List<Body> bodies = new ArrayList<>();
        for (Shape shape : shapes) {
            bodies.add(body(shape, frame));
        }
        return bodies;
    }

    /** Where a halfspace has taken the placement down to the operands, its shift must count only once. */
    private Body sum(List<Body> parts, Shape shape, Affine placement) {
        Affine back =
                Affine.shift(placement.applyToPoint(Point.of(0, 0, 0).exact())).inverse();
        return parts.stream()
                .map(part -> bounded(part, shape))
                .reduce((sum, part) -> Minkowski.sum(sum, part.placed(back), budget))
                .orElseThrow();
    }
}
