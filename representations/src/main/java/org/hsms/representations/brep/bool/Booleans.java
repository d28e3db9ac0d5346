package org.hsms.representations.brep.bool;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Combiner;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;

/** Regularized union, difference and intersection. Many operands are combined as neighbours, in a balanced tree. */
public final class Booleans {
    /** With fewer faces than this, handing half of the work to another core costs more than it saves. */
    private static final int FACES_WORTH_A_FORK = 100;

    private Booleans() {}

    public static Body union(Body a, Body b, Budget budget) {
        if (a.bounds().meets(b.bounds())) {
            return new Overlay(a, Combiner.UNION, b, budget).result();
        }
        List<Face> both = new ArrayList<>(a.faces());
        both.addAll(b.faces());
        return new Body(both, a.bounds().union(b.bounds()));
    }

    public static Body difference(Body a, Body b, Budget budget) {
        return a.bounds().meets(b.bounds()) ? new Overlay(a, Combiner.DIFFERENCE, b, budget).result() : a;
    }

    public static Body intersection(Body a, Body b, Budget budget) {
        return a.bounds().meets(b.bounds()) ? new Overlay(a, Combiner.INTERSECTION, b, budget).result() : Body.EMPTY;
    }

    /** The intersection, if no vertex of either body lies in a plane of the other nearby and no two edges meet. */
    public static Optional<Body> intersectionIfGeneric(Body a, Body b, Budget budget) {
        Overlay overlay = new Overlay(a, Combiner.INTERSECTION, b, budget);
        Body result = overlay.result();
        return overlay.wasGeneric() ? Optional.of(result) : Optional.empty();
    }

    public static Body union(List<Body> bodies, Budget budget) {
        List<Body> present = bodies.stream().filter(body -> !body.isEmpty()).toList();
        return present.isEmpty() ? Body.EMPTY : reduce(present, (a, b) -> union(a, b, budget), budget);
    }

    public static Body difference(Body from, List<Body> tools, Budget budget) {
        List<Body> reaching = tools.stream()
                .filter(tool -> tool.bounds().meets(from.bounds()))
                .toList();
        return difference(from, union(reaching, budget), budget);
    }

    /** The intersection of one body or more. */
    public static Body intersection(List<Body> bodies, Budget budget) {
        return bodies.stream().anyMatch(Body::isEmpty)
                ? Body.EMPTY
                : reduce(bodies, (a, b) -> intersection(a, b, budget), budget);
    }

    private static Body reduce(List<Body> bodies, BinaryOperator<Body> op, Budget budget) {
        if (bodies.size() <= 2) {
            return bodies.size() == 1 ? bodies.get(0) : op.apply(bodies.get(0), bodies.get(1));
        }
        List<Body> sorted = sortedAlongWidestAxis(bodies);
        List<Body> low = sorted.subList(0, sorted.size() / 2);
        List<Body> high = sorted.subList(sorted.size() / 2, sorted.size());
        if (high.stream().mapToInt(body -> body.faces().size()).sum() < FACES_WORTH_A_FORK) {
            return op.apply(reduce(low, op, budget), reduce(high, op, budget));
        }
        List<Body> halves = Forks.map(List.of(low, high), half -> reduce(half, op, budget), budget);
        return op.apply(halves.get(0), halves.get(1));
    }

    private static List<Body> sortedAlongWidestAxis(List<Body> bodies) {
        int widest = 0;
        double most = 0;
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (Body body : bodies) {
                low = Math.min(low, centre(body, axis));
                high = Math.max(high, centre(body, axis));
            }
            if (high - low > most) {
                most = high - low;
                widest = axis;
            }
        }
        int axis = widest;
        List<Body> sorted = new ArrayList<>(bodies);
        sorted.sort(Comparator.comparingDouble(body -> centre(body, axis)));
        return sorted;
    }

    /** Rounded, so that bodies about one centre keep their given order, in which neighbours tend to be alike. */
    private static float centre(Body body, int axis) {
        Bounds box = body.bounds();
        return (float) (box.low(axis) + box.high(axis) + box.extent()) - (float) box.extent();
    }
}
