package org.hsms.representations.csg.query;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.csg.tree.Term;

/** Integrates over the true solid, between two certain bounds. */
public final class Integrator {
    private static final int FIRST_DIVISIONS = 256;
    private static final int FORKED_LEVELS = 6;

    // A pass divides the flatness by a little more than the last bound was too large, within these limits.
    private static final double OVERSHOOT = 1.1;
    private static final double LEAST_REFINEMENT = 1.5;
    private static final int MOST_REFINEMENT = 64;

    /** A pass that leaves more than this share of the bound is the last. */
    private static final double STALLED = 0.9;

    /** No pass is begun that would take more boxes. */
    private static final double MOST_CELLS = 1e8;

    private final Budget budget;
    private final double margin;
    private final double flatness;
    private final LongAdder cells = new LongAdder();

    private Integrator(double margin, double flatness, Budget budget) {
        this.budget = budget;
        this.margin = margin;
        this.flatness = flatness;
    }

    /** The bound is in proportion to the flatness that is asked of a box, so each pass foretells the next. */
    public static MomentSums of(
            Term term, Bounds bounds, MomentSums empty, ToDoubleFunction<MomentSums> wanted, Budget budget) {
        if (bounds.isEmpty()) {
            return empty;
        }
        budget.stage("integrating");
        double margin = RoundingMargin.of(bounds);
        double flatness = bounds.extent() / FIRST_DIVISIONS;
        double before = Double.POSITIVE_INFINITY;
        while (true) {
            Integrator pass = new Integrator(margin, flatness, budget);
            MomentSums sums = empty.another();
            pass.add(term, bounds, 0, sums);
            double excess = sums.error() / wanted.applyAsDouble(sums);
            if (!(excess > 1)
                    || sums.error() > STALLED * before
                    || pass.cells.sum() * Math.min(excess, MOST_REFINEMENT) > MOST_CELLS) {
                return sums;
            }
            before = sums.error();
            flatness /= Math.min(MOST_REFINEMENT, Math.max(LEAST_REFINEMENT, OVERSHOOT * excess));
        }
    }

    private void add(Term whole, Bounds box, int level, MomentSums sums) {
        Term term = whole.prune(box);
        if (term.verdict() != 0) {
            if (term.verdict() > 0) {
                sums.addBox(box, false);
            }
            return;
        }
        budget.checkTime();
        cells.increment();
        BoundaryCell cell = BoundaryCell.of(term, box, margin);
        if (cell != null && cell.bend() <= flatness) {
            sums.addDoubt(margin * box.area());
            cell.pieces((piece, verdict) -> {
                if (verdict >= 0) {
                    sums.addPolytope(piece, verdict == 0);
                }
            });
        } else if (box.extent() <= flatness) {
            sums.addBox(box, true);
        } else {
            int axis = cell == null ? box.longestAxis() : cell.bestAxis();
            if (level < FORKED_LEVELS) {
                List<MomentSums> halves = List.of(sums, sums.another());
                Forks.each(2, half -> add(term, box.half(axis, half), level + 1, halves.get(half)), budget);
                sums.merge(halves.get(1));
            } else {
                add(term, box.half(axis, 0), level + 1, sums);
                add(term, box.half(axis, 1), level + 1, sums);
            }
        }
    }
}
