package org.hsms.representations.surface;

import org.hsms.representations.approx.V3;

/**
 * A screw motion, with the half plane that it starts from. A point of a section is a vector of (radius, height).
 *
 * @param axis of unit length
 * @param spoke of unit length, from the axis into that half plane
 * @param lead the rise in one counter-clockwise turn, which is negative for a left hand
 */
public record Screw(V3 origin, V3 axis, V3 spoke, double lead) {
    public static final double TURN = 2 * Math.PI;

    /** A cubic Hermite span over an angle a misses a circle of radius r by r·a⁴ over this. */
    private static final double HERMITE = 384;

    /** A point, as a point of the first section and the angle within half a turn by which that is screwed to it. */
    public record Polar(V3 section, double angle) {}

    /** The rise for each radian. */
    public double rise() {
        return lead / TURN;
    }

    V3 outward(double angle) {
        Heading way = Heading.of(angle);
        return spoke.times(way.cos()).plus(axis.cross(spoke).times(way.sin()));
    }

    public V3 at(V3 section, double angle) {
        return origin.plus(outward(angle).times(section.x())).plus(axis.times(section.y() + rise() * angle));
    }

    /** For each radian. */
    public V3 velocity(V3 section, double angle) {
        return axis.cross(outward(angle)).times(section.x()).plus(axis.times(rise()));
    }

    public Polar polar(V3 point) {
        V3 arm = point.minus(origin);
        double x = arm.dot(spoke);
        double y = arm.dot(axis.cross(spoke));
        double angle = StrictMath.atan2(y, x);
        return new Polar(new V3(Math.sqrt(x * x + y * y), arm.dot(axis) - rise() * angle, 0), angle);
    }

    /** How many equal cubic spans follow a helix over an angle, within a tolerance. */
    public static int spans(double radius, double angle, double tolerance) {
        double widest = Math.min(1, Math.sqrt(Math.sqrt(HERMITE * tolerance / radius)));
        return (int) Math.max(1, Math.ceil(Math.abs(angle) / widest));
    }

    boolean isAbout(V3 point, V3 direction, double reach) {
        return SurfaceTolerances.areParallel(axis, direction)
                && SurfaceTolerances.isNothing(
                        Axes.across(point.minus(origin), axis).length(), reach);
    }

    boolean isSameMotionAs(Screw other, double reach) {
        return isAbout(other.origin, other.axis, reach)
                && SurfaceTolerances.isNothing(lead - other.lead, Math.abs(lead));
    }
}
