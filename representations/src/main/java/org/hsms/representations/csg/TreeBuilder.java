package org.hsms.representations.csg;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Steps;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.csg.tree.Combination;
import org.hsms.representations.csg.tree.Faceted;
import org.hsms.representations.csg.tree.FreeForm;
import org.hsms.representations.csg.tree.Halfspace;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.RevolvedCircle;
import org.hsms.representations.csg.tree.RevolvedProfile;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Lathe;
import org.hsms.representations.faceting.PatchFacets;
import org.hsms.representations.faceting.Primitives;
import org.hsms.representations.faceting.Profiles;

/** Builds the true-surface tree of one feature's shape. Placements go down to the leaves. */
public final class TreeBuilder {
    private static final Affine HALF_TURN =
            Steps.compose(List.of(new Step.Scale(Vec3.of(-1, -1, 1))), Budget.unlimited());

    private final String feature;
    private final Budget budget;

    /** Equal primitives share one body. */
    private final Map<List<Object>, Body> bodies = new HashMap<>();

    private TreeBuilder(String feature, Budget budget) {
        this.feature = feature;
        this.budget = budget;
    }

    /** The shape was evaluated before, so it is known to be sound. */
    public static Term of(String feature, Shape shape, Affine placement, Faceting faceting, Budget budget) {
        return new TreeBuilder(feature, budget).term(shape, placement, faceting);
    }

    private Term term(Shape shape, Affine placement, Faceting faceting) {
        budget.checkTime();
        budget.keep(Footprint.SHAPE_NODE);
        if (shape instanceof Shape.Placed placed) {
            Affine own = Steps.compose(placed.steps(), budget);
            return term(placed.shape(), own.then(placement), faceting.beneath(own));
        } else if (shape instanceof Shape.Combined combined
                && combined.by() != Combiner.HULL
                && combined.by() != Combiner.MINKOWSKI) {
            Feature.Op op = combined.by() == Combiner.UNION
                    ? Feature.Op.ADD
                    : combined.by() == Combiner.DIFFERENCE ? Feature.Op.CUT : Feature.Op.INTERSECT;
            List<Combination.Operand> operands = new ArrayList<>();
            for (Shape part : combined.of()) {
                operands.add(new Combination.Operand(
                        operands.isEmpty() ? Feature.Op.ADD : op, term(part, placement, faceting)));
            }
            return Combination.of(operands);
        } else if (shape instanceof Shape.Halfspace halfspace) {
            LeafSource source = source(
                    shape,
                    placement,
                    () -> Primitives.halfspace(halfspace, placement, Budget.unlimited()),
                    LeafSource.Accuracy.EXACT);
            return new Halfspace(source, Primitives.plane(halfspace, placement));
        } else if (Faceting.isRound(shape) && !(shape instanceof Shape.Hyperpatch)) {
            return round(shape, placement, faceting);
        }
        boolean isCurved = Faceting.hasRoundPart(shape);
        Body body = bodies.computeIfAbsent(
                        List.of(shape, isCurved ? faceting : 0), key -> Evaluator.evaluate(shape, faceting, budget))
                .placed(placement, budget);
        budget.keep(placement.isIdentity() ? 0 : (double) body.faces().size() * Footprint.BODY_FACE);
        if (body.isEmpty()) {
            return Term.EMPTY;
        }
        if (!isCurved) {
            return new Faceted(source(shape, placement, () -> body, LeafSource.Accuracy.EXACT), body);
        }
        if (shape instanceof Shape.Hyperpatch patch) {
            double deviation = new PatchFacets(patch).deviation(faceting) * stretch(placement);
            LeafSource source = source(shape, placement, () -> body, FacetBounds.throughFacets(body, deviation, false));
            return new FreeForm(source, body, PatchFacets.bezier(patch).mapped(ApproxAffine.of(placement)::apply));
        }
        return new Faceted(
                source(
                        shape,
                        placement,
                        () -> body,
                        FacetBounds.throughFacets(
                                body, faceting.tolerance() * stretch(placement) * sidesOfFacets(shape), true)),
                body);
    }

    private Term round(Shape shape, Affine placement, Faceting faceting) {
        Supplier<Body> facets = SoftLazy.of(
                () -> Primitives.of(shape, faceting, Budget.unlimited()).placed(placement));
        if (shape instanceof Shape.Sphere sphere) {
            return RevolvedCircle.of(
                    source(
                            shape,
                            placement,
                            facets,
                            FacetBounds.tube(0, sphere.r().doubleValue(), faceting.steps(sphere), placement)),
                    BigDecimal.ZERO,
                    sphere.r());
        } else if (shape instanceof Shape.Torus torus) {
            return RevolvedCircle.of(
                    source(
                            shape,
                            placement,
                            facets,
                            FacetBounds.tube(
                                    torus.major().doubleValue(),
                                    torus.minor().doubleValue(),
                                    faceting.steps(torus),
                                    placement)),
                    torus.major(),
                    torus.minor());
        } else if (shape instanceof Shape.Revolve revolve) {
            return revolve(revolve, placement, faceting, facets);
        }
        Shape.Cone cone = shape instanceof Shape.Cylinder cylinder ? Faceting.asCone(cylinder) : (Shape.Cone) shape;
        Edges outline = Primitives.outline(cone);
        return RevolvedProfile.of(
                source(
                        shape,
                        placement,
                        facets,
                        FacetBounds.lathed(outline, 2 * Math.PI / faceting.steps(cone), placement)),
                placement,
                outline);
    }

    /** A part turn is the whole one within a wedge. */
    private Term revolve(Shape.Revolve shape, Affine placement, Faceting faceting, Supplier<Body> facets) {
        Edges written = Profiles.outline(shape.profile(), budget);
        if (written.size() == 0) {
            return Term.EMPTY;
        }
        boolean isBeyondAxis = written.ends().stream().anyMatch(point -> Lathe.sideOfAxis(point) < 0);
        Edges outline = isBeyondAxis ? Primitives.mirrored(written, budget) : written;
        Affine turned = isBeyondAxis ? HALF_TURN.then(placement) : placement;
        double step =
                Math.toRadians(shape.angle().doubleValue()) / faceting.steps(shape, Profiles.farthest(outline, 1, 0));
        Term whole = RevolvedProfile.of(
                source(shape, placement, facets, FacetBounds.lathed(outline, step, placement)), turned, outline);
        if (shape.angle().compareTo(Sine.FULL_TURN) == 0) {
            return whole;
        }
        LeafSource flat = source(shape, placement, facets, LeafSource.Accuracy.EXACT);
        Sine.Pair end = Sine.ofDegrees(shape.angle(), 1);
        Mapping mapping = new Mapping(turned);
        Term afterStart = new Halfspace(
                flat, mapping.apply(Plane.across(1, Point.of(0, 0, 0)).flipped()));
        Term beforeEnd = new Halfspace(
                flat,
                mapping.apply(Plane.of(Vec4.of(end.sin().negate(), end.cos(), BigDecimal.ZERO, BigDecimal.ZERO))));
        return Combination.of(
                whole,
                Feature.Op.INTERSECT,
                Combination.of(
                        afterStart,
                        shape.angle().doubleValue() > 180 ? Feature.Op.ADD : Feature.Op.INTERSECT,
                        beforeEnd));
    }

    private LeafSource source(Shape shape, Affine placement, Supplier<Body> facets, LeafSource.Accuracy accuracy) {
        return new LeafSource(feature, shape, placement, facets, accuracy);
    }

    /** With room for the rounding of a stretch to a float, by which tolerances are divided. */
    private static double stretch(Affine placement) {
        return placement.stretch() * (1 + 0x1p-20);
    }

    /** A hull lies on the outer side of its facets, and a sum may lie on both. */
    private static int sidesOfFacets(Shape shape) {
        return shape instanceof Shape.Combined combined && combined.by() == Combiner.HULL ? 1 : 2;
    }
}
