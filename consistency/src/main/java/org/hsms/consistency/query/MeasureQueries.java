package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Form;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.csg.query.Integrator;
import org.hsms.representations.csg.tree.SolidOfRevolution;
import org.hsms.representations.faces.Measures;

/** The bids for volume, area, mass and integrals. */
record MeasureQueries(QueryContext context) {
    /**
     * Covers the roundings of a closed formula, or of a sum of areas that are each within a few units in their last
     * place.
     */
    private static final double FORMULA_ERROR = 0x1p-46;

    /** What the CSG works toward, as a share of the value, when it is given no tolerance. */
    private static final double PLAIN_SHARE = 1e-3;

    /** That share is taken of at least this much of the bounds, so that a thin solid's search ends. */
    private static final double LEAST_FILL = 0.01;

    /** A primitive's own area is offered only if its placement stretches all lengths alike, to within this share. */
    private static final double NEARLY_RIGID = 0x1p-10;

    /** How many deviations of the facets a bent patch may reach past the bounds. */
    private static final double FARTHEST_PATCH = 16;

    /** A guess at the volume in doubt of patches that are not derived yet, in skins of the facets. */
    private static final double LIKELY_MISFIT = 1.5;

    /** The solid, if it is one whole round primitive. */
    private Optional<SolidOfRevolution> lonePrimitive() {
        return context.forms().hasRoundPart() && context.term() instanceof SolidOfRevolution round
                ? Optional.of(round)
                : Optional.empty();
    }

    List<Bid> volume() {
        List<Bid> bids = new ArrayList<>(integrals(ScalarField.ONE, false));
        double skin = context.accuracy().skin();
        bids.replaceAll(bid -> bid.via() != Form.BREP
                ? bid
                : new Bid(Form.BREP, skin + Math.ulp(1.0) * boxVolume(), new CostModel(context).exactMass(), () -> {
                    double volume = context.brep().mass(context.budget()).volume();
                    return new Bid.Reading(volume, skin + (volume == 0 ? 0 : Math.ulp(volume)));
                }));
        lonePrimitive().ifPresent(leaf -> {
            double volume = leaf.ownVolume()
                    * Math.abs(ApproxAffine.of(leaf.source().placement()).determinant());
            double error = (leaf.source().shape() instanceof Shape.Revolve
                            ? context.margin() * leaf.bounds().area() * leaf.surfaceCount()
                            : 0)
                    + FORMULA_ERROR * volume * Math.pow(leaf.source().accuracy().distortion(), 2);
            bids.replaceAll(bid -> bid.via() != Form.CSG ? bid : Bid.of(Form.CSG, error, 1, () -> volume));
        });
        return bids;
    }

    List<Bid> area() {
        boolean isFlat = context.isFlat();
        List<Bid> bids = new ArrayList<>(List.of(new Bid(
                Form.BREP,
                isFlat ? FORMULA_ERROR * context.bounds().area() : Bid.UNPROVED,
                new CostModel(context).exactMass(),
                () -> {
                    double area = context.brep().mass(context.budget()).area();
                    return new Bid.Reading(area, isFlat ? area * FORMULA_ERROR : fromTrueArea(area));
                })));
        lonePrimitive().ifPresent(leaf -> {
            // Each length is stretched by between the least and the greatest stretch of the placement.
            double most = leaf.ownArea() * Math.pow(leaf.source().placement().stretch(), 2);
            double least = leaf.ownArea()
                    / Math.pow(leaf.source().placement().inverse().stretch(), 2);
            if (most - least < NEARLY_RIGID * most) {
                bids.add(Bid.of(
                        Form.CSG,
                        Math.abs(most - least) + RoundingMargin.RELATIVE * most,
                        1,
                        () -> (most + least) / 2));
            }
        });
        return bids;
    }

    private double fromTrueArea(double area) {
        Measures.Bounded truly =
                context.forms().faceFacts().measures(context.budget()).area();
        return Math.abs(area - truly.value()) + truly.error();
    }

    double boxVolume() {
        V3 half = V3.halfOf(context.bounds());
        return context.bounds().isEmpty() ? 0 : 8 * half.x() * half.y() * half.z();
    }

    List<Bid> integrals(ScalarField field, boolean withMoments) {
        Bounds box = context.bounds().isEmpty()
                ? V3.ZERO.around(0)
                : context.bounds().grown(FARTHEST_PATCH * context.accuracy().facets());
        Supplier<MomentSums> empty = () -> new MomentSums(field.polynomial(), box, withMoments);
        double largest = field.largest(box);
        BiFunction<MomentSums, Double, Bid.Reading> reading = (sums, error) ->
                new Bid.Reading(withMoments ? Inertias.of(sums, error, context.toModel()) : sums.total(0), error);
        Function<MomentSums, Bid.Reading> plain = sums -> reading.apply(sums, sums.error());
        CostModel costs = new CostModel(context);
        int degree = empty.get().degree();
        double points = CostModel.quadrature(degree, withMoments);
        double skin = context.accuracy().skin();
        double rounding = context.margin() * box.area();
        Optional<Arep> natural = context.forms().naturalPatches(context.budget());
        Optional<Arep> known =
                context.forms().isKnown(Form.AREP) ? Optional.of(context.forms().arep(context.budget())) : natural;
        double unfit = known.map(arep -> arep.root().fit().volume())
                        .orElse(LIKELY_MISFIT * skin + QueryContext.SEARCH_ROUNDINGS * rounding)
                + (natural.isPresent() ? 0 : skin);
        Bid patches = new Bid(
                Form.AREP,
                field.patches().isEmpty() || natural.isPresent() ? largest * (unfit + rounding) : Bid.UNPROVED,
                costs.patchIntegral(degree, points),
                () -> byPatches(field, empty.get(), largest, reading));
        if (!field.patches().isEmpty()) {
            return List.of(patches);
        }
        double cell = context.forms().lattice(context.budget()).cellSize();
        double coarse = context.forms().isKnown(Form.SOE)
                ? context.forms().octree(context.budget()).doubt()
                : costs.boundaryCells() * cell * cell * cell / 2;
        double wanted = context.tolerance().orElse(PLAIN_SHARE * largest * boxVolume());
        double facetedOnly = context.accuracy().boxes() > 0 ? largest * 2 * skin : 0;

        return List.of(
                new Bid(
                        Form.CSG,
                        Math.max(wanted, facetedOnly + largest * rounding),
                        costs.csgIntegral(degree, points, wanted > 0 ? skin * largest / wanted : 0),
                        true,
                        () -> plain.apply(Integrator.of(
                                context.term(),
                                context.bounds(),
                                empty.get(),
                                sums -> context.tolerance()
                                        .orElse(PLAIN_SHARE
                                                * Math.max(
                                                        Math.abs(sums.total(0)), largest * boxVolume() * LEAST_FILL)),
                                context.budget()))),
                new Bid(
                        Form.BREP,
                        largest * (skin + rounding / 4),
                        costs.brepIntegral(points),
                        () -> plain.apply(byFaces(empty.get()))),
                new Bid(
                        Form.SOE,
                        largest * (coarse + rounding),
                        costs.octreeIntegral(degree, points),
                        () -> plain.apply(
                                context.forms().octree(context.budget()).integrate(empty.get(), context.budget()))),
                patches);
    }

    /** The solid is the signed sum of the cones from one point to its faces. */
    private MomentSums byFaces(MomentSums sums) {
        sums.addDoubt(context.accuracy().skin());
        for (FaceView face : context.brep().snapshot().faces()) {
            context.budget().checkTime();
            for (LoopView loop : face.loops()) {
                List<V3> corners = loop.points().stream().map(V3::of).toList();
                sums.addCone(sums.centre(), corners, 1);
                sums.addDoubt(context.margin()
                        / 16
                        * (Polygons.vectorArea(corners).length() + Polygons.perimeter(corners) * sums.radius() / 16));
            }
        }
        return sums;
    }

    private Bid.Reading byPatches(
            ScalarField field, MomentSums sums, double largest, BiFunction<MomentSums, Double, Bid.Reading> reading) {
        Arep arep = context.forms().arep(context.budget());
        sums.addDoubt(arep.natural() ? 0 : context.accuracy().skin());
        if (field.patches().isEmpty()) {
            return reading.apply(arep.integrate(sums, context.budget()), sums.error());
        } else if (!arep.natural()) {
            return reading.apply(
                    arep.integrate(sums, sums.degree() + 3, (at, parameters) -> field.at(at), context.budget()),
                    Bid.UNPROVED);
        }
        ScalarField.Graded patch = field.patches().get(0);
        boolean isReversed = patch.leaf().isLeftHanded();
        arep.integrate(
                sums,
                3,
                (at, p) -> Bezier.valueAt(patch.values(), isReversed ? new V3(p.x(), p.y(), 1 - p.z()) : p),
                context.budget());
        return reading.apply(sums, sums.error(largest));
    }
}
