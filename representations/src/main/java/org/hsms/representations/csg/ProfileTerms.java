package org.hsms.representations.csg;

import java.math.BigDecimal;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.csg.tree.Combination;
import org.hsms.representations.csg.tree.Halfspace;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.RevolvedProfile;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Primitives;
import org.hsms.representations.faceting.Profiles;

/** The true-surface trees of extrusions and revolves. */
record ProfileTerms(TreeBuilder builder, Affine placement, Faceting faceting, Budget budget) {
    Term extrude(Shape.Extrude extrude) {
        return builder.faceted(extrude);
    }

    /** A part turn is the whole one within a wedge. */
    Term revolve(Shape.Revolve revolve) {
        if (revolve.segments() != Shape.ROUND || Profiles.isRound(revolve.profile())) {
            return builder.faceted(revolve);
        }
        Primitives.Meridian meridian = Primitives.meridian(revolve, faceting, budget);
        Edges outline = meridian.outline().edges();
        if (outline.size() == 0) {
            return Term.EMPTY;
        }
        Affine turned = meridian.turn().then(placement);
        double degrees = revolve.angle().doubleValue();
        double step = Math.toRadians(degrees) / meridian.steps();
        LeafSource round = builder.roundSource(revolve, FacetBounds.lathed(outline, step, placement));
        Term whole = RevolvedProfile.of(round, turned, outline);
        if (revolve.angle().compareTo(Sine.FULL_TURN) == 0) {
            return whole;
        }
        LeafSource flat = builder.source(revolve, round.facets(), LeafSource.Accuracy.EXACT);
        Sine.Pair end = Sine.ofDegrees(revolve.angle(), 1);
        Mapping mapping = new Mapping(turned);
        Plane first = Plane.across(1, Point.of(0, 0, 0)).flipped();
        Plane last = Plane.of(Vec4.of(end.sin().negate(), end.cos(), BigDecimal.ZERO, BigDecimal.ZERO));
        Term wedge = Combination.of(
                new Halfspace(flat, mapping.apply(first)),
                degrees > 180 ? Feature.Op.ADD : Feature.Op.INTERSECT,
                new Halfspace(flat, mapping.apply(last)));
        return Combination.of(whole, Feature.Op.INTERSECT, wedge);
    }
}
