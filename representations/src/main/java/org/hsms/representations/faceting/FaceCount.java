package org.hsms.representations.faceting;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;

/** Counts the faces of a shape's primitives. A subtree that many places share is walked once, not once for each. */
final class FaceCount {
    /** Copies at ever new scales share no count, so after this many groups a sum stops once it passes the limit. */
    private static final int MOST_GROUPS_PAST_LIMIT = 10_000;

    private final Budget budget;
    private final IdentityHashMap<Shape, Boolean> roundness = new IdentityHashMap<>();
    private final IdentityHashMap<Shape, Map<Faceting, Double>> counts = new IdentityHashMap<>();
    private int groups;

    FaceCount(Budget budget) {
        this.budget = budget;
    }

    boolean hasRoundPart(Shape shape) {
        if (shape instanceof Shape.Placed placed) {
            return hasRoundPart(placed.shape());
        }
        if (!(shape instanceof Shape.Combined combined)) {
            return Primitives.of(shape).isRound();
        }
        Boolean known = roundness.get(shape);
        if (known == null) {
            known = false;
            for (int i = 0; i < combined.of().size() && !known; i++) {
                known = hasRoundPart(combined.of().get(i));
            }
            roundness.put(shape, known);
        }
        return known;
    }

    double of(Shape shape, Faceting faceting) {
        if (shape instanceof Shape.Placed placed) {
            return of(
                    placed.shape(),
                    hasRoundPart(placed) ? faceting.beneath(Steps.compose(placed.steps(), budget)) : faceting);
        }
        Map<Faceting, Double> known = counts.computeIfAbsent(shape, absent -> new HashMap<>(2));
        Double count = known.get(faceting);
        if (count == null) {
            count = shape instanceof Shape.Combined combined
                    ? sum(combined, faceting.within(combined))
                    : Primitives.of(shape).count().applyAsDouble(faceting, budget);
            known.put(faceting, count);
        }
        return count;
    }

    private double sum(Shape.Combined combined, Faceting faceting) {
        budget.checkTime(groups++);
        double sum = 0;
        for (int i = 0;
                i < combined.of().size()
                        && (groups < MOST_GROUPS_PAST_LIMIT
                                || sum <= budget.limits().faces());
                i++) {
            budget.checkTime(i);
            sum += of(combined.of().get(i), faceting);
        }
        return sum;
    }
}
