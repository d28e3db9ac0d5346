package org.hsms.representations.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/** A rational B-spline curve. */
public final class NurbsCurve {
    /** A point with its first and second derivatives. */
    public record Jet(V3 point, V3 first, V3 second) {}

    private final Knots knots;
    private final ControlNet net;
    private final boolean closed;
    private volatile @Nullable CurveSearch search;

    /** @param weights null if the curve is not rational */
    public NurbsCurve(Knots knots, List<V3> points, double @Nullable [] weights) {
        this(knots, new ControlNet(knots.count(), points, weights));
    }

    NurbsCurve(Knots knots, ControlNet net) {
        this.knots = knots;
        this.net = net;
        this.closed = net.size > 0 && at(start()).distance(at(end())) <= ControlNet.CLOSING_GAP * net.size;
    }

    /** The segment between two points, over parameters 0 to 1. */
    public static NurbsCurve line(V3 from, V3 to) {
        return new NurbsCurve(new Knots(1, 0, 0, 1, 1), List.of(from, to), null);
    }

    /**
     * Exactly the arc {@code centre + x cos a + y sin a} between two rising angles, at most a turn apart. The parameter
     * equals the angle at the knots and halfway between them, and is near it elsewhere.
     */
    public static NurbsCurve arc(V3 centre, V3 x, V3 y, double from, double to) {
        int spans = (int) Math.max(1, Math.min(4, Math.ceil((to - from) / (Math.PI / 2))));
        double half = (to - from) / (2 * spans);
        List<V3> points = new ArrayList<>();
        double[] weights = new double[2 * spans + 1];
        for (int i = 0; i < weights.length; i++) {
            double angle = from + i * half;
            weights[i] = i % 2 == 0 ? 1 : StrictMath.cos(half);
            V3 radial = x.times(StrictMath.cos(angle)).plus(y.times(StrictMath.sin(angle)));
            points.add(centre.plus(radial.times(1 / weights[i])));
        }
        double[] knots = new double[2 * spans + 4];
        Arrays.setAll(knots, i -> i > 2 * spans ? to : from + 2 * half * Math.floorDiv(Math.max(0, i - 1), 2));
        return new NurbsCurve(new Knots(2, knots), points, weights);
    }

    public Knots knots() {
        return knots;
    }

    public List<V3> points() {
        return net.points;
    }

    public double[] weights() {
        return net.weights.clone();
    }

    public boolean rational() {
        return net.rational;
    }

    /** The diagonal of the control points' box. */
    public double size() {
        return net.size;
    }

    public double start() {
        return knots.start();
    }

    public double end() {
        return knots.end();
    }

    public boolean closed() {
        return closed;
    }

    public V3 at(double t) {
        double[] sums = sums(t, 0);
        return ControlNet.vector(sums, 0).times(1 / sums[3]);
    }

    public Jet jet(double t) {
        double[] sums = sums(t, 2);
        double inverse = 1 / sums[3];
        V3 point = ControlNet.vector(sums, 0).times(inverse);
        V3 first = ControlNet.vector(sums, 1).minus(point.times(sums[7])).times(inverse);
        V3 second = ControlNet.vector(sums, 2).minus(first.times(2 * sums[7])).minus(point.times(sums[11]));
        return new Jet(point, first, second.times(inverse));
    }

    private double[] sums(double parameter, int order) {
        double t = closed ? knots.wrap(parameter) : parameter;
        int span = knots.span(t);
        int width = knots.degree() + 1;
        double[] basis = knots.basis(span, t, order);
        double[] sums = new double[4 * (order + 1)];
        for (int k = 0; k <= order; k++) {
            net.combine(span - width + 1, basis, k * width, width, sums, k);
        }
        return sums;
    }

    /** The parameter, within the range, of the curve's nearest point. */
    public double nearest(V3 target) {
        CurveSearch known = search;
        if (known == null) {
            known = new CurveSearch(this);
            search = known;
        }
        return knots.wrap(known.nearest(target));
    }

    /** The nearest point's parameter downhill from a guess. On a closed curve it may leave the range. */
    public double nearest(V3 target, double guess) {
        return CurveSearch.descend(this, target, guess);
    }

    /** The image under a map, which must be affine. */
    public NurbsCurve mapped(UnaryOperator<V3> affine) {
        return new NurbsCurve(knots, net.mapped(affine));
    }

    /** The curve that runs the other way over the same range. */
    public NurbsCurve reversed() {
        return new NurbsCurve(knots.reversed(), net.rearranged(i -> knots.count() - 1 - i));
    }

    /**
     * The part between two rising parameters, which it keeps, with clamped knots. On a closed curve the part may cross
     * the seam; on an open one it may reach beyond the ends.
     */
    public NurbsCurve between(double from, double to) {
        if (!closed || (from >= start() && to <= end())) {
            return piece(from, to);
        }
        double first = knots.wrap(from) == end() ? start() : knots.wrap(from);
        double last = first + Math.min(to - from, knots.length());
        NurbsCurve head = piece(first, Math.min(last, end()));
        double rest = last - knots.length();
        return (last > end() && rest > start() ? head.followedBy(piece(start(), rest)) : head).over(from, to);
    }

    /** The same curve with its parameters mapped linearly to another range. */
    public NurbsCurve over(double from, double to) {
        double[] values = knots.values();
        Arrays.setAll(values, i -> from + (to - from) * ((values[i] - start()) / knots.length()));
        return new NurbsCurve(new Knots(knots.degree(), values), net);
    }

    /** This curve and then another of its degree that starts where it ends. Both must have clamped knots. */
    public NurbsCurve followedBy(NurbsCurve next) {
        int degree = knots.degree();
        if (next.knots.degree() != degree) {
            throw new IllegalArgumentException("only splines of one degree can be joined");
        }
        double scale = net.weights[knots.count() - 1] / next.net.weights[0];
        DoubleStream later =
                Arrays.stream(next.knots.values()).skip(degree + 1L).map(t -> end() + (t - next.start()));
        DoubleStream earlier = Arrays.stream(knots.values(), 0, knots.count() + degree);
        DoubleStream laterWeights = Arrays.stream(next.net.weights).skip(1).map(weight -> weight * scale);
        return new NurbsCurve(
                new Knots(degree, DoubleStream.concat(earlier, later).toArray()),
                Stream.concat(points().stream(), next.points().stream().skip(1)).toList(),
                DoubleStream.concat(Arrays.stream(net.weights), laterWeights).toArray());
    }

    private NurbsCurve piece(double from, double to) {
        int degree = knots.degree();
        double[] inner = Arrays.stream(knots.values())
                .filter(t -> t > Math.max(from, start()) && t < Math.min(to, end()))
                .toArray();
        double[] values = new double[inner.length + 2 * degree + 2];
        Arrays.fill(values, 0, degree + 1, from);
        System.arraycopy(inner, 0, values, degree + 1, inner.length);
        Arrays.fill(values, degree + 1 + inner.length, values.length, to);
        Knots kept = new Knots(degree, values);
        double[] homogeneous = new double[4 * kept.count()];
        for (int i = 0; i < kept.count(); i++) {
            System.arraycopy(blossom(knots.span(values[i]), values, i + 1), 0, homogeneous, 4 * i, 4);
        }
        return new NurbsCurve(kept, ControlNet.ofHomogeneous(homogeneous, net.rational));
    }

    /** De Boor's algorithm with another parameter at each level, which gives a control point for other knots. */
    private double[] blossom(int span, double[] parameters, int first) {
        int degree = knots.degree();
        double[] row = Arrays.copyOfRange(net.homogeneous, 4 * (span - degree), 4 * (span + 1));
        for (int level = 1; level <= degree; level++) {
            for (int i = 0; i <= degree - level; i++) {
                double low = knots.get(span - degree + i + level);
                double share = (parameters[first + degree - level] - low) / (knots.get(span + i + 1) - low);
                for (int at = 4 * i; at < 4 * i + 4; at++) {
                    row[at] = (1 - share) * row[at] + share * row[at + 4];
                }
            }
        }
        return row;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NurbsCurve that && net.equals(that.net) && knots.equals(that.knots);
    }

    @Override
    public int hashCode() {
        return net.hashCode();
    }
}
