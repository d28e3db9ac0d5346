package org.hsms.representations.trimmed;

import static org.hsms.representations.trimmed.PeriodicTriangulation.PERIOD;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Uv;

/** Whole coordinates for the part of a chart that a face covers. An open direction fills a quarter of the period. */
final class ChartGrid {
    private static final int BENDING_SAMPLES = 4;
    /** The step of finite differences, as a share of the face's range. */
    private static final double DIFFERENCE = 1e-3;
    /** Along a straight direction, the whole face counts as this share of a facet's width in a bent one. */
    private static final double STRAIGHT_SHARE = 0.3;

    private final Chart chart;
    private final double[] lows = new double[2];
    private final double[] ranges = new double[2];
    private final double[] zeros = new double[2];
    private final double[] units = new double[2];

    /** Where the chart repeats, the grid's origin is at the first place. */
    ChartGrid(Chart chart, List<Uv> places, List<Chart.Pole> poles) {
        this.chart = chart;
        for (int axis = 0; axis < 2; axis++) {
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            for (Uv place : places) {
                range.accept(FaceRim.get(place, axis));
            }
            for (Chart.Pole pole : poles) {
                if (pole.axis() == axis) {
                    range.accept(pole.value());
                }
            }
            if (chart.period(axis) > 0) {
                lows[axis] = places.isEmpty() ? 0 : FaceRim.get(places.get(0), axis);
                ranges[axis] = chart.period(axis);
                zeros[axis] = lows[axis];
                units[axis] = ranges[axis] / PERIOD;
            } else if (range.getCount() == 0) {
                throw new BadFace("no edge bounds it");
            } else {
                lows[axis] = range.getMin();
                ranges[axis] = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
                zeros[axis] = lows[axis] - 1.5 * ranges[axis];
                units[axis] = 4 * ranges[axis] / PERIOD;
            }
        }
    }

    long whole(int axis, double value) {
        return Math.round((value - zeros[axis]) / units[axis]);
    }

    double value(int axis, double whole) {
        return zeros[axis] + whole * units[axis];
    }

    /** Whether a place is within the face's range. */
    boolean covers(double u, double v) {
        return covers(0, u) && covers(1, v);
    }

    private boolean covers(int axis, double value) {
        return chart.period(axis) > 0 || (lows[axis] <= value && value <= lows[axis] + ranges[axis]);
    }

    V3 at(double x, double y) {
        return chart.at(value(0, x), value(1, y));
    }

    /**
     * A triangulation in whose metric a step is as long as it makes a chord sag, on average over the face. Its
     * Delaunay triangles are long where the surface is straight.
     */
    PeriodicTriangulation triangulation(double tolerance, double size) {
        if (chart instanceof PlaneChart || chart instanceof SphereChart) {
            return new PeriodicTriangulation(units[0], units[1]);
        }
        double du = DIFFERENCE * ranges[0];
        double dv = DIFFERENCE * ranges[1];
        double[] lengths = {Double.MIN_NORMAL, Double.MIN_NORMAL};
        double[] bends = new double[2];
        double twist = 0;
        for (int k = 0; k < BENDING_SAMPLES * BENDING_SAMPLES; k++) {
            int row = k / BENDING_SAMPLES;
            double u = lows[0] + ranges[0] * (k % BENDING_SAMPLES + 0.37) / BENDING_SAMPLES;
            double v = lows[1] + ranges[1] * (row + 0.63) / BENDING_SAMPLES;
            V3 point = chart.at(u, v);
            V3 normal = chart.normal(u, v);
            V3 alongU = chart.at(u + du, v).minus(point);
            V3 alongV = chart.at(u, v + dv).minus(point);
            lengths[0] += alongU.dot(alongU);
            lengths[1] += alongV.dot(alongV);
            bends[0] += Math.abs(2 * alongU.dot(normal));
            bends[1] += Math.abs(2 * alongV.dot(normal));
            twist += Math.abs(chart.at(u + du, v + dv)
                    .minus(point)
                    .minus(alongU)
                    .minus(alongV)
                    .dot(normal));
        }
        double least = 8 * tolerance * Math.pow(STRAIGHT_SHARE / size, 2);
        double aspect = Math.sqrt(lengths[0]) / Math.sqrt(lengths[1]);
        double scaleU = Math.sqrt(bends[0] + twist * aspect + least * lengths[0]) * units[0] / du;
        double scaleV = Math.sqrt(bends[1] + twist / aspect + least * lengths[1]) * units[1] / dv;
        if (!(scaleU / scaleV > DIFFERENCE * DIFFERENCE * DIFFERENCE
                && scaleV / scaleU > DIFFERENCE * DIFFERENCE * DIFFERENCE)) {
            return new PeriodicTriangulation(1, 1);
        }
        return new PeriodicTriangulation(scaleU, scaleV);
    }
}
