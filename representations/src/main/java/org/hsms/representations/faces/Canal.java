package org.hsms.representations.faces;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/** A surface that a ball sweeps, as every fillet is: a cylinder, torus, tube or sphere. */
record Canal(Surface surface, double radius, UnaryOperator<V3> centres) {

    static Optional<Canal> of(Surface surface) {
        if (surface instanceof Cylindrical s) {
            return Optional.of(new Canal(s, s.radius(), s::centreAt));
        } else if (surface instanceof Toroidal s) {
            return Optional.of(new Canal(s, s.minor(), s::centreAt));
        } else if (surface instanceof Tube s) {
            return Optional.of(new Canal(s, s.radius(), s::centreAt));
        }
        return surface instanceof Spherical s
                ? Optional.of(new Canal(s, s.radius(), near -> s.centre()))
                : Optional.empty();
    }

    /** The centre of the ball that touches the surface beside a point. */
    V3 centreAt(V3 near) {
        return centres.apply(near);
    }

    /** Whether the ball moves at all. */
    boolean hasSpine() {
        return !(surface instanceof Spherical);
    }

    /** The circle in which the ball touches the surface beside a point. The canal must have a spine. */
    ConicMeeting crossSection(V3 near, boolean isTangent) {
        V3 centre = centreAt(near);
        V3 along;
        if (surface instanceof Toroidal torus) {
            along = torus.axis().cross(centre.minus(torus.centre())).unit();
        } else if (surface instanceof Tube tube) {
            along = tube.spine().velocity(tube.spine().nearest(near)).unit();
        } else {
            along = ((Cylindrical) surface).axis();
        }
        return ConicMeeting.circle(centre, along, radius, isTangent);
    }

    /** Points of the plane of any cross-section in which another canal could go on from this one. */
    List<V3> joints() {
        if (surface instanceof Toroidal torus) {
            return List.of(torus.centre(), torus.centre().plus(torus.axis().times(torus.major())));
        } else if (surface instanceof Tube tube) {
            return List.of(tube.spine().at(0), tube.spine().at(1));
        }
        return surface instanceof Spherical ball ? List.of(ball.centre()) : List.of();
    }
}
