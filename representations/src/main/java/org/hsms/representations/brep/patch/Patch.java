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
    private final OperatorLog script;
    private final Crop crop;
    private final Budget budget;

    private Patch(OperatorLog script, Crop crop, Budget budget) {
        this.script = script;
        this.crop = crop;
        this.budget = budget;
    }

    /** For a change that lies within {@code region}, which is not empty. */
    public static Patch open(OperatorLog script, Bounds region, Splits splits, Budget budget) {
        Crop crop = Crop.around(region, script.brep(), budget);
        FaceIndex index = script.brep().index(budget);
        if (crop.stretches().stream()
                .map(Window.Stretch::half)
                .anyMatch(half -> Tidying.onlySplits(half, index) || Tidying.isOnEdge(half))) {
            splits.lift(crop.window().bounds());
            crop = Crop.around(region, script.brep(), budget);
        }
        return new Patch(script, crop, budget);
    }

    /** Removes every vertex, edge and face. */
    public static void clear(OperatorLog script, Budget budget) {
        EdgeRemoval.strip(script, script.brep().edgeIds(), budget);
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
        EdgeInsertion building = new EdgeInsertion(script, fresh, matching, budget);
        LoopRegrouping regrouping = new LoopRegrouping(script, crop, fresh, matching, budget);
        EdgeRemoval.strip(script, deadEdges(fresh, matching), budget);
        building.build(regrouping::wanted);
        regrouping.regroup(building);
        budget.checkFaces(script.brep().faceCount());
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
