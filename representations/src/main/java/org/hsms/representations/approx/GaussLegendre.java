package org.hsms.representations.approx;

import java.util.List;
import java.util.stream.IntStream;

/** Gauss-Legendre quadrature on [0, 1]. With n points it is exact up to degree 2n − 1. */
public final class GaussLegendre {
    private static final int MOST_POINTS = 13;
    private static final int NEWTON_STEPS = 8;
    private static final List<GaussLegendre> RULES =
            IntStream.rangeClosed(1, MOST_POINTS).mapToObj(GaussLegendre::new).toList();

    private final double[] nodes;
    private final double[] weights;

    /** The nodes are the roots of a Legendre polynomial, found by Newton's method. */
    private GaussLegendre(int count) {
        nodes = new double[count];
        weights = new double[count];
        for (int i = 0; i < count; i++) {
            double x = Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 0;
            for (int step = 0; step < NEWTON_STEPS; step++) {
                double value = 1;
                double before = 0;
                for (int n = 1; n <= count; n++) {
                    double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
                    before = value;
                    value = next;
                }
                slope = count * (x * value - before) / (x * x - 1);
                x -= value / slope;
            }
            nodes[i] = (1 - x) / 2;
            weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
    }

    public static GaussLegendre exactTo(int degree) {
        return RULES.get(degree / 2);
    }

    /** Takes a point of the unit cube and its weight. */
    @FunctionalInterface
    public interface Visitor {
        void visit(double u, double v, double w, double weight);
    }

    public void overCube(Visitor visitor) {
        overCube(visitor, 2 * nodes.length - 1);
    }

    /** Integrates with a rule of another degree along w. */
    public void overCube(Visitor visitor, int degreeInW) {
        GaussLegendre deep = exactTo(degreeInW);
        for (int k = 0; k < deep.nodes.length; k++) {
            for (int j = 0; j < nodes.length; j++) {
                for (int i = 0; i < nodes.length; i++) {
                    visitor.visit(nodes[i], nodes[j], deep.nodes[k], weights[i] * weights[j] * deep.weights[k]);
                }
            }
        }
    }
}
