package org.hsms.representations.csg.tree;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Interval;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a ray crosses the curved surfaces of a leaf.
 *
 * @param slack a surface's value this near to 0 at a turning point means that the ray grazes it
 */
record SurfaceCast(Leaf leaf, ExactRay ray, double margin, double slack, Consumer<RayCrossing> visitor) {
    private static final int BISECTIONS = 80;

    /** The distances between which the ray is near the leaf, if it ever is. */
    @Nullable
    Interval stretch() {
        return ray.within(leaf.bounds(), margin / RayCrossing.GRAZING);
    }

    /**
     * Visits the crossings of one surface, given the distances between which its value changes sign at most once.
     *
     * @param onLeaf whether a point of the surface is on the leaf's boundary
     */
    void cross(SurfacePiece surface, double[] turningPoints, Predicate<V3> onLeaf) {
        Interval stretch = stretch();
        if (stretch == null) {
            return;
        }
        DoubleUnaryOperator value = distance -> surface.value(ray.at(distance));
        double from = stretch.lo();
        for (int i = 0; i <= turningPoints.length; i++) {
            double to = i < turningPoints.length ? turningPoints[i] : stretch.hi();
            if (!(to > from && to <= stretch.hi())) {
                continue;
            }
            boolean grazes = i < turningPoints.length && Math.abs(value.applyAsDouble(to)) <= slack;
            boolean crosses = value.applyAsDouble(from) > 0 != value.applyAsDouble(to) > 0;
            double at = crosses ? bisect(value, from, to) : to;
            if ((crosses || grazes) && onLeaf.test(ray.at(at))) {
                V3 normal = surface.slab(ray.at(at).around(0)).normal();
                double rounding = margin * leaf.source().accuracy().distortion();
                visitor.accept(
                        grazes
                                ? new RayCrossing(at, normal, Double.POSITIVE_INFINITY, leaf)
                                : RayCrossing.of(ray, at, normal, rounding, leaf));
            }
            from = to;
        }
    }

    /** The zeros of a function that changes sign at most once between each two of some ascending stops. */
    static double[] zeros(DoubleUnaryOperator function, double... stops) {
        return IntStream.range(1, stops.length)
                .filter(i -> function.applyAsDouble(stops[i - 1]) > 0 != function.applyAsDouble(stops[i]) > 0)
                .mapToDouble(i -> bisect(function, stops[i - 1], stops[i]))
                .toArray();
    }

    private static double bisect(DoubleUnaryOperator function, double from, double to) {
        boolean startsPositive = function.applyAsDouble(from) > 0;
        double low = from;
        double high = to;
        for (int step = 0; step < BISECTIONS && Math.nextUp(low) < high; step++) {
            double middle = (low + high) / 2;
            if (function.applyAsDouble(middle) > 0 == startsPositive) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return startsPositive ? high : low;
    }
}
