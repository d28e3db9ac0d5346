package org.hsms.representations.surface;

import java.util.OptionalDouble;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/** What round surfaces share: an axis through a point, and placements that keep them round. */
public final class Axes {
    private Axes() {}

    /** The part of a vector that is square to a unit axis. */
    public static V3 across(V3 vector, V3 axis) {
        return vector.minus(axis.times(vector.dot(axis)));
    }

    /** Some unit vector that is square to a unit axis. */
    public static V3 squareTo(V3 axis) {
        return across(V3.along(Math.abs(axis.x()) < 0.75 ? 0 : 1), axis).unit();
    }

    /** The unit vector from the axis toward an arm's end, or any if the arm lies along the axis. */
    public static V3 outward(V3 arm, V3 axis) {
        V3 across = across(arm, axis);
        return across.length() > RoundingMargin.FEW_STEPS * arm.length() ? across.unit() : squareTo(axis);
    }

    /** A vector, turned counter-clockwise about a unit axis. */
    public static V3 turned(V3 vector, V3 axis, double radians) {
        V3 across = across(vector, axis);
        return vector.minus(across)
                .plus(across.times(StrictMath.cos(radians)))
                .plus(axis.cross(across).times(StrictMath.sin(radians)));
    }

    /** The angle between two vectors, from 0 to π. */
    public static double angle(V3 a, V3 b) {
        return StrictMath.atan2(a.cross(b).length(), a.dot(b));
    }

    /** The factor by which a map stretches all lengths, if it stretches them alike. */
    public static OptionalDouble evenScale(ApproxAffine map) {
        OptionalDouble across = scaleAbout(map, V3.along(2));
        double along = map.linear(V3.along(2)).length();
        return across.stream()
                .filter(scale -> Math.abs(scale - along) <= SurfaceTolerances.SIMILAR * along)
                .findFirst();
    }

    /** The factor by which a map stretches circles about a unit axis, if they stay circles about its image. */
    static OptionalDouble scaleAbout(ApproxAffine map, V3 axis) {
        V3 u = map.linear(squareTo(axis));
        V3 v = map.linear(axis.cross(squareTo(axis)));
        V3 w = map.linear(axis).unit();
        double scale = u.length();
        double skew = Math.abs(u.dot(v.unit())) + Math.abs(u.dot(w)) + Math.abs(v.dot(w));
        return skew + Math.abs(scale - v.length()) <= SurfaceTolerances.SIMILAR * scale
                ? OptionalDouble.of(scale)
                : OptionalDouble.empty();
    }

    /** The curvature of circles about an axis or a centre, anywhere in a ball at this distance from it. */
    static double curvature(double distance, double radius) {
        return 1 / Math.max(0, distance - radius);
    }

    /** For a surface with no formula for it: twice the quickest turn of the normal from a ball's centre to its rim. */
    static double sampledCurvature(Surface surface, V3 near, double radius) {
        V3 normal = surface.normal(near);
        double step = Math.max(radius, ImplicitSurface.CONVERGED * (1 + near.length()));
        double most = 0;
        for (int k = 0; k < 6; k++) {
            V3 way = turned(squareTo(normal), normal, k * Math.PI / 3);
            most = Math.max(most, surface.normal(near.plus(way.times(step))).distance(normal));
        }
        return 2 * most / step;
    }
}
