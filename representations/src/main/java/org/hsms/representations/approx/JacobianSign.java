package org.hsms.representations.approx;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells whether a tricubic's Jacobian changes sign, from its Bernstein coefficients over ever smaller boxes. */
public final class JacobianSign {
    /** A Jacobian below this share of the volume counts as zero. */
    private static final double NOISE = 0x1p-30;

    private static final int DEEPEST = 4;
    private static final int ORDER = 9;

    private final Bezier patch;
    private final double sense;
    private final double noise;

    private JacobianSign(Bezier patch) {
        this.patch = patch;
        sense = Math.signum(patch.volume());
        noise = NOISE * Math.abs(patch.volume());
    }

    /** Parameters at which the patch is folded over. A side may be collapsed, where the Jacobian is zero. */
    public static Optional<V3> find(Bezier patch) {
        return new JacobianSign(patch).search(V3.ZERO, 1, 0);
    }

    private Optional<V3> search(V3 low, double size, int depth) {
        double[] values = new double[ORDER * ORDER * ORDER];
        for (int i = 0; i < values.length; i++) {
            V3 at = low.plus(
                    new V3(i % ORDER, i / ORDER % ORDER, Math.floorDiv(i, ORDER * ORDER)).times(size / (ORDER - 1)));
            values[i] = sense * patch.jet(at).jacobian();
            if (values[i] < -noise) {
                return Optional.of(at);
            }
        }
        if (depth == DEEPEST || Arrays.stream(toBernstein(values)).allMatch(value -> value >= -noise)) {
            return Optional.empty();
        }
        return IntStream.range(0, 8)
                .mapToObj(i -> search(low.plus(new V3(i & 1, i >> 1 & 1, i >> 2).times(size / 2)), size / 2, depth + 1))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The Jacobian has degree 8 each way, so its values on a grid of 9 give its coefficients. */
    private static double[] toBernstein(double[] values) {
        double[] line = new double[ORDER];
        for (int stride = 1; stride < values.length; stride *= ORDER) {
            for (int start = 0; start < values.length; start++) {
                if (start / stride % ORDER == 0) {
                    for (int k = 0; k < ORDER; k++) {
                        line[k] = values[start + k * stride];
                    }
                    double[] coefficients = interpolate(line);
                    for (int k = 0; k < ORDER; k++) {
                        values[start + k * stride] = coefficients[k];
                    }
                }
            }
        }
        return values;
    }

    /** Newton's divided differences, then Horner's rule in the Bernstein basis. */
    private static double[] interpolate(double[] samples) {
        int degree = ORDER - 1;
        for (int order = 1; order <= degree; order++) {
            for (int k = degree; k >= order; k--) {
                samples[k] = (samples[k] - samples[k - 1]) * degree / order;
            }
        }
        double[] sum = new double[ORDER];
        sum[0] = samples[degree];
        for (int n = 1; n <= degree; n++) {
            double node = (double) (degree - n) / degree;
            for (int k = n; k >= 0; k--) {
                sum[k] = (k == 0 ? 0 : k * (1 - node) * sum[k - 1] / n)
                        - (n - k) * node * sum[k] / n
                        + samples[degree - n];
            }
        }
        return sum;
    }
}
