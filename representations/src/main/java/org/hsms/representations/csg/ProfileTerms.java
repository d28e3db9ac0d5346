package org.hsms.representations.csg;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.csg.tree.Combination;
import org.hsms.representations.csg.tree.Halfspace;
import org.hsms.representations.csg.tree.Leaf;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.ProfileMotion;
import org.hsms.representations.csg.tree.RevolvedProfile;
import org.hsms.representations.csg.tree.SweptRegion;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Extrusion;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Primitives;
import org.hsms.representations.faceting.ProfileRegions;
import org.hsms.representations.faceting.Profiles;
import org.hsms.representations.profile.Region;

/** The true-surface trees of extrusions and revolves. A Boolean of profiles becomes the Boolean of what they sweep. */
record ProfileTerms(TreeBuilder builder, Affine placement, Faceting faceting, Budget budget) {

    Term extrude(Shape.Extrude extrude) {
        if (!Profiles.isRound(extrude.profile()) || !Extrusion.isEven(extrude)) {
            return builder.faceted(extrude);
        }
        BigDecimal scale = extrude.scale().x();
        if (extrude.profile() instanceof Profile.Circle circle && scale.compareTo(BigDecimal.ONE) == 0) {
            return builder.cylinder(new Shape.Cylinder(circle.r(), extrude.h(), false, Shape.ROUND));
        }
        Region region = ProfileRegions.of(extrude.profile(), faceting.ofProfile(extrude), budget)
                .orElse(null);
        if (region == null) {
            return builder.faceted(extrude);
        }
        LeafSource round = builder.roundSource(extrude, ArcBounds.of(region).extruded(extrude, placement));
        Term walls =
                new Sweeper(round, ProfileMotion.rising(placement, extrude.h(), scale), Affine.IDENTITY).term(region);
        Point top = Point.of(BigDecimal.ZERO, BigDecimal.ZERO, extrude.h());
        Term slab = Combination.of(
                cap(round, Plane.across(2, Point.of(0, 0, 0)).flipped(), placement),
                Feature.Op.INTERSECT,
                cap(round, Plane.across(2, top), placement));
        return Combination.of(walls, Feature.Op.INTERSECT, slab);
    }

    Term revolve(Shape.Revolve revolve) {
        if (revolve.segments() != Shape.ROUND) {
            return builder.faceted(revolve);
        }
        Primitives.Meridian meridian = Primitives.meridian(revolve, faceting, budget);
        Edges outline = meridian.outline().edges();
        if (outline.size() == 0) {
            return Term.EMPTY;
        }
        Affine turned = meridian.turn().then(placement);
        double angle = Math.toRadians(revolve.angle().doubleValue());
        LeafSource.Accuracy ofTurn = FacetBounds.lathed(outline, angle / meridian.steps(), placement);
        if (!Profiles.isRound(revolve.profile())) {
            LeafSource round = builder.roundSource(revolve, ofTurn);
            return withinAngle(RevolvedProfile.of(round, turned, outline), round, revolve.angle(), turned);
        }
        Region region = ProfileRegions.of(revolve.profile(), faceting.ofProfile(revolve), budget)
                .orElse(null);
        if (region == null) {
            return builder.faceted(revolve);
        }
        LeafSource round = builder.roundSource(revolve, ArcBounds.of(region).revolved(angle, ofTurn, placement));
        Affine side = meridian.turn().isIdentity() ? Affine.IDENTITY : Primitives.Meridian.MIRROR;
        return withinAngle(
                new Sweeper(round, ProfileMotion.turning(turned), side).term(region), round, revolve.angle(), turned);
    }

    /** A part turn is the whole one within a wedge. */
    private Term withinAngle(Term whole, LeafSource round, BigDecimal degrees, Affine turned) {
        if (degrees.compareTo(Sine.FULL_TURN) == 0) {
            return whole;
        }
        Sine.Pair end = Sine.ofDegrees(degrees, 1);
        Term wedge = Combination.of(
                cap(round, Plane.across(1, Point.of(0, 0, 0)).flipped(), turned),
                degrees.doubleValue() > 180 ? Feature.Op.ADD : Feature.Op.INTERSECT,
                cap(round, Plane.of(Vec4.of(end.sin().negate(), end.cos(), BigDecimal.ZERO, BigDecimal.ZERO)), turned));
        return Combination.of(whole, Feature.Op.INTERSECT, wedge);
    }

    private Term cap(LeafSource round, Plane own, Affine map) {
        return new Halfspace(
                builder.source(round.shape(), round.facets(), LeafSource.Accuracy.EXACT), new Mapping(map).apply(own));
    }

    /** The leaves' accuracies are added up, so only the first leaf has the skin of the whole shape. */
    private final class Sweeper {
        private final ProfileMotion motion;
        private final Affine last;
        private LeafSource source;

        Sweeper(LeafSource source, ProfileMotion motion, Affine last) {
            this.source = source;
            this.motion = motion;
            this.last = last;
        }

        Term term(Region region) {
            budget.checkTime();
            if (region instanceof Region.Combined combined) {
                Feature.Op op = switch (combined.by()) {
                    case DIFFERENCE -> Feature.Op.CUT;
                    case INTERSECTION -> Feature.Op.INTERSECT;
                    default -> Feature.Op.ADD;
                };
                List<Combination.Operand> operands = new ArrayList<>();
                combined.of()
                        .forEach(part -> operands.add(
                                new Combination.Operand(operands.isEmpty() ? Feature.Op.ADD : op, term(part))));
                return Combination.of(operands);
            }
            Region.Filled filled = (Region.Filled) region;
            budget.keep((double) filled.curves().size() * Footprint.SHAPE_NODE);
            Term leaf =
                    SweptRegion.of(source, motion, filled.curves(), filled.map().then(last));
            if (leaf instanceof Leaf) {
                source = builder.source(
                        source.shape(), source.facets(), source.accuracy().within(Bounds.EMPTY));
            }
            return leaf;
        }
    }
}
