package org.hsms.representations.surface;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** A bicubic Bézier surface of 16 control points, u fastest. Its normal is along u, crossed with along v. */
public record Bicubic(List<V3> net) implements Surface {
    static final int CONTROLS = 16;

    private static final int NEWTON_STEPS = 40;
    private static final double SETTLED = 0x1p-48;

    /** The search for the nearest point starts from the best of a grid with so many cells each way. */
    private static final int STARTS = 6;

    /** Where a rim has shrunk to a point, the normal is read this far inside it, in parameters. */
    private static final double INSET = 0x1p-20;

    private static double[] weights(double t) {
        double s = 1 - t;
        return new double[] {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    }

    private static double[] slopes(double t) {
        double s = 1 - t;
        return new double[] {-3 * s * s, 3 * s * (s - 2 * t), 3 * t * (2 * s - t), 3 * t * t};
    }

    private V3 sum(double[] alongU, double[] alongV) {
        V3 sum = V3.ZERO;
        for (int i = 0; i < net.size(); i++) {
            sum = sum.plus(net.get(i).times(alongU[i % 4] * alongV[i / 4]));
        }
        return sum;
    }

    public V3 at(double u, double v) {
        return sum(weights(u), weights(v));
    }

    /** The parameters of the nearest point, as x and y. */
    private V3 nearest(V3 point) {
        V3 best = IntStream.range(0, STARTS * STARTS)
                .mapToObj(k -> new V3(k % STARTS + 0.5, Math.floorDiv(k, STARTS) + 0.5, 0).times(1.0 / STARTS))
                .map(start -> Map.entry(start, at(start.x(), start.y()).distance(point)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 du = sum(slopes(best.x()), weights(best.y()));
            V3 dv = sum(weights(best.x()), slopes(best.y()));
            V3 normal = du.cross(dv);
            V3 apart = point.minus(at(best.x(), best.y()));
            V3 change =
                    new V3(apart.cross(dv).dot(normal), du.cross(apart).dot(normal), 0).times(1 / normal.dot(normal));
            if (!(change.length() > SETTLED)) {
                break;
            }
            best = best.plus(change.times(Math.min(1, 1 / (STARTS * change.length()))));
        }
        return best;
    }

    @Override
    public V3 project(V3 near) {
        V3 parameters = nearest(near);
        return at(parameters.x(), parameters.y());
    }

    @Override
    public V3 normal(V3 near) {
        return normalAt(nearest(near));
    }

    private V3 normalAt(V3 parameters) {
        V3 normal = areaAt(parameters);
        return (normal.length() > 0 ? normal : areaAt(parameters.toward(new V3(0.5, 0.5, 0), INSET))).unit();
    }

    private V3 areaAt(V3 at) {
        return sum(slopes(at.x()), weights(at.y())).cross(sum(weights(at.x()), slopes(at.y())));
    }

    @Override
    public double value(V3 point) {
        V3 parameters = nearest(point);
        return point.minus(at(parameters.x(), parameters.y())).dot(normalAt(parameters));
    }

    @Override
    public double curvature(V3 near, double radius) {
        return Axes.sampledCurvature(this, near, radius);
    }

    /** A mirror swaps u and v, so that the normal stays on its side. */
    @Override
    public Bicubic placed(ApproxAffine map) {
        boolean mirrors = map.determinant() < 0;
        return new Bicubic(IntStream.range(0, net.size())
                .mapToObj(i -> map.apply(net.get(mirrors ? i % 4 * 4 + i / 4 : i)))
                .toList());
    }

    /** The nets may be listed from different corners. */
    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Bicubic same
                && net.stream()
                        .allMatch(own -> same.net.stream()
                                .anyMatch(theirs -> SurfaceTolerances.isNothing(own.distance(theirs), reach)))
                && SurfaceTolerances.isNothing(at(0.5, 0.5).distance(same.at(0.5, 0.5)), reach);
    }

    @Override
    public String type() {
        return "bicubic";
    }
}
