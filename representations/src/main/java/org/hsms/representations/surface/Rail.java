package org.hsms.representations.surface;

import java.util.List;
import java.util.stream.IntStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** A curve along which one end of a side's straight lines runs, for t from 0 to 1. It may stand still at a point. */
public sealed interface Rail {
    V3 at(double t);

    V3 velocity(double t);

    /** A bound on the second derivative. */
    double bend();

    Rail between(double from, double to);

    Rail placed(ApproxAffine map);

    /** A spline that follows the rail in equal spans. */
    default Spline spline(int spans, boolean isClosed) {
        List<Double> knots = IntStream.rangeClosed(0, spans)
                .mapToObj(i -> (double) i / spans)
                .toList();
        List<Double> read = knots.stream().map(t -> isClosed ? t % 1 : t).toList();
        return new Spline(
                knots,
                read.stream().map(this::at).toList(),
                read.stream().map(this::velocity).toList());
    }

    record Line(V3 from, V3 to) implements Rail {
        @Override
        public V3 at(double t) {
            return from.toward(to, t);
        }

        @Override
        public V3 velocity(double t) {
            return to.minus(from);
        }

        @Override
        public double bend() {
            return 0;
        }

        @Override
        public Rail between(double first, double last) {
            return new Line(at(first), at(last));
        }

        @Override
        public Rail placed(ApproxAffine map) {
            return new Line(map.apply(from), map.apply(to));
        }
    }

    /** An arc of a circle or an ellipse: centre + u·cos + v·sin, for angles from 0 to {@code sweep} radians. */
    record Arc(V3 centre, V3 u, V3 v, double sweep) implements Rail {
        private V3 arm(double angle) {
            return u.times(StrictMath.cos(angle)).plus(v.times(StrictMath.sin(angle)));
        }

        @Override
        public V3 at(double t) {
            return centre.plus(arm(t * sweep));
        }

        @Override
        public V3 velocity(double t) {
            return arm(t * sweep + Math.PI / 2).times(sweep);
        }

        /** The longer half axis. */
        public double radius() {
            double mean = (u.dot(u) + v.dot(v)) / 2;
            return Math.sqrt(mean + StrictMath.hypot(u.dot(u) - mean, u.dot(v)));
        }

        @Override
        public double bend() {
            return radius() * sweep * sweep;
        }

        /** For an arc in the plane z = 0: where it passes a point, as seen from its centre, within half a turn of 0. */
        public double parameterToward(V3 point) {
            V3 arm = point.minus(centre);
            double sense = Math.signum(u.cross(v).z());
            return StrictMath.atan2(
                            sense * u.cross(arm).z(), sense * arm.cross(v).z())
                    / sweep;
        }

        public boolean isClosed() {
            return SurfaceTolerances.isNothing(sweep - 2 * Math.PI, 1);
        }

        @Override
        public Rail between(double from, double to) {
            double onward = from * sweep + Math.copySign(Math.PI / 2, to - from);
            return from == to
                    ? new Line(at(from), at(from))
                    : new Arc(centre, arm(from * sweep), arm(onward), Math.abs(to - from) * sweep);
        }

        @Override
        public Rail placed(ApproxAffine map) {
            Arc image = new Arc(map.apply(centre), map.linear(u), map.linear(v), sweep);
            return image.radius() > 0 ? image : new Line(image.centre, image.centre);
        }
    }
}
