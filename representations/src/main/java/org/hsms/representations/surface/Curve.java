package org.hsms.representations.surface;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hsms.representations.approx.GaussLobatto;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;

/** A true curve, from the parameter 0 to 1. All but a spline run on past their ends. */
public sealed interface Curve {
    V3 at(double t);

    /** Of unit length, toward larger parameters. */
    V3 tangent(double t);

    double length();

    /** Its word in the protocol. */
    String type();

    /** A straight segment. */
    record Line(V3 from, V3 to) implements Curve {
        @Override
        public V3 at(double t) {
            return t == 1 ? to : from.toward(to, t);
        }

        @Override
        public V3 tangent(double t) {
            return to.minus(from).unit();
        }

        @Override
        public double length() {
            return from.distance(to);
        }

        @Override
        public String type() {
            return "line";
        }
    }

    /** From the point {@code start}, counter-clockwise about a unit axis by {@code sweep} radians. */
    record Arc(V3 centre, V3 axis, V3 start, double sweep) implements Curve {
        public double radius() {
            return start.distance(centre);
        }

        @Override
        public V3 at(double t) {
            return centre.plus(Axes.turned(start.minus(centre), axis, t * sweep));
        }

        @Override
        public V3 tangent(double t) {
            return axis.cross(at(t).minus(centre)).unit();
        }

        @Override
        public double length() {
            return radius() * sweep;
        }

        @Override
        public String type() {
            return "circle";
        }
    }

    /**
     * The points centre + major cos a + minor sin a, for the angles a that follow {@code start} by up to {@code
     * sweep}.
     */
    record Ellipse(V3 centre, V3 major, V3 minor, double start, double sweep) implements Curve {
        /** The fewest pieces in which the length is integrated, for each time that major is longer than minor. */
        private static final int PIECES = 16;

        private static final int MOST_PIECES = 1 << 14;

        public V3 axis() {
            return major.cross(minor).unit();
        }

        @Override
        public V3 at(double t) {
            double angle = start + t * sweep;
            return centre.plus(major.times(StrictMath.cos(angle))).plus(minor.times(StrictMath.sin(angle)));
        }

        private V3 velocity(double t) {
            double angle = start + t * sweep;
            return minor.times(StrictMath.cos(angle))
                    .minus(major.times(StrictMath.sin(angle)))
                    .times(sweep);
        }

        @Override
        public V3 tangent(double t) {
            return velocity(t).unit();
        }

        @Override
        public double length() {
            int pieces = (int) Math.min(MOST_PIECES, PIECES * Math.ceil(major.length() / minor.length()));
            return IntStream.range(0, pieces)
                    .mapToDouble(i -> lengthOf(this::velocity, (double) i / pieces, (i + 1.0) / pieces))
                    .sum();
        }

        @Override
        public String type() {
            return "ellipse";
        }
    }

    /** Any other curve, within {@link SurfaceTolerances#SPLINE}. */
    record Freeform(Spline spline) implements Curve {
        @Override
        public V3 at(double t) {
            return spline.at(t);
        }

        @Override
        public V3 tangent(double t) {
            return spline.velocity(t).unit();
        }

        @Override
        public double length() {
            return IntStream.range(0, spline.spans())
                    .mapToDouble(i -> lengthOf(
                            spline::velocity,
                            spline.knots().get(i),
                            spline.knots().get(i + 1)))
                    .sum();
        }

        @Override
        public String type() {
            return "spline";
        }
    }

    /** A rational B-spline curve, over all its range. */
    record Nurbs(NurbsCurve spline) implements Curve {
        private static final int PIECES_OF_A_SPAN = 4;
        private static final int FEWEST_PIECES = 32;
        /** Where the curve stands still, its direction is read from a chord of this share of it. */
        private static final double CHORD = 0x1p-16;

        private double parameter(double t) {
            return t == 1 ? spline.end() : spline.start() + t * spline.knots().length();
        }

        @Override
        public V3 at(double t) {
            return spline.at(parameter(t));
        }

        @Override
        public V3 tangent(double t) {
            V3 velocity = spline.jet(parameter(t)).first();
            return velocity.length() * spline.knots().length() > CHORD * spline.size()
                    ? velocity.unit()
                    : at(Math.min(1, t + CHORD))
                            .minus(at(Math.max(0, t - CHORD)))
                            .unit();
        }

        @Override
        public double length() {
            double[] cuts = spline.knots().samples(PIECES_OF_A_SPAN, FEWEST_PIECES);
            // At a knot the speed may jump, so each piece is read from within.
            return IntStream.range(1, cuts.length)
                    .mapToDouble(i -> lengthOf(
                            t -> spline.jet(Math.max(cuts[i - 1], Math.min(t, Math.nextDown(cuts[i]))))
                                    .first(),
                            cuts[i - 1],
                            cuts[i]))
                    .sum();
        }

        @Override
        public String type() {
            return "spline";
        }
    }

    private static double lengthOf(DoubleFunction<V3> velocity, double from, double to) {
        GaussLobatto rule = GaussLobatto.FOR_A_SHORT_ARC;
        double sum = 0;
        for (int i = 0; i < rule.size(); i++) {
            sum += rule.weight(i)
                    * velocity.apply(from + rule.node(i) * (to - from)).length();
        }
        return sum * (to - from);
    }
}
