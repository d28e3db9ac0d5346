package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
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

/** The bids for volume, area, mass and integrals. */
record MeasureQueries(QueryContext scene) {
    /** Covers the roundings of a closed formula, or of a sum of areas that are each within a few units in their last place. */
    private static final double FORMULA_ERROR = 0x1p-46;

    /** What the CSG works toward, as a share of the value, when it is given no tolerance. */
    private static final double PLAIN_SHARE = 1e-3;

    Optional<List<Bid>> bids(Ask<?> ask) {
        if (ask instanceof Ask.Volume) {
            return Optional.of(volume());
        } else if (ask instanceof Ask.Area) {
            return Optional.of(area());
        } else if (ask instanceof Ask.Integral integral) {
            return Optional.of(integrals(ScalarField.named(integral.field(), "/field", scene), false));
        } else if (ask instanceof Ask.Inertia inertia) {
            return Optional.of(integrals(
                    inertia.density()
                            .map(name -> ScalarField.named(name, "/density", scene))
                            .orElse(ScalarField.ONE),
                    true));
        }
        return Optional.empty();
    }

    private double massCost() {
        return scene.brep().hasMass() ? 0 : 4.0 * scene.faces();
    }

    /** The solid, if it is one whole round primitive. */
    private Optional<SolidOfRevolution> lonePrimitive() {
        return scene.geometry().hasRoundPart() && scene.term() instanceof SolidOfRevolution turned
                ? Optional.of(turned)
                : Optional.empty();
    }

    private List<Bid> volume() {
        List<Bid> bids = new ArrayList<>(integrals(ScalarField.ONE, false));
        double skin = scene.accuracy().skin();
        bids.replaceAll(bid -> bid.via() != Form.BREP
                ? bid
                : new Bid(Form.BREP, skin + 0x1p-52 * boxVolume(), massCost(), () -> {
                    double volume = scene.brep().mass(scene.budget()).volume();
                    return new Bid.Reading(volume, skin + (volume == 0 ? 0 : Math.ulp(volume)));
                }));
        lonePrimitive().ifPresent(leaf -> {
            double volume = leaf.ownVolume()
                    * Math.abs(ApproxAffine.of(leaf.source().placement()).determinant());
            double error = (leaf.source().shape() instanceof Shape.Revolve
                            ? scene.margin() * leaf.bounds().area() * leaf.sheetCount()
                            : 0)
                    + FORMULA_ERROR * volume * Math.pow(leaf.source().accuracy().distortion(), 2);
            bids.replaceAll(bid -> bid.via() != Form.CSG ? bid : Bid.of(Form.CSG, error, 1, () -> volume));
        });
        return bids;
    }

    private List<Bid> area() {
        boolean isFlat = scene.accuracy().facets() == 0;
        List<Bid> bids = new ArrayList<>(List.of(new Bid(
                Form.BREP, isFlat ? FORMULA_ERROR * scene.bounds().area() : Bid.UNPROVED, massCost(), () -> {
                    double area = scene.brep().mass(scene.budget()).area();
                    return new Bid.Reading(area, isFlat ? area * FORMULA_ERROR : Bid.UNPROVED);
                })));
        lonePrimitive().ifPresent(leaf -> {
            // Each length is stretched by between the least and the greatest stretch of the placement.
            double most = leaf.ownArea() * Math.pow(leaf.source().placement().stretch(), 2);
            double least = leaf.ownArea()
                    / Math.pow(leaf.source().placement().inverse().stretch(), 2);
            if (most - least < 0x1p-10 * most) {
                bids.add(Bid.of(
                        Form.CSG,
                        Math.abs(most - least) + RoundingMargin.RELATIVE * most,
                        1,
                        () -> (most + least) / 2));
            }
        });
        return bids;
    }

    private double boxVolume() {
        V3 half = V3.halfOf(scene.bounds());
        return scene.bounds().isEmpty() ? 0 : 8 * half.x() * half.y() * half.z();
    }

    private List<Bid> integrals(ScalarField field, boolean withMoments) {
        Bounds box = scene.bounds().isEmpty()
                ? V3.ZERO.around(0)
                : scene.bounds().grown(16 * scene.accuracy().facets());
        Supplier<MomentSums> empty = () -> new MomentSums(field.polynomial(), box, withMoments);
        double largest = field.largest(box);
        BiFunction<MomentSums, Double, Bid.Reading> reading = (sums, error) ->
                new Bid.Reading(withMoments ? Inertias.of(sums, error, scene.toModel()) : sums.total(0), error);
        Function<MomentSums, Bid.Reading> plain = sums -> reading.apply(sums, sums.error());
        CostModel costs = new CostModel(scene);
        int degree = empty.get().degree();
        double points = Math.pow(Math.floorDiv(degree + 4, 2), 3) * (withMoments ? 0.03 : 0.015);
        double skin = scene.accuracy().skin();
        double rounding = scene.margin() * box.area();
        Optional<Arep> natural = scene.geometry().naturalPatches(scene.budget());
        Optional<Arep> known = scene.geometry().isKnown(Form.AREP)
                ? Optional.of(scene.geometry().arep(scene.budget()))
                : natural;
        double unfit = known.map(arep -> arep.root().fit().volume()).orElse(1.5 * skin + 8 * rounding)
                + (natural.isPresent() ? 0 : skin);
        Bid patches = new Bid(
                Form.AREP,
                field.patches().isEmpty() || natural.isPresent() ? largest * (unfit + rounding) : Bid.UNPROVED,
                costs.ready(Form.AREP) + (degree == 0 ? 0 : costs.patches() * points * (skin > 0 ? 20 : 2)),
                () -> byPatches(field, empty.get(), largest, reading));
        if (!field.patches().isEmpty()) {
            return List.of(patches);
        }
        double cell = scene.geometry().lattice(scene.budget()).cellSize();
        double coarse = scene.geometry().isKnown(Form.SOE)
                ? scene.geometry().octree(scene.budget()).doubt()
                : costs.boundaryCells() * cell * cell * cell / 2;
        double wanted = scene.tolerance().orElse(PLAIN_SHARE * largest * boxVolume());
        double facetedOnly = scene.accuracy().boxes() > 0 ? largest * 2 * skin : 0;
        double boxes = 4.0 * scene.faces() + (skin > 0 && wanted > 0 ? scene.faces() * skin * largest / wanted : 0);
        return List.of(
                new Bid(
                        Form.CSG,
                        Math.max(wanted, facetedOnly + largest * rounding),
                        costs.ready(Form.CSG) + boxes * (10 + (degree == 0 ? 0 : 12 * points)),
                        true,
                        () -> plain.apply(Integrator.of(
                                scene.term(),
                                scene.bounds(),
                                empty.get(),
                                sums -> scene.tolerance()
                                        .orElse(PLAIN_SHARE
                                                * Math.max(Math.abs(sums.total(0)), largest * boxVolume() / 100)),
                                scene.budget()))),
                new Bid(
                        Form.BREP,
                        largest * (skin + rounding / 4),
                        scene.faces() * (1 + 2 * points),
                        () -> plain.apply(byFaces(empty.get()))),
                new Bid(
                        Form.SOE,
                        largest * (coarse + rounding),
                        costs.ready(Form.SOE) + (degree == 0 ? 0 : costs.boundaryCells() * (0.15 + points / 3)),
                        () -> plain.apply(
                                scene.geometry().octree(scene.budget()).integrate(empty.get(), scene.budget()))),
                patches);
    }

    /** The solid is the signed sum of the cones from one point to its faces. */
    private MomentSums byFaces(MomentSums sums) {
        sums.addDoubt(scene.accuracy().skin());
        for (FaceView face : scene.brep().snapshot().faces()) {
            scene.budget().checkTime();
            for (LoopView loop : face.loops()) {
                List<V3> corners = loop.points().stream().map(V3::of).toList();
                sums.addCone(sums.centre(), corners, 1);
                sums.addDoubt(scene.margin()
                        / 16
                        * (Polygons.vectorArea(corners).length() + Polygons.perimeter(corners) * sums.radius() / 16));
            }
        }
        return sums;
    }

    private Bid.Reading byPatches(
            ScalarField field, MomentSums sums, double largest, BiFunction<MomentSums, Double, Bid.Reading> reading) {
        Arep arep = scene.geometry().arep(scene.budget());
        sums.addDoubt(arep.natural() ? 0 : scene.accuracy().skin());
        if (field.patches().isEmpty()) {
            return reading.apply(arep.integrate(sums, scene.budget()), sums.error());
        } else if (!arep.natural()) {
            return reading.apply(
                    arep.integrate(sums, sums.degree() + 3, (at, parameters) -> field.at(at), scene.budget()),
                    Bid.UNPROVED);
        }
        ScalarField.Graded patch = field.patches().get(0);
        boolean isReversed = patch.leaf().isLeftHanded();
        arep.integrate(
                sums,
                3,
                (at, p) -> Bezier.valueAt(patch.values(), isReversed ? new V3(p.x(), p.y(), 1 - p.z()) : p),
                scene.budget());
        return reading.apply(sums, sums.error(largest));
    }
}
