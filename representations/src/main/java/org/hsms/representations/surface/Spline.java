package org.hsms.representations.surface;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * A cubic Hermite spline, with a point and a velocity at each of its knots, which ascend from 0 to 1. One that ends
 * where it starts is periodic, and any other runs straight on past its ends.
 */
public final class Spline {
    private static final int NEWTON_STEPS = 24;

    /** Newton's method doubles the digits, so after a step this small the parameter is right to rounding. */
    private static final double SETTLED = 0x1p-36;

    /** The numbers of one span: four coefficients for each axis, the constant one first. */
    private static final int SPAN = 12;

    /** The search for the nearest knot passes over so many at once where none of them can be nearer. */
    private static final int RUN = 16;

    /** The step of a central difference, as a share of a span. */
    private static final double DIFFERENCE = 0x1p-7;

    private final List<Double> knots;
    private final List<V3> points;
    private final List<V3> velocities;
    private final double[] parameters;
    private final double[] coefficients;

    /** How far each run of knots reaches from its middle one. */
    private final double[] reaches;

    private final boolean isClosed;
    private final int hash;

    public Spline(List<Double> knots, List<V3> points, List<V3> velocities) {
        this.knots = knots;
        this.points = points;
        this.velocities = velocities;
        parameters = knots.stream().mapToDouble(Double::doubleValue).toArray();
        int spans = parameters.length - 1;
        isClosed = spans > 1 && points.get(0).equals(points.get(spans));
        hash = points.hashCode();
        coefficients = new double[SPAN * spans];
        for (int span = 0; span < spans; span++) {
            double width = parameters[span + 1] - parameters[span];
            V3 chord = points.get(span + 1).minus(points.get(span));
            V3 linear = velocities.get(span).times(width);
            V3 cubic = linear.plus(velocities.get(span + 1).times(width)).minus(chord.times(2));
            List<V3> terms =
                    List.of(points.get(span), linear, chord.minus(linear).minus(cubic), cubic);
            for (int k = 0; k < SPAN; k++) {
                coefficients[SPAN * span + k] = terms.get(k % 4).get(k / 4);
            }
        }
        reaches = new double[spans / RUN + 1];
        for (int i = 0; i <= spans; i++) {
            reaches[i / RUN] = Math.max(reaches[i / RUN], points.get(i).distance(points.get(middleOf(i / RUN))));
        }
    }

    private int middleOf(int run) {
        return Math.min(parameters.length - 1, run * RUN + RUN / 2);
    }

    public List<Double> knots() {
        return knots;
    }

    public List<V3> points() {
        return points;
    }

    public List<V3> velocities() {
        return velocities;
    }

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
        return isClosed;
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
        int found = Arrays.binarySearch(parameters, t + 0.0);
        int span = Math.max(0, Math.min(spans() - 1, found >= 0 ? found : -found - 2));
        double width = parameters[span + 1] - parameters[span];
        double u = (t - parameters[span]) / width;
        int first = SPAN * span;
        return new V3(
                cubic(first, u, width, order), cubic(first + 4, u, width, order), cubic(first + 8, u, width, order));
    }

    private double cubic(int first, double u, double width, int order) {
        double linear = coefficients[first + 1];
        double square = coefficients[first + 2];
        double cubic = coefficients[first + 3];
        return order == 0
                ? coefficients[first] + u * (linear + u * (square + u * cubic))
                : order == 1
                        ? (linear + u * (2 * square + 3 * u * cubic)) / width
                        : (2 * square + 6 * u * cubic) / (width * width);
    }

    private int nearestKnot(V3 point) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        double[] distances = new double[reaches.length];
        for (int run = 0; run < reaches.length; run++) {
            distances[run] = points.get(middleOf(run)).distance(point);
            if (distances[run] < least) {
                least = distances[run];
                best = middleOf(run);
            }
        }
        for (int run = 0; run < reaches.length; run++) {
            int end = distances[run] - reaches[run] < least ? Math.min(parameters.length, (run + 1) * RUN) : 0;
            for (int i = run * RUN; i < end; i++) {
                double distance = points.get(i).distance(point);
                if (distance < least) {
                    least = distance;
                    best = i;
                }
            }
        }
        return best;
    }

    /** The parameter of the nearest point, which may lie past an end. */
    public double nearest(V3 point) {
        double t = parameters[nearestKnot(point)];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 apart = at(t).minus(point);
            V3 velocity = velocity(t);
            double speed = velocity.dot(velocity);
            // Toward the centre of curvature the true slope tends to zero, and a full step would leap away.
            double change = -apart.dot(velocity) / Math.max(speed / 8, speed + apart.dot(acceleration(t)));
            t += Double.isFinite(change) ? change : 0;
            if (!(Math.abs(change) > SETTLED)) {
                break;
            }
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spline same
                && hash == same.hash
                && Arrays.equals(parameters, same.parameters)
                && points.equals(same.points)
                && velocities.equals(same.velocities);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
