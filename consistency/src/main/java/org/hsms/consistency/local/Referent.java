package org.hsms.consistency.local;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.index.Partition;

/**
 * What a reference stands for in a site: true faces, or true edges, that hang together. There are several where a wall
 * or a rim of many {@code segments} is taken whole.
 */
record Referent(List<TrueFace> faces, List<TrueEdge> edges) {

    /** All that lie on a side or, given two, between them within a region. */
    static List<Referent> all(TrueFaces solid, List<NamedSide> sides, Bounds region, Ask.Element kind) {
        Set<TrueFace> first = sides.get(0).facesIn(solid, region);
        if (kind == Ask.Element.FACE) {
            return connected(List.copyOf(first), face -> solid.edgesOf(face).stream()).stream()
                    .map(faces -> new Referent(faces, List.of()))
                    .toList();
        }
        Set<TrueFace> second = sides.get(sides.size() - 1).facesIn(solid, region);
        List<TrueEdge> between = first.stream()
                .flatMap(face -> solid.edgesOf(face).stream().filter(edge -> second.contains(edge.otherThan(face))))
                .distinct()
                .filter(edge -> meets(edge, region))
                .toList();
        return connected(between, Referent::ends).stream()
                .map(edges -> new Referent(List.of(), edges))
                .toList();
    }

    private static boolean meets(TrueEdge edge, Bounds region) {
        List<Point> corners = edge.corners();
        return IntStream.range(1, corners.size())
                .anyMatch(k -> Bounds.around(corners.get(k - 1), corners.get(k)).meets(region));
    }

    private static Stream<TrueVertex> ends(TrueEdge edge) {
        return Stream.concat(edge.start().stream(), edge.end().stream());
    }

    private static <T> Collection<List<T>> connected(List<T> items, Function<T, Stream<?>> joints) {
        Partition parts = new Partition(items.size());
        Map<Object, Integer> firstAt = new HashMap<>();
        for (int i = 0; i < items.size() && items.size() > 1; i++) {
            int item = i;
            joints.apply(items.get(i))
                    .forEach(joint -> parts.join(item, firstAt.computeIfAbsent(joint, absent -> item)));
        }
        Map<Integer, List<T>> groups = new LinkedHashMap<>();
        IntStream.range(0, items.size())
                .forEach(i -> groups.computeIfAbsent(parts.find(i), absent -> new ArrayList<>())
                        .add(items.get(i)));
        return groups.values();
    }

    /** Whether it may go on outside the site's window, whose walls have no origin. */
    boolean isCropped(TrueFaces solid) {
        return Stream.concat(
                        faces.stream()
                                .flatMap(face -> solid.edgesOf(face).stream().map(edge -> edge.otherThan(face))),
                        edges.stream().flatMap(Referent::ends).flatMap(vertex -> vertex.faces().stream()))
                .anyMatch(face -> face.origins().isEmpty());
    }

    List<Point> corners() {
        return Stream.concat(
                        faces.stream()
                                .flatMap(face -> face.facets().stream())
                                .flatMap(facet -> facet.loops().get(0).points().stream()),
                        edges.stream().flatMap(edge -> edge.corners().stream()))
                .toList();
    }

    /** A point of its facets or their edges. */
    V3 somePoint() {
        if (faces.isEmpty()) {
            List<Point> corners = edges.get(0).corners();
            return V3.of(corners.get(0)).toward(V3.of(corners.get(1)), 0.5);
        }
        FaceView facet = faces.get(0).facets().get(0);
        return V3.of(Point.centroid(
                Triangulation.of(facet.plane(), facet.near(facet.bounds()).edges())));
    }

    /** To its facets or their edges. */
    double distance(V3 point) {
        return DoubleStream.concat(
                        faces.stream().mapToDouble(face -> TruePicks.facetDistance(face, point)),
                        edges.stream()
                                .mapToDouble(
                                        edge -> TruePicks.onChain(edge, point).distance(point)))
                .min()
                .orElseThrow();
    }
}
