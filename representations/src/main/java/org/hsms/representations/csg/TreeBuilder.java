package org.hsms.representations.csg;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.csg.tree.Combination;
import org.hsms.representations.csg.tree.CurvedLeaf;
import org.hsms.representations.csg.tree.Faceted;
import org.hsms.representations.csg.tree.FreeForm;
import org.hsms.representations.csg.tree.Halfspace;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.RevolvedCircle;
import org.hsms.representations.csg.tree.RevolvedProfile;
import org.hsms.representations.csg.tree.Sheets;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.BentExtrusion;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.FacetDeviation;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.PatchFacets;
import org.hsms.representations.faceting.Primitives;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.skin.Lofts;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Builds the true-surface tree of one feature's shape. Placements go down to the leaves. A new primitive gets its leaf
 * here: {@link #faceted} is right for any with flat faces, and bounds a round one by the tolerance.
 */
public final class TreeBuilder implements Shape.Visitor<Term> {
    private final String feature;
    private final Affine placement;
    private final Faceting faceting;
    private final Budget budget;

    /** Equal primitives share one body. */
    private final Map<List<Object>, Body> bodies;

    private TreeBuilder(
            String feature, Affine placement, Faceting faceting, Map<List<Object>, Body> bodies, Budget budget) {
        this.feature = feature;
        this.placement = placement;
        this.faceting = faceting;
        this.bodies = bodies;
        this.budget = budget;
    }

    /** The shape was evaluated before, so it is known to be sound. */
    public static Term of(String feature, Shape shape, Affine placement, Faceting faceting, Budget budget) {
        return new TreeBuilder(feature, placement, faceting, new HashMap<>(), budget).term(shape);
    }

    private Term term(Shape shape) {
        budget.checkTime();
        budget.keep(Footprint.SHAPE_NODE);
        return shape.accept(this);
    }

    @Override
    public Term placed(Shape.Placed placed) {
        Affine own = Steps.compose(placed.steps(), budget);
        return new TreeBuilder(feature, own.then(placement), faceting.beneath(own), bodies, budget)
                .term(placed.shape());
    }

    @Override
    public Term combined(Shape.Combined combined) {
        return switch (combined.by()) {
            case UNION -> fold(combined, Feature.Op.ADD);
            case DIFFERENCE -> fold(combined, Feature.Op.CUT);
            case INTERSECTION -> fold(combined, Feature.Op.INTERSECT);
            case HULL, MINKOWSKI -> faceted(combined);
        };
    }

    @Override
    public Term box(Shape.Box box) {
        return faceted(box);
    }

    @Override
    public Term polyhedron(Shape.Polyhedron polyhedron) {
        return faceted(polyhedron);
    }

    @Override
    public Term mesh(Shape.Mesh mesh) {
        return faceted(mesh);
    }

    @Override
    public Term exact(Shape.Exact exact) {
        return faceted(exact);
    }

    @Override
    public Term derived(Shape.Derived derived) {
        CurvedBody stored = (CurvedBody) derived;
        if (stored.deviation() == 0) {
            return faceted(derived);
        }
        SidedBody sided = placed(stored.sided());
        if (hasStandIn(sided)) {
            LeafSource.Accuracy accuracy = FacetBounds.throughFacets(sided.body(), stored.deviation(), placement, true);
            return new Faceted(source(derived, sided::body, accuracy.asStored()), sided.body());
        }
        Sheets sheets = new Sheets(sided, budget);
        return new CurvedLeaf(source(derived, sided::body, FacetBounds.of(sheets)), sheets);
    }

    /**
     * With no twist, an extrusion's one layer of facets may be far from its walls. The leaf is then guided by the finer
     * ones of the same solid as a loft.
     */
    private Term smooth(Shape.Extrude shape) {
        BentExtrusion bent = new BentExtrusion(shape, faceting, budget);
        Body facets = placedBody(shape, true);
        if (bent.deviation() == 0) {
            return facets.isEmpty()
                    ? Term.EMPTY
                    : new Faceted(source(shape, () -> facets, LeafSource.Accuracy.EXACT), facets);
        }
        SidedBody guide = placed(
                shape.twist().signum() != 0
                        ? bent.guide()
                        : Lofts.of(shape, faceting, budget).sided());
        Sheets sheets = new Sheets(guide, budget);
        boolean isKnown = !bent.isPointed() && !hasStandIn(guide);
        LeafSource source = source(shape, () -> facets, FacetBounds.of(bent, placement, sheets, isKnown));
        return isKnown ? new CurvedLeaf(source, sheets) : new Faceted(source, guide.body());
    }

    private SidedBody placed(SidedBody own) {
        budget.keep(2.0 * own.body().faces().size() * Footprint.BODY_FACE);
        return own.placed(placement);
    }

    /** A plane that its facets miss by more than rounding only stands in for a surface that is not known. */
    private static boolean hasStandIn(SidedBody sided) {
        double reach = sided.body().bounds().reach();
        return sided.body().faces().stream()
                .map(sided::sideOf)
                .anyMatch(side -> side.isStandIn() && !SurfaceTolerances.isNothing(side.deviation(), reach));
    }

    @Override
    public Term voxels(Shape.Voxels voxels) {
        return faceted(voxels);
    }

    @Override
    public Term extrude(Shape.Extrude extrude) {
        return BentExtrusion.isSmooth(extrude)
                ? smooth(extrude)
                : new ProfileTerms(this, placement, faceting, budget).extrude(extrude);
    }

    @Override
    public Term cylinder(Shape.Cylinder cylinder) {
        return frustum(cylinder, Faceting.asCone(cylinder));
    }

    @Override
    public Term cone(Shape.Cone cone) {
        return frustum(cone, cone);
    }

    @Override
    public Term sphere(Shape.Sphere sphere) {
        return revolvedCircle(sphere, BigDecimal.ZERO, sphere.r(), faceting.steps(sphere));
    }

    @Override
    public Term torus(Shape.Torus torus) {
        return revolvedCircle(torus, torus.major(), torus.minor(), faceting.steps(torus));
    }

    @Override
    public Term halfspace(Shape.Halfspace halfspace) {
        Plane plane = Primitives.plane(halfspace, placement);
        Supplier<Body> facets = () -> Primitives.clippedUniverse(plane, Budget.unlimited());
        return new Halfspace(source(halfspace, facets, LeafSource.Accuracy.EXACT), plane);
    }

    @Override
    public Term hyperpatch(Shape.Hyperpatch patch) {
        Body body = placedBody(patch, true);
        LeafSource.Accuracy accuracy =
                FacetBounds.throughFacets(body, new PatchFacets(patch).deviation(faceting), placement, false);
        Bezier placed = PatchFacets.bezier(patch).mapped(ApproxAffine.of(placement)::apply);
        return new FreeForm(source(patch, () -> body, accuracy), body, placed);
    }

    @Override
    public Term revolve(Shape.Revolve revolve) {
        return new ProfileTerms(this, placement, faceting, budget).revolve(revolve);
    }

    private Term fold(Shape.Combined combined, Feature.Op op) {
        List<Combination.Operand> operands = new ArrayList<>();
        for (Shape part : combined.of()) {
            operands.add(new Combination.Operand(operands.isEmpty() ? Feature.Op.ADD : op, term(part)));
        }
        return Combination.of(operands);
    }

    /** The leaf of a shape that is known through its facets alone. */
    Term faceted(Shape shape) {
        boolean isCurved = Faceting.hasRoundPart(shape);
        Body body = placedBody(shape, isCurved);
        if (body.isEmpty()) {
            return Term.EMPTY;
        }
        // A hull lies on the outer side of its facets. Any other surface may lie on both, which counts twice.
        int sides = shape instanceof Shape.Combined combined && combined.by() == Combiner.HULL ? 1 : 2;
        LeafSource.Accuracy accuracy = isCurved
                ? FacetBounds.throughFacets(body, FacetDeviation.of(shape, faceting, budget) * sides, placement, true)
                : LeafSource.Accuracy.EXACT;
        return new Faceted(source(shape, () -> body, accuracy), body);
    }

    Body placedBody(Shape shape, boolean isCurved) {
        Body body = bodies.computeIfAbsent(
                        List.of(shape, isCurved ? faceting : 0), key -> Evaluator.evaluate(shape, faceting, budget))
                .placed(placement, budget);
        budget.keep(placement.isIdentity() ? 0 : (double) body.faces().size() * Footprint.BODY_FACE);
        return body;
    }

    private Term frustum(Shape shape, Shape.Cone cone) {
        if (cone.segments() != Shape.ROUND) {
            return faceted(shape);
        }
        Edges outline = Primitives.outline(cone);
        LeafSource.Accuracy accuracy = FacetBounds.lathed(outline, 2 * Math.PI / faceting.steps(cone), placement);
        return RevolvedProfile.of(roundSource(shape, accuracy), placement, outline);
    }

    private Term revolvedCircle(Shape shape, BigDecimal major, BigDecimal minor, int steps) {
        if (!Faceting.hasRoundPart(shape)) {
            return faceted(shape);
        }
        LeafSource.Accuracy accuracy = FacetBounds.tube(major.doubleValue(), minor.doubleValue(), steps, placement);
        return RevolvedCircle.of(roundSource(shape, accuracy), major, minor);
    }

    /** A round leaf answers without its facets, so they are built only when asked for. */
    LeafSource roundSource(Shape shape, LeafSource.Accuracy accuracy) {
        return source(shape, lazyFacets(shape, placement, faceting), accuracy);
    }

    /** Static, so that a leaf does not keep the builder with its budget and its bodies. */
    private static Supplier<Body> lazyFacets(Shape shape, Affine placement, Faceting faceting) {
        return SoftLazy.of(() ->
                Primitives.of(shape).body().apply(faceting, Budget.unlimited()).placed(placement));
    }

    LeafSource source(Shape shape, Supplier<Body> facets, LeafSource.Accuracy accuracy) {
        return new LeafSource(feature, shape, placement, facets, accuracy);
    }
}
