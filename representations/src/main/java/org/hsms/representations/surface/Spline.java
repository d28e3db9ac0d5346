package org.hsms.representations.surface;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/**
 * A cubic Hermite spline, with a point and a velocity at each of its knots, which ascend from 0 to 1. One that ends
 * where it starts is periodic, and any other runs straight on past its ends.
 */
public record Spline(List<Double> knots, List<V3> points, List<V3> velocities) {
    private static final int NEWTON_STEPS = 24;
    private static final double SETTLED = 0x1p-48;

    /** The step of a central difference, as a share of a span. */
    private static final double DIFFERENCE = 0x1p-7;

    public static Spline line(V3 from, V3 to) {
        return new Spline(List.of(0.0, 1.0), List.of(from, to), List.of(to.minus(from), to.minus(from)));
    }

    /** Through points with these unit tangents, at about an even speed. */
    public static Spline through(List<V3> points, List<V3> tangents) {
        double[] lengths = new double[points.size()];
        for (int i = 1; i < lengths.length; i++) {
            double half = Axes.angle(tangents.get(i - 1), tangents.get(i)) / 2;
            double arcOverChord = half > 0 ? half / StrictMath.sin(half) : 1;
            lengths[i] = lengths[i - 1] + arcOverChord * points.get(i).distance(points.get(i - 1));
        }
        double total = lengths[lengths.length - 1];
        return new Spline(
                Arrays.stream(lengths).mapToObj(length -> length / total).toList(),
                List.copyOf(points),
                tangents.stream().map(tangent -> tangent.times(total)).toList());
    }

    /** Follows a smooth curve in equal spans. The curve is read a little past both its ends. */
    public static Spline sampled(DoubleFunction<V3> curve, int spans, boolean isClosed) {
        List<Double> knots = IntStream.rangeClosed(0, spans)
                .mapToObj(i -> (double) i / spans)
                .toList();
        double step = DIFFERENCE / spans;
        List<Double> read = knots.stream().map(t -> isClosed ? t % 1 : t).toList();
        return new Spline(
                knots,
                read.stream().map(curve::apply).toList(),
                read.stream()
                        .map(t -> curve.apply(t + step)
                                .minus(curve.apply(t - step))
                                .times(0.5 / step))
                        .toList());
    }

    public int spans() {
        return knots.size() - 1;
    }

    public boolean isClosed() {
        return spans() > 1 && points.get(0).equals(points.get(spans()));
    }

    public V3 at(double t) {
        return derivative(t, 0);
    }

    public V3 velocity(double t) {
        return derivative(t, 1);
    }

    public V3 acceleration(double t) {
        return derivative(t, 2);
    }

    private V3 derivative(double parameter, int order) {
        double t = isClosed() ? parameter - Math.floor(parameter) : parameter;
        if (t < 0 || t > 1) {
            int end = t < 0 ? 0 : spans();
            V3 velocity = velocities.get(end);
            return order == 0 ? points.get(end).plus(velocity.times(t - knots.get(end))) : velocity.times(2 - order);
        }
        int found = Collections.binarySearch(knots, t + 0.0);
        int span = Math.min(spans() - 1, found >= 0 ? found : -found - 2);
        double width = knots.get(span + 1) - knots.get(span);
        double u = (t - knots.get(span)) / width;
        V3 chord = points.get(span + 1).minus(points.get(span));
        V3 linear = velocities.get(span).times(width);
        V3 cubic = linear.plus(velocities.get(span + 1).times(width)).minus(chord.times(2));
        V3 square = chord.minus(linear).minus(cubic);
        return switch (order) {
            case 0 ->
                points.get(span)
                        .plus(linear.plus(square.plus(cubic.times(u)).times(u)).times(u));
            case 1 ->
                linear.plus(square.times(2).plus(cubic.times(3 * u)).times(u)).times(1 / width);
            default -> square.times(2).plus(cubic.times(6 * u)).times(1 / (width * width));
        };
    }

    /** The parameter of the nearest point, which may lie past an end. */
    public double nearest(V3 point) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.size(); i++) {
            V3 apart = points.get(i).minus(point);
            if (apart.dot(apart) < least) {
                least = apart.dot(apart);
                best = i;
            }
        }
        double t = knots.get(best);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 apart = at(t).minus(point);
            V3 velocity = velocity(t);
            double speed = velocity.dot(velocity);
            // Toward the centre of curvature the true slope tends to zero, and a full step would leap away.
            double change = -apart.dot(velocity) / Math.max(speed / 8, speed + apart.dot(acceleration(t)));
            if (!(Math.abs(change) > SETTLED)) {
                break;
            }
            t += change;
        }
        return t;
    }

    public Spline placed(ApproxAffine map) {
        return new Spline(
                knots,
                points.stream().map(map::apply).toList(),
                velocities.stream().map(map::linear).toList());
    }

    /** Whether both have the same knots and points, up to the rounding of coordinates as large as {@code reach}. */
    boolean isSameAs(Spline other, double reach) {
        return spans() == other.spans()
                && IntStream.rangeClosed(0, 2 * spans())
                        .mapToDouble(i -> i / (2.0 * spans()))
                        .allMatch(t -> SurfaceTolerances.isNothing(at(t).distance(other.at(t)), reach));
    }
}
