package org.hsms.representations.faceting;

import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;

/** The sides of an extrusion or a revolve, in its own coordinates. */
public final class ProfileSides {
    private ProfileSides() {}

    public static SidedBody of(Shape.Extrude shape, Faceting faceting, Budget budget) {
        return BentSides.of(shape, faceting, budget);
    }

    public static SidedBody of(Shape.Revolve shape, Faceting faceting, Budget budget) {
        return BentSides.of(shape, faceting, budget);
    }
}
