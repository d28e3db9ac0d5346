package org.hsms.representations.surface;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;

/** The surface of the straight lines between two rails, as the plainest kind that it is. */
public final class RuledSurfaces {
    /** A cubic Hermite span of width h is within h⁴ / 384 times the fourth derivative of its curve. */
    private static final double HERMITE_ERROR = 1.0 / 384;

    private RuledSurfaces() {}

    /** At least one rail moves, and they are not the same. */
    public static Surface between(Rail low, Rail high) {
        double reach = Stream.of(low, high)
                .mapToDouble(rail -> rail.at(0).length() + rail.velocity(0).length())
                .max()
                .orElseThrow();
        Optional<Surface> plain = low instanceof Rail.Arc arc
                ? round(arc, high, reach)
                : high instanceof Rail.Arc arc ? round(arc, low, reach) : flat(low, high, reach);
        int spans = Math.max(spans(low), spans(high));
        boolean isClosed = Stream.of(low, high).allMatch(rail -> rail instanceof Rail.Arc arc && arc.isClosed());
        return plain.orElseGet(() -> new Ruled(low.spline(spans, isClosed), high.spline(spans, isClosed)));
    }

    private static int spans(Rail rail) {
        return rail instanceof Rail.Arc arc
                ? (int) Math.ceil(arc.sweep()
                        * StrictMath.pow(HERMITE_ERROR * Math.max(1, arc.radius()) / SurfaceTolerances.SPLINE, 0.25))
                : 1;
    }

    private static Optional<Surface> flat(Rail low, Rail high, double reach) {
        List<V3> corners = List.of(low.at(0), low.at(1), high.at(1), high.at(0));
        V3 first = Polygons.vectorArea(corners.subList(0, 3));
        V3 second = Polygons.vectorArea(List.of(low.at(0), high.at(1), high.at(0)));
        V3 normal = first.plus(first.dot(second) < 0 ? second.times(-1) : second);
        Flat plane = Flat.through(low.at(0), normal.length() > 0 ? normal.unit() : V3.along(2));
        return corners.stream().allMatch(corner -> SurfaceTolerances.isNothing(plane.value(corner), reach))
                ? Optional.of(plane)
                : Optional.empty();
    }

    /** A cone or a cylinder, if the other rail is the arc, scaled and slid along the lines between them. */
    private static Optional<Surface> round(Rail.Arc arc, Rail other, double reach) {
        if (other instanceof Rail.Line line) {
            return line.from().equals(line.to()) ? cone(arc, line.from(), reach) : Optional.empty();
        }
        Rail.Arc far = (Rail.Arc) other;
        V3 run = far.centre().minus(arc.centre());
        if (!SurfaceTolerances.isNothing(far.sweep() - arc.sweep(), 1) || run.length() == 0) {
            return Optional.empty();
        }
        V3 axis = run.unit();
        V3 u = Axes.across(arc.u(), axis);
        V3 v = Axes.across(arc.v(), axis);
        if (areSame(u, Axes.across(far.u(), axis), reach) && areSame(v, Axes.across(far.v(), axis), reach)) {
            return Optional.of(
                    isCircle(u, v, reach)
                            ? new Cylindrical(arc.centre(), axis, u.length())
                            : new Stretched(new Cylindrical(V3.ZERO, V3.along(2), 1), frame(u, v, axis, arc.centre())));
        }
        double scale = far.radius() / arc.radius();
        return areSame(arc.u().times(scale), far.u(), reach) && areSame(arc.v().times(scale), far.v(), reach)
                ? cone(arc, arc.centre().plus(run.times(1 / (1 - scale))), reach)
                : Optional.empty();
    }

    private static Optional<Surface> cone(Rail.Arc arc, V3 apex, double reach) {
        V3 down = arc.centre().minus(apex);
        if (isCircle(arc.u(), arc.v(), reach)
                && SurfaceTolerances.areParallel(
                        down.unit(), arc.u().cross(arc.v()).unit())) {
            return Optional.of(
                    new Conical(apex, down.unit(), StrictMath.atan2(arc.u().length(), down.length())));
        }
        // The cone in its own axes has about the slant of the true one, so that its projections stay near.
        double height = down.length() / arc.radius();
        return Optional.of(new Stretched(
                new Conical(V3.ZERO, V3.along(2), StrictMath.atan2(1, height)),
                frame(arc.u(), arc.v(), down.times(1 / height), apex)));
    }

    private static boolean areSame(V3 a, V3 b, double reach) {
        return SurfaceTolerances.isNothing(a.distance(b), reach);
    }

    private static boolean isCircle(V3 u, V3 v, double reach) {
        return SurfaceTolerances.isNothing(Math.abs(u.length() - v.length()) + Math.abs(u.dot(v.unit())), reach);
    }

    /** The map that takes the axes to three vectors, and the origin to a point. */
    private static ApproxAffine frame(V3 x, V3 y, V3 z, V3 origin) {
        return new ApproxAffine(
                new V3(x.x(), y.x(), z.x()), new V3(x.y(), y.y(), z.y()), new V3(x.z(), y.z(), z.z()), origin);
    }
}
