package org.hsms.representations.sketch;

import java.util.List;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Sketch;
import org.hsms.core.run.Budget;

/** Solves constrained sketches. Each path points to the sketch in the call. */
public final class Sketches {
    private Sketches() {}

    /** The plain profile that a sketch stands for. A conflict or an open loop is refused. */
    public static Profile profile(Sketch sketch, String path, Budget budget) {
        SolvedSketch solved = new SolvedSketch(sketch, Optional.empty(), path, budget);
        if (!solved.conflicts.isEmpty()) {
            List<String> conflict = solved.conflicts.get(0);
            throw HsmsException.invalid(
                    solved.drawing.pathOf("constraints", conflict.get(conflict.size() - 1)),
                    conflict.size() == 1
                            ? "the constraint " + Wording.names(conflict) + " cannot hold"
                            : "the constraints " + Wording.names(conflict) + " cannot hold together");
        }
        return SketchLoops.of(sketch, solved, path);
    }

    /** A sketch need not be closed to be solved, and its conflicts are named and not refused. */
    public static Sketch.Solution solve(Sketch sketch, Optional<Sketch.Drag> drag, String path, Budget budget) {
        if (drag.isPresent() && !sketch.points().containsKey(drag.get().point())) {
            throw HsmsException.invalid(
                    "/drag/point", "the sketch has no point \"" + drag.get().point() + "\"");
        }
        return new SolvedSketch(sketch, drag, path, budget).report();
    }
}
