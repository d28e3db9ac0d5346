package org.hsms.representations.surface;

import java.util.OptionalDouble;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/**
 * What a circle of radius {@code minor} sweeps about a unit axis, on its own side of that axis. The circle may cross
 * the axis, and where its centre lies beyond the axis, {@code major} is negative.
 */
public record Toroidal(V3 centre, V3 axis, double major, double minor) implements Surface {
    /** A torus or, if the circle's centre is on the axis, a sphere. */
    public static Surface swept(V3 centre, V3 axis, double major, double minor) {
        return SurfaceTolerances.isNothing(major, minor + centre.length())
                ? new Spherical(centre, minor)
                : new Toroidal(centre, axis, major, minor);
    }

    /** The centre of the circle that passes beside a point. */
    public V3 centreAt(V3 near) {
        return centre.plus(Axes.outward(near.minus(centre), axis).times(major));
    }

    @Override
    public V3 project(V3 near) {
        return centreAt(near).plus(normal(near).times(minor));
    }

    @Override
    public V3 normal(V3 near) {
        V3 arm = near.minus(centreAt(near));
        return arm.length() > 0 ? arm.unit() : axis;
    }

    @Override
    public double value(V3 point) {
        return point.distance(centreAt(point)) - minor;
    }

    @Override
    public double curvature(V3 near, double radius) {
        return Math.max(
                Axes.curvature(near.distance(centreAt(near)), radius),
                Axes.curvature(Axes.across(near.minus(centre), axis).length(), radius));
    }

    @Override
    public Surface placed(ApproxAffine map) {
        OptionalDouble scale = Axes.evenScale(map);
        return scale.isEmpty()
                ? new Stretched(this, map)
                : new Toroidal(
                        map.apply(centre),
                        map.linear(axis).unit(),
                        major * scale.getAsDouble(),
                        minor * scale.getAsDouble());
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Toroidal same
                && SurfaceTolerances.isNothing(major - same.major, reach)
                && SurfaceTolerances.isNothing(minor - same.minor, reach)
                && SurfaceTolerances.areParallel(axis, same.axis)
                && SurfaceTolerances.isNothing(centre.distance(same.centre), reach);
    }

    @Override
    public String type() {
        return "torus";
    }
}
