package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.profile.ExactCircle;
import org.hsms.representations.profile.LoopCurves;
import org.hsms.representations.profile.OperandPath;
import org.hsms.representations.profile.ProfileCurve;
import org.hsms.representations.profile.Region;
import org.hsms.representations.profile.RingCurves;
import org.hsms.representations.profile.TrueBoundary;
import org.hsms.representations.profile.TrueHull;
import org.hsms.representations.profile.TrueOffset;

/**
 * Finds the true region of a profile. There is none if some hull or Minkowski sum in it is known through its facets
 * alone: a hull of an ellipse, or a sum of two curved profiles that are no discs.
 */
public final class ProfileRegions implements Profile.Visitor<Optional<Region>> {
    private final Outliner outliner;
    private final Affine map;
    private final Budget budget;

    /** The outliner stands where the profile does, and the map takes it to the region's coordinates. */
    ProfileRegions(Outliner outliner, Affine map) {
        this.outliner = outliner;
        this.map = map;
        budget = outliner.budget();
    }

    public static Optional<Region> of(Profile profile, Faceting faceting, Budget budget) {
        Outliner outliner = new Outliner(faceting, OperandPath.ROOT, new ProfileCount(budget), budget);
        return profile.accept(new ProfileRegions(outliner, Affine.IDENTITY));
    }

    static ProfileCurve curveOf(Profile.Circle circle, OperandPath path) {
        return ProfileCurve.around(path.name("circle"), ExactCircle.of(Point.of(0, 0, 0), circle.r()));
    }

    @Override
    public Optional<Region> rings(Profile.Rings rings) {
        return plain(rings);
    }

    @Override
    public Optional<Region> curved(Profile.Curved curved) {
        return Optional.of(filled(RingCurves.of(curved, outliner.path(), budget)));
    }

    @Override
    public Optional<Region> loops(Profile.Loops loops) {
        return outliner.count().isRound(loops)
                ? Optional.of(filled(LoopCurves.of(loops, outliner.path(), budget)))
                : plain(loops);
    }

    @Override
    public Optional<Region> circle(Profile.Circle circle) {
        return circle.segments() == Shape.ROUND
                ? Optional.of(filled(List.of(curveOf(circle, outliner.path()))))
                : plain(circle);
    }

    @Override
    public Optional<Region> placed(Profile.Placed placed) {
        Affine own = Steps.compose(placed.steps(), budget).inPlane();
        return own.handedness() == 0
                ? Optional.of(filled(List.of()))
                : placed.profile().accept(new ProfileRegions(outliner.beneath(own), own.then(map)));
    }

    @Override
    public Optional<Region> combined(Profile.Combined combined) {
        if (!outliner.count().isRound(combined)) {
            return plain(combined);
        } else if (combined.by() == Combiner.HULL || combined.by() == Combiner.MINKOWSKI) {
            return curves(combined).map(this::filled);
        }
        return operands(combined, map).map(parts -> new Region.Combined(combined.by(), parts));
    }

    /** The lines and arcs of a hull or a Minkowski sum, in its own coordinates. */
    Optional<List<ProfileCurve>> curves(Profile.Combined combined) {
        return operands(combined, Affine.IDENTITY).flatMap(combined.by() == Combiner.HULL ? this::hull : this::sum);
    }

    private Region filled(List<ProfileCurve> curves) {
        return new Region.Filled(curves, map, outliner.faceting().tolerance());
    }

    private Optional<Region> plain(Profile profile) {
        return Optional.of(filled(lines(profile.accept(outliner))));
    }

    private static List<ProfileCurve> lines(ProfileOutline outline) {
        Edges edges = outline.edges();
        return IntStream.range(0, edges.size())
                .mapToObj(edge -> ProfileCurve.line(outline.curveOf(edge).name(), edges.from(edge), edges.to(edge)))
                .toList();
    }

    private Optional<List<Region>> operands(Profile.Combined combined, Affine placement) {
        List<Region> parts = new ArrayList<>();
        for (int i = 0; i < combined.of().size() && parts.size() == i; i++) {
            budget.checkTime();
            combined.of()
                    .get(i)
                    .accept(new ProfileRegions(outliner.operand(combined, i), placement))
                    .ifPresent(parts::add);
        }
        return Optional.of(parts).filter(all -> all.size() == combined.of().size());
    }

    private Optional<List<ProfileCurve>> hull(List<Region> parts) {
        List<ProfileCurve> all = new ArrayList<>();
        for (Region part : parts) {
            List<Optional<List<ProfileCurve>>> found = part.isCut()
                    ? List.of(TrueBoundary.of(part, budget)
                            .map(chains -> chains.stream().flatMap(List::stream).toList()))
                    : part.leaves().map(Region.Filled::placedCurves).toList();
            if (found.stream().anyMatch(Optional::isEmpty)) {
                return Optional.empty();
            }
            found.forEach(curves -> all.addAll(curves.orElseThrow()));
        }
        return Optional.of(TrueHull.of(all, budget));
    }

    /** Discs add their radii and centres. What is left must be one region, or else polygons, whose sum is exact. */
    private Optional<List<ProfileCurve>> sum(List<Region> parts) {
        List<ProfileCurve> discs = new ArrayList<>();
        List<Region> rest = new ArrayList<>();
        parts.forEach(part -> part.asDisc().ifPresentOrElse(discs::add, () -> rest.add(part)));
        if (discs.isEmpty()) {
            return Optional.empty();
        }
        List<ExactCircle> circles =
                discs.stream().map(disc -> requireNonNull(disc.circle())).toList();
        ExactCircle disc = ExactCircle.of(
                circles.stream().map(ExactCircle::centre).reduce(Point::plus).orElseThrow(),
                circles.stream().map(ExactCircle::radius).reduce(BigDecimal.ZERO, BigDecimal::add));
        if (rest.isEmpty()) {
            return Optional.of(List.of(ProfileCurve.around(discs.get(0).name(), disc)));
        }
        Optional<Region> base = rest.size() == 1 ? Optional.of(rest.get(0)) : sumOfPolygons(rest);
        return base.flatMap(region -> TrueBoundary.of(region, budget))
                .flatMap(chains -> TrueOffset.of(chains, disc, budget));
    }

    private Optional<Region> sumOfPolygons(List<Region> parts) {
        List<ProfileOutline> polygons = new ArrayList<>();
        for (Region part : parts) {
            if (!(part instanceof Region.Filled leaf) || leaf.curves().stream().anyMatch(ProfileCurve::isArc)) {
                return Optional.empty();
            }
            polygons.add(outliner.faceted(leaf.curves()).placed(leaf.map()));
        }
        List<ProfileCurve> sum = lines(Outliner.combine(Combiner.MINKOWSKI, polygons, budget));
        return Optional.of(
                new Region.Filled(sum, Affine.IDENTITY, outliner.faceting().tolerance()));
    }
}
