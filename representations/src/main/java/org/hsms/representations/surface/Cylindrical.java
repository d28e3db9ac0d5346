package org.hsms.representations.surface;

import java.util.OptionalDouble;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** A cylinder about the line through {@code origin}. The axis has unit length. */
public record Cylindrical(V3 origin, V3 axis, double radius) implements Surface {
    /** The nearest point of the axis. */
    public V3 centreAt(V3 near) {
        return origin.plus(axis.times(near.minus(origin).dot(axis)));
    }

    @Override
    public V3 project(V3 near) {
        return centreAt(near).plus(normal(near).times(radius));
    }

    @Override
    public V3 normal(V3 near) {
        return Axes.outward(near.minus(origin), axis);
    }

    @Override
    public double value(V3 point) {
        return Axes.across(point.minus(origin), axis).length() - radius;
    }

    @Override
    public double curvature(V3 near, double ball) {
        return Axes.curvature(value(near) + radius, ball);
    }

    @Override
    public Surface placed(ApproxAffine map) {
        OptionalDouble scale = Axes.scaleAbout(map, axis);
        return scale.isEmpty()
                ? new Stretched(this, map)
                : new Cylindrical(map.apply(origin), map.linear(axis).unit(), radius * scale.getAsDouble());
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Cylindrical same
                && SurfaceTolerances.isNothing(radius - same.radius, reach)
                && SurfaceTolerances.areParallel(axis, same.axis)
                && SurfaceTolerances.isNothing(centreAt(same.origin).distance(same.origin), reach);
    }

    @Override
    public String type() {
        return "cylinder";
    }
}
