package org.hsms.representations.spline;

import java.util.Arrays;
import org.hsms.representations.approx.V3;

/** Point inversion on a curve: damped Newton steps, started in every cell that may hold the nearest point. */
final class CurveSearch {
    /** A distance or a step below this share of the coordinates is rounding. */
    static final double SETTLED = 1e-13;
    /** A step below this share of the distance gains less than rounding hides, so it is taken untested. */
    static final double UNTESTABLE = 1e-6;

    static final int MOST_STEPS = 40;
    static final int MOST_HALVINGS = 12;

    private static final int FEWEST_CELLS = 16;
    /** The cosine of a turn within which the distance has one dip. */
    private static final double GENTLE_TURN = 0.9;

    private final NurbsCurve curve;
    private final double[] samples;
    private final CellTree cells;

    CurveSearch(NurbsCurve curve) {
        this.curve = curve;
        int degree = curve.knots().degree();
        samples = curve.knots().samples(2 * degree - 1, degree == 1 ? 1 : FEWEST_CELLS);
        V3[] points = Arrays.stream(samples).mapToObj(curve::at).toArray(V3[]::new);
        double[][] boxes = new double[samples.length - 1][];
        Arrays.setAll(boxes, i -> CellTree.boxAround(curve.at(middle(i)), points[i], points[i + 1]));
        cells = new CellTree(boxes, 1);
    }

    private double middle(int cell) {
        return (samples[cell] + samples[cell + 1]) / 2;
    }

    double nearest(V3 target) {
        double negligible = SETTLED * (curve.size() + target.length());
        var best = new CellTree.Visitor() {
            double parameter = curve.start();
            double distance = Double.POSITIVE_INFINITY;

            @Override
            public double search(int row, int column) {
                ParameterRange cell = ParameterRange.ofCell(samples, row);
                tryFrom(middle(row), cell);
                // A cell may hold a sharp turn, with a dip in the distance on each side of it.
                if (distance > negligible
                        && curve.jet(samples[row])
                                        .first()
                                        .unit()
                                        .dot(curve.jet(cell.high()).first().unit())
                                < GENTLE_TURN) {
                    tryFrom(cell.low(), cell);
                    tryFrom(cell.high(), cell);
                }
                return distance;
            }

            private void tryFrom(double guess, ParameterRange cell) {
                double t = descend(curve, target, guess, cell);
                double found = curve.at(t).distance(target);
                if (found < distance) {
                    distance = found;
                    parameter = t;
                }
            }
        };
        cells.search(target, negligible, best);
        return descend(curve, target, best.parameter);
    }

    static double descend(NurbsCurve curve, V3 target, double guess) {
        return descend(curve, target, guess, ParameterRange.of(curve.knots(), curve.closed(), 0));
    }

    private static double descend(NurbsCurve curve, V3 target, double guess, ParameterRange range) {
        Knots knots = curve.knots();
        double rounding = SETTLED * (curve.size() + target.length());
        double t = range.clamp(guess);
        NurbsCurve.Jet jet = curve.jet(t);
        for (int i = 0; i < MOST_STEPS; i++) {
            V3 gap = target.minus(jet.point());
            double speed = jet.first().length();
            double bend = speed * speed - gap.dot(jet.second());
            double step = gap.dot(jet.first()) / Math.max(bend, 0.01 * speed * speed);
            step = Math.max(-knots.length() / 4, Math.min(knots.length() / 4, step));
            step = range.clamp(t + step) - t;
            if (!(Math.abs(step) * speed > rounding)) {
                return Double.isNaN(step) ? t : range.clamp(t + step);
            }
            NurbsCurve.Jet next = curve.jet(range.clamp(t + step));
            boolean untestable = next.point().distance(jet.point()) < UNTESTABLE * gap.length();
            for (int halved = 0; !untestable && !(next.point().distance(target) < gap.length()); halved++) {
                if (halved == MOST_HALVINGS) {
                    return t;
                }
                step /= 2;
                next = curve.jet(t + step);
            }
            t = range.clamp(t + step);
            jet = next;
        }
        return t;
    }
}
