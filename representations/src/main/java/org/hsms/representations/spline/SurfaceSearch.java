package org.hsms.representations.spline;

import java.util.Arrays;
import org.hsms.representations.approx.V3;

/** Point inversion on a surface: damped Newton steps, started in every cell that may hold the nearest point. */
final class SurfaceSearch {
    /** Added to the metric's diagonal, as a share of its trace, so that a step exists at a pole. */
    private static final double DAMPING = 1e-15;
    /** Newton's matrix is used if it keeps this share of the metric's determinant; otherwise the metric is. */
    private static final double DEFINITE = 1e-3;

    private final NurbsSurface surface;
    private final double[] us;
    private final double[] vs;
    private final CellTree cells;

    SurfaceSearch(NurbsSurface surface) {
        this.surface = surface;
        us = samples(surface.u());
        vs = samples(surface.v());
        V3[] grid = new V3[us.length * vs.length];
        Arrays.setAll(grid, k -> surface.at(us[k / vs.length], vs[k % vs.length]));
        int columns = vs.length - 1;
        double[][] boxes = new double[(us.length - 1) * columns][];
        for (int k = 0; k < boxes.length; k++) {
            int low = k + k / columns;
            int high = low + vs.length;
            V3 middle = surface.at(middle(k / columns, k % columns));
            boxes[k] = CellTree.boxAround(middle, grid[low], grid[low + 1], grid[high], grid[high + 1]);
        }
        cells = new CellTree(boxes, columns);
    }

    private static double[] samples(Knots knots) {
        boolean manySpans = knots.breaks().length > 24;
        return knots.samples(knots.degree() == 1 || manySpans ? 1 : 2, Math.max(2, 2 * knots.degree()));
    }

    private Uv middle(int row, int column) {
        return new Uv((us[row] + us[row + 1]) / 2, (vs[column] + vs[column + 1]) / 2);
    }

    Uv nearest(V3 target) {
        var best = new CellTree.Visitor() {
            Uv place = middle(0, 0);
            double distance = Double.POSITIVE_INFINITY;

            @Override
            public double search(int row, int column) {
                Uv next = descend(
                        surface,
                        target,
                        middle(row, column),
                        ParameterRange.ofCell(us, row),
                        ParameterRange.ofCell(vs, column));
                double found = surface.at(next).distance(target);
                if (found < distance) {
                    distance = found;
                    place = next;
                }
                return distance;
            }
        };
        cells.search(target, CurveSearch.SETTLED * (surface.size() + target.length()), best);
        return descend(surface, target, best.place, 0);
    }

    static Uv descend(NurbsSurface surface, V3 target, Uv guess, double beyond) {
        ParameterRange inU = ParameterRange.of(surface.u(), surface.closedU(), beyond);
        ParameterRange inV = ParameterRange.of(surface.v(), surface.closedV(), beyond);
        return descend(surface, target, guess, inU, inV);
    }

    private static Uv descend(NurbsSurface surface, V3 target, Uv guess, ParameterRange inU, ParameterRange inV) {
        double rounding = CurveSearch.SETTLED * (surface.size() + target.length());
        Uv at = new Uv(inU.clamp(guess.u()), inV.clamp(guess.v()));
        NurbsSurface.Jet jet = surface.jet(at.u(), at.v(), 2);
        for (int i = 0; i < CurveSearch.MOST_STEPS; i++) {
            V3 gap = target.minus(jet.point());
            Uv step = step(surface, jet, gap, at, inU, inV);
            double stride =
                    jet.du().times(step.u()).plus(jet.dv().times(step.v())).length();
            if (!(stride > rounding)) {
                return at;
            }
            for (int halved = 0; ; halved++) {
                double share = Math.scalb(1.0, -halved);
                Uv next = new Uv(inU.clamp(at.u() + share * step.u()), inV.clamp(at.v() + share * step.v()));
                NurbsSurface.Jet there = surface.jet(next.u(), next.v(), 2);
                if (there.point().distance(target) < gap.length()
                        || (halved == 0
                                && there.point().distance(jet.point()) < CurveSearch.UNTESTABLE * gap.length())) {
                    at = next;
                    jet = there;
                    break;
                }
                if (halved == CurveSearch.MOST_HALVINGS) {
                    return at;
                }
            }
        }
        return at;
    }

    /** Newton's step, along the border where it would leave the surface, and no longer than a quarter of a range. */
    private static Uv step(
            NurbsSurface surface, NurbsSurface.Jet jet, V3 gap, Uv at, ParameterRange inU, ParameterRange inV) {
        double lengthU = surface.u().length();
        double lengthV = surface.v().length();
        V3 du = jet.du().times(lengthU);
        V3 dv = jet.dv().times(lengthV);
        double damping = DAMPING * (du.dot(du) + dv.dot(dv));
        double e = du.dot(du) + damping;
        double f = du.dot(dv);
        double g = dv.dot(dv) + damping;
        double a = e - gap.dot(jet.duu()) * lengthU * lengthU;
        double b = f - gap.dot(jet.duv()) * lengthU * lengthV;
        double c = g - gap.dot(jet.dvv()) * lengthV * lengthV;
        double slopeU = gap.dot(du);
        double slopeV = gap.dot(dv);
        double aloneU = slopeU / Math.max(a, DEFINITE * e);
        double aloneV = slopeV / Math.max(c, DEFINITE * g);
        if (!(a > 0 && a * c - b * b > DEFINITE * (e * g - f * f))) {
            a = Math.max(a, e);
            b = f;
            c = Math.max(c, g);
        }
        double s = (c * slopeU - b * slopeV) / (a * c - b * b);
        double t = (a * slopeV - b * slopeU) / (a * c - b * b);
        if (inU.blocks(at.u(), s) || inV.blocks(at.v(), t) || !Double.isFinite(s + t)) {
            boolean stuckU = inU.blocks(at.u(), aloneU);
            boolean stuckV = inV.blocks(at.v(), aloneV);
            boolean alongV = stuckU || (!stuckV && inU.blocks(at.u(), s));
            s = alongV ? 0 : aloneU;
            t = alongV && !stuckV ? aloneV : 0;
        }
        double shrink = Math.max(1, 4 * Math.max(Math.abs(s), Math.abs(t)));
        return new Uv(s / shrink * lengthU, t / shrink * lengthV);
    }
}
