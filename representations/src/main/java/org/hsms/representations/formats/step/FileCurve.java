package org.hsms.representations.formats.step;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;

/** A curve with the parameters that ISO 10303-42 gives it, except that angles are in radians. */
sealed interface FileCurve {

    V3 at(double t);

    /** Of the nearest point, for a point that lies on the curve or nearly so. */
    double parameterOf(V3 point);

    /** The stretch between two rising parameters. */
    NurbsCurve between(double from, double to);

    /** All of it, or of an endless curve all that lies within a distance of its parameter 0. */
    NurbsCurve whole(double reach);

    /** 0 if it is not closed. */
    default double period() {
        return 0;
    }

    /** The curve without its trims. */
    default FileCurve basis() {
        return this;
    }

    /** Whether it runs against its basis. */
    default boolean isReversed() {
        return false;
    }

    record Line(V3 origin, V3 velocity) implements FileCurve {
        @Override
        public V3 at(double t) {
            return origin.plus(velocity.times(t));
        }

        @Override
        public double parameterOf(V3 point) {
            return point.minus(origin).dot(velocity) / velocity.dot(velocity);
        }

        @Override
        public NurbsCurve between(double from, double to) {
            return NurbsCurve.line(at(from), at(to));
        }

        @Override
        public NurbsCurve whole(double reach) {
            return between(-reach / velocity.length(), reach / velocity.length());
        }
    }

    /** A circle or an ellipse, by its semi-axes. */
    record Ellipse(V3 centre, V3 x, V3 y) implements FileCurve {
        @Override
        public V3 at(double t) {
            return centre.plus(x.times(StrictMath.cos(t))).plus(y.times(StrictMath.sin(t)));
        }

        @Override
        public double parameterOf(V3 point) {
            return StrictMath.atan2(new Line(centre, y).parameterOf(point), new Line(centre, x).parameterOf(point));
        }

        @Override
        public NurbsCurve between(double from, double to) {
            return NurbsCurve.arc(centre, x, y, from, to);
        }

        @Override
        public NurbsCurve whole(double reach) {
            return between(0, period());
        }

        @Override
        public double period() {
            return 2 * Math.PI;
        }
    }

    /** The points apex + x t² + y t. */
    record Parabola(V3 apex, V3 x, V3 y) implements FileCurve {
        @Override
        public V3 at(double t) {
            return apex.plus(x.times(t * t)).plus(y.times(t));
        }

        @Override
        public double parameterOf(V3 point) {
            return new Line(apex, y).parameterOf(point);
        }

        @Override
        public NurbsCurve between(double from, double to) {
            V3 corner = apex.plus(x.times(from * to)).plus(y.times((from + to) / 2));
            return Splines.bezier(2, List.of(at(from), corner, at(to)), null);
        }

        @Override
        public NurbsCurve whole(double reach) {
            double most = Math.min(Math.sqrt(reach / x.length()), reach / y.length());
            return between(-most, most);
        }
    }

    /** The points centre + x cosh t + y sinh t. */
    record Hyperbola(V3 centre, V3 x, V3 y) implements FileCurve {
        @Override
        public V3 at(double t) {
            return centre.plus(x.times(StrictMath.cosh(t))).plus(y.times(StrictMath.sinh(t)));
        }

        @Override
        public double parameterOf(V3 point) {
            return inverseSinh(new Line(centre, y).parameterOf(point));
        }

        private static double inverseSinh(double value) {
            return Math.copySign(StrictMath.log(Math.abs(value) + StrictMath.hypot(value, 1)), value);
        }

        /** A span for each unit of the parameter, so that no weight is far from 1. */
        @Override
        public NurbsCurve between(double from, double to) {
            int spans = (int) Math.max(1, Math.min(Long.SIZE, Math.ceil(to - from)));
            double half = (to - from) / (2 * spans);
            double[] weights = new double[2 * spans + 1];
            Arrays.setAll(weights, i -> i % 2 == 0 ? 1 : StrictMath.cosh(half));
            List<V3> points = IntStream.range(0, weights.length)
                    .mapToObj(i -> centre.toward(at(from + i * half), 1 / weights[i]))
                    .toList();
            return Splines.bezier(2, points, weights);
        }

        @Override
        public NurbsCurve whole(double reach) {
            double most = inverseSinh((reach + x.length()) / x.plus(y).length());
            return between(-most, most);
        }
    }

    record Spline(NurbsCurve spline) implements FileCurve {
        @Override
        public V3 at(double t) {
            return spline.at(t);
        }

        @Override
        public double parameterOf(V3 point) {
            return spline.nearest(point);
        }

        @Override
        public NurbsCurve between(double from, double to) {
            return spline.between(from, to);
        }

        @Override
        public NurbsCurve whole(double reach) {
            return spline;
        }

        @Override
        public double period() {
            return spline.closed() ? spline.knots().length() : 0;
        }
    }

    /** It keeps the parameters of its basis, which is not itself trimmed. {@code low} is below {@code high}. */
    record Trimmed(
            @Override FileCurve basis,
            double low,
            double high,
            @Override boolean isReversed) implements FileCurve {

        /** Below this share of a period, two trims are taken to mean the whole closed curve. */
        private static final double SAME_TRIM = 1e-9;

        /** From one parameter to another. Only on a closed curve must the sense say which way round. */
        static Trimmed of(FileCurve basis, double start, double end, boolean isForward) {
            double period = basis.period();
            if (period == 0) {
                return new Trimmed(basis, Math.min(start, end), Math.max(start, end), end < start);
            }
            double low = isForward ? start : end;
            double turns = ((isForward ? end : start) - low) / period;
            turns -= Math.floor(turns);
            return new Trimmed(basis, low, low + period * (turns < SAME_TRIM ? 1 : turns), !isForward);
        }

        @Override
        public V3 at(double t) {
            return basis.at(t);
        }

        @Override
        public double parameterOf(V3 point) {
            return basis.parameterOf(point);
        }

        @Override
        public NurbsCurve between(double from, double to) {
            return basis.between(from, to);
        }

        @Override
        public NurbsCurve whole(double reach) {
            return isReversed ? between(low, high).reversed() : between(low, high);
        }
    }
}
