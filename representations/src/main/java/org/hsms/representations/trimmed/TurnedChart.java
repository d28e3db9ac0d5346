package org.hsms.representations.trimmed;

import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Uv;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.jspecify.annotations.Nullable;

/** A surface that a line or a circle sweeps about an axis: u is the turn, and v runs along that profile. */
abstract class TurnedChart implements Chart {
    static final double TURN = 2 * Math.PI;

    final V3 origin;
    final V3 axis;
    private final V3 x;
    private final V3 y;

    private TurnedChart(V3 origin, V3 axis) {
        this.origin = origin;
        this.axis = axis;
        x = Axes.squareTo(axis);
        y = axis.cross(x);
    }

    /** The vector with these parts away from the axis and along it. */
    final V3 turned(double u, double outward, double along) {
        return x.times(outward * Math.cos(u))
                .plus(y.times(outward * Math.sin(u)))
                .plus(axis.times(along));
    }

    /** A point's distance from the axis, which is negative if the profile reaches the point from beyond the axis. */
    double signedRadius(double distance, double height) {
        return distance;
    }

    /** The v of the profile's point that is nearest to another of its plane. */
    abstract double along(double radius, double height);

    /** The signed distance from the profile. */
    abstract double across(double radius, double height);

    @Override
    public final Uv place(V3 point, @Nullable Uv hint) {
        V3 arm = point.minus(origin);
        double radius = signedRadius(Axes.across(arm, axis).length(), arm.dot(axis));
        return new Uv(Math.atan2(arm.dot(y), arm.dot(x)) + (radius < 0 ? Math.PI : 0), along(radius, arm.dot(axis)));
    }

    @Override
    public final double gap(V3 point, double u, double v, double reach) {
        V3 arm = point.minus(origin);
        return across(signedRadius(Axes.across(arm, axis).length(), arm.dot(axis)), arm.dot(axis));
    }

    /** A cylinder, or one nappe of a cone. It narrows along the axis if the half angle is negative. */
    static final class Straight extends TurnedChart {
        private final double radius;
        private final double halfAngle;
        private final double sine;
        private final double cosine;

        Straight(V3 origin, V3 axis, double radius, double halfAngle) {
            super(origin, axis);
            this.radius = radius;
            this.halfAngle = halfAngle;
            sine = Math.sin(halfAngle);
            cosine = Math.cos(halfAngle);
        }

        private V3 apex() {
            return origin.minus(axis.times(radius * cosine / sine));
        }

        @Override
        public Surface surface() {
            return halfAngle == 0
                    ? new Cylindrical(origin, axis, radius)
                    : new Conical(apex(), axis.times(Math.signum(halfAngle)), Math.abs(halfAngle));
        }

        @Override
        public V3 at(double u, double v) {
            return origin.plus(turned(u, radius + v * sine, v * cosine));
        }

        @Override
        public V3 normal(double u, double v) {
            return turned(u, cosine, -sine);
        }

        @Override
        double along(double distance, double height) {
            return (distance - radius) * sine + height * cosine;
        }

        @Override
        double across(double distance, double height) {
            return (distance - radius) * cosine - height * sine;
        }

        @Override
        public boolean isDoublyCurved() {
            return false;
        }

        @Override
        public double period(int coordinate) {
            return coordinate == 0 ? TURN : 0;
        }

        @Override
        public List<Pole> poles() {
            return halfAngle == 0 ? List.of() : List.of(new Pole(1, -radius / sine, apex(), 0));
        }
    }

    /**
     * A torus. Of one that crosses its axis it is the outer part or, if the major radius is negative, the inner. A wire
     * that is bent more tightly than its radius has both, and its inner part is inside out.
     */
    static final class Ring extends TurnedChart {
        /** A tube that misses the axis by this share of its radius was meant to touch it. */
        private static final double TOUCHING = 1e-6;

        private final double major;
        private final double minor;

        private final boolean hasBothParts;

        Ring(V3 centre, V3 axis, double major, double minor, boolean hasBothParts) {
            super(centre, axis);
            this.hasBothParts = hasBothParts;
            this.major = major;
            this.minor = minor;
        }

        private boolean reachesAxis() {
            return !hasBothParts && major < minor * (1 + TOUCHING);
        }

        @Override
        double signedRadius(double distance, double height) {
            return hasBothParts && Math.abs(across(-distance, height)) < Math.abs(across(distance, height))
                    ? -distance
                    : distance;
        }

        @Override
        public Surface surface() {
            return Toroidal.swept(origin, axis, major, minor);
        }

        @Override
        public V3 at(double u, double v) {
            return origin.plus(turned(u, major + minor * Math.cos(v), minor * Math.sin(v)));
        }

        @Override
        public V3 normal(double u, double v) {
            return turned(u, Math.cos(v), Math.sin(v)).times(hasBothParts && major + minor * Math.cos(v) < 0 ? -1 : 1);
        }

        @Override
        double along(double distance, double height) {
            return Math.atan2(height, distance - major);
        }

        @Override
        double across(double distance, double height) {
            return Math.sqrt((distance - major) * (distance - major) + height * height) - minor;
        }

        @Override
        public boolean isDoublyCurved() {
            return true;
        }

        @Override
        public double period(int coordinate) {
            return coordinate == 1 && reachesAxis() ? 0 : TURN;
        }

        @Override
        public List<Pole> poles() {
            if (!reachesAxis()) {
                return List.of();
            }
            double end = Math.acos(Math.max(-1, -major / minor));
            V3 rise = axis.times(minor * Math.sin(end));
            return List.of(new Pole(1, -end, origin.minus(rise), 0), new Pole(1, end, origin.plus(rise), 0));
        }
    }
}
