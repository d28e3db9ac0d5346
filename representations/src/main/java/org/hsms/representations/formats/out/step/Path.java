package org.hsms.representations.formats.out.step;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.SurfaceTolerances;

/** The curve of an edge, with parameters that are an affine image of those which STEP gives it. */
sealed interface Path {
    V3 at(double t);

    /** Rising parameters from end to end of a range, between which the curve is smooth and turns little. */
    double[] stations(Interval range);

    /** The parameter of the nearest point, downhill from a guess. */
    double nearest(V3 point, double guess);

    Path placed(ApproxAffine map);

    NurbsCurve asSpline(Interval range);

    /** The parameters that a part has in the file. */
    Interval written(Interval range);

    String write(Interval range, Entities out);

    /** From the parameter 0 to 1. The direction is given, since the ends may be closer than their rounding. */
    record Straight(V3 from, V3 to, V3 direction) implements Path {
        Straight(V3 from, V3 to) {
            this(from, to, to.minus(from));
        }

        @Override
        public V3 at(double t) {
            return from.toward(to, t);
        }

        @Override
        public double[] stations(Interval range) {
            return range.steps(1);
        }

        @Override
        public double nearest(V3 point, double guess) {
            return point.minus(from).dot(to.minus(from)) / to.minus(from).dot(to.minus(from));
        }

        @Override
        public Path placed(ApproxAffine map) {
            return new Straight(map.apply(from), map.apply(to), map.linear(direction));
        }

        @Override
        public NurbsCurve asSpline(Interval range) {
            return NurbsCurve.line(at(range.low()), at(range.high()));
        }

        @Override
        public Interval written(Interval range) {
            return new Interval(0, range.length() * Math.max(from.distance(to), Math.ulp(1.0)));
        }

        @Override
        public String write(Interval range, Entities out) {
            return out.line(at(range.low()), direction, 1, 3);
        }
    }

    /** The circle or ellipse centre + x cos t + y sin t, for any two conjugate half diameters. */
    record Conic(V3 centre, V3 x, V3 y) implements Path {
        private static final int STATIONS_IN_A_TURN = 16;

        @Override
        public V3 at(double t) {
            return centre.plus(arm(t));
        }

        private V3 arm(double t) {
            return x.times(StrictMath.cos(t)).plus(y.times(StrictMath.sin(t)));
        }

        private boolean isCircle() {
            return Math.abs(x.dot(x) - y.dot(y)) + Math.abs(x.dot(y)) <= SurfaceTolerances.SAME * x.dot(x);
        }

        @Override
        public double[] stations(Interval range) {
            return range.steps((int) Math.max(2, Math.ceil(STATIONS_IN_A_TURN * range.length() / Interval.TURN)));
        }

        @Override
        public double nearest(V3 point, double guess) {
            V3 arm = point.minus(centre);
            V3 axis = x.cross(y);
            double angle = StrictMath.atan2(x.cross(arm).dot(axis), arm.cross(y).dot(axis));
            return Interval.beside(angle, guess, Interval.TURN);
        }

        @Override
        public Path placed(ApproxAffine map) {
            return new Conic(map.apply(centre), map.linear(x), map.linear(y));
        }

        @Override
        public NurbsCurve asSpline(Interval range) {
            return NurbsCurve.arc(centre, x, y, range.low(), range.high());
        }

        /** Where the file's parameter is 0: at a circle's start, and at the last tip of an ellipse before it. */
        private double origin(Interval range) {
            double tip = StrictMath.atan2(2 * x.dot(y), x.dot(x) - y.dot(y)) / 2;
            return isCircle() ? range.low() : tip + Math.PI * Math.floor((range.low() - tip) / Math.PI);
        }

        @Override
        public Interval written(Interval range) {
            return new Interval(range.low() - origin(range), range.high() - origin(range));
        }

        @Override
        public String write(Interval range, Entities out) {
            V3 major = arm(origin(range));
            String axes = out.axes(centre, x.cross(y), major);
            return isCircle()
                    ? out.add("CIRCLE", "''", axes, x.length())
                    : out.add(
                            "ELLIPSE",
                            "''",
                            axes,
                            major.length(),
                            arm(origin(range) + Math.PI / 2).length());
        }
    }

    /** Any other curve. */
    record Free(NurbsCurve curve) implements Path {
        private static final int FEWEST_STATIONS = 8;

        @Override
        public V3 at(double t) {
            return curve.at(t);
        }

        @Override
        public double[] stations(Interval range) {
            double[] own = curve.knots().samples(1, FEWEST_STATIONS);
            double[] within = range.dividedAt(DoubleStream.concat(
                    Arrays.stream(own),
                    Arrays.stream(own).skip(1).map(t -> t + curve.knots().length())));
            return within.length > 2 ? within : range.steps(2);
        }

        @Override
        public double nearest(V3 point, double guess) {
            return curve.nearest(point, guess);
        }

        @Override
        public Path placed(ApproxAffine map) {
            return new Free(curve.mapped(map::apply));
        }

        @Override
        public NurbsCurve asSpline(Interval range) {
            return curve.between(range.low(), range.high());
        }

        @Override
        public Interval written(Interval range) {
            return range;
        }

        @Override
        public String write(Interval range, Entities out) {
            return out.curve(asSpline(range), 3);
        }
    }
}
