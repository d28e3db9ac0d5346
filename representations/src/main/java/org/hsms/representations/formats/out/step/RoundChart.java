package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * A cylinder, cone, sphere or torus: a meridian that turns by u about a unit axis. The meridian is the line (radius +
 * slope v, v) or, if there is a minor radius, the circle (radius + minor cos v, minor sin v).
 *
 * @param isInner for a torus that crosses its axis, whether the part beyond the axis is meant
 */
record RoundChart(V3 origin, V3 axis, double radius, double slope, double minor, boolean isInner) implements Chart {
    static RoundChart cone(V3 origin, V3 axis, double radius, double slope) {
        return new RoundChart(origin, axis, radius, slope, 0, false);
    }

    static RoundChart torus(V3 centre, V3 axis, double major, double minor) {
        return new RoundChart(centre, axis, Math.abs(major), 0, minor, major < 0);
    }

    /** The same for an axis and its opposite, so that the seams of coaxial faces line up. */
    private V3 spoke(double u) {
        V3 x = Axes.squareTo(axis);
        return x.times(StrictMath.cos(u)).plus(axis.cross(x).times(StrictMath.sin(u)));
    }

    private double distanceFromAxis(double v) {
        return radius + (minor > 0 ? minor * StrictMath.cos(v) : slope * v);
    }

    private V3 centreAt(double v) {
        return origin.plus(axis.times(minor > 0 ? minor * StrictMath.sin(v) : v));
    }

    @Override
    public V3 at(V3 place) {
        return centreAt(place.y()).plus(spoke(place.x()).times(distanceFromAxis(place.y())));
    }

    @Override
    public V3 locate(V3 point) {
        V3 arm = point.minus(origin);
        V3 first = Axes.squareTo(axis);
        double side = isInner ? -1 : 1;
        double x = side * arm.dot(first);
        double y = side * arm.dot(axis.cross(first));
        double outward = side * Math.sqrt(x * x + y * y) - radius;
        double v = minor > 0
                ? Interval.beside(StrictMath.atan2(arm.dot(axis), outward), isInner ? Math.PI : 0, Interval.TURN)
                : (arm.dot(axis) + slope * outward) / (1 + slope * slope);
        Interval range = range(1);
        return new V3(StrictMath.atan2(y, x), isPeriodic(1) ? v : Math.max(range.low(), Math.min(range.high(), v)), 0);
    }

    @Override
    public V3 normal(V3 place) {
        V3 outward = spoke(place.x());
        return minor > 0
                ? outward.times(StrictMath.cos(place.y()))
                        .plus(axis.times(StrictMath.sin(place.y())))
                        .times(isInner ? -1 : 1)
                : outward.minus(axis.times(slope));
    }

    @Override
    public Interval range(int of) {
        if (of == 0 || isPeriodic(1)) {
            return new Interval(0, Interval.TURN);
        } else if (minor > 0) {
            double pole = StrictMath.acos(-Math.min(1, radius / minor));
            return isInner ? new Interval(pole, Interval.TURN - pole) : new Interval(-pole, pole);
        }
        return new Interval(slope > 0 ? -radius / slope : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public Border border(int of, boolean isHigh) {
        if (of == 0) {
            return Border.SEAM;
        } else if (minor > 0) {
            return radius - minor > SurfaceTolerances.SAME * minor ? Border.SEAM : Border.POLE;
        }
        return slope > 0 && !isHigh ? Border.POLE : Border.OPEN;
    }

    @Override
    public boolean canTurn() {
        return true;
    }

    @Override
    public Path isoline(int of, double value) {
        if (of == 1) {
            double size = distanceFromAxis(value);
            return new Path.Conic(
                    centreAt(value), spoke(0).times(size), spoke(Math.PI / 2).times(size));
        }
        V3 outward = spoke(value);
        V3 first = origin.plus(outward.times(radius));
        V3 way = axis.plus(outward.times(slope));
        return minor > 0
                ? new Path.Conic(first, outward.times(minor), axis.times(minor))
                : new Path.Straight(first, first.plus(way), way);
    }

    @Override
    public String record(double turn, Entities out) {
        String axes = out.axes(origin, axis, spoke(turn));
        if (minor == 0) {
            return slope == 0
                    ? Entities.record("CYLINDRICAL_SURFACE", "''", axes, radius)
                    : Entities.record("CONICAL_SURFACE", "''", axes, radius, StrictMath.atan(slope));
        } else if (radius == 0) {
            return Entities.record("SPHERICAL_SURFACE", "''", axes, minor);
        }
        return radius >= minor
                ? Entities.record("TOROIDAL_SURFACE", "''", axes, radius, minor)
                : Entities.record("DEGENERATE_TOROIDAL_SURFACE", "''", axes, radius, minor, !isInner);
    }

    /** Exactly the part within some parameters. */
    NurbsSurface asSpline(Interval us, Interval vs) {
        NurbsCurve turn = NurbsCurve.arc(V3.ZERO, spoke(0), spoke(Math.PI / 2), us.low(), us.high());
        NurbsCurve meridian = isoline(0, 0).asSpline(vs);
        List<V3> points = new ArrayList<>();
        for (V3 way : turn.points()) {
            for (V3 point : meridian.points()) {
                V3 arm = point.minus(origin);
                points.add(origin.plus(axis.times(arm.dot(axis))).plus(way.times(arm.dot(spoke(0)))));
            }
        }
        double[] weights = Arrays.stream(turn.weights())
                .flatMap(outer -> Arrays.stream(meridian.weights()).map(inner -> outer * inner))
                .toArray();
        return new NurbsSurface(turn.knots(), meridian.knots(), points, weights);
    }
}
