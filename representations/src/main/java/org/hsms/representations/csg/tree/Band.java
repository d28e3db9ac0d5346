package org.hsms.representations.csg.tree;

import java.math.BigInteger;
import java.util.Optional;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.V3;

/** The cone, cylinder or plane that one edge of a profile sweeps. The edge has the material on its left. */
final class Band implements SurfacePiece {
    private final RevolutionAxis axis;
    private final Point from;
    private final Point to;
    private final V3 start;
    private final V3 end;
    private final double radial;
    private final double axial;
    private final Lazy<Plane> plane = new Lazy<>();

    Band(RevolutionAxis axis, Point from, Point to) {
        this.axis = axis;
        this.from = from;
        this.to = to;
        start = V3.of(from);
        end = V3.of(to);
        V3 run = end.minus(start).unit();
        radial = run.y();
        axial = -run.x();
    }

    boolean isLevel() {
        return radial == 0 && Point.compareOn(1, from, to) == 0;
    }

    /** The plane of a band that is level. */
    Plane plane() {
        return plane.get(() -> {
            Vec4 exact = from.exact();
            Plane level = Plane.across(2, Point.of(new Vec4(BigInteger.ZERO, BigInteger.ZERO, exact.y(), exact.w())));
            return new Mapping(axis.exactInverse().inverse()).apply(axial > 0 ? level : level.flipped());
        });
    }

    boolean meets(Rectangle shadow) {
        return shadow.meets(start.x(), start.y(), end.x(), end.y());
    }

    private double value(double radius, double height) {
        return radial * (radius - start.x()) + axial * (height - start.y());
    }

    @Override
    public double value(V3 point) {
        V3 own = axis.inverse().apply(point);
        return value(RevolutionAxis.radius(own), own.z());
    }

    @Override
    public Slab slab(Bounds box) {
        RevolutionAxis.Local local = axis.over(box);
        V3 gradient = local.gradient().times(radial).plus(axis.inverse().rowZ().times(axial));
        double excess = radial * local.excess();
        return RevolutionAxis.slab(
                box, value(local.radius(), local.own().z()), gradient, Math.min(0, excess), Math.max(0, excess));
    }

    /** The exact normal at a point in own coordinates, if the point is on the band. */
    Optional<Vec4> normalAt(Vec4 own, Point meridian) {
        if (Point.turn(2, from, to, meridian) != 0 || Point.compare(from, meridian) * Point.compare(to, meridian) > 0) {
            return Optional.empty();
        }
        Vec4 run = from.exact().towards(to.exact());
        return Optional.of(axis.normal(own, run.y(), run.x().negate()));
    }

    /** The value is convex or concave along a ray, which is given in own coordinates. This is its one turning point. */
    double turningPoint(V3 origin, V3 direction) {
        double speed = RevolutionAxis.radius(direction);
        double nearest = -(origin.x() * direction.x() + origin.y() * direction.y()) / (speed * speed);
        double slope = -axial * direction.z() / (radial * speed);
        return nearest
                + slope
                        * RevolutionAxis.radius(origin.plus(direction.times(nearest)))
                        / (speed * Math.sqrt(1 - slope * slope));
    }

    double distance(V3 own) {
        V3 meridian = new V3(RevolutionAxis.radius(own), own.z(), 0);
        return meridian.clampedTo(start, end).distance(meridian);
    }
}
