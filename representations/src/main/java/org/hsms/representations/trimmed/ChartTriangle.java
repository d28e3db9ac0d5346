package org.hsms.representations.trimmed;

import java.util.Arrays;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.V3;

/** A triangle of a layout, as it is now, with its corners in the chart and on the surface. Side k leaves corner k. */
final class ChartTriangle {
    /** No side spans more of a period, so that a small surface keeps its shape at a coarse tolerance. */
    private static final double LONGEST_STEP = 0.2 * PeriodicTriangulation.PERIOD;
    /** In lengths of the longest side: how far the middle of the surface's piece may be from that of the triangle. */
    private static final double FARTHEST_MIDDLE = 0.7;

    private static final double THIRD = 1.0 / 3;

    private final FaceLayout layout;
    private final int[] halves = new int[3];
    private final int[] vertices = new int[3];
    private final FaceLayout.Corner[] corners = new FaceLayout.Corner[3];
    private final double[][] places = new double[2][3];
    private final double[] sideGaps = new double[3];
    private final double size;
    private double gap;

    ChartTriangle(FaceLayout layout, int first) {
        this.layout = layout;
        PeriodicTriangulation mesh = layout.mesh();
        long x = mesh.x(mesh.origin(first));
        long y = mesh.y(mesh.origin(first));
        for (int k = 0, half = first; k < 3; k++, half = mesh.next(half)) {
            halves[k] = half;
            vertices[k] = mesh.origin(half);
            corners[k] = layout.corner(vertices[k]);
            places[0][k] = layout.grid().value(0, (double) x);
            places[1][k] = layout.grid().value(1, (double) y);
            x += mesh.dx(half);
            y += mesh.dy(half);
        }
        size = Math.max(foot(0).distance(foot(1)), Math.max(foot(1).distance(foot(2)), foot(2).distance(foot(0))));
    }

    int half(int side) {
        return halves[side];
    }

    V3 foot(int corner) {
        return corners[corner % 3].foot();
    }

    /** Whether no insertion has changed it since. */
    boolean isCurrent() {
        PeriodicTriangulation mesh = layout.mesh();
        return mesh.next(halves[0]) == halves[1]
                && mesh.next(halves[1]) == halves[2]
                && mesh.origin(halves[0]) == vertices[0]
                && mesh.origin(halves[1]) == vertices[1]
                && mesh.origin(halves[2]) == vertices[2];
    }

    /** Whether it has a side on a pole, and so no area. */
    boolean isCollapsed() {
        for (int k = 0; k < 3; k++) {
            Chart.Pole pole = corners[k].pole();
            if (pole != null && pole.equals(corners[(k + 1) % 3].pole())) {
                return true;
            }
        }
        return false;
    }

    Bounds bounds() {
        return foot(0).around(0).union(foot(1).around(0)).union(foot(2).around(0));
    }

    /** Samples the distance to the surface, and stops early once that is past a limit. */
    void measure(double limit) {
        double[] middles = new double[3];
        for (int side = 0; side < 3; side++) {
            middles[side] = gapAlong(side, 0.5);
        }
        for (int side = 0; side < 3 && gap <= limit; side++) {
            gapAlong(side, 0.25);
            gapAlong(side, 0.75);
        }
        if (gap <= limit && layout.chart().isDoublyCurved()) {
            gap = Math.max(gap, Math.abs(gapAt(peak(middles))));
        }
    }

    /** Where the quadratic with these values at the middles of the sides is extreme, or else the centroid. */
    private static double[] peak(double[] middles) {
        double sum = middles[0] + middles[1] + middles[2];
        double[] shares = new double[3];
        Arrays.setAll(shares, k -> middles[(k + 1) % 3] * (sum - 2 * middles[(k + 1) % 3]));
        double total = shares[0] + shares[1] + shares[2];
        boolean isWithin = shares[0] * total > 0 && shares[1] * total > 0 && shares[2] * total > 0;
        Arrays.setAll(shares, k -> isWithin ? shares[k] / total : THIRD);
        return shares;
    }

    private double gapAlong(int side, double share) {
        double[] shares = new double[3];
        shares[side] = 1 - share;
        shares[(side + 1) % 3] = share;
        double signed = gapAt(shares);
        sideGaps[side] = Math.max(sideGaps[side], Math.abs(signed));
        gap = Math.max(gap, sideGaps[side]);
        return signed;
    }

    /** The signed distance from the surface, at barycentric coordinates. */
    double gapAt(double[] shares) {
        return layout.chart().gap(pointAt(shares), coordinate(0, shares), coordinate(1, shares), size);
    }

    private V3 pointAt(double[] shares) {
        return foot(0).times(shares[0]).plus(foot(1).times(shares[1])).plus(foot(2).times(shares[2]));
    }

    /** Where a corner lies along a pole's line means nothing. */
    private double coordinate(int axis, double[] shares) {
        double sum = 0;
        double total = 0;
        for (int k = 0; k < 3; k++) {
            Chart.Pole pole = corners[k].pole();
            double share = pole == null || pole.axis() == axis ? shares[k] : Double.MIN_NORMAL;
            sum += share * places[axis][k];
            total += share;
        }
        return sum / total;
    }

    /** The largest distance that {@link #measure} found. */
    double gap() {
        return gap;
    }

    double gap(int side) {
        return sideGaps[side];
    }

    /** A free side that goes too far round the surface, or -1. */
    int overlongSide() {
        PeriodicTriangulation mesh = layout.mesh();
        int longest = -1;
        double most = LONGEST_STEP;
        for (int side = 0; side < 3; side++) {
            double step = Math.max(
                    layout.chart().period(0) > 0 ? (double) Math.abs(mesh.dx(halves[side])) : 0,
                    layout.chart().period(1) > 0 ? (double) Math.abs(mesh.dy(halves[side])) : 0);
            if (step > most && mesh.tag(halves[side]) == PeriodicTriangulation.FREE) {
                most = step;
                longest = side;
            }
        }
        return longest;
    }

    /** Whether it is far from the piece of the surface that it stands for, though it may be near another. */
    boolean isAstray(double limit) {
        double[] middle = {THIRD, THIRD, THIRD};
        V3 own = layout.chart().at(coordinate(0, middle), coordinate(1, middle));
        return own.distance(pointAt(middle)) > FARTHEST_MIDDLE * size + limit;
    }

    /** The cosine of the angle between its normal and the surface's, or -1 if it has none. */
    double alignment() {
        double[] middle = {THIRD, THIRD, THIRD};
        V3 normal = foot(1).minus(foot(0)).cross(foot(2).minus(foot(0)));
        return normal.length() > 0
                ? normal.unit().dot(layout.chart().normal(coordinate(0, middle), coordinate(1, middle)))
                : -1;
    }
}
