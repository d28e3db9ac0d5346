package org.hsms.representations.brep.patch;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Consumer;
import org.hsms.core.model.EulerOp;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.HalfEdge;
import org.hsms.representations.brep.store.Loop;
import org.hsms.representations.brep.store.Vertex;

/** Removes edges, and the vertices and faces that have nothing else. Rings that keep their edges keep their faces. */
final class EdgeRemoval {
    private final OperatorLog log;
    private final Brep brep;
    private final IntSet edgesToRemove;
    private final Budget budget;

    private EdgeRemoval(OperatorLog log, int[] edges, Budget budget) {
        this.budget = budget;
        this.log = log;
        brep = log.brep();
        edgesToRemove = new IntOpenHashSet(edges);
    }

    /** Edges between loops go first. Most of the rest then form trees, which go leaf by leaf. */
    static void remove(OperatorLog log, int[] edges, Budget budget) {
        EdgeRemoval removal = new EdgeRemoval(log, edges, budget);
        removal.each(edges, half -> {
            if (half.loop().face().loopCount() == 1 && half.twin().loop().face().loopCount() == 1) {
                removal.joinLoops(half);
            }
        });
        removal.each(edges, removal::joinLoops);
        removal.each(edges, removal::prune);
        removal.each(edges, half -> {
            if (!removal.joinLoops(half) && !removal.prune(half)) {
                removal.openLoop(half);
            }
        });
    }

    private void each(int[] edges, Consumer<HalfEdge> action) {
        for (int edge : edges) {
            HalfEdge half = brep.findHalf(edge);
            if (half != null) {
                budget.checkTime();
                action.accept(half);
            }
        }
    }

    private boolean joinLoops(HalfEdge half) {
        if (half.loop().equals(half.twin().loop())) {
            return false;
        }
        HalfEdge dying = half.loop().face().loopCount() == 1 ? half : half.twin();
        if (dying.loop().face().loopCount() > 1) {
            log.detach(dying.loop(), brep.newFaceId());
        }
        log.run(new EulerOp.SplitFace(
                false,
                dying.id(),
                dying.cornerWithout(),
                dying.twin().cornerWithout(),
                dying.loop().face().id()));
        return true;
    }

    /** Removes the edge if it ends in nothing, and then those of the edges to remove that this leaves so. */
    private boolean prune(HalfEdge start) {
        HalfEdge half = endsInNothing(start) ? start : start.twin();
        if (!endsInNothing(half)) {
            return false;
        }
        for (int step = 0; ; step++) {
            budget.checkTime(step);
            EulerOp.Corner base = half.cornerWithout();
            Vertex tip = half.twin().origin();
            log.run(new EulerOp.Spur(false, half.id(), base, tip.id(), tip.at()));
            if (base.leaving() == 0) {
                removeLone(half.origin());
                return true;
            }
            half = brep.half(-base.leaving());
            if (!endsInNothing(half) || !edgesToRemove.contains(Math.abs(half.id()))) {
                return true;
            }
        }
    }

    private static boolean endsInNothing(HalfEdge half) {
        return half.next().equals(half.twin());
    }

    private void openLoop(HalfEdge half) {
        EulerOp.Corner from = half.cornerWithout();
        EulerOp.Corner to = half.twin().cornerWithout();
        log.run(new EulerOp.Bridge(false, half.id(), from, to));
        for (EulerOp.Corner corner : List.of(from, to)) {
            HalfEdge leaving = brep.findHalf(corner.leaving());
            if (leaving != null && edgesToRemove.contains(Math.abs(leaving.id()))) {
                prune(leaving);
            }
        }
    }

    private void removeLone(Vertex vertex) {
        Loop loop = brep.loopAt(new EulerOp.Corner(vertex.id(), 0));
        if (loop.face().loopCount() > 1) {
            log.detach(loop, brep.newFaceId());
        }
        log.run(new EulerOp.Seed(false, vertex.id(), vertex.at(), loop.face().id()));
    }
}
