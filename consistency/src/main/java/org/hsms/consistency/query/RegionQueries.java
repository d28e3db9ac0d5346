package org.hsms.consistency.query;

import java.util.List;
import org.hsms.consistency.assembly.PlainPlacements;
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
record RegionQueries(QueryContext context) {

    List<Bid> extents() {
        boolean isFlat = context.isFlat();
        return List.of(
                new Bid(Form.CSG, context.searchBound(), new CostModel(context).csgExtents(), this::extentsByTree),
                new Bid(
                        Form.BREP,
                        isFlat ? context.margin() / 16 : Bid.UNPROVED,
                        new CostModel(context).brepExtents(),
                        () -> {
                            Bounds box = Extent.of(
                                    context.brep().boundary(context.budget()),
                                    context.view().affine());
                            return new Bid.Reading(
                                    box.span(), !isFlat ? Bid.UNPROVED : box.isEmpty() ? 0 : Math.ulp(box.reach()));
                        }));
    }

    private Bid.Reading extentsByTree() {
        if (context.bounds().isEmpty()) {
            return new Bid.Reading(Bounds.EMPTY.span(), 0);
        }
        ApproxAffine toModel = context.toModel();
        BranchAndBound searches = context.searches(context.term(), context.bounds());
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

    Bid section(Ask.Slice ask) {
        return Bid.of(
                Form.BREP,
                new PointQueries(context).blur(Form.BREP) + context.margin(),
                new CostModel(context).ready(Form.BREP),
                () -> loops(ask));
    }

    private List<List<List<Double>>> loops(Ask.Slice ask) {
        Plane inModel = Plane.of(Vec4.of(
                ask.normal().x(),
                ask.normal().y(),
                ask.normal().z(),
                ask.offset().negate()));
        Mapping toModel = new Mapping(context.view().affine());
        return CrossSection.of(
                        context.brep().faces(context.budget()),
                        new Mapping(context.view().affine().inverse()).apply(inModel),
                        context.budget())
                .stream()
                .map(loop -> loop.stream()
                        .map(point ->
                                V3.of(Point.of(toModel.apply(point).exact())).toList())
                        .toList())
                .toList();
    }

    List<Bid> interference() {
        SolidForms other = context.other().forms();
        Budget budget = context.budget();
        Affine relative = PlainPlacements.relative(
                context.other().placement(), context.view().placement());
        Bounds theirs = other.bounds(budget).isEmpty()
                ? Bounds.EMPTY
                : ApproxAffine.of(relative).apply(other.bounds(budget));
        Bounds common = context.bounds().intersection(theirs.grown(RoundingMargin.of(theirs)));
        LeafSource.Accuracy both = context.accuracy().and(other.accuracy(budget));

        return List.of(
                new Bid(
                        Form.CSG,
                        4 * both.boxes() + QueryContext.SEARCH_ROUNDINGS * RoundingMargin.of(common),
                        new CostModel(context).csgInterference(),
                        () -> {
                            Term placed = common.isEmpty()
                                    ? Term.EMPTY
                                    : relative.isIdentity()
                                            ? other.csg(budget).term()
                                            : Csg.fold(other.tools(), tool -> tool.term(relative, budget));
                            BranchAndBound.Presence presence = context.searches(
                                            Combination.of(context.term(), Feature.Op.INTERSECT, placed), common)
                                    .anyVolume();
                            return new Bid.Reading(presence.found(), presence.error());
                        }),
                Bid.of(
                        Form.BREP,
                        both.facets() == 0 ? 0 : 2 * both.facets() + RoundingMargin.of(common),
                        common.isEmpty() ? 0 : new CostModel(context).brepInterference(),
                        () -> !common.isEmpty()
                                && !Booleans.intersection(
                                                solidOf(context.forms()),
                                                solidOf(other).placed(relative),
                                                budget)
                                        .isEmpty()));
    }

    private Body solidOf(SolidForms forms) {
        return Coplanar.merged(forms.brep().faces(context.budget()).faces(), true, context.budget());
    }
}
