package org.hsms.representations.push;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/** Finds the blends that go along with a pushed face. A rounded corner of a profile is one, whoever made it. */
final class CarriedBlends {
    /** A support that is within about half a degree of being parallel to the face leaves a blend no way to slide. */
    private static final double PARALLEL = 0.01;

    private CarriedBlends() {}

    static List<TrueEdge> smoothEdgesOf(TrueFaces solid, TrueFace face) {
        return solid.edgesOf(face).stream()
                .filter(edge -> edge.bend() == Bend.SMOOTH)
                .toList();
    }

    /**
     * The round faces that are tangent to a face and to another, their support; and the corner pieces among them,
     * which are curved both ways and tangent to two that move.
     */
    static List<TrueFace> of(TrueFaces solid, TrueFace face) {
        Set<TrueFace> carried = new LinkedHashSet<>();
        for (TrueEdge edge : smoothEdgesOf(solid, face)) {
            TrueFace other = edge.otherThan(face);
            if (!(other.surface() instanceof Flat)
                    && (hasSupport(solid, other, face, edge) || isCropped(solid, other))) {
                carried.add(other);
            }
        }
        for (int before = 0; before < carried.size(); ) {
            before = carried.size();
            List.copyOf(carried).stream()
                    .flatMap(blend -> smoothEdgesOf(solid, blend).stream().map(edge -> edge.otherThan(blend)))
                    .filter(other -> !other.equals(face) && isCorner(solid, other, face, carried))
                    .toList()
                    .forEach(carried::add);
        }
        return List.copyOf(carried);
    }

    /** A face that reaches the window's wall may have its support beyond. */
    private static boolean isCropped(TrueFaces solid, TrueFace face) {
        return solid.edgesOf(face).stream()
                .anyMatch(edge -> edge.otherThan(face).origins().isEmpty());
    }

    private static boolean hasSupport(TrueFaces solid, TrueFace blend, TrueFace face, TrueEdge rail) {
        V3 normal = face.normalAt(rail.curve().at(0.5));
        return smoothEdgesOf(solid, blend).stream()
                .anyMatch(edge -> !edge.otherThan(blend).equals(face)
                        && blend.normalAt(edge.curve().at(0.5)).cross(normal).length() > PARALLEL);
    }

    private static boolean isCorner(TrueFaces solid, TrueFace other, TrueFace face, Set<TrueFace> carried) {
        Surface surface = other.surface();
        if (!(surface instanceof Spherical || surface instanceof Toroidal || surface instanceof Tube)) {
            return false;
        }
        List<TrueFace> moving = smoothEdgesOf(solid, other).stream()
                .map(edge -> edge.otherThan(other))
                .distinct()
                .filter(carried::contains)
                .toList();
        boolean reachesFace = solid.edgesOf(other).stream()
                .flatMap(edge -> edge.start().stream())
                .flatMap(vertex -> solid.edgesAt(vertex).stream())
                .anyMatch(edge -> edge.left().equals(face) || edge.right().equals(face));
        return moving.size() >= 2 || reachesFace;
    }

    /** The facets of a face and its blends, with the ledges between the blends and what they stand on. */
    static Set<Integer> facetsOf(FacetGraph graph, TrueFace face, List<TrueFace> blends) {
        Set<Integer> facets = new TreeSet<>(graph.facetsOf(face));
        Deque<Integer> open = new ArrayDeque<>();
        blends.forEach(blend -> open.addAll(graph.facetsOf(blend)));
        facets.addAll(open);
        while (!open.isEmpty()) {
            for (int half : graph.boundary().halvesOf(open.remove())) {
                int other = graph.across(half);
                if (!facets.contains(other) && graph.isLedge(other)) {
                    facets.add(other);
                    open.add(other);
                }
            }
        }
        return facets;
    }
}
