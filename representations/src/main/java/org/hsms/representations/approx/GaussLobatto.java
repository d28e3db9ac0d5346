package org.hsms.representations.approx;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Gauss-Lobatto quadrature on [0, 1], and the derivative of the polynomial through its nodes. With n points, which
 * include both ends, it is exact up to degree 2n − 3.
 */
public final class GaussLobatto {
    private static final int MOST_POINTS = 26;
    private static final int NEWTON_STEPS = 30;
    private static final List<GaussLobatto> RULES =
            IntStream.rangeClosed(2, MOST_POINTS).mapToObj(GaussLobatto::new).toList();

    /** Gives the length of an arc that turns by under a radian to all digits. */
    public static final GaussLobatto FOR_A_SHORT_ARC = of(8);

    private final double[] nodes;
    private final double[] weights;
    private final double[][] slopes;

    /** The inner nodes are the extremes of a Legendre polynomial, found by Newton's method. */
    private GaussLobatto(int count) {
        int degree = count - 1;
        nodes = new double[count];
        weights = new double[count];
        slopes = new double[count][count];
        double[] heights = new double[count];
        for (int i = 0; i < count; i++) {
            double x = -StrictMath.cos(Math.PI * i / degree);
            for (int step = 0; step < NEWTON_STEPS; step++) {
                heights[i] = legendre(degree, x);
                x -= (x * heights[i] - legendre(degree - 1, x)) / (count * heights[i]);
            }
            nodes[i] = (1 + x) / 2;
            weights[i] = 1 / (degree * count * heights[i] * heights[i]);
        }
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < count; k++) {
                slopes[i][k] = i == k ? 0 : heights[i] / heights[k] / (nodes[i] - nodes[k]);
            }
        }
    }

    private static double legendre(int degree, double x) {
        double value = 1;
        double before = 0;
        for (int n = 1; n <= degree; n++) {
            double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
            before = value;
            value = next;
        }
        return value;
    }

    public static GaussLobatto of(int points) {
        return RULES.get(points - 2);
    }

    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /** The derivative at one node of the curve through the points {@code first + k * stride}, one for each node k. */
    public V3 derivative(int node, V3[] points, int first, int stride) {
        V3 own = points[first + node * stride];
        double[] row = slopes[node];
        double x = 0;
        double y = 0;
        double z = 0;
        for (int k = 0; k < row.length; k++) {
            V3 point = points[first + k * stride];
            x += row[k] * (point.x() - own.x());
            y += row[k] * (point.y() - own.y());
            z += row[k] * (point.z() - own.z());
        }
        return new V3(x, y, z);
    }
}
