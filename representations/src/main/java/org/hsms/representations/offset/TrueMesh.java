package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.csg.tree.Sheets;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Curves;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/** A solid's facets with the true face of each, and the true place that each of their corners stands for. */
final class TrueMesh {
    /**
     * The half-edges between two true faces, in order, with the first face on their left.
     *
     * @param edge is empty where they have no true length
     */
    record Chain(TrueFace left, TrueFace right, Optional<TrueEdge> edge, IntList halves) {
        Bend bend() {
            return edge.map(TrueEdge::bend).orElse(Bend.CONVEX);
        }
    }

    private final TrueFaces solid;
    private final Boundary boundary;
    private final List<FaceView> views;
    private final TrueFace[] faces;
    private final Map<TrueFace, IntList> facets = new HashMap<>();
    private final List<Chain> chains = new ArrayList<>();
    private final Int2ObjectMap<List<Chain>> chainsAt = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<V3> places = new Int2ObjectOpenHashMap<>();

    TrueMesh(TrueFaces solid, Budget budget) {
        this.solid = solid;
        boundary = solid.snapshot().boundary(budget);
        views = solid.snapshot().faces();
        faces = views.stream().map(view -> solid.faceOf(view.id())).toArray(TrueFace[]::new);
        for (int facet = 0; facet < faces.length; facet++) {
            facets.computeIfAbsent(faces[facet], absent -> new IntArrayList()).add(facet);
        }
        findChains(budget);
    }

    private void findChains(Budget budget) {
        int[] ids = views.stream()
                .flatMap(view -> view.loops().stream())
                .flatMapToInt(loop -> IntStream.range(0, loop.size()).map(loop::half))
                .toArray();
        Map<TrueEdge, IntList> halves = new LinkedHashMap<>();
        for (int half = 0; half < ids.length; half++) {
            budget.checkTime(half);
            TrueFace left = faces[boundary.face(half)];
            TrueFace right = faces[boundary.face(boundary.twin(half))];
            Optional<TrueEdge> edge = left.equals(right) ? Optional.empty() : solid.edgeOf(ids[half]);
            if (edge.isPresent() && edge.get().left().equals(left)) {
                halves.computeIfAbsent(edge.get(), absent -> new IntArrayList()).add(half);
            } else if (edge.isEmpty() && !left.equals(right) && half < boundary.twin(half)) {
                chains.add(new Chain(left, right, edge, IntList.of(half)));
            }
        }
        halves.forEach(
                (edge, own) -> chains.add(new Chain(edge.left(), edge.right(), Optional.of(edge), inOrder(edge, own))));
        for (Chain chain : chains) {
            Arrays.stream(verticesOf(chain))
                    .distinct()
                    .forEach(vertex -> chainsAt.computeIfAbsent(vertex, absent -> new ArrayList<>(1))
                            .add(chain));
        }
    }

    private IntList inOrder(TrueEdge edge, IntList halves) {
        Map<List<Point>, Integer> byEnds = new HashMap<>();
        halves.forEach(half -> byEnds.put(List.of(boundary.from(half), boundary.to(half)), half));
        List<Point> corners = edge.corners();
        return IntArrayList.toList(IntStream.range(1, corners.size())
                .map(k -> requireNonNull(byEnds.get(corners.subList(k - 1, k + 1)))));
    }

    TrueFaces solid() {
        return solid;
    }

    Boundary boundary() {
        return boundary;
    }

    List<Chain> chains() {
        return chains;
    }

    List<Chain> chainsAt(int vertex) {
        return chainsAt.getOrDefault(vertex, List.of());
    }

    /** From its start to its end. A closed one repeats its first. */
    int[] verticesOf(Chain chain) {
        int last = chain.halves.getInt(chain.halves.size() - 1);
        return IntStream.concat(chain.halves.intStream(), IntStream.of(boundary.next(last)))
                .map(boundary::origin)
                .toArray();
    }

    TrueFace faceOf(int facet) {
        return faces[facet];
    }

    IntList facetsOf(TrueFace face) {
        return requireNonNull(facets.get(face));
    }

    /** The vertices of a face's facets, each once. */
    int[] verticesOf(TrueFace face) {
        return facetsOf(face)
                .intStream()
                .flatMap(facet -> Arrays.stream(boundary.halvesOf(facet)))
                .map(boundary::origin)
                .distinct()
                .toArray();
    }

    /** Three vertices for each triangle of a facet. */
    int[] triangles(int facet) {
        Map<Point, Integer> vertices = new HashMap<>();
        Arrays.stream(boundary.halvesOf(facet))
                .forEach(half -> vertices.put(boundary.from(half), boundary.origin(half)));
        return boundary.triangles(facet).stream()
                .mapToInt(corner -> requireNonNull(vertices.get(corner)))
                .toArray();
    }

    /** The plane of a face's largest facet. */
    Plane planeOf(TrueFace face) {
        return boundary.plane(largestFacetOf(face));
    }

    int largestFacetOf(TrueFace face) {
        return Collections.max(
                facetsOf(face),
                Comparator.comparingDouble(
                        facet -> Sheets.area(new Face(boundary.plane(facet), boundary.edgesOf(facet), true))));
    }

    /** Whether a face is flat, with all its facets in exactly one plane. */
    boolean isExactlyFlat(TrueFace face) {
        Plane first = boundary.plane(facetsOf(face).getInt(0));
        return face.surface() instanceof Flat
                && facetsOf(face)
                        .intStream()
                        .allMatch(facet -> boundary.plane(facet).coincidence(first) > 0);
    }

    Point corner(int vertex) {
        return boundary.points().get(vertex);
    }

    /** On its true vertex or its true edge, if it has one. */
    V3 place(int vertex) {
        return places.computeIfAbsent(vertex, absent -> {
            V3 corner = V3.of(corner(vertex));
            List<TrueEdge> edges = chainsAt(vertex).stream()
                    .flatMap(chain -> chain.edge.stream())
                    .toList();
            return trueVertex(vertex)
                    .map(TrueVertex::at)
                    .orElseGet(() -> edges.isEmpty() || !edges.get(0).isSolved()
                            ? corner
                            : Curves.nearest(edges.get(0).curve(), corner));
        });
    }

    Optional<TrueVertex> trueVertex(int vertex) {
        return chainsAt(vertex).stream()
                .flatMap(chain -> chain.edge.stream().flatMap(edge -> {
                    int last = boundary.next(chain.halves.getInt(chain.halves.size() - 1));
                    return boundary.origin(chain.halves.getInt(0)) == vertex
                            ? edge.start().stream()
                            : boundary.origin(last) == vertex ? edge.end().stream() : Stream.empty();
                }))
                .findFirst();
    }

    /** The earliest side that gives a face area, under a name that includes its feature's. */
    static Side sideOf(TrueFace face) {
        if (face.origins().isEmpty()) {
            return new Side("facet", face.surface(), face.deviation());
        }
        Origin origin = face.origins().get(face.origins().size() - 1);
        return origin.side().renamed(name -> origin.feature() + "/" + name);
    }

    static HsmsException refusal(String reason, V3 place) {
        return new HsmsException(HsmsException.Kind.INVALID, reason + " near " + place.toPoint());
    }
}
