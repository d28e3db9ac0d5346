package org.hsms.representations.csg.tree;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;

/** A truly round solid of revolution. */
public abstract sealed class SolidOfRevolution extends Leaf permits RevolvedProfile, RevolvedCircle {
    private static final int BISECTIONS = 80;

    final RevolutionAxis spindle;
    private final Bounds bounds;

    SolidOfRevolution(LeafSource source, RevolutionAxis spindle, Bounds bounds) {
        super(source);
        this.spindle = spindle;
        this.bounds = bounds;
    }

    /** The box around the circles that some points of (radius, height) sweep, with a ball's radius around them. */
    static Bounds around(RevolutionAxis spindle, List<V3> points, double ball) {
        Bounds box = Bounds.EMPTY;
        for (V3 point : points) {
            double[] half = new double[3];
            Arrays.setAll(
                    half,
                    axis -> point.x() * RevolutionAxis.radius(spindle.forward().row(axis))
                            + ball * spindle.forward().row(axis).length());
            box = box.union(spindle.forward().apply(new V3(0, 0, point.y())).around(new V3(half[0], half[1], half[2])));
        }
        return box.grown(0x1p-46 * box.reach());
    }

    @Override
    public final Bounds bounds() {
        return bounds;
    }

    @Override
    final Term within(Bounds box) {
        return !bounds.meets(box) ? EMPTY : box.holds(bounds) ? this : within(box, spindle.shadow(box));
    }

    abstract Term within(Bounds box, Rectangle shadow);

    /** The true volume, before the placement. */
    public abstract double ownVolume();

    /** The true area, before the placement. */
    public abstract double ownArea();

    /**
     * Finds where a sheet crosses a ray, given the distances between which its value changes sign at most once.
     *
     * @param onLeaf whether a point of the sheet is part of the leaf's surface
     */
    final void cross(
            SurfacePiece sheet,
            ExactRay beam,
            double[] turningPoints,
            double margin,
            Predicate<V3> onLeaf,
            Consumer<RayCrossing> visitor) {
        Interval stretch = beam.within(bounds, 0x1p20 * margin);
        if (stretch == null) {
            return;
        }
        double from = stretch.lo();
        for (int i = 0; i <= turningPoints.length; i++) {
            double to = i < turningPoints.length ? turningPoints[i] : stretch.hi();
            if (!(to > from && to <= stretch.hi())) {
                continue;
            }
            boolean grazes =
                    i < turningPoints.length && Math.abs(sheet.value(beam.at(to))) <= 64 * spindle.margin(bounds);
            boolean crosses = sheet.value(beam.at(from)) > 0 != sheet.value(beam.at(to)) > 0;
            double at = crosses ? bisect(sheet, beam, from, to) : to;
            if ((crosses || grazes) && onLeaf.test(beam.at(at))) {
                V3 normal = sheet.slab(beam.at(at).around(0)).normal();
                visitor.accept(
                        grazes
                                ? new RayCrossing(at, normal, Double.POSITIVE_INFINITY, this)
                                : RayCrossing.of(
                                        beam,
                                        at,
                                        normal,
                                        margin * source().accuracy().distortion(),
                                        this));
            }
            from = to;
        }
    }

    private static double bisect(SurfacePiece sheet, ExactRay beam, double from, double to) {
        return bisect(distance -> sheet.value(beam.at(distance)), from, to);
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
