package org.hsms.representations.formats.out;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Found;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Partition;
import org.hsms.representations.index.Ranking;

/** A boundary as triangles with corners of floats, or of 15 digits. What the rounding collapses is mended. */
final class RoundedMesh {
    private static final int MOST_PASSES = 64;

    private final List<V3> points;
    private final Budget budget;
    private int[] corners;
    private int[] faces;

    RoundedMesh(Boundary boundary, Affine placement, boolean asFloats, Consumer<String> warn, Budget budget) {
        this.budget = budget;
        budget.reserve((double) boundary.halfCount() * Footprint.WRITTEN_HALF);
        Mapping mapping = new Mapping(placement);
        Function<Point, V3> rounded = point -> {
            Point at = Point.of(mapping.apply(point).exact());
            return rounded(new V3(at.x(), at.y(), at.z()), asFloats);
        };
        List<V3> places = Forks.map(boundary.points(), rounded, budget);
        Partition same = new Partition(places.size());
        Map<V3, Integer> firstAt = new HashMap<>();
        // Floats go to formats that know a corner only by its place. Elsewhere, sheets that touch keep their own.
        for (int half = 0; half < boundary.halfCount(); half++) {
            budget.checkTime(half);
            int from = boundary.origin(half);
            int to = boundary.origin(boundary.next(half));
            same.join(
                    from,
                    asFloats
                            ? firstAt.computeIfAbsent(places.get(from), place -> from)
                            : places.get(from).equals(places.get(to)) ? to : from);
        }
        Buckets shells = boundary.shells();
        List<int[]> each = Forks.map(
                boundary.faceCount(),
                position -> triangles(boundary, shells.item(position)).toArray(),
                budget);
        corners = each.stream().flatMapToInt(Arrays::stream).toArray();
        faces = IntStream.range(0, each.size())
                .flatMap(position ->
                        IntStream.range(0, each.get(position).length / 3).map(t -> shells.item(position)))
                .toArray();
        closeTJunctions(boundary.points());
        Arrays.setAll(corners, k -> same.find(corners[k]));
        points = new ArrayList<>(places);
        finish(boundary.faceCount() > 0, warn);
    }

    /** Another mesh after a rigid motion, rounded again. */
    RoundedMesh(RoundedMesh still, ApproxAffine motion, boolean asFloats, Consumer<String> warn) {
        budget = still.budget;
        points = new ArrayList<>();
        still.points.forEach(point -> points.add(rounded(motion.apply(point), asFloats)));
        Map<V3, Integer> firstAt = new HashMap<>();
        corners = Arrays.stream(still.corners)
                .map(vertex -> asFloats ? firstAt.computeIfAbsent(points.get(vertex), place -> vertex) : vertex)
                .toArray();
        faces = still.faces.clone();
        finish(still.size() > 0, warn);
    }

    private static V3 rounded(V3 point, boolean asFloats) {
        DoubleUnaryOperator round =
                value -> (asFloats ? (float) value : Double.parseDouble(ExportedSolid.text(value))) + 0.0;
        return new V3(round.applyAsDouble(point.x()), round.applyAsDouble(point.y()), round.applyAsDouble(point.z()));
    }

    /** Mends the triangles, and drops the points that none of them uses. */
    private void finish(boolean hadFaces, Consumer<String> warn) {
        List<V3> places = List.copyOf(points);
        int flat = mend();
        Numbering<Integer> used = new Numbering<>();
        Arrays.setAll(corners, k -> used.of(corners[k]));
        points.clear();
        used.items().forEach(vertex -> points.add(places.get(vertex)));
        int open = EdgeUses.ofTriangles(IntArrayList.wrap(corners)).open().size();
        if (flat + open > 0 || (corners.length == 0 && hadFaces)) {
            warn.accept("the format's numbers are too coarse for this solid: of " + size() + " triangles, " + flat
                    + " have no area, and " + open + " edges are open");
        }
    }

    /** Where a face passes one place twice, a corner takes the vertex whose angle it lies in. */
    private IntStream triangles(Boundary boundary, int face) {

        int[] halves = boundary.halvesOf(face);
        Map<Point, List<Integer>> arriving = new TreeMap<>(Point::compare);
        Arrays.stream(halves)
                .forEach(half -> arriving.computeIfAbsent(boundary.to(half), at -> new ArrayList<>(1))
                        .add(half));
        // Where other faces touch this one along a slit, its two sides may end at different vertices of one place.
        Edges slits = new Edges();
        for (int half : arriving.size() < halves.length ? halves : new int[0]) {
            if (boundary.face(boundary.twin(half)) != face && boundary.next(boundary.next(half)) != half) {
                slits.add(boundary.from(half), boundary.to(half), null);
            }
        }
        List<Point> corners = Triangulation.of(boundary.plane(face), boundary.edgesOf(face), slits, budget);
        return IntStream.range(0, corners.size()).map(k -> {
            List<Integer> ways = requireNonNull(arriving.get(corners.get(k)));
            int arrival = ways.size() == 1
                    ? ways.get(0)
                    : openingTo(corners.subList(k - k % 3, k - k % 3 + 3), ways, boundary);
            return boundary.origin(boundary.next(arrival));
        });
    }

    private static int openingTo(List<Point> triangle, List<Integer> ways, Boundary boundary) {
        Point inner = Point.centroid(triangle);
        for (int half : ways) {
            Point after = boundary.to(boundary.next(half));
            if (Loops.opensToward(
                    boundary.plane(boundary.face(half)), boundary.from(half), boundary.to(half), after, inner)) {
                return half;
            }
        }
        // The triangle straddles an edge that only splits the face, or its corner lies within an edge.
        return ways.get(0);
    }

    /** Where a face's vertex lies within one of its edges, the triangle across that edge must be cut there too. */
    private void closeTJunctions(List<Point> exact) {
        IntArrayList cut = IntArrayList.wrap(corners);
        IntArrayList owners = IntArrayList.wrap(faces);
        for (int before = -1; before < owners.size(); ) {
            before = owners.size();
            IntList open = EdgeUses.ofTriangles(cut).open();
            int[] loose = open.intStream().map(cut::getInt).toArray();
            BoxTree tree = new BoxTree(loose.length, i -> Bounds.around(exact.get(loose[i])), budget::checkTime);
            BitSet changed = new BitSet();
            for (int half : open) {
                budget.checkTime();
                Point from = exact.get(cut.getInt(half));
                Point to = exact.get(cut.getInt(next(half)));
                tree.search(Bounds.around(from, to), null, i -> {
                    if (!changed.get(half / 3) && exact.get(loose[i]).isBetween(from, to)) {
                        changed.set(half / 3);
                        cut.addAll(IntList.of(loose[i], cut.getInt(next(half)), cut.getInt(next(next(half)))));
                        cut.set(next(half), loose[i]);
                        owners.add(owners.getInt(half / 3));
                    }
                });
            }
        }
        corners = cut.toIntArray();
        faces = owners.toIntArray();
    }

    /** A triangle whose corners are in line swaps its longest edge with its neighbour. Returns how many are left. */
    private int mend() {
        for (int pass = 0; ; pass++) {
            budget.checkTime();
            dropCollapsed();
            int[] flat = IntStream.range(0, size())
                    .filter(t -> normal(t).length() == 0)
                    .toArray();
            if (flat.length == 0 || pass == MOST_PASSES) {
                return flat.length;
            }
            Map<Long, Integer> halves = new HashMap<>();
            IntStream.range(0, corners.length).forEach(k -> halves.put(Ranking.pair(corners[k], corners[next(k)]), k));
            BitSet changed = new BitSet();
            for (int t : flat) {
                int longest = IntStream.range(3 * t, 3 * t + 3)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> at(k).distance(at(next(k)))))
                        .orElseThrow();
                Integer other = halves.get(Ranking.pair(corners[next(longest)], corners[longest]));
                if (other != null && !changed.get(t) && !changed.get(other / 3)) {
                    changed.set(t);
                    changed.set(other / 3);
                    faces[t] = faces[other / 3];
                    int far = corners[next(next(other))];
                    corners[next(other)] = corners[next(next(longest))];
                    corners[next(longest)] = far;
                }
            }
        }
    }

    /** Drops triangles with a corner twice, and pairs that lie back to back. */
    private void dropCollapsed() {
        Map<List<Integer>, Integer> lone = new HashMap<>();
        BitSet gone = new BitSet();
        for (int t = 0; t < size(); t++) {
            budget.checkTime(t);
            int low = IntStream.range(3 * t, 3 * t + 3)
                    .reduce((a, b) -> corners[a] <= corners[b] ? a : b)
                    .orElseThrow();
            List<Integer> own = List.of(corners[low], corners[next(low)], corners[next(next(low))]);
            Integer back = lone.remove(List.of(own.get(0), own.get(2), own.get(1)));
            if (back != null || own.stream().distinct().count() < 3) {
                gone.set(t);
                gone.set(back == null ? t : back);
            } else {
                lone.put(own, t);
            }
        }
        faces = IntStream.range(0, size())
                .filter(t -> !gone.get(t))
                .map(t -> faces[t])
                .toArray();
        corners = IntStream.range(0, corners.length)
                .filter(k -> !gone.get(k / 3))
                .map(k -> corners[k])
                .toArray();
    }

    private static int next(int corner) {
        return EdgeUses.nextCorner(corner);
    }

    int size() {
        return corners.length / 3;
    }

    List<V3> points() {
        return points;
    }

    /** Visits the points in order, within the limit on time. */
    void eachPoint(Consumer<V3> writer) {
        for (int k = 0; k < points.size(); k++) {
            budget.advance(k, points.size());
            writer.accept(points.get(k));
        }
    }

    /** Writers ask for every corner, so the limit on time is held here. */
    int vertex(int corner) {
        budget.checkTime(corner);
        return corners[corner];
    }

    V3 at(int corner) {
        budget.checkTime(corner);
        return points.get(corners[corner]);
    }

    /** A normal whose length is twice the triangle's area. */
    V3 normal(int triangle) {
        return at(3 * triangle + 1)
                .minus(at(3 * triangle))
                .cross(at(3 * triangle + 2).minus(at(3 * triangle)));
    }

    /** Turns a triangle's corners so that the one with the widest angle is first, where floats give its normal best. */
    void startAtWidest(int triangle) {
        int first = IntStream.range(3 * triangle, 3 * triangle + 3)
                .boxed()
                .max(Comparator.comparingDouble(k -> at(next(k)).distance(at(next(next(k))))))
                .orElseThrow();
        int[] turned = {corners[first], corners[next(first)], corners[next(next(first))]};
        System.arraycopy(turned, 0, corners, 3 * triangle, 3);
    }

    record Material(String colour, String name) {}

    /** The triangles of each paint. What has no colour or no material gets a plain one. */
    Map<Material, List<Integer>> byPaint(IntFunction<Optional<Found.Paint>> paint) {
        Map<Material, List<Integer>> groups = new LinkedHashMap<>();
        for (int t = 0; t < size(); t++) {
            Optional<Found.Paint> own = paint.apply(faces[t]);
            Material material = new Material(
                    own.flatMap(Found.Paint::colour).orElse("#9fb4cf"),
                    own.flatMap(Found.Paint::material).orElse("plain"));
            groups.computeIfAbsent(material, absent -> new ArrayList<>()).add(t);
        }
        return groups;
    }
}
