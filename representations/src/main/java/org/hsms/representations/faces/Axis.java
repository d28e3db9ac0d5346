package org.hsms.representations.faces;

import java.util.Optional;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/** A line with a unit direction, and the sections of surfaces that are round about it or straight along it. */
record Axis(V3 origin, V3 direction) {

    /** A surface's own axis. A plane and a sphere have many, and so none of their own. */
    static Optional<Axis> of(Surface surface) {
        if (surface instanceof Cylindrical s) {
            return Optional.of(new Axis(s.origin(), s.axis()));
        } else if (surface instanceof Conical s) {
            return Optional.of(new Axis(s.apex(), s.axis()));
        }
        return surface instanceof Toroidal s ? Optional.of(new Axis(s.centre(), s.axis())) : Optional.empty();
    }

    /** The axis that a sphere shares with a plane or another sphere. */
    static Optional<Axis> through(Surface sphere, Surface other) {
        return sphere instanceof Spherical ball
                ? Optional.of(new Axis(ball.centre(), other.normal(ball.centre())))
                : Optional.empty();
    }

    V3 at(double height) {
        return origin.plus(direction.times(height));
    }

    double heightOf(V3 point) {
        return point.minus(origin).dot(direction);
    }

    /** A vector's coordinates in the plane across the axis. */
    V3 across(V3 vector) {
        V3 x = Axes.squareTo(direction);
        return new V3(vector.dot(x), vector.dot(direction.cross(x)), 0);
    }

    /** The point with these coordinates in the plane across the axis. */
    V3 beside(V3 point) {
        V3 x = Axes.squareTo(direction);
        return origin.plus(x.times(point.x())).plus(direction.cross(x).times(point.y()));
    }

    /** In radius and height, if the surface is round about this axis. */
    Optional<Trace> meridian(Surface surface, Resolution resolution) {
        if (surface instanceof Flat flat && SurfaceTolerances.areParallel(flat.normal(), direction)) {
            return Optional.of(new Trace.Line(V3.along(1), heightOf(flat.project(origin))));
        } else if (surface instanceof Spherical ball && holds(ball.centre(), resolution)) {
            return Optional.of(new Trace.Circle(new V3(0, heightOf(ball.centre()), 0), ball.radius()));
        } else if (of(surface)
                .filter(own -> holds(own.origin, resolution) && SurfaceTolerances.areParallel(own.direction, direction))
                .isEmpty()) {
            return Optional.empty();
        } else if (surface instanceof Conical cone) {
            double rise = Math.signum(cone.axis().dot(direction)) * StrictMath.sin(cone.halfAngle());
            return Optional.of(Trace.Line.through(
                    new V3(0, heightOf(cone.apex()), 0), new V3(StrictMath.cos(cone.halfAngle()), -rise, 0)));
        }
        return Optional.of(
                surface instanceof Toroidal torus
                        ? new Trace.Circle(new V3(torus.major(), heightOf(torus.centre()), 0), torus.minor())
                        : new Trace.Line(V3.along(0), ((Cylindrical) surface).radius()));
    }

    private boolean holds(V3 point, Resolution resolution) {
        return Axes.across(point.minus(origin), direction).length() <= resolution.same();
    }

    /** In the plane across the axis, if the surface is straight along it. */
    Optional<Trace> crossSection(Surface surface) {
        if (surface instanceof Flat flat
                && SurfaceTolerances.isNothing(flat.normal().dot(direction), 1)) {
            return Optional.of(new Trace.Line(across(flat.normal()), -flat.value(origin)));
        }
        return surface instanceof Cylindrical cylinder && SurfaceTolerances.areParallel(cylinder.axis(), direction)
                ? Optional.of(new Trace.Circle(across(cylinder.origin().minus(origin)), cylinder.radius()))
                : Optional.empty();
    }
}
