package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Curve;

/** The ellipse centre + major cos a + minor sin a, which may be a circle. */
record ConicMeeting(V3 centre, V3 major, V3 minor, boolean isCircle, boolean isTangent) implements Meeting {
    private static final double TURN = 2 * Math.PI;

    static ConicMeeting circle(V3 centre, V3 axis, double radius, boolean isTangent) {
        V3 arm = Axes.squareTo(axis).times(radius);
        return new ConicMeeting(centre, arm, axis.cross(arm), true, isTangent);
    }

    V3 at(double angle) {
        return centre.plus(major.times(StrictMath.cos(angle))).plus(minor.times(StrictMath.sin(angle)));
    }

    /** For integrals, which are not stored, and so may differ in the last place between machines. */
    private V3 quicklyAt(double angle) {
        return centre.plus(major.times(Math.cos(angle))).plus(minor.times(Math.sin(angle)));
    }

    private double angleOf(V3 near) {
        V3 arm = near.minus(centre);
        return StrictMath.atan2(arm.dot(minor) / minor.dot(minor), arm.dot(major) / major.dot(major));
    }

    @Override
    public Optional<V3> settled(V3 near) {
        return Optional.of(at(angleOf(near)));
    }

    @Override
    public V3 direction(V3 on) {
        return at(angleOf(on) + TURN / 4).minus(centre).unit();
    }

    @Override
    public EdgePath path(List<V3> corners, List<V3> ends) {
        int last = corners.size() - 1;
        double[] angles = new double[last + 1];
        for (int i = 0; i <= last; i++) {
            angles[i] = beside(angleOf(corners.get(i)), i == 0 ? 0 : angles[i - 1]);
        }
        double ofFacets = angles[last] - angles[0];
        if (!ends.isEmpty()) {
            angles[0] = beside(angleOf(ends.get(0)), angles[0]);
            angles[last] = beside(angleOf(ends.get(1)), angles[last]);
        }
        double sweep = ends.isEmpty() ? TURN * Math.rint(ofFacets / TURN) : angles[last] - angles[0];
        return new EdgePath(
                () -> part(angles[0], sweep),
                this::quicklyAt,
                DoubleArrayList.wrap(angles),
                sweep * ofFacets < 0 ? at(angles[0]).distance(at(angles[last])) : 0);
    }

    /** An angle, less or more whole turns, that is nearest to another. */
    private static double beside(double angle, double other) {
        return angle + TURN * Math.rint((other - angle) / TURN);
    }

    private Curve part(double start, double sweep) {
        double sign = sweep < 0 ? -1 : 1;
        return isCircle
                ? new Curve.Arc(centre, major.cross(minor).unit().times(sign), at(start), Math.abs(sweep))
                : new Curve.Ellipse(centre, major, minor.times(sign), sign * start, Math.abs(sweep));
    }
}
