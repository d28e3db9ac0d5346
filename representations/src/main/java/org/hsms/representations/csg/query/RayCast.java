package org.hsms.representations.csg.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.csg.tree.RayCrossing;
import org.hsms.representations.csg.tree.Term;
import org.jspecify.annotations.Nullable;

/** Finds where a ray first enters or leaves a solid. Leaves give the places, and what lies between is classified. */
public final class RayCast {
    /** In rounding margins: crossings this near to each other, or to the ray's start, are at one place. */
    private static final int SAME_PLACE = 4;

    private RayCast() {}

    /**
     * What a ray found.
     *
     * @param hit with its normal out of the solid
     * @param error a bound on the distance; infinite if the ray grazes something on its way
     */
    public record Outcome(@Nullable RayCrossing hit, double error) {}

    /** The solid lies within {@code bounds}. */
    public static Outcome of(Term term, Bounds bounds, ExactRay ray) {
        double margin = RoundingMargin.of(bounds.union(ray.from().around(0)));
        Interval stretch = bounds.isEmpty() ? null : ray.within(bounds, 2 * SAME_PLACE * margin);
        if (stretch == null) {
            return new Outcome(null, margin);
        }
        List<RayCrossing> crossings = new ArrayList<>();
        Consumer<RayCrossing> keep = crossing -> {
            if (crossing.distance() > SAME_PLACE * margin && crossing.distance() <= stretch.hi()) {
                crossings.add(crossing);
            }
        };
        term.leaves(box -> ray.within(box, margin) != null, leaf -> leaf.cast(ray, margin, keep));
        IdentityHashMap<RayCrossing, Integer> order = new IdentityHashMap<>();
        crossings.forEach(crossing -> order.put(crossing, order.size()));
        crossings.sort(Comparator.comparingDouble(RayCrossing::distance));
        double[] distances =
                crossings.stream().mapToDouble(RayCrossing::distance).toArray();
        int before = crossings.isEmpty() ? -1 : Classifier.side(term, ray.pointAt(distances[0] / 2));
        boolean grazed = false;
        int end = 0;
        while (end < crossings.size()) {
            int start = end++;
            while (end < crossings.size() && distances[end] - distances[end - 1] <= SAME_PLACE * margin) {
                end++;
            }
            List<RayCrossing> together = crossings.subList(start, end);
            double last = distances[end - 1];
            int after = end == crossings.size() ? -1 : Classifier.side(term, ray.pointAt((last + distances[end]) / 2));
            grazed |= before == 0 || after == 0 || grazes(together, ray);
            if ((before > 0) != (after > 0)) {
                RayCrossing hit = Collections.max(
                        together,
                        Comparator.comparing((RayCrossing one) -> Double.isFinite(one.slack()))
                                .thenComparing(order::get));
                double slack =
                        together.stream().mapToDouble(RayCrossing::slack).max().orElseThrow() + last - distances[start];
                boolean turns = (hit.normal().dot(ray.direction()) < 0) != (after > 0);
                return new Outcome(
                        new RayCrossing(hit.distance(), hit.normal().times(turns ? -1 : 1), slack, hit.leaf()),
                        grazed ? Double.POSITIVE_INFINITY : slack);
            }
            before = after;
        }
        return new Outcome(null, grazed ? Double.POSITIVE_INFINITY : margin);
    }

    /** A ray that enters and leaves one leaf at one place only clips an edge. */
    private static boolean grazes(List<RayCrossing> together, ExactRay ray) {
        for (RayCrossing one : together) {
            double slope = one.normal().dot(ray.direction());
            Predicate<RayCrossing> undoes = other ->
                    other.leaf().equals(one.leaf()) && slope * other.normal().dot(ray.direction()) < 0;
            if (Double.isInfinite(one.slack()) || together.stream().anyMatch(undoes)) {
                return true;
            }
        }
        return false;
    }
}
