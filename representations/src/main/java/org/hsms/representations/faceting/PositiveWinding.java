package org.hsms.representations.faceting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Partition;
import org.hsms.representations.index.Ranking;

/**
 * The points that a closed surface of triangles winds around positively, however it crosses or touches itself. Each
 * triangle is cut into convex pieces that nothing passes through, and a piece stays if it has material on one side
 * only.
 */
public final class PositiveWinding {
    private final List<Face> triangles;
    private final Body soup;
    private final Locator locator;
    private final Budget budget;

    /** What meets a triangle: the faces through it or over it, and whether any may pass along one of its edges. */
    private record Intersections(IntList cutters, boolean atEdge) {
        static final Intersections NONE = new Intersections(IntList.of(), false);
    }

    private PositiveWinding(List<Face> triangles, Budget budget) {
        this.triangles = triangles;
        this.budget = budget;
        soup = new Body(triangles);
        locator = new Locator(soup, soup.bounds());
    }

    /** Takes three corners for each triangle, and is quickest where equal places are one object. */
    public static Body of(List<Point> corners, Budget budget) {
        budget.reserve(corners.size() / 3.0 * Footprint.UNTANGLED_TRIANGLE);
        List<Face> triangles =
                Forks.map(corners.size() / 3, t -> triangle(corners.subList(3 * t, 3 * t + 3)), budget).stream()
                        .flatMap(Optional::stream)
                        .toList();
        List<Face> merged = new ArrayList<>();
        for (List<Face> group : Coplanar.groups(new PositiveWinding(triangles, budget).pieces(), budget)) {
            budget.checkTime();
            if (group.size() == 1) {
                merged.addAll(group);
            } else {
                Coplanar.sum(group, true, budget, merged);
            }
        }
        return new Body(merged);
    }

    private static Optional<Face> triangle(List<Point> corners) {
        return Point.collinear(corners.get(0), corners.get(1), corners.get(2))
                ? Optional.empty()
                : Optional.of(Face.convex(corners.toArray(Point[]::new)).touching());
    }

    private List<Face> pieces() {
        BoxTree tree = soup.faceTree();
        List<Intersections> all = Forks.map(triangles.size(), t -> intersections(t, tree), budget);
        Partition groups = groups(all);
        int[] verdicts = new int[triangles.size()];
        List<Face> kept = new ArrayList<>();
        for (int t = 0; t < verdicts.length; t++) {
            budget.advance(t, verdicts.length);
            budget.reserve((double) Math.max(kept.size(), verdicts.length) * Footprint.UNTANGLED_TRIANGLE);
            List<Face> pieces = List.of(triangles.get(t));
            for (int cutter : all.get(t).cutters) {
                pieces = cut(pieces, triangles.get(cutter));
            }
            for (Face piece : pieces) {
                verdicts[t] = groups.find(t) < t ? verdicts[groups.find(t)] : verdict(piece, t, all.get(t).cutters);
                if (verdicts[t] != 0) {
                    kept.add(verdicts[t] > 0 ? piece : piece.flipped());
                }
            }
        }
        return kept;
    }

    private Intersections intersections(int t, BoxTree tree) {
        budget.checkTime();
        Face face = triangles.get(t);
        IntArrayList cutters = new IntArrayList(0);
        boolean[] atEdge = {false};
        tree.search(face.bounds(), face.plane(), index -> {
            Face other = triangles.get(index);
            int[] theirs = sides(other, face);
            if (index == t || Math.abs(theirs[0] + theirs[1] + theirs[2]) == 3) {
                return;
            }
            int[] ours = sides(face, other);
            boolean isCoplanar = zeros(theirs) == 3;
            atEdge[0] |= zeros(ours) == 2 && sharedCorners(face, other) < 2;
            if (isCoplanar
                    ? !separates(face, other.edges().ends())
                            && !separates(other, face.edges().ends())
                    : straddles(ours) && !separates(face, trace(other, theirs, face.plane()))) {
                cutters.add(index);
            }
        });
        return cutters.isEmpty() && !atEdge[0] ? Intersections.NONE : new Intersections(cutters, atEdge[0]);
    }

    private static long sharedCorners(Face one, Face other) {
        return one.edges().ends().stream().filter(corner -> has(other, corner)).count();
    }

    private static boolean has(Face triangle, Point corner) {
        Edges edges = triangle.edges();
        return edges.from(0).equals(corner)
                || edges.from(1).equals(corner)
                || edges.from(2).equals(corner);
    }

    private static int[] sides(Face of, Face against) {
        int[] sides = new int[3];
        for (int k = 0; k < 3; k++) {
            sides[k] = has(against, of.edges().from(k))
                    ? 0
                    : against.plane().side(of.edges().from(k));
        }
        return sides;
    }

    private static int zeros(int[] sides) {
        return 3 - Math.abs(sides[0]) - Math.abs(sides[1]) - Math.abs(sides[2]);
    }

    private static boolean straddles(int[] sides) {
        return sides[0] * sides[1] < 0 || sides[1] * sides[2] < 0 || sides[2] * sides[0] < 0;
    }

    /** The ends of what a triangle has in a plane. */
    private static List<Point> trace(Face triangle, int[] sides, Plane plane) {
        List<Point> ends = new ArrayList<>(2);
        Edges edges = triangle.edges();
        for (int k = 0; k < 3; k++) {
            if (sides[k] == 0) {
                ends.add(edges.from(k));
            } else if (sides[k] * sides[(k + 1) % 3] < 0) {
                ends.add(Point.crossing(edges.from(k), edges.to(k), edges.line(k), plane));
            }
        }
        return ends;
    }

    /** Whether an edge of a convex face has all the points, which lie in its plane, on it or beyond it. */
    private static boolean separates(Face face, List<Point> points) {
        Edges edges = face.edges();
        for (int k = 0; k < edges.size(); k++) {
            int beyond = 0;
            while (beyond < points.size() && face.plane().turn(edges.from(k), edges.to(k), points.get(beyond)) <= 0) {
                beyond++;
            }
            if (beyond == points.size()) {
                return true;
            }
        }
        return false;
    }

    /** Two triangles that nothing meets, alone on an edge, have the same verdict. */
    private Partition groups(List<Intersections> all) {
        Numbering<Point> numbers = new Numbering<>();
        long[] keys = new long[3 * triangles.size()];
        for (int half = 0; half < keys.length; half++) {
            budget.checkTime(half);
            Edges edges = triangles.get(half / 3).edges();
            keys[half] = Ranking.pair(numbers.of(edges.from(half % 3)), numbers.of(edges.to(half % 3)));
        }
        Partition groups = new Partition(triangles.size());
        EdgeUses uses = new EdgeUses(keys);
        for (int half = 0; half < keys.length; half++) {
            int other = uses.onlyOther(half);
            if (other > half
                    && keys[other] != keys[half]
                    && all.get(half / 3).equals(Intersections.NONE)
                    && all.get(other / 3).equals(Intersections.NONE)) {
                groups.join(half / 3, other / 3);
            }
        }
        return groups;
    }

    private List<Face> cut(List<Face> pieces, Face cutter) {
        budget.checkTime();
        Edges edges = cutter.edges();
        List<Plane> splitPlanes = pieces.get(0).plane().coincidence(cutter.plane()) == 0
                ? List.of(cutter.plane())
                : IntStream.range(0, 3)
                        .mapToObj(k -> cutter.plane().wallAlong(edges.from(k), edges.to(k)))
                        .toList();
        List<Face> result = pieces;
        for (Plane splitPlane : splitPlanes) {
            result = result.stream()
                    .flatMap(piece -> piece.bounds().meets(cutter.bounds())
                            ? Convex.split(piece, splitPlane).stream()
                            : Stream.of(piece))
                    .toList();
        }
        return result;
    }

    /** 1 if material is only behind the piece, and -1 if only before it. Of overlapping triangles the first counts. */
    private int verdict(Face piece, int owner, IntList cutters) {
        budget.checkTime();
        Edges edges = piece.edges();
        Point middle = Point.centroid(List.of(edges.from(0), edges.from(1), edges.from(2)));
        if (cutters.intStream()
                .anyMatch(other -> other < owner && triangles.get(other).holds(middle))) {
            return 0;
        }
        int outward = piece.plane().perturbationSign();
        return Boolean.compare(locator.winding(middle, -outward) > 0, locator.winding(middle, outward) > 0);
    }
}
