package org.hsms.representations.faceting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.surface.Side;
import org.jspecify.annotations.Nullable;

/**
 * A derived shape as it is stored: exact facets, and the true sides that they stand for. Its points and facets are in
 * the order of space, so that deriving it again gives an equal one.
 */
public final class CurvedBody implements Shape.Derived {
    private final List<ExactPoint> points;
    private final List<Facet> facets;
    private final List<Side> sides;
    private final SoftLazy<SidedBody> sided = new SoftLazy<>();

    /**
     * One flat face.
     *
     * @param side its index among the sides
     * @param edges the indexes of both ends of each edge
     */
    public record Facet(int side, boolean mayTouch, IntList edges) {}

    public CurvedBody(List<ExactPoint> points, List<Facet> facets, List<Side> sides) {
        this.points = points;
        this.facets = facets;
        this.sides = sides;
    }

    public static CurvedBody of(SidedBody given, Budget budget) {
        Ranking ranking = new Ranking(given.body().points(), budget::checkTime);
        Map<IntList, Face> sorted = new TreeMap<>();
        given.body().faces().forEach(face -> sorted.put(ranked(face.edges(), ranking), face));
        IdentityHashMap<Side, Integer> known = new IdentityHashMap<>();
        Numbering<Side> sides = new Numbering<>();
        List<Facet> facets = new ArrayList<>();
        sorted.forEach((edges, face) -> {
            budget.checkTime(facets.size());
            facets.add(new Facet(known.computeIfAbsent(given.sideOf(face), sides::of), face.mayTouch(), edges));
        });
        return new CurvedBody(
                IntStream.range(0, ranking.size())
                        .mapToObj(rank -> ranking.point(rank).canonical())
                        .toList(),
                List.copyOf(facets),
                List.copyOf(sides.items()));
    }

    private static IntList ranked(Edges edges, Ranking ranking) {
        long[] pairs = new long[edges.size()];
        Arrays.setAll(pairs, edge -> Ranking.pair(ranking.rank(edges.from(edge)), ranking.rank(edges.to(edge))));
        Arrays.sort(pairs);
        IntArrayList ends = new IntArrayList(2 * pairs.length);
        for (long pair : pairs) {
            ends.add((int) (pair >> Integer.SIZE));
            ends.add((int) pair);
        }
        return ends;
    }

    public List<ExactPoint> points() {
        return points;
    }

    public List<Facet> facets() {
        return facets;
    }

    public List<Side> sides() {
        return sides;
    }

    /** How far any facet may lie from its true surface. */
    public double deviation() {
        return sides.stream().mapToDouble(Side::deviation).max().orElse(0);
    }

    public SidedBody sided() {
        return sided.get(() -> {
            List<Point> places = points.stream().map(Point::of).toList();
            return SidedBody.of(
                    new Body(facets.stream().map(facet -> face(facet, places)).toList()),
                    i -> sides.get(facets.get(i).side));
        });
    }

    private static Face face(Facet facet, List<Point> places) {
        Edges unordered = new Edges();
        for (int k = 0; k < facet.edges.size(); k += 2) {
            unordered.add(places.get(facet.edges.getInt(k)), places.get(facet.edges.getInt(k + 1)), null);
        }
        Edges edges = new Edges();
        Loops.trace(unordered).forEach(loop -> edges.addLoop(loop.toArray(Point[]::new)));
        return new Face(planeOf(edges, places.get(facet.edges.getInt(0))), edges, facet.mayTouch);
    }

    /** At the lowest corner, the face lies to the left of the edge that leaves farthest to the right. */
    private static Plane planeOf(Edges edges, Point lowest) {
        List<Point> onward = new ArrayList<>(1);
        List<Point> back = new ArrayList<>(1);
        for (int edge = 0; edge < edges.size(); edge++) {
            if (edges.from(edge).equals(lowest)) {
                onward.add(edges.to(edge));
            } else if (edges.to(edge).equals(lowest)) {
                back.add(edges.from(edge));
            }
        }
        Plane plane = Plane.through(lowest, onward.get(0), back.get(0));
        Comparator<Point> leftward = (a, b) -> -plane.turn(lowest, a, b);
        return onward.size() == 1
                        || leftward.compare(Collections.min(onward, leftward), Collections.min(back, leftward)) < 0
                ? plane
                : plane.flipped();
    }

    @Override
    public Shape.Exact triangles() {
        Numbering<Point> numbers = new Numbering<>();
        List<List<Integer>> triangles = new ArrayList<>();
        for (Face face : sided().body().faces()) {
            List<Integer> corners = Triangulation.of(face.plane(), face.edges()).stream()
                    .map(numbers::of)
                    .toList();
            for (int k = 0; k < corners.size(); k += 3) {
                triangles.add(corners.subList(k, k + 3));
            }
        }
        return new Shape.Exact(
                numbers.items().stream().map(point -> point.exact().toPoint()).toList(), triangles);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CurvedBody same
                && facets.equals(same.facets)
                && points.equals(same.points)
                && sides.equals(same.sides);
    }

    @Override
    public int hashCode() {
        return Objects.hash(facets.size(), points.isEmpty() ? 0 : points.get(0));
    }
}
