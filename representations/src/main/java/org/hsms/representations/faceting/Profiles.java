package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Arrangement;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.index.Ranking;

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
        checkedEdgeCount(profile, budget);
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

    static Edges outline(Profile profile, Budget budget) {
        return profile.accept(new Outliner(budget));
    }

    private record Outliner(Budget budget) implements Profile.Visitor<Edges> {
        @Override
        public Edges rings(Profile.Rings rings) {
            Edges edges = new Edges();
            for (List<Vec2> ring : rings.rings()) {
                edges.addLoop(ring.stream()
                        .map(p -> Point.of(p.x(), p.y(), BigDecimal.ZERO))
                        .toArray(Point[]::new));
            }
            return select(edges, winding -> winding % 2 != 0, budget);
        }

        @Override
        public Edges circle(Profile.Circle circle) {
            return Edges.loop(Profiles.circle(BigDecimal.ZERO, circle.r(), circle.segments()));
        }

        @Override
        public Edges placed(Profile.Placed placed) {
            Edges own = placed.profile().accept(this);
            Affine map = Steps.compose(placed.steps(), budget).inPlane();
            if (map.handedness() == 0) {
                return new Edges();
            }
            Edges edges = own.mapped(new Mapping(map).remembering());
            budget.checkReach(edges.bounds().reach());
            return map.handedness() > 0 ? edges : edges.reversed();
        }

        @Override
        public Edges combined(Profile.Combined combined) {
            List<Edges> parts = new ArrayList<>();
            for (Profile part : combined.of()) {
                parts.add(part.accept(this));
            }
            return switch (combined.by()) {
                case UNION -> overlap(parts, 1, budget);
                case INTERSECTION -> overlap(parts, 2, budget);
                case DIFFERENCE -> {
                    Edges cut = overlap(parts.subList(1, parts.size()), 1, budget);
                    yield select(both(parts.get(0), cut.reversed()), winding -> winding > 0, budget);
                }
                case HULL ->
                    hull(parts.stream().flatMap(part -> part.ends().stream()).toList());
                case MINKOWSKI ->
                    parts.stream().reduce((a, b) -> sum(a, b, budget)).orElseThrow();
            };
        }
    }

    /** How many edges a profile's parts have together, found without building them. */
    static double edgeCount(Profile profile) {
        return profile.accept(new EdgeCounter(new IdentityHashMap<>()));
    }

    /** Refuses a profile whose parts are too many to walk. */
    static double checkedEdgeCount(Profile profile, Budget budget) {
        double count = edgeCount(profile);
        budget.checkFaces(count);
        return count;
    }

    /** A group that many places share is walked once. */
    private record EdgeCounter(IdentityHashMap<Profile, Double> known) implements Profile.Visitor<Double> {
        @Override
        public Double rings(Profile.Rings rings) {
            return rings.rings().stream().mapToDouble(List::size).sum();
        }

        @Override
        public Double circle(Profile.Circle circle) {
            return (double) circle.segments();
        }

        @Override
        public Double placed(Profile.Placed placed) {
            return placed.profile().accept(this);
        }

        @Override
        public Double combined(Profile.Combined combined) {
            Double sum = known.get(combined);
            if (sum == null) {
                sum = combined.of().stream()
                        .mapToDouble(part -> part.accept(this))
                        .sum();
                known.put(combined, sum);
            }
            return sum;
        }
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
    private static Edges overlap(List<Edges> parts, int least, Budget budget) {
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

    private static Edges sum(Edges a, Edges b, Budget budget) {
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

    private static Edges hull(List<Point> points) {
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
