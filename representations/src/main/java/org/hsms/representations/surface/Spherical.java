package org.hsms.representations.surface;

import java.util.OptionalDouble;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** A sphere. */
public record Spherical(V3 centre, double radius) implements Surface {
    @Override
    public V3 project(V3 near) {
        return centre.plus(normal(near).times(radius));
    }

    @Override
    public V3 normal(V3 near) {
        V3 arm = near.minus(centre);
        return arm.length() > 0 ? arm.unit() : V3.along(2);
    }

    @Override
    public double value(V3 point) {
        return point.distance(centre) - radius;
    }

    @Override
    public double curvature(V3 near, double ball) {
        return Axes.curvature(near.distance(centre), ball);
    }

    @Override
    public Surface placed(ApproxAffine map) {
        OptionalDouble scale = Axes.evenScale(map);
        return scale.isEmpty()
                ? new Stretched(this, map)
                : new Spherical(map.apply(centre), radius * scale.getAsDouble());
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Spherical same
                && SurfaceTolerances.isNothing(radius - same.radius, reach)
                && SurfaceTolerances.isNothing(centre.distance(same.centre), reach);
    }

    @Override
    public String type() {
        return "sphere";
    }
}
