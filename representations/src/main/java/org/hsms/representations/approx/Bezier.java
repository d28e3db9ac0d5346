package org.hsms.representations.approx;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;

/**
 * A Bézier volume over the unit cube, of degree 1 or 3 each way. It stands for a tricubic hyperpatch, and leaves out
 * the control points that a straight direction implies. They are stored as x, y and z, with u fastest and w slowest.
 */
public final class Bezier {
    private static final V3 MIDDLE = new V3(0.5, 0.5, 0.5);

    /** A collapsed side has no Jacobian, so Newton's steps stay this far inside. */
    private static final Bounds INSIDE = MIDDLE.around(0.5 - 0x1p-44);

    private static final int NEWTON_STEPS = 24;
    private static final int EXTENDING_STEPS = 4;
    private static final double STALLED = 0x1p-50;

    /** Early steps go only part of the way to a wall, where a tapered patch would send the next one astray. */
    private static final int DAMPED_STEPS = 4;

    private static final double DAMPING = 0.75;

    private final int across;
    private final int deep;
    private final double[] net;

    /** A place in a patch, and the derivatives along u, v and w there. */
    public record Jet(V3 at, V3 du, V3 dv, V3 dw) {
        public double jacobian() {
            return du.cross(dv).dot(dw);
        }

        /** The change of parameters that would reach a point, if the patch were linear. */
        V3 stepTo(V3 point) {
            V3 miss = point.minus(at);
            return new V3(
                            dv.cross(dw).dot(miss),
                            dw.cross(du).dot(miss),
                            du.cross(dv).dot(miss))
                    .times(1 / jacobian());
        }
    }

    /** A patch of 8 control points (straight), 32 (straight along w) or 64. */
    public Bezier(List<V3> points) {
        across = points.size() == 8 ? 2 : 4;
        deep = points.size() == 64 ? 4 : 2;
        net = new double[3 * points.size()];
        Arrays.setAll(net, i -> points.get(i / 3).get(i % 3));
    }

    public static Bezier of(Bounds box) {
        return new Bezier(
                IntStream.range(0, 8).mapToObj(i -> V3.cornerOf(box, i)).toList());
    }

    public List<V3> points() {
        return IntStream.range(0, net.length / 3).mapToObj(this::point).toList();
    }

    public int degree() {
        return across - 1;
    }

    public Bezier mapped(UnaryOperator<V3> map) {
        return new Bezier(points().stream().map(map).toList());
    }

    /** The same points with w reversed, and so the opposite Jacobian. */
    public Bezier reversed() {
        List<V3> points = points();
        int layer = across * across;
        return new Bezier(IntStream.range(0, points.size())
                .mapToObj(i -> points.get((deep - 1 - i / layer) * layer + i % layer))
                .toList());
    }

    public Bounds bounds() {
        Bounds box = Bounds.EMPTY;
        for (int i = 0; i < net.length; i += 3) {
            box = box.union(new Bounds(net[i], net[i + 1], net[i + 2], net[i], net[i + 1], net[i + 2]));
        }
        return box;
    }

    /** The volume, which is negative for a left-handed patch. */
    public double volume() {
        double[] sum = {0};
        GaussLegendre rule = GaussLegendre.exactTo(3 * degree() - 1);
        rule.overCube(
                (u, v, w, weight) -> sum[0] += weight * jet(new V3(u, v, w)).jacobian(), deep == 4 ? 8 : 2);
        return sum[0];
    }

    /** Whether the hull of the control points shows the point to be outside. False proves nothing. */
    public boolean excludes(V3 point, double margin) {
        int lastU = across - 1;
        int lastV = across * lastU;
        int lastW = across * across * (deep - 1);
        int[][] sides = {
            {0, lastU, lastV},
            {0, lastV, lastW},
            {0, lastW, lastU},
            {lastW, lastV, lastU},
            {lastU, lastW, lastV},
            {lastV, lastU, lastW}
        };
        for (int[] side : sides) {
            V3 normal = point(side[0] + side[2])
                    .minus(point(side[0] + side[1]))
                    .cross(point(side[0] + side[1] + side[2]).minus(point(side[0])));
            double height = normal.dot(point) - 4 * margin * normal.length();
            int below = 0;
            while (below < net.length / 3 && normal.dot(point(below)) < height) {
                below++;
            }
            if (below == net.length / 3) {
                return true;
            }
        }
        return false;
    }

    private V3 point(int index) {
        return new V3(net[3 * index], net[3 * index + 1], net[3 * index + 2]);
    }

    /** The weights of the control points at t, and then those of the derivative. */
    private static double[] basis(int count, double t) {
        double s = 1 - t;
        if (count == 2) {
            return new double[] {s, t, -1, 1};
        }
        double second = 3 * s * (s - 2 * t);
        double third = 3 * t * (2 * s - t);
        return new double[] {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t, -3 * s * s, second, third, 3 * t * t};
    }

    public Jet jet(V3 parameters) {
        double[] u = basis(across, parameters.x());
        double[] v = basis(across, parameters.y());
        double[] w = basis(deep, parameters.z());
        double[] sums = new double[12];
        for (int row = 0; row < across * deep; row++) {
            int j = row % across;
            int k = row / across;
            for (int axis = 0; axis < 3; axis++) {
                double value = 0;
                double slope = 0;
                for (int i = 0; i < across; i++) {
                    // Taken from the first point, so that a small patch far away keeps its digits.
                    double coordinate = net[3 * (across * row + i) + axis] - net[axis];
                    value += u[i] * coordinate;
                    slope += u[across + i] * coordinate;
                }
                sums[axis] += value * v[j] * w[k];
                sums[3 + axis] += slope * v[j] * w[k];
                sums[6 + axis] += value * v[across + j] * w[k];
                sums[9 + axis] += value * v[j] * w[deep + k];
            }
        }
        return new Jet(
                new V3(sums[0] + net[0], sums[1] + net[1], sums[2] + net[2]),
                new V3(sums[3], sums[4], sums[5]),
                new V3(sums[6], sums[7], sums[8]),
                new V3(sums[9], sums[10], sums[11]));
    }

    /** The tricubic function with these 64 control values. */
    public static double valueAt(double[] values, V3 parameters) {
        double[] u = basis(4, parameters.x());
        double[] v = basis(4, parameters.y());
        double[] w = basis(4, parameters.z());
        double sum = 0;
        for (int i = 0; i < 64; i++) {
            sum += values[i] * u[i % 4] * v[i / 4 % 4] * w[i / 16];
        }
        return sum;
    }

    /** The 64 control values of the tricubic that meets a function at the thirds of the unit cube. */
    public static double[] through(ToDoubleFunction<V3> function) {
        double[] values = new double[64];
        Arrays.setAll(values, i -> function.applyAsDouble(new V3(i % 4, i >> 2 & 3, i >> 4).times(1.0 / 3)));
        return fitted(values);
    }

    /** Turns 16 or 64 samples at the thirds into control values, in place. */
    public static double[] fitted(double[] values) {
        for (int stride = 1; stride < values.length; stride *= 4) {
            for (int i = 0; i < values.length; i++) {
                if (i / stride % 4 == 0) {
                    double first = values[i];
                    double second = values[i + stride] - first;
                    double third = values[i + 2 * stride] - first;
                    double last = values[i + 3 * stride] - first;
                    values[i + stride] = first + (18 * second - 9 * third + 2 * last) / 6;
                    values[i + 2 * stride] = first + (18 * third - 9 * second - 5 * last) / 6;
                }
            }
        }
        return values;
    }

    /** All 64 control points. */
    public List<V3> tricubic() {
        if (deep == 4) {
            return points();
        }
        List<double[]> axes = IntStream.range(0, 3)
                .mapToObj(axis -> through(parameters -> jet(parameters).at.get(axis)))
                .toList();
        return IntStream.range(0, 64)
                .mapToObj(i -> new V3(axes.get(0)[i], axes.get(1)[i], axes.get(2)[i]))
                .toList();
    }

    /** The inverse mapping: parameters that land within the margin of a point. Newton starts from the middle. */
    public Optional<V3> invert(V3 point, double margin) {
        return invertFrom(MIDDLE, point, margin);
    }

    /** The inverse mapping from 27 starts, since a strongly bent or tapered patch can hide a point from one. */
    public Optional<V3> invertThoroughly(V3 point, double margin) {
        return IntStream.range(0, 27)
                .mapToObj(i -> new V3(i % 3, i / 3 % 3, Math.floorDiv(i, 9))
                        .times(0.45)
                        .plus(new V3(0.05, 0.05, 0.05)))
                .sorted(Comparator.comparingDouble(start -> jet(start).at.distance(point)))
                .limit(deep == 4 ? 27 : 3)
                .flatMap(start -> invertFrom(start, point, margin).stream())
                .findFirst();
    }

    private Optional<V3> invertFrom(V3 start, V3 point, double margin) {
        V3 parameters = start;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Jet jet = jet(parameters);
            if (jet.at.distance(point) <= margin) {
                return Optional.of(parameters);
            }
            V3 free = parameters.plus(jet.stepTo(point));
            V3 inside = free.clampedTo(INSIDE);
            V3 next = step < DAMPED_STEPS && !free.equals(inside) ? parameters.toward(inside, DAMPING) : inside;
            if (!(next.distance(parameters) > STALLED)) {
                break;
            }
            parameters = next;
        }
        return Optional.empty();
    }

    /** The parameters of a point near those given, on the patch's polynomial continued past the unit cube. */
    public V3 extend(V3 near, V3 point) {
        V3 parameters = near;
        for (int step = 0; step < EXTENDING_STEPS; step++) {
            parameters = parameters.plus(jet(parameters).stepTo(point));
        }
        return parameters;
    }
}
