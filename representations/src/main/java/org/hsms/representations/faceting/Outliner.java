package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.profile.LoopCurves;
import org.hsms.representations.profile.OperandPath;
import org.hsms.representations.profile.ProfileCurve;
import org.hsms.representations.profile.Region;
import org.hsms.representations.profile.RingCurves;
import org.hsms.representations.profile.TrueBoundary;
import org.jspecify.annotations.Nullable;

/** Works out the outline of each kind of profile. */
record Outliner(Faceting faceting, OperandPath path, ProfileCount count, Budget budget)
        implements Profile.Visitor<ProfileOutline> {

    @Override
    public ProfileOutline rings(Profile.Rings rings) {
        List<ProfileOutline> loops = new ArrayList<>();
        for (List<Vec2> ring : rings.rings()) {
            String name = path.name(loops.size() + ".");
            Edges loop = Edges.loop(ring.stream()
                    .map(p -> Point.of(p.x(), p.y(), BigDecimal.ZERO))
                    .toArray(Point[]::new));
            loops.add(polygon(loop, name, null));
        }
        return evenOdd(loops);
    }

    @Override
    public ProfileOutline curved(Profile.Curved curved) {
        return faceted(RingCurves.of(curved, path, budget));
    }

    @Override
    public ProfileOutline loops(Profile.Loops loops) {
        return faceted(LoopCurves.of(loops, path, budget));
    }

    @Override
    public ProfileOutline circle(Profile.Circle circle) {
        int steps = faceting.steps(circle);
        Edges loop = Edges.loop(Profiles.circle(BigDecimal.ZERO, circle.r(), steps));
        double sag = 2 * circle.r().doubleValue() * Math.pow(StrictMath.sin(Math.PI / steps / 2), 2);
        OutlineCurve round = new OutlineCurve(ProfileRegions.curveOf(circle, path), Affine.IDENTITY, sag, null);
        return circle.segments() == Shape.ROUND
                ? new ProfileOutline(loop, sag, () -> Collections.nCopies(steps, round))
                : polygon(loop, round.name() + ".", steps < Faceting.FEWEST_SEGMENTS_OF_A_WHOLE ? null : round);
    }

    @Override
    public ProfileOutline placed(Profile.Placed placed) {
        Affine map = Steps.compose(placed.steps(), budget).inPlane();
        ProfileOutline own = placed.profile().accept(beneath(map));
        if (map.handedness() == 0) {
            return ProfileOutline.EMPTY;
        }
        ProfileOutline outline = own.placed(map);
        budget.checkReach(outline.edges().bounds().reach());
        return outline;
    }

    @Override
    public ProfileOutline combined(Profile.Combined combined) {
        boolean isDerived = combined.by() == Combiner.HULL || combined.by() == Combiner.MINKOWSKI;
        if (isDerived && count.isRound(combined)) {
            return regions().curves(combined).map(this::faceted).orElseGet(() -> throughFacets(combined));
        }
        List<ProfileOutline> parts = new ArrayList<>();
        for (int i = 0; i < combined.of().size(); i++) {
            parts.add(combined.of().get(i).accept(operand(combined, i)));
        }
        return combine(combined.by(), parts, budget);
    }

    static ProfileOutline combine(Combiner by, List<ProfileOutline> parts, Budget budget) {
        List<Edges> edges = parts.stream().map(ProfileOutline::edges).toList();
        return switch (by) {
            case UNION -> ProfileOutline.along(Profiles.overlap(edges, 1, budget), parts);
            case INTERSECTION -> ProfileOutline.along(Profiles.overlap(edges, 2, budget), parts);
            case DIFFERENCE -> {
                Edges cut = Profiles.overlap(edges.subList(1, edges.size()), 1, budget);
                yield ProfileOutline.along(
                        Profiles.select(Profiles.both(edges.get(0), cut.reversed()), winding -> winding > 0, budget),
                        parts);
            }
            case HULL -> ConvexOutlines.hull(parts);
            case MINKOWSKI ->
                parts.stream()
                        .reduce((a, b) -> ConvexOutlines.sum(a, b, budget))
                        .orElseThrow();
        };
    }

    Outliner beneath(Affine map) {
        return new Outliner(faceting.beneath(map), path, count, budget);
    }

    Outliner operand(Profile.Combined combined, int index) {
        return new Outliner(faceting.within(combined), path.operand(combined, index), count, budget);
    }

    private ProfileRegions regions() {
        return new ProfileRegions(this, Affine.IDENTITY);
    }

    /** A hull or a sum that is no region of lines and arcs is that of its operands' facets. */
    private ProfileOutline throughFacets(Profile.Combined combined) {
        return combine(
                combined.by(),
                IntStream.range(0, combined.of().size())
                        .mapToObj(i -> operand(combined, i)
                                .withTrueCorners(combined.of().get(i)))
                        .toList(),
                budget);
    }

    /** Where arcs are cut, their chords may cross far from the true corner, and a hull or a sum would magnify that. */
    private ProfileOutline withTrueCorners(Profile profile) {
        Optional<Region> cut =
                count.isRound(profile) ? profile.accept(regions()).filter(Region::isCut) : Optional.empty();
        if (cut.isEmpty()) {
            return profile.accept(this);
        }
        return TrueBoundary.of(cut.get(), budget)
                .map(chains -> faceted(chains.stream().flatMap(List::stream).toList()))
                .orElseThrow(() -> HsmsException.invalid(
                        path.pointer(),
                        "a hull or a Minkowski sum cannot take a difference or an intersection with an ellipse, or with"
                                + " curves that all but coincide; give its circles segments"));
    }

    private static ProfileOutline polygon(Edges loop, String name, @Nullable OutlineCurve whole) {
        return new ProfileOutline(
                loop,
                0,
                () -> IntStream.range(0, loop.size())
                        .mapToObj(i -> new OutlineCurve(
                                ProfileCurve.line(name + i, loop.from(i), loop.to(i)), Affine.IDENTITY, 0, whole))
                        .toList());
    }

    ProfileOutline faceted(List<ProfileCurve> curves) {
        budget.checkFaces(curves.stream()
                .mapToDouble(curve -> curve.isArc() ? new ArcFacets(curve, faceting).count() : 1)
                .sum());
        return evenOdd(curves.stream().map(this::chords).toList());
    }

    private ProfileOutline chords(ProfileCurve curve) {
        ArcFacets facets = curve.isArc() ? new ArcFacets(curve, faceting) : null;
        Edges edges = new Edges();
        for (Point to : facets == null ? List.of(curve.to()) : facets.corners(budget)) {
            edges.add(edges.size() == 0 ? curve.from() : edges.to(edges.size() - 1), to, null);
        }
        OutlineCurve label = new OutlineCurve(curve, Affine.IDENTITY, facets == null ? 0 : facets.deviation(), null);
        return new ProfileOutline(edges, label.deviation(), () -> Collections.nCopies(edges.size(), label));
    }

    private ProfileOutline evenOdd(List<ProfileOutline> chains) {
        Edges all = new Edges();
        chains.forEach(chain -> all.addAll(chain.edges()));
        return ProfileOutline.along(Profiles.select(all, winding -> winding % 2 != 0, budget), chains);
    }
}
