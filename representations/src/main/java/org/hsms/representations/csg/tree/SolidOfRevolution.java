package org.hsms.representations.csg.tree;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/** A truly round solid of revolution. */
public abstract sealed class SolidOfRevolution extends Leaf permits RevolvedProfile, RevolvedCircle {
    private static final int BISECTIONS = 80;

    final RevolutionAxis axis;
    private final Bounds bounds;

    SolidOfRevolution(LeafSource source, RevolutionAxis axis, Bounds bounds) {
        super(source);
        this.axis = axis;
        this.bounds = bounds;
    }

    /** The box around the circles that some points of (radius, height) sweep, with a ball's radius around them. */
    static Bounds around(RevolutionAxis axis, List<V3> points, double ball) {
        Bounds box = Bounds.EMPTY;
        for (V3 point : points) {
            ApproxAffine map = axis.forward();
            IntToDoubleFunction half = k -> point.x() * RevolutionAxis.radius(map.row(k))
                    + ball * map.row(k).length();
            V3 centre = map.apply(new V3(0, 0, point.y()));
            box = box.union(centre.around(new V3(half.applyAsDouble(0), half.applyAsDouble(1), half.applyAsDouble(2))));
        }
        return box.grown(RoundingMargin.FEW_STEPS * box.reach());
    }

    @Override
    public final Bounds bounds() {
        return bounds;
    }

    @Override
    final Term within(Bounds box) {
        return !bounds.meets(box) ? EMPTY : box.holds(bounds) ? this : within(box, axis.shadow(box));
    }

    abstract Term within(Bounds box, Rectangle shadow);

    /** The true volume, before the placement. */
    public abstract double ownVolume();

    /** The true area, before the placement. */
    public abstract double ownArea();

    /**
     * Finds where a surface crosses a ray, given the distances between which its value changes sign at most once.
     *
     * @param onLeaf whether a point of the surface is on the leaf's boundary
     */
    final void cross(
            SurfacePiece surface,
            ExactRay ray,
            double[] turningPoints,
            double margin,
            Predicate<V3> onLeaf,
            Consumer<RayCrossing> visitor) {
        Interval stretch = ray.within(bounds, margin / RayCrossing.GRAZING);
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
            boolean grazes = i < turningPoints.length && Math.abs(value.applyAsDouble(to)) <= axis.slack(bounds);
            boolean crosses = value.applyAsDouble(from) > 0 != value.applyAsDouble(to) > 0;
            double at = crosses ? bisect(value, from, to) : to;
            if ((crosses || grazes) && onLeaf.test(ray.at(at))) {
                V3 normal = surface.slab(ray.at(at).around(0)).normal();
                double rounding = margin * source().accuracy().distortion();
                visitor.accept(
                        grazes
                                ? new RayCrossing(at, normal, Double.POSITIVE_INFINITY, this)
                                : RayCrossing.of(ray, at, normal, rounding, this));
            }
            from = to;
        }
    }

    static double bisect(DoubleUnaryOperator function, double from, double to) {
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
