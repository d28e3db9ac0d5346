package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Makes the blocks that meet some dirty boxes anew, from the faces near them alone. */
final class BlockRefresh {
    /** A block is halved only if each half has less than this share of its fragments. */
    private static final double WORTH_HALVING = 0.9;

    private static final double CLEARLY_WIDER = 1.5;
    private static final int MOST_FRAGMENTS = 48;
    private static final int DEEPEST = 60;
    private static final int FRAGMENTS_WORTH_A_FORK = 500;

    private final Arep.Input input;
    private final double margin;
    private final Budget budget;

    BlockRefresh(Arep.Input input, double margin, Budget budget) {
        this.input = input;
        this.margin = margin;
        this.budget = budget;
    }

    Block refresh(Block root, List<Bounds> dirty) {
        List<Bounds> stale = new ArrayList<>();
        findStale(root, dirty, stale);
        if (stale.isEmpty()) {
            return root;
        }
        Bounds region = stale.stream().reduce(Bounds.EMPTY, Bounds::union);
        BoxTree tree = new BoxTree(stale.size(), stale::get);
        List<FaceView> faces = input.faces().facesNear(region).stream()
                .filter(face -> {
                    boolean[] meets = {false};
                    tree.search(face.bounds(), null, i -> meets[0] = true);
                    return meets[0];
                })
                .toList();
        budget.reserve((double) faces.size() * (Footprint.READ_FACE + 2 * Footprint.PATCH));
        budget.keep((double) faces.size() * Footprint.READ_FACE);
        List<Fragment> fragments = Forks.map(faces, this::fragment, budget);
        return refresh(root, dirty, fragments, input.faces().over(region, budget));
    }

    private static void findStale(Block block, List<Bounds> dirty, List<Bounds> stale) {
        List<Bounds> meeting = dirty.stream().filter(block.box()::meets).toList();
        if (!meeting.isEmpty()) {
            block.halves().forEach(half -> findStale(half, meeting, stale));
            if (block.halves().isEmpty()) {
                stale.add(block.box());
            }
        }
    }

    private Fragment fragment(FaceView face) {
        budget.checkTime();
        List<V3> outer = face.loops().get(0).points().stream().map(V3::of).toList();
        ImplicitSurface surface = input.deviation() == 0 || face.loops().size() > 1 ? null : curvedSurface(face);
        return new Fragment(outer, ApproxPlane.of(face.plane(), outer.get(0)), surface);
    }

    /** A facet that is partly an exact plane is all that plane. */
    private @Nullable ImplicitSurface curvedSurface(FaceView facet) {
        List<Surface> surfaces = input.origins().of(facet.near(facet.bounds())).stream()
                .map(origin -> origin.side().surface())
                .toList();
        return surfaces.isEmpty() || surfaces.stream().anyMatch(Flat.class::isInstance) ? null : surfaces.get(0);
    }

    private Block refresh(Block old, List<Bounds> dirty, List<Fragment> all, Body solid) {
        List<Bounds> meeting = dirty.stream().filter(old.box()::meets).toList();
        if (meeting.isEmpty()) {
            return old;
        }
        List<Fragment> fragments = Fragment.within(all, old.box(), margin);
        return old.halves().isEmpty()
                ? build(old.box(), fragments, solid, 0)
                : new Block(
                        refresh(old.halves().get(0), meeting, fragments, solid),
                        refresh(old.halves().get(1), meeting, fragments, solid));
    }

    private Block build(Bounds box, List<Fragment> fragments, Body solid, int depth) {
        budget.checkTime();
        if (fragments.size() > MOST_FRAGMENTS && depth < DEEPEST) {
            List<V3> middles = fragments.stream().map(Fragment::middle).toList();
            int axis = middles.stream()
                    .map(middle -> middle.around(0))
                    .reduce(Bounds.EMPTY, Bounds::union)
                    .longestAxis();
            double at = widestGap(middles.stream()
                    .mapToDouble(middle -> middle.get(axis))
                    .sorted()
                    .toArray());
            List<Fragment> low = Fragment.clip(fragments, new ApproxPlane(V3.along(axis), at), -1, margin);
            List<Fragment> high = Fragment.clip(fragments, new ApproxPlane(V3.along(axis), at), 1, margin);
            if (Math.max(low.size(), high.size()) < WORTH_HALVING * fragments.size()) {
                IntFunction<Block> half = side -> side == 0
                        ? build(box.with(axis, box.low(axis), at), low, solid, depth + 1)
                        : build(box.with(axis, at, box.high(axis)), high, solid, depth + 1);
                List<Block> halves = high.size() > FRAGMENTS_WORTH_A_FORK
                        ? Forks.map(2, half, budget)
                        : List.of(half.apply(0), half.apply(1));
                return new Block(halves.get(0), halves.get(1));
            }
        }
        Block filled = new BlockCells(solid, input.deviation(), margin, budget).fill(box, fragments);
        budget.keep((double) filled.count() * Footprint.PATCH);
        return filled;
    }

    /** A cut through the widest gap near the median tends to pass between features. */
    private static double widestGap(double[] sorted) {
        int best = sorted.length / 2;
        for (int i = sorted.length / 3; i < 2 * sorted.length / 3; i++) {
            best = sorted[i + 1] - sorted[i] > CLEARLY_WIDER * (sorted[best + 1] - sorted[best]) ? i : best;
        }
        return (sorted[best] + sorted[best + 1]) / 2;
    }
}
