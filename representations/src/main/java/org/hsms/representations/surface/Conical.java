package org.hsms.representations.surface;

import java.util.OptionalDouble;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** One nappe of a cone, which opens along its unit axis. The half angle is in radians, between 0 and π/2. */
public record Conical(V3 apex, V3 axis, double halfAngle) implements Surface {
    /**
     * The surface that a segment of (radius, height) sweeps about an axis through {@code origin}: a plane, a cylinder
     * or a cone.
     */
    public static Surface swept(V3 origin, V3 axis, V3 from, V3 to) {
        V3 run = to.minus(from);
        double reach = Math.max(from.length(), to.length());
        if (SurfaceTolerances.isNothing(run.y(), reach) && Math.abs(run.y()) < Math.abs(run.x())) {
            return Flat.through(origin.plus(axis.times(from.y())), axis.times(-Math.signum(run.x())));
        } else if (SurfaceTolerances.isNothing(run.x(), reach)) {
            return new Cylindrical(origin.plus(axis.times(from.y())), axis, from.x());
        }
        return new Conical(
                origin.plus(axis.times(from.y() - from.x() * run.y() / run.x())),
                axis.times(Math.signum(run.x() * run.y())),
                StrictMath.atan2(Math.abs(run.x()), Math.abs(run.y())));
    }

    @Override
    public V3 project(V3 near) {
        V3 arm = near.minus(apex);
        V3 line = Axes.outward(arm, axis).times(StrictMath.sin(halfAngle)).plus(axis.times(StrictMath.cos(halfAngle)));
        return apex.plus(line.times(Math.max(0, arm.dot(line))));
    }

    @Override
    public V3 normal(V3 near) {
        return Axes.outward(near.minus(apex), axis)
                .times(StrictMath.cos(halfAngle))
                .minus(axis.times(StrictMath.sin(halfAngle)));
    }

    @Override
    public double value(V3 point) {
        return point.minus(apex).dot(normal(point));
    }

    @Override
    public double curvature(V3 near, double radius) {
        return Axes.curvature(Axes.across(near.minus(apex), axis).length(), radius);
    }

    @Override
    public Surface placed(ApproxAffine map) {
        OptionalDouble scale = Axes.scaleAbout(map, axis);
        V3 along = map.linear(axis);
        return scale.isEmpty()
                ? new Stretched(this, map)
                : new Conical(
                        map.apply(apex),
                        along.unit(),
                        StrictMath.atan2(
                                scale.getAsDouble() * StrictMath.sin(halfAngle),
                                along.length() * StrictMath.cos(halfAngle)));
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Conical same
                && SurfaceTolerances.isNothing(halfAngle - same.halfAngle, 1)
                && SurfaceTolerances.isNothing(axis.distance(same.axis), 1)
                && SurfaceTolerances.isNothing(apex.distance(same.apex), reach + apex.length());
    }

    @Override
    public String type() {
        return "cone";
    }
}
