package org.hsms.representations.spline;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A degree and a knot vector, clamped or not, with each knot repeated by its multiplicity. */
public final class Knots {
    private final int degree;
    private final double[] values;
    private final double[] breaks;

    public Knots(int degree, double... values) {
        if (degree < 1 || values.length < 2L * degree + 2) {
            throw new IllegalArgumentException(
                    "a spline of degree " + degree + " cannot have " + values.length + " knots");
        }
        this.degree = degree;
        this.values = Arrays.stream(values).map(knot -> knot + 0.0).toArray();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) || (i > 0 && values[i] < values[i - 1])) {
                throw new IllegalArgumentException("a spline's knots must be finite and must not decrease");
            }
        }
        this.breaks = Arrays.stream(this.values, degree, count() + 1).distinct().toArray();
        if (breaks.length < 2) {
            throw new IllegalArgumentException("a spline's knots leave it no range of parameters");
        }
    }

    public int degree() {
        return degree;
    }

    /** How many control points go with these knots. */
    public int count() {
        return values.length - degree - 1;
    }

    public double[] values() {
        return values.clone();
    }

    public double get(int index) {
        return values[index];
    }

    public double start() {
        return values[degree];
    }

    public double end() {
        return values[count()];
    }

    public double length() {
        return end() - start();
    }

    /** The distinct knots from start to end. The spline is smooth between two of them. */
    public double[] breaks() {
        return breaks.clone();
    }

    public int multiplicity(double knot) {
        return (int) Arrays.stream(values).filter(value -> value == knot).count();
    }

    public double clamp(double t) {
        return Math.max(start(), Math.min(end(), t));
    }

    /** The parameter within the range that differs from this one by whole periods. */
    public double wrap(double t) {
        return t >= start() && t <= end() ? t : clamp(t - Math.floor((t - start()) / length()) * length());
    }

    /** The breaks, with each span divided evenly: into {@code perSpan} steps, or more to make {@code atLeast}. */
    public double[] samples(int perSpan, int atLeast) {
        int spans = breaks.length - 1;
        int steps = Math.max(perSpan, (atLeast + spans - 1) / spans);
        double[] samples = new double[spans * steps + 1];
        for (int i = 0; i < samples.length - 1; i++) {
            int span = i / steps;
            samples[i] = breaks[span] + (breaks[span + 1] - breaks[span]) * (i % steps) / steps;
        }
        samples[samples.length - 1] = end();
        return samples;
    }

    /** The knots of the spline that runs the other way over the same range. */
    Knots reversed() {
        double[] back = new double[values.length];
        Arrays.setAll(back, i -> start() + end() - values[values.length - 1 - i]);
        return new Knots(degree, back);
    }

    /** The index of the knot that begins the span, never an empty one, by which a parameter is evaluated. */
    int span(double t) {
        double within = t < end() ? Math.max(t, start()) : breaks[breaks.length - 2];
        int low = degree;
        int high = count();
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (within < values[middle]) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /**
     * The basis functions that are not zero on a span, by the Cox-de Boor recurrence: {@code degree + 1} values, then
     * as many for each derivative up to the order.
     */
    double[] basis(int span, double t, int order) {
        int width = degree + 1;
        double[] rows = new double[width * (order + 1)];
        rows[0] = 1;
        for (int level = 1; level <= degree; level++) {
            // Derivative k is the basis of degree p - k, differenced k times.
            int derivative = degree - level + 1;
            if (derivative <= order) {
                System.arraycopy(rows, 0, rows, derivative * width, level);
            }
            for (int k = derivative; k <= order; k++) {
                difference(rows, k * width, span, level);
            }
            double carried = 0;
            for (int r = 0; r < level; r++) {
                double high = values[span + r + 1];
                double low = values[span + r + 1 - level];
                double share = rows[r] / (high - low);
                rows[r] = carried + (high - t) * share;
                carried = (t - low) * share;
            }
            rows[level] = carried;
        }
        return rows;
    }

    private void difference(double[] rows, int offset, int span, int level) {
        double carried = 0;
        for (int r = 0; r < level; r++) {
            double share = level * rows[offset + r] / (values[span + r + 1] - values[span + r + 1 - level]);
            rows[offset + r] = carried - share;
            carried = share;
        }
        rows[offset + level] = carried;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Knots that && degree == that.degree && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * degree + Arrays.hashCode(values);
    }
}
