package org.hsms.consistency.query;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.soe.Octree;

/** The bids for an occupancy grid. Its bound says how far a cell that is marked as boundary can be from a surface. */
final class OccupancyGrid {
    private final QueryContext context;
    private final List<Integer> counts;
    private final Bounds box;
    private final UnaryOperator<Bounds> toOwn;

    OccupancyGrid(QueryContext context, Ask.Occupancy ask) {
        this.context = context;
        counts = ask.counts();
        box = ask.box().map(Bounds::of).orElseGet(() -> {
            Bounds around = context.forms().hasRoundPart() && !context.bounds().isEmpty()
                    ? context.toModel().apply(context.bounds())
                    : Extent.of(
                            context.brep().boundary(context.budget()),
                            context.view().affine());
            if (around.isEmpty()) {
                throw HsmsException.invalid("/bounds", "must be given, since the solid is empty");
            }
            return around;
        });
        ApproxAffine back = ApproxAffine.of(context.view().affine().inverse());
        toOwn = context.view().placement().equals(Placement.IDENTITY)
                ? cell -> cell
                : cell -> back.apply(cell).grown(RoundingMargin.of(box) + context.margin());
    }

    List<Bid> bids() {
        double cells = (double) counts.get(0) * counts.get(1) * counts.get(2);
        double diagonal =
                2 * V3.halfOf(toOwn.apply(part(new int[] {0, 0, 0, 1, 1, 1}))).length();

        CostModel costs = new CostModel(context);
        return List.of(
                Bid.of(
                        Form.CSG,
                        context.blur(diagonal),
                        costs.grid(Form.CSG, cells),
                        () -> grid(context.term(), Term::prune, Term::verdict)),
                Bid.of(Form.SOE, diagonal + context.octreeBlur(), costs.grid(Form.SOE, cells), () -> {
                    Octree octree = context.forms().octree(context.budget());
                    return grid(0, (above, cell) -> octree.side(cell), verdict -> verdict);
                }));
    }

    /** From three low indexes and three high ones. */
    private Bounds part(int[] range) {
        double[] ends = new double[6];
        Arrays.setAll(
                ends,
                i -> range[i] == counts.get(i % 3)
                        ? box.high(i % 3)
                        : box.low(i % 3) + (box.high(i % 3) - box.low(i % 3)) * range[i] / counts.get(i % 3));
        return new Bounds(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]);
    }

    private <S> Found.Grid grid(S whole, BiFunction<S, Bounds, S> narrow, ToIntFunction<S> verdicts) {
        context.budget().reserve((double) counts.get(0) * counts.get(1) * counts.get(2) * Footprint.GRID_CELL);
        char[] cells = new char[counts.get(0) * counts.get(1) * counts.get(2)];
        fill(cells, new int[] {0, 0, 0, counts.get(0), counts.get(1), counts.get(2)}, whole, narrow, verdicts);
        return new Found.Grid(box.span().orElseThrow(), counts, new String(cells));
    }

    private <S> void fill(
            char[] cells, int[] range, S above, BiFunction<S, Bounds, S> narrow, ToIntFunction<S> verdicts) {
        S state = narrow.apply(above, toOwn.apply(part(range)));
        int verdict = verdicts.applyAsInt(state);
        int axis = 0;
        for (int k = 1; k < 3; k++) {
            axis = range[3 + k] - range[k] > range[3 + axis] - range[axis] ? k : axis;
        }
        if (verdict == 0 && range[3 + axis] - range[axis] > 1) {
            context.budget().checkTime();
            for (int end = 0; end < 6; end += 3) {
                int[] half = range.clone();
                half[end + axis] = (range[axis] + range[3 + axis]) / 2;
                fill(cells, half, state, narrow, verdicts);
            }
            return;
        }
        for (int k = range[2]; k < range[5]; k++) {
            for (int j = range[1]; j < range[4]; j++) {
                int row = (k * counts.get(1) + j) * counts.get(0);
                Arrays.fill(cells, row + range[0], row + range[3], "EBF".charAt(verdict + 1));
            }
        }
    }
}
