package org.hsms.representations.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.patch.Window;
import org.jspecify.annotations.Nullable;

/** Cuts space until every face, wire and point of an entity is made of walls, edges and vertices. */
final class Cutting {
    /** The space is larger than the entity by this share of its size, and by a little more around a lone point. */
    private static final double ROOM = 0.125;

    private static final double LEAST_ROOM = 0x1p-20;
    private static final int PIECES_WORTH_A_FORK = 64;

    private final SplitPlanes splitPlanes;
    private final Budget budget;
    private final AtomicInteger count = new AtomicInteger();

    /** A node of the BSP tree. That depends on the pieces alone, so all cores plan it before any cell is cut. */
    private final class Cut {
        private List<CuttingPiece> pieces;
        private final Plane plane;
        private @Nullable Cut below;
        private @Nullable Cut above;

        Cut(List<CuttingPiece> pieces) {
            this.pieces = pieces;
            plane = splitPlanes.choose(pieces);
        }
    }

    private record Task(CellSpace.Cell cell, Cut cut) {}

    private Cutting(SplitPlanes splitPlanes, Budget budget) {
        this.splitPlanes = splitPlanes;
        this.budget = budget;
    }

    static CellSpace around(PointSet entity, SplitPlanes splitPlanes, Budget budget) {
        Bounds box = entity.bounds().isEmpty() ? V3.ZERO.around(1) : entity.bounds();
        CellSpace space = new CellSpace(
                Window.around(box.grown(box.extent() * ROOM + LEAST_ROOM), 0).bounds());
        List<CuttingPiece> pieces = entity.leaves().flatMap(CuttingPiece::of).toList();
        if (!pieces.isEmpty()) {
            Cutting cutting = new Cutting(splitPlanes, budget);
            Cut root = cutting.new Cut(pieces);
            cutting.plan(root);
            cutting.carryOut(root, space);
        }
        return space;
    }

    private void plan(Cut root) {
        Deque<Cut> open = new ArrayDeque<>(List.of(root));

        while (!open.isEmpty()) {
            budget.checkTime();
            Tetrahedra.checkCount(count.incrementAndGet());
            budget.reserve((double) count.get() * Footprint.CONVEX_CELL);
            Cut cut = open.pop();
            share(cut);
            Cut below = cut.below;
            Cut above = cut.above;
            if (below != null
                    && above != null
                    && Math.min(below.pieces.size(), above.pieces.size()) >= PIECES_WORTH_A_FORK) {
                Forks.each(2, side -> plan(side == 0 ? below : above), budget);
            } else {
                Stream.of(below, above).filter(Objects::nonNull).forEach(open::push);
            }
        }
    }

    /** Shares out the pieces. Those in the plane join others, so a plane that misses its cell leaves a side empty. */
    private void share(Cut cut) {
        List<CuttingPiece> below = new ArrayList<>();
        List<CuttingPiece> level = new ArrayList<>();
        List<CuttingPiece> above = new ArrayList<>();
        for (CuttingPiece piece : cut.pieces) {
            budget.checkTime(below.size() + above.size());
            piece.share(cut.plane, below, level, above);
        }
        (below.isEmpty() ? above : below).addAll(level);
        cut.pieces = List.of();
        cut.below = below.isEmpty() ? null : new Cut(below);
        cut.above = above.isEmpty() ? null : new Cut(above);
    }

    private void carryOut(Cut root, CellSpace space) {
        Deque<Task> tasks = new ArrayDeque<>(List.of(new Task(space.cells.get(0), root)));
        while (!tasks.isEmpty()) {
            budget.checkTime();
            Task task = tasks.pop();
            Cut below = task.cut.below;
            Cut above = task.cut.above;
            CellSpace.Cell upper = space.split(task.cell, task.cut.plane);
            KernelFault.require(upper != null || below == null || above == null, "a piece lies outside its cell");
            if (above != null) {
                tasks.push(new Task(upper == null ? task.cell : upper, above));
            }
            if (below != null) {
                tasks.push(new Task(task.cell, below));
            }
        }
    }
}
