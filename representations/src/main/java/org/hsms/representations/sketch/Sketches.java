package org.hsms.representations.sketch;

import java.util.List;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Sketch;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;

/** Constrained sketches. */
public final class Sketches {
    private Sketches() {}

    /** The plain profile that it stands for. The path points to it in the call. */
    public static Profile profile(Sketch given, Faceting faceting, String path, Budget budget) {
        return new Profile.Rings(List.of());
    }
}
