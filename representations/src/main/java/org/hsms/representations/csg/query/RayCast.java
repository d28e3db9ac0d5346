package org.hsms.representations.csg.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.csg.tree.RayCrossing;
import org.hsms.representations.csg.tree.Term;
import org.jspecify.annotations.Nullable;

/** Finds where a ray first enters or leaves a solid: the leaves give the places, and the stretches between are classified. */
public final class RayCast {
    private RayCast() {}

    /**
     * What a ray found.
     *
     * @param hit with its normal out of the solid
     * @param error a bound on the distance; infinite if the ray grazes something on its way
     */
    public record Outcome(@Nullable RayCrossing hit, double error) {}

    /** The solid lies within {@code bounds}. */
    public static Outcome of(Term term, Bounds bounds, ExactRay beam) {
        double margin = RoundingMargin.of(bounds.union(beam.from().around(0)));
        Interval stretch = bounds.isEmpty() ? null : beam.within(bounds, 8 * margin);
        if (stretch == null) {
            return new Outcome(null, margin);
        }
        List<RayCrossing> crossings = new ArrayList<>();
        term.leaves(
                box -> beam.within(box, margin) != null,
                leaf -> leaf.cast(beam, margin, crossing -> {
                    if (crossing.distance() > 4 * margin && crossing.distance() <= stretch.hi()) {
                        crossings.add(crossing);
                    }
                }));
        IdentityHashMap<RayCrossing, Integer> order = new IdentityHashMap<>();
        crossings.forEach(crossing -> order.put(crossing, order.size()));
        crossings.sort(Comparator.comparingDouble(RayCrossing::distance));
        int before = crossings.isEmpty()
                ? -1
                : Classifier.side(term, beam.pointAt(crossings.get(0).distance() / 2));
        boolean grazed = false;
        int end = 0;
        while (end < crossings.size()) {
            int start = end++;
            while (end < crossings.size()
                    && crossings.get(end).distance() - crossings.get(end - 1).distance() <= 4 * margin) {
                end++;
            }
            List<RayCrossing> together = crossings.subList(start, end);
            double last = crossings.get(end - 1).distance();
            int after = end == crossings.size()
                    ? -1
                    : Classifier.side(
                            term, beam.pointAt((last + crossings.get(end).distance()) / 2));
            grazed |= before == 0 || after == 0 || grazes(together, beam);
            if ((before > 0) != (after > 0)) {
                RayCrossing hit = Collections.max(
                        together,
                        Comparator.comparing((RayCrossing one) -> Double.isFinite(one.slack()))
                                .thenComparing(order::get));
                double slack =
                        together.stream().mapToDouble(RayCrossing::slack).max().orElseThrow()
                                + last
                                - together.get(0).distance();
                boolean turns = (hit.normal().dot(beam.direction()) < 0) != (after > 0);
                return new Outcome(
                        new RayCrossing(hit.distance(), hit.normal().times(turns ? -1 : 1), slack, hit.leaf()),
                        grazed ? Double.POSITIVE_INFINITY : slack);
            }
            before = after;
        }
        return new Outcome(null, grazed ? Double.POSITIVE_INFINITY : margin);
    }

    /** A ray that enters and leaves one leaf at one place only clips an edge. */
    private static boolean grazes(List<RayCrossing> together, ExactRay beam) {
        return together.stream()
                .anyMatch(one -> Double.isInfinite(one.slack())
                        || together.stream()
                                .anyMatch(other -> other.leaf().equals(one.leaf())
                                        && one.normal().dot(beam.direction())
                                                        * other.normal().dot(beam.direction())
                                                < 0));
    }
}
