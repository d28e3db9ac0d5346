package org.hsms.representations.profile;

import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The whole line or circle that a curve is a part of.
 *
 * @param origin a point of the line, or the circle's centre
 * @param direction the line's unit direction; zero for a circle
 * @param radius negative for a circle that runs clockwise
 */
record Carrier(V3 origin, V3 direction, double radius) {
    static Carrier of(ProfileCurve curve) {
        return curve.isArc()
                ? new Carrier(curve.centre(), V3.ZERO, Math.signum(curve.sweep()) * curve.radius())
                : new Carrier(curve.start(), curve.tangent(0), 0);
    }

    private boolean isLine() {
        return direction.length() > 0;
    }

    /** The parallel at a distance to its left. */
    Carrier shifted(double distance) {
        return isLine()
                ? new Carrier(origin.plus(ProfileCurve.leftOf(direction).times(distance)), direction, 0)
                : new Carrier(origin, direction, radius - distance);
    }

    /** Where two meet. Two that come within the tolerance of touching meet once, and two that coincide never. */
    List<V3> crossings(Carrier other, double tolerance) {
        if (isLine() && other.isLine()) {
            double along = other.origin.minus(origin).cross(other.direction).z()
                    / direction.cross(other.direction).z();
            return SurfaceTolerances.areParallel(direction, other.direction)
                    ? List.of()
                    : List.of(origin.plus(direction.times(along)));
        } else if (other.isLine()) {
            return other.crossings(this, tolerance);
        }
        double theirs = Math.abs(other.radius);
        if (isLine()) {
            V3 foot = origin.plus(direction.times(other.origin.minus(origin).dot(direction)));
            double away = foot.distance(other.origin);
            return chordEnds(foot, direction, theirs - away, (theirs - away) * (theirs + away), tolerance);
        }
        double ours = Math.abs(radius);
        double apart = origin.distance(other.origin);
        if (apart <= tolerance) {
            return List.of();
        }
        V3 towards = other.origin.minus(origin).unit();
        double along = (apart + (ours - theirs) * (ours + theirs) / apart) / 2;
        double overlap = Math.min(ours + theirs - apart, apart - Math.abs(ours - theirs));
        return chordEnds(
                origin.plus(towards.times(along)),
                ProfileCurve.leftOf(towards),
                overlap,
                (ours - along) * (ours + along),
                tolerance);
    }

    private static List<V3> chordEnds(V3 middle, V3 direction, double overlap, double halfSquared, double tolerance) {
        if (overlap <= tolerance) {
            return overlap < -tolerance ? List.of() : List.of(middle);
        }
        V3 half = direction.times(Math.sqrt(Math.max(0, halfSquared)));
        return List.of(middle.plus(half), middle.minus(half));
    }
}
