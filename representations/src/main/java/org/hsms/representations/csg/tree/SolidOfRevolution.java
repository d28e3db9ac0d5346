package org.hsms.representations.csg.tree;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/** A truly round solid of revolution. */
public abstract sealed class SolidOfRevolution extends Leaf permits RevolvedProfile, RevolvedCircle {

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
}
