package org.hsms.representations.skin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.faceting.BentExtrusion;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.OutlineCurve;
import org.hsms.representations.faceting.ProfileOutline;
import org.hsms.representations.surface.Rail;

/**
 * A profile as rings of true curves.
 *
 * @param doubt how far those of its lines that only stand in for curves may be from them
 */
record SectionProfile(List<Contour> rings, double doubt) {
    private static final int NEWTON_STEPS = 16;

    /** The edges of an outline that stand for one curve. */
    private record Chain(OutlineCurve curve, List<Point> corners) {}

    /** Takes one ring of one point too. */
    static SectionProfile orPoint(Profile profile, Faceting faceting, String path, Budget budget) {
        if (profile instanceof Profile.Rings given && given.rings().get(0).size() == 1) {
            Vec2 at = given.rings().get(0).get(0);
            return new SectionProfile(List.of(Contour.point(Point.of(at.x(), at.y(), BigDecimal.ZERO))), 0);
        }
        return of(profile, faceting, path, budget);
    }

    /** Rings that cross, and a profile with no area, are refused at {@code path}. */
    static SectionProfile of(Profile profile, Faceting faceting, String path, Budget budget) {
        ProfileOutline outline = BentExtrusion.checkedOutline(profile, faceting, path, budget);
        if (profile instanceof Profile.Rings rings) {
            Set<Point> given = rings.rings().stream()
                    .flatMap(List::stream)
                    .map(at -> Point.of(at.x(), at.y(), BigDecimal.ZERO))
                    .collect(Collectors.toCollection(() -> new TreeSet<>(Point::compare)));
            for (Point end : outline.edges().ends()) {
                if (!given.contains(end)) {
                    throw HsmsException.invalid(path, "the profile crosses itself at " + end);
                }
            }
        }
        if (outline.edges().size() == 0) {
            throw HsmsException.invalid(path, "the profile has no area");
        }
        return of(outline);
    }

    static SectionProfile of(ProfileOutline outline) {
        Edges edges = outline.edges();
        Map<List<Point>, OutlineCurve> curves = new HashMap<>();
        double doubt = 0;
        for (int edge = 0; edge < edges.size(); edge++) {
            OutlineCurve curve = outline.curveOf(edge);
            curves.put(List.of(edges.from(edge), edges.to(edge)), curve);
            doubt = Math.max(doubt, curve.isArc() ? 0 : curve.deviation());
        }
        return new SectionProfile(
                Loops.trace(edges).stream()
                        .map(loop -> contour(chains(loop, curves)))
                        .toList(),
                doubt);
    }

    private static List<Chain> chains(List<Point> loop, Map<List<Point>, OutlineCurve> curves) {
        int count = loop.size();
        IntFunction<OutlineCurve> curveAt =
                k -> requireNonNull(curves.get(List.of(loop.get(k % count), loop.get((k + 1) % count))));
        IntPredicate starts = k -> !continues(curveAt.apply(k + count - 1), curveAt.apply(k));
        int first = IntStream.range(0, count).filter(starts).findFirst().orElse(0);
        List<Chain> chains = new ArrayList<>();
        for (int k = first; k < first + count; k++) {
            if (k == first || starts.test(k)) {
                chains.add(new Chain(curveAt.apply(k), new ArrayList<>(List.of(loop.get(k % count)))));
            }
            chains.get(chains.size() - 1).corners.add(loop.get((k + 1) % count));
        }
        return chains;
    }

    private static boolean continues(OutlineCurve before, OutlineCurve after) {
        return after.isArc() && before.equals(after);
    }

    private static Contour contour(List<Chain> chains) {
        int count = chains.size();
        List<Point> corners = IntStream.range(0, count)
                .mapToObj(k -> count == 1
                        ? SkinSection.rounded(
                                chains.get(0).curve.at(0),
                                chains.get(0).curve.own().radius())
                        : corner(chains.get((k + count - 1) % count), chains.get(k)))
                .toList();
        return new Contour(IntStream.range(0, count)
                .mapToObj(k -> run(chains.get(k), corners.get(k), corners.get((k + 1) % count), count == 1))
                .toList());
    }

    /** Where an arc was cut, its chord crosses the next curve off the true corner, which is solved for here. */
    private static Point corner(Chain before, Chain after) {
        Point given = after.corners.get(0);
        V3 at = V3.of(given);
        double size = at.length() + at.distance(V3.of(after.corners.get(1)));
        for (int step = 0; step < NEWTON_STEPS && (before.curve.isArc() || after.curve.isArc()); step++) {
            V3 first = before.curve.project(at);
            V3 second = after.curve.project(at);
            if (first.distance(at) + second.distance(at) <= RoundingMargin.FEW_STEPS * size) {
                return step == 0 ? given : SkinSection.rounded(at, size);
            }
            V3 along = before.curve.tangent(before.curve.shareOf(at));
            V3 other = after.curve.tangent(after.curve.shareOf(at));
            at = first.plus(along.times(
                    second.minus(first).cross(other).z() / along.cross(other).z()));
        }
        return given;
    }

    private static Contour.Run run(Chain chain, Point from, Point to, boolean isWhole) {
        OutlineCurve curve = chain.curve;
        if (!curve.isArc()) {
            OutlineCurve circle = curve.whole();
            Contour.Run whole = circle == null
                    ? null
                    : new Contour.Run(circle.name(), counterClockwise(BentExtrusion.rail(circle)), from, from, null);
            return new Contour.Run(curve.name(), new Rail.Line(V3.of(from), V3.of(to)), from, to, whole);
        }
        Rail.Arc arc = (Rail.Arc) BentExtrusion.rail(curve);
        List<V3> way = new ArrayList<>(chain.corners.stream().map(V3::of).toList());
        if (!isWhole) {
            way.set(0, V3.of(from));
            way.set(way.size() - 1, V3.of(to));
        }
        double shares = 0;
        for (int k = 1; k < way.size(); k++) {
            double step = arc.parameterToward(way.get(k)) - arc.parameterToward(way.get(k - 1));
            shares += Math.IEEEremainder(step, 2 * Math.PI / arc.sweep());
        }
        double start = isWhole ? 0 : arc.parameterToward(V3.of(from));
        return new Contour.Run(curve.name(), arc.between(start, start + shares), from, to, null);
    }

    private static Rail counterClockwise(Rail circle) {
        return circle.velocity(0).cross(circle.velocity(0.25)).z() > 0 ? circle : circle.between(1, 0);
    }
}
