package org.hsms.representations.spline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;

/** Splines through given points at given parameters, with knots by de Boor's averaging. */
public final class Interpolation {
    private Interpolation() {}

    /** Parameters from 0 that rise by the distance between neighbours. */
    public static double[] chordLengths(List<V3> points) {
        double[] parameters = new double[points.size()];
        for (int i = 1; i < parameters.length; i++) {
            parameters[i] = parameters[i - 1] + points.get(i).distance(points.get(i - 1));
        }
        return parameters;
    }

    /** The curve through two or more points at strictly rising parameters. Few points lower the degree. */
    public static NurbsCurve curve(List<V3> points, double[] parameters, int degree) {
        Collocation system = new Collocation(parameters, degree);
        return new NurbsCurve(system.knots, system.solve(points), null);
    }

    /** The surface through a grid in which point {@code i * vs.length + j} lies at {@code (us[i], vs[j])}. */
    public static NurbsSurface surface(List<V3> grid, double[] us, double[] vs, int degreeU, int degreeV) {
        Collocation alongU = new Collocation(us, degreeU);
        Collocation alongV = new Collocation(vs, degreeV);
        List<List<V3>> rows = IntStream.range(0, us.length)
                .mapToObj(i -> alongV.solve(grid.subList(i * vs.length, (i + 1) * vs.length)))
                .toList();
        List<List<V3>> columns = IntStream.range(0, vs.length)
                .mapToObj(j -> alongU.solve(rows.stream().map(row -> row.get(j)).toList()))
                .toList();
        List<V3> net = IntStream.range(0, grid.size())
                .mapToObj(k -> columns.get(k % vs.length).get(k / vs.length))
                .toList();
        return new NurbsSurface(alongU.knots, alongV.knots, net, null);
    }

    /** The banded collocation matrix as LU factors. It is totally positive, so it needs no pivoting. */
    private static final class Collocation {
        final Knots knots;
        private final int degree;
        /** Entry (i, j) is {@code band[i][j - i + degree]}. */
        private final double[][] band;

        Collocation(double[] parameters, int wanted) {
            int count = parameters.length;
            if (count < 2 || IntStream.range(1, count).anyMatch(i -> !(parameters[i] > parameters[i - 1]))) {
                throw new IllegalArgumentException("interpolation needs two or more points at rising parameters");
            }
            degree = Math.min(wanted, count - 1);
            double[] values = new double[count + degree + 1];
            Arrays.fill(values, 0, degree + 1, parameters[0]);
            Arrays.fill(values, count, values.length, parameters[count - 1]);
            for (int j = 1; j < count - degree; j++) {
                values[j + degree] = Arrays.stream(parameters, j, j + degree).sum() / degree;
            }
            knots = new Knots(degree, values);
            band = new double[count][2 * degree + 1];
            for (int i = 0; i < count; i++) {
                int span = knots.span(parameters[i]);
                System.arraycopy(knots.basis(span, parameters[i], 0), 0, band[i], span - i, degree + 1);
            }
            factor();
        }

        private void factor() {
            for (int pivot = 0; pivot < band.length; pivot++) {
                for (int below = 1; below <= degree && pivot + below < band.length; below++) {
                    double[] row = band[pivot + below];
                    row[degree - below] /= band[pivot][degree];
                    for (int right = 1; right <= degree; right++) {
                        row[degree - below + right] -= row[degree - below] * band[pivot][degree + right];
                    }
                }
            }
        }

        List<V3> solve(List<V3> points) {
            if (points.size() != band.length) {
                throw new IllegalArgumentException("interpolation needs one parameter for each point");
            }
            V3[] x = points.toArray(V3[]::new);
            for (int i = 0; i < x.length; i++) {
                for (int back = 1; back <= Math.min(degree, i); back++) {
                    x[i] = x[i].minus(x[i - back].times(band[i][degree - back]));
                }
            }
            for (int i = x.length - 1; i >= 0; i--) {
                for (int on = 1; on <= degree && i + on < x.length; on++) {
                    x[i] = x[i].minus(x[i + on].times(band[i][degree + on]));
                }
                x[i] = x[i].times(1 / band[i][degree]);
            }
            return List.of(x);
        }
    }
}
