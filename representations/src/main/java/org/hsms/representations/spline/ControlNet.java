package org.hsms.representations.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/** Control points with their weights. */
final class ControlNet {
    /** Ends this close, as a share of the net's size, make a spline closed. */
    static final double CLOSING_GAP = 1e-6;

    final List<V3> points;
    final double[] weights;
    final boolean rational;
    /** The diagonal of the points' box. */
    final double size;
    /** For each point: wx, wy, wz and w. */
    final double[] homogeneous;

    private final int hash;

    ControlNet(long expected, List<V3> points, double @Nullable [] weights) {
        if (points.size() != expected || (weights != null && weights.length != expected)) {
            throw new IllegalArgumentException("a spline's knots call for " + expected + " control points and weights");
        }
        this.points = List.copyOf(points);
        this.weights = new double[points.size()];
        Arrays.setAll(this.weights, i -> weights == null ? 1 : weights[i]);
        this.rational = Arrays.stream(this.weights).anyMatch(weight -> weight != 1);
        this.homogeneous = new double[4 * points.size()];
        double squares = 0;
        for (int axis = 0; axis < 4; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < this.weights.length; i++) {
                double value = axis == 3 ? 1 : this.points.get(i).get(axis);
                if (!(this.weights[i] > 0) || !Double.isFinite(value * this.weights[i])) {
                    throw new IllegalArgumentException("a spline needs finite control points and positive weights");
                }
                homogeneous[4 * i + axis] = value * this.weights[i];
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
            squares += (high - low) * (high - low);
        }
        this.size = Math.sqrt(squares);
        this.hash = Arrays.hashCode(homogeneous);
    }

    static ControlNet ofHomogeneous(double[] homogeneous, boolean rational) {
        List<V3> points = new ArrayList<>();
        double[] weights = new double[homogeneous.length / 4];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = rational ? homogeneous[4 * i + 3] : 1;
            points.add(vector(homogeneous, i).times(1 / weights[i]));
        }
        return new ControlNet(weights.length, points, weights);
    }

    static V3 vector(double[] homogeneous, int index) {
        return new V3(homogeneous[4 * index], homogeneous[4 * index + 1], homogeneous[4 * index + 2]);
    }

    /** Sets one homogeneous sum: the run of points from {@code first}, each times its basis function. */
    void combine(int first, double[] basis, int offset, int width, double[] sums, int index) {
        double x = 0;
        double y = 0;
        double z = 0;
        double w = 0;
        for (int i = 0, at = 4 * first; i < width; i++, at += 4) {
            double factor = basis[offset + i];
            x += factor * homogeneous[at];
            y += factor * homogeneous[at + 1];
            z += factor * homogeneous[at + 2];
            w += factor * homogeneous[at + 3];
        }
        sums[4 * index] = x;
        sums[4 * index + 1] = y;
        sums[4 * index + 2] = z;
        sums[4 * index + 3] = w;
    }

    ControlNet mapped(UnaryOperator<V3> map) {
        return new ControlNet(weights.length, points.stream().map(map).toList(), weights);
    }

    /** The net whose point i is this one's point {@code source(i)}. */
    ControlNet rearranged(IntUnaryOperator source) {
        int[] order = IntStream.range(0, weights.length).map(source).toArray();
        return new ControlNet(
                order.length,
                Arrays.stream(order).mapToObj(points::get).toList(),
                Arrays.stream(order).mapToDouble(i -> weights[i]).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof ControlNet that
                        && hash == that.hash
                        && Arrays.equals(homogeneous, that.homogeneous));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
