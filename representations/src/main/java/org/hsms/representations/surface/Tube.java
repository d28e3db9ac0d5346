package org.hsms.representations.surface;

import java.util.OptionalDouble;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** What a ball sweeps as its centre runs along a spine: the surface of a fillet that is no cylinder or torus. */
public record Tube(Spline spine, double radius) implements Surface {
    /** The nearest point of the spine. */
    public V3 centreAt(V3 near) {
        return spine.at(spine.nearest(near));
    }

    @Override
    public V3 project(V3 near) {
        V3 centre = centreAt(near);
        return centre.plus(away(centre, near).times(radius));
    }

    @Override
    public V3 normal(V3 near) {
        return away(centreAt(near), near);
    }

    private V3 away(V3 centre, V3 near) {
        V3 arm = near.minus(centre);
        return arm.length() > 0
                ? arm.unit()
                : Axes.squareTo(spine.velocity(spine.nearest(near)).unit());
    }

    @Override
    public double value(V3 point) {
        return point.distance(centreAt(point)) - radius;
    }

    /** The spine's own bend is sampled at one place, and so counts twice. */
    @Override
    public double curvature(V3 near, double ball) {
        double t = spine.nearest(near);
        V3 arm = near.minus(spine.at(t));
        V3 velocity = spine.velocity(t);
        V3 bend = Axes.across(spine.acceleration(t), velocity.unit()).times(1 / velocity.dot(velocity));
        double room = 1 - arm.dot(bend) - 2 * ball * bend.length();
        return room > 0
                ? Math.max(Axes.curvature(arm.length(), ball), 2 * bend.length() / room)
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public Surface placed(ApproxAffine map) {
        OptionalDouble scale = Axes.evenScale(map);
        return scale.isEmpty() ? new Stretched(this, map) : new Tube(spine.placed(map), radius * scale.getAsDouble());
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Tube same
                && SurfaceTolerances.isNothing(radius - same.radius, reach)
                && spine.isSameAs(same.spine, reach);
    }

    @Override
    public String type() {
        return "tube";
    }
}
