package org.hsms.representations.trimmed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.spline.Uv;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** The own parameters of a B-spline surface, or of its offset. */
final class SplineChart implements Chart {
    /** Opposite borders this close, as a share of the surface's width between them, are one line. */
    private static final double CLOSED = 2e-4;
    /** The same, where an edge that the face uses twice says that they are. */
    private static final double CLOSED_BY_A_SEAM = 2e-2;
    /** A border this short, as a share of the surface's width along it, may be a pole. */
    private static final double COLLAPSED = 1e-3;
    /** In tolerances: a point this near to the surface needs no search for a nearer part, and a pole is no larger. */
    private static final double NEGLIGIBLE = 0.1;
    /** A foot that misses by this share of a facet's size changes the facet's gap by well under a hundredth. */
    private static final double SETTLED = 0.03;

    private static final int MOST_STEPS = 4;
    private static final int BORDER_SAMPLES = 6;
    private static final int MOST_PROBES = 96;

    private final NurbsSurface spline;
    private final double offset;
    private final double tolerance;
    private final double[] periods = new double[2];
    private final List<Pole> poles = new ArrayList<>();

    SplineChart(NurbsSurface spline, double offset, boolean hasSeam, double tolerance) {
        this.spline = spline;
        this.offset = offset;
        this.tolerance = tolerance;
        for (int axis = 0; axis < 2; axis++) {
            V3[] first = line(axis, 0);
            V3[] middle = line(axis, 0.5);
            V3[] last = line(axis, 1);
            if (farthest(first, last) < (hasSeam ? CLOSED_BY_A_SEAM : CLOSED) * farthest(first, middle)) {
                periods[axis] = knots(axis).length();
            } else {
                double width = Math.max(extent(middle), Math.max(extent(first), extent(last)));
                addIfPole(axis, knots(axis).start(), extent(first), width);
                addIfPole(axis, knots(axis).end(), extent(last), width);
            }
        }
    }

    private Knots knots(int axis) {
        return axis == 0 ? spline.u() : spline.v();
    }

    /** Points along which one coordinate stays at a share of its range. */
    private V3[] line(int axis, double share) {
        double value = knots(axis).start() + share * knots(axis).length();
        V3[] points = new V3[BORDER_SAMPLES];
        Arrays.setAll(points, i -> {
            double along = knots(1 - axis).start() + knots(1 - axis).length() * i / (BORDER_SAMPLES - 1);
            return axis == 0 ? spline.at(value, along) : spline.at(along, value);
        });
        return points;
    }

    private static double farthest(V3[] one, V3[] other) {
        double most = 0;
        for (int i = 0; i < one.length; i++) {
            most = Math.max(most, one[i].distance(other[i]));
        }
        return most;
    }

    private static double extent(V3[] line) {
        return Arrays.stream(line).mapToDouble(line[0]::distance).max().orElse(0);
    }

    private void addIfPole(int axis, double value, double extent, double width) {
        if (extent < Math.min(COLLAPSED * width, NEGLIGIBLE * tolerance)) {
            double along = knots(1 - axis).start();
            poles.add(new Pole(axis, value, axis == 0 ? at(value, along) : at(along, value), extent));
        }
    }

    private double within(int axis, double value) {
        return periods[axis] > 0 ? knots(axis).wrap(value) : knots(axis).clamp(value);
    }

    @Override
    public Surface surface() {
        return new SplineSurface(spline, offset);
    }

    @Override
    public V3 at(double u, double v) {
        V3 point = spline.at(within(0, u), within(1, v));
        return offset == 0 ? point : point.plus(normal(u, v).times(offset));
    }

    @Override
    public V3 normal(double u, double v) {
        return spline.normal(within(0, u), within(1, v));
    }

    @Override
    public Uv place(V3 point, @Nullable Uv hint) {
        if (hint == null) {
            return spline.nearest(point);
        }
        Uv near = spline.nearest(point, new Uv(within(0, hint.u()), within(1, hint.v())));
        double miss = at(near.u(), near.v()).distance(point);
        if (miss <= NEGLIGIBLE * tolerance) {
            return near;
        }
        Uv nearest = spline.nearest(point);
        return at(nearest.u(), nearest.v()).distance(point) < miss ? nearest : near;
    }

    /** Gauss-Newton steps toward the foot. Where they do not settle, the distance to any point bounds it. */
    @Override
    public double gap(V3 point, double u, double v, double reach) {
        double s = within(0, u);
        double t = within(1, v);
        double bound = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            NurbsSurface.Jet jet = spline.jet(s, t, 1);
            V3 across = jet.du().cross(jet.dv());
            double area = across.length();
            if (!(area > 0)) {
                return Math.min(Math.abs(bound), point.distance(at(s, t)));
            }
            V3 normal = across.times(1 / area);
            V3 miss = point.minus(jet.point()).minus(normal.times(offset));
            double height = miss.dot(normal);
            if (miss.dot(miss) - height * height <= SETTLED * SETTLED * reach * reach) {
                return height;
            }
            bound = miss.length() < Math.abs(bound) ? Math.copySign(miss.length(), height) : bound;
            s = within(0, s + miss.cross(jet.dv()).dot(normal) / area);
            t = within(1, t + jet.du().cross(miss).dot(normal) / area);
        }
        Uv foot = spline.nearest(point, new Uv(within(0, u), within(1, v)));
        V3 miss = point.minus(at(foot.u(), foot.v()));
        return miss.length() < Math.abs(bound) ? miss.dot(normal(foot.u(), foot.v())) : bound;
    }

    @Override
    public boolean isDoublyCurved() {
        return true;
    }

    @Override
    public double period(int axis) {
        return periods[axis];
    }

    @Override
    public List<Pole> poles() {
        return poles;
    }

    @Override
    public double[] probes(int axis) {
        double[] ends = knots(axis).samples(1, 3);
        int count = Math.min(MOST_PROBES, ends.length - 1);
        return IntStream.range(0, count)
                .map(i -> (int) ((long) i * (ends.length - 1) / count))
                .mapToDouble(i -> (ends[i] + ends[i + 1]) / 2)
                .toArray();
    }
}
