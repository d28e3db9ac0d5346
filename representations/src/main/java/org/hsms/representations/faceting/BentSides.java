package org.hsms.representations.faceting;

import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.surface.Side;

/** The sides of a twisted extrusion, a hyperpatch, a hull or a Minkowski sum, in its own coordinates. */
public final class BentSides {
    private BentSides() {}

    public static SidedBody of(Shape shape, Faceting faceting, Budget budget) {
        Body body = Evaluator.evaluate(shape, faceting, budget);
        return SidedBody.of(
                body, i -> Side.flat("facet" + (i + 1), body.faces().get(i).plane()));
    }
}
