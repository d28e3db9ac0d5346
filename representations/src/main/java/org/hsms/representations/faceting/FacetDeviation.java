package org.hsms.representations.faceting;

import java.util.stream.DoubleStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.sew.Sewing;

/** How far the facets of a shape may lie from what was meant, for one that is known through its facets alone. */
public final class FacetDeviation {
    private FacetDeviation() {}

    public static double of(Shape shape, Faceting faceting, Budget budget) {
        budget.checkTime();
        if (shape instanceof Shape.Placed placed) {
            Affine map = Steps.compose(placed.steps(), budget);
            return (float) map.stretch() * of(placed.shape(), faceting.beneath(map), budget);
        } else if (shape instanceof CurvedBody stored) {
            return stored.deviation();
        } else if (shape instanceof Shape.Extrude extrude && BentExtrusion.isSmooth(extrude)) {
            return new BentExtrusion(extrude, faceting, budget).deviation();
        }
        if (!(shape instanceof Shape.Combined combined) || !Faceting.hasRoundPart(shape)) {
            return Faceting.hasRoundPart(shape) ? faceting.tolerance() : 0;
        }
        DoubleStream parts = combined.of().stream().mapToDouble(part -> of(part, faceting.within(combined), budget));
        return switch (combined.by()) {
            case MINKOWSKI -> parts.sum();
            case UNION, HULL -> parts.reduce(0, Math::max);
            case DIFFERENCE, INTERSECTION ->
                parts.reduce(0, Math::max) / sharpest(Evaluator.evaluate(shape, faceting, budget), budget);
        };
    }

    /**
     * The least sine of half the angle of a convex edge. Where two round faces cross at a slant, as at the rim of a
     * lens, their true edge lies farther out than either deviation by that factor, and a hull or a sum shows it.
     */
    private static double sharpest(Body body, Budget budget) {
        Boundary solid = Sewing.sew(body, budget);
        double least = 1;
        for (int half = 0; half < solid.halfCount(); half++) {
            V3 own = V3.normalOf(solid.plane(solid.face(half)));
            V3 other = V3.normalOf(solid.plane(solid.face(solid.twin(half))));
            if (own.cross(other).dot(V3.of(solid.to(half)).minus(V3.of(solid.from(half)))) > 0) {
                least = Math.min(least, own.plus(other).length() / 2);
            }
        }
        return least;
    }
}
