package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Arrangement;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.profile.OperandPath;

/** Evaluates a profile to its counter-clockwise outline in the plane z = 0. */
public final class Profiles {
    static final Plane XY_PLANE = Plane.across(2, Point.of(0, 0, 0));

    private Profiles() {}

    /** How far a profile reaches from the axis that it would be revolved about. */
    public static double radius(Profile profile, Budget budget) {
        return farthest(profile, 1, 0, budget);
    }

    /** How far an outline reaches from that axis. */
    public static double radius(Edges outline) {
        return farthest(outline, 1, 0);
    }

    /** The greatest length of (x·weightX, y·weightY) over a profile. */
    public static double farthest(Profile profile, double weightX, double weightY, Budget budget) {
        checkedEdgeCount(profile, new Faceting(Faceting.DEFAULT_TOLERANCE), budget);
        return farthest(outline(profile, budget), weightX, weightY);
    }

    /** Points are read as their nearest doubles, so that the result does not depend on how they were computed. */
    private static double farthest(Edges outline, double weightX, double weightY) {
        return IntStream.range(0, outline.size())
                .mapToObj(edge -> Point.of(outline.from(edge).exact()))
                .mapToDouble(point -> StrictMath.hypot(point.x() * weightX, point.y() * weightY))
                .max()
                .orElse(0);
    }

    /** For what is worked out as a file is read. Arcs are faceted within the default tolerance. */
    static Edges outline(Profile profile, Budget budget) {
        return outline(profile, new Faceting(Faceting.DEFAULT_TOLERANCE), budget)
                .edges();
    }

    /** A refusal has a pointer within the profile. */
    public static ProfileOutline outline(Profile profile, Faceting faceting, Budget budget) {
        return profile.accept(new Outliner(faceting, OperandPath.ROOT, new ProfileCount(budget), budget));
    }

    /** The outline of a shape's own profile, whose refusals are that shape's. */
    static ProfileOutline outline(Shape shape, Profile profile, Faceting faceting, Budget budget) {
        try {
            return outline(profile, faceting, budget);
        } catch (HsmsException refusal) {
            if (refusal.kind() != HsmsException.Kind.INVALID) {
                throw refusal;
            }
            throw new BadShape(shape, "/profile" + refusal.path().orElse(""), refusal.reason());
        }
    }

    /** Whether a profile has arcs, and so facets that depend on the tolerance. */
    public static boolean isRound(Profile profile) {
        return new ProfileCount(Budget.unlimited()).isRound(profile);
    }

    /** About how many edges a profile's parts have together. Refuses a profile whose parts are too many to walk. */
    public static double checkedEdgeCount(Profile profile, Faceting faceting, Budget budget) {
        double count = new ProfileCount(budget).edges(profile, faceting);
        budget.checkFaces(count);
        return count;
    }

    /** A regular polygon about (centre, 0). */
    static Point[] circle(BigDecimal centre, BigDecimal radius, int steps) {
        Point[] corners = new Point[steps];
        Arrays.setAll(corners, i -> {
            Sine.Pair angle = Sine.ofTurn(i, steps);
            return Point.of(centre.add(radius.multiply(angle.cos())), radius.multiply(angle.sin()), BigDecimal.ZERO);
        });
        return corners;
    }

    /** Combines by halves, keeping what at least {@code least} of the two halves cover. */
    static Edges overlap(List<Edges> parts, int least, Budget budget) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? new Edges() : parts.get(0);
        }
        Edges low = overlap(parts.subList(0, parts.size() / 2), least, budget);
        Edges high = overlap(parts.subList(parts.size() / 2, parts.size()), least, budget);
        if (!low.bounds().meets(high.bounds())) {
            return least == 1 ? both(low, high) : new Edges();
        }
        return select(both(low, high), winding -> winding >= least, budget);
    }

    static Edges both(Edges first, Edges second) {
        Edges both = new Edges();
        both.addAll(first);
        both.addAll(second);
        return both;
    }

    static Edges select(Edges edges, IntPredicate inside, Budget budget) {
        return new Regions(new Arrangement(XY_PLANE, edges, budget).uncrossed()).where(inside);
    }

    static Edges sum(Edges a, Edges b, Budget budget) {
        if (a.size() == 0 || b.size() == 0) {
            return new Edges();
        }
        List<List<Point>> ours = Convex.pieces(new Face(XY_PLANE, a, true));
        List<List<Point>> theirs = Convex.pieces(new Face(XY_PLANE, b, true));
        budget.checkFaces((double) ours.size() * theirs.size());
        List<Edges> sums = new ArrayList<>();
        ours.forEach(one -> theirs.forEach(other -> sums.add(hull(Minkowski.sums(one, other, budget)))));
        return overlap(sums, 1, budget);
    }

    static Edges hull(List<Point> points) {
        Ranking ranking = new Ranking(points);
        List<Point> chain = new ArrayList<>();
        int last = ranking.size() - 1;
        int fixed = 1;
        // Monotone chain: out along the lower side and back along the upper, keeping only left turns.
        for (int step = 0; step <= 2 * last; step++) {
            Point point = ranking.point(step <= last ? step : 2 * last - step);
            while (chain.size() > fixed
                    && XY_PLANE.turn(chain.get(chain.size() - 2), chain.get(chain.size() - 1), point) <= 0) {
                chain.remove(chain.size() - 1);
            }
            chain.add(point);
            fixed = step == last ? chain.size() : fixed;
        }
        return chain.isEmpty()
                ? new Edges()
                : Edges.loop(chain.subList(1, chain.size()).toArray(Point[]::new));
    }

    /** Whether the outline passes some point twice. Outlines have one object for each of their places. */
    static boolean isPinched(Edges outline) {
        return new HashSet<>(outline.ends()).size() < outline.size();
    }
}
