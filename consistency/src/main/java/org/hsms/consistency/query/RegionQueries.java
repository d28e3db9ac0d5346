package org.hsms.consistency.query;

import java.util.List;
import java.util.Optional;
import org.hsms.consistency.forms.Csg;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Form;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.bool.CrossSection;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.csg.query.BranchAndBound;
import org.hsms.representations.csg.tree.Combination;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.Term;

/** The bids for bounds, sections, grids and interference. */
record RegionQueries(QueryContext scene) {
    Optional<List<Bid>> bids(Ask<?> ask) {
        if (ask instanceof Ask.Extents) {
            return Optional.of(extents());
        } else if (ask instanceof Ask.Slice slice) {
            return Optional.of(List.of(Bid.of(
                    Form.BREP,
                    new PointQueries(scene).blur(Form.BREP) + scene.margin(),
                    new CostModel(scene).ready(Form.BREP),
                    () -> section(slice))));
        } else if (ask instanceof Ask.Occupancy occupancy) {
            return Optional.of(new OccupancyGrid(scene, occupancy).bids());
        }
        return ask instanceof Ask.Interferes ? Optional.of(interference()) : Optional.empty();
    }

    private List<Bid> extents() {
        boolean isFlat = scene.accuracy().facets() == 0;
        return List.of(
                new Bid(
                        Form.CSG,
                        2 * scene.accuracy().boxes() + 8 * scene.margin(),
                        new CostModel(scene).ready(Form.CSG)
                                + 2000
                                + 10.0 * scene.geometry().tools().size(),
                        this::extentsByTree),
                new Bid(Form.BREP, isFlat ? scene.margin() / 16 : Bid.UNPROVED, 0.3 * scene.faces(), () -> {
                    Bounds box = Extent.of(
                            scene.brep().boundary(scene.budget()), scene.view().affine());
                    return new Bid.Reading(
                            box.span(), !isFlat ? Bid.UNPROVED : box.isEmpty() ? 0 : Math.ulp(box.reach()));
                }));
    }

    private Bid.Reading extentsByTree() {
        if (scene.bounds().isEmpty()) {
            return new Bid.Reading(Bounds.EMPTY.span(), 0);
        }
        ApproxAffine toModel = scene.toModel();
        BranchAndBound searches = scene.searches(scene.term(), scene.bounds());
        double[] ends = new double[6];
        double error = 0;
        for (int end = 0; end < 6; end++) {
            int sense = end < 3 ? 1 : -1;
            Interval least = searches.least(toModel.row(end % 3).times(sense));
            if (Double.isInfinite(least.hi())) {
                return new Bid.Reading(Bounds.EMPTY.span(), Double.isInfinite(least.lo()) ? 0 : Bid.UNPROVED);
            }
            Interval range = least.plus(Interval.of(sense * toModel.shift().get(end % 3)));
            double value = range.plainest();
            ends[end] = sense * value + 0.0;
            error = Math.max(error, Math.max(value - range.lo(), range.hi() - value));
        }
        return new Bid.Reading(new Bounds(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]).span(), error);
    }

    private List<List<List<Double>>> section(Ask.Slice ask) {
        Plane inModel = Plane.of(Vec4.of(
                ask.normal().x(),
                ask.normal().y(),
                ask.normal().z(),
                ask.offset().negate()));
        Mapping toModel = new Mapping(scene.view().affine());
        return CrossSection.of(
                        scene.brep().faces(scene.budget()),
                        new Mapping(scene.view().affine().inverse()).apply(inModel),
                        scene.budget())
                .stream()
                .map(loop -> loop.stream()
                        .map(point ->
                                V3.of(Point.of(toModel.apply(point).exact())).toList())
                        .toList())
                .toList();
    }

    private List<Bid> interference() {
        SolidForms other = scene.other().geometry();
        Budget budget = scene.budget();
        Affine relative = scene.other().placement().equals(scene.view().placement())
                ? Affine.IDENTITY
                : scene.other().affine().then(scene.view().affine().inverse());
        Bounds theirs = other.bounds(budget).isEmpty()
                ? Bounds.EMPTY
                : ApproxAffine.of(relative).apply(other.bounds(budget));
        Bounds common = scene.bounds().intersection(theirs.grown(RoundingMargin.of(theirs)));
        LeafSource.Accuracy both = scene.accuracy().and(other.accuracy(budget));
        double faces =
                common.isEmpty() ? 0 : scene.faces() + other.brep().snapshot().faceCount();
        return List.of(
                new Bid(
                        Form.CSG,
                        4 * both.boxes() + 8 * RoundingMargin.of(common),
                        100
                                + 20.0
                                        * (scene.geometry().tools().size()
                                                + other.tools().size()),
                        () -> {
                            Term placed = common.isEmpty()
                                    ? Term.EMPTY
                                    : relative.isIdentity()
                                            ? other.csg(budget).term()
                                            : Csg.fold(other.tools(), tool -> tool.term(relative, budget));
                            BranchAndBound.Presence presence = scene.searches(
                                            Combination.of(scene.term(), Feature.Op.INTERSECT, placed), common)
                                    .anyVolume();
                            return new Bid.Reading(presence.found(), presence.error());
                        }),
                Bid.of(
                        Form.BREP,
                        both.facets() == 0 ? 0 : 2 * both.facets() + RoundingMargin.of(common),
                        15 * faces,
                        () -> !common.isEmpty()
                                && !Booleans.intersection(
                                                solidOf(scene.geometry()),
                                                solidOf(other).placed(relative),
                                                budget)
                                        .isEmpty()));
    }

    private Body solidOf(SolidForms geometry) {
        return Coplanar.merged(geometry.brep().faces(scene.budget()).faces(), true, scene.budget());
    }
}
