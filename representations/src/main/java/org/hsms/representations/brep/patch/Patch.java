package org.hsms.representations.brep.patch;

import java.util.HashSet;
import java.util.Set;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.FaceIndex;
import org.hsms.representations.brep.store.HalfEdge;

/** One local change of a stored B-rep: open a window, work out what should be in it, and close it. */
public final class Patch {
    private final OperatorLog log;
    private final Crop crop;
    private final Budget budget;

    private Patch(OperatorLog log, Crop crop, Budget budget) {
        this.log = log;
        this.crop = crop;
        this.budget = budget;
    }

    /** Opens a window for a change that lies within {@code region}, which is not empty. */
    public static Patch open(OperatorLog log, Bounds region, Splits splits, Budget budget) {
        Crop crop = Crop.around(region, log.brep(), budget);
        FaceIndex index = log.brep().index(budget);
        if (crop.stretches().stream()
                .map(Window.Stretch::half)
                .anyMatch(half -> Tidying.onlySplits(half, index) || Tidying.isOnEdge(half))) {
            splits.lift(crop.window().bounds());
            crop = Crop.around(region, log.brep(), budget);
        }
        return new Patch(log, crop, budget);
    }

    /** Removes every vertex, edge and face. */
    public static void clear(OperatorLog log, Budget budget) {
        EdgeRemoval.remove(log, log.brep().edgeIds(), budget);
    }

    public Window window() {
        return crop.window();
    }

    /** The stored solid within the window. */
    public Body before() {
        return crop.body(budget);
    }

    /** Makes {@code after} the solid within the window. It may differ from {@link #before} only within the region. */
    public void close(Body after) {
        Boundary fresh = Sewing.sew(after, budget);
        budget.reserve(Math.max(0, fresh.halfCount() - crop.stretches().size()) / 2.0 * Footprint.STORED_EDGE);
        Matching matching = new Matching(crop, fresh, budget);
        EdgeInsertion insertion = new EdgeInsertion(log, fresh, matching, budget);
        LoopRegrouping regrouping = new LoopRegrouping(log, crop, fresh, matching, budget);
        EdgeRemoval.remove(log, deadEdges(fresh, matching), budget);
        insertion.insert(regrouping::wanted);
        regrouping.regroup(insertion);
        budget.checkFaces(log.brep().faceCount());
    }

    private int[] deadEdges(Boundary fresh, Matching matching) {
        Set<HalfEdge> kept = new HashSet<>();
        for (int half = 0; half < fresh.halfCount(); half++) {
            budget.checkTime(half);
            kept.add(matching.kept(half));
        }
        return crop.stretches().stream()
                .map(Window.Stretch::half)
                .filter(half -> half.id() > 0 && !kept.contains(half))
                .mapToInt(HalfEdge::id)
                .toArray();
    }
}
