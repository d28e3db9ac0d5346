package org.hsms.representations.push;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/**
 * Carries blends whose ends pass from one neighbour to another, so that their facets change topology. It takes a face
 * and blends that together bound a convex solid or a convex hollow, which is then just what lies below their planes.
 */
record ConvexCarry(Push push, FacetGraph graph, Set<Integer> facets) {
    /** There is none if the facets are not convex together, or if their neighbours do not close around them. */
    Optional<SidedBody> material(IntFunction<Point> shifts, IntFunction<Side> sides, List<IntList> holes) {
        Boundary solid = graph.boundary();
        Body seeds = new Body(facets.stream().map(graph::facet).toList());
        List<Point> corners = seeds.points();
        OptionalInt sense = IntStream.of(1, -1)
                .filter(way -> seeds.faces().stream()
                        .allMatch(facet -> corners.stream()
                                .allMatch(corner -> way * facet.plane().side(corner) <= 0)))
                .findFirst();
        if (sense.isEmpty() || !facets.stream().allMatch(this::movesRigidly)) {
            return Optional.empty();
        }
        List<Map.Entry<Plane, Side>> before = new ArrayList<>();
        List<Map.Entry<Plane, Side>> after = new ArrayList<>();
        for (int facet : facets) {
            Plane plane = sense.getAsInt() > 0
                    ? solid.plane(facet)
                    : solid.plane(facet).flipped();
            Point moved = graph.facet(facet).edges().from(0).plus(shifts.apply(facet));
            before.add(Map.entry(plane, Layers.former(graph.sideOf(facet))));
            after.add(
                    Map.entry(Plane.of(plane.exact().planeThrough(moved.exact()).reduced()), sides.apply(facet)));
        }
        boolean grows = push.adds() == sense.getAsInt() > 0;
        for (Bounds box : Layers.boxes(seeds.bounds(), push.distance()).toList()) {
            SidedBody layer = Layers.below(grows ? after : before, box, push.budget())
                    .difference(Layers.below(grows ? before : after, box, push.budget()), push.budget());
            SidedBody cells = Cells.within(
                    layer, Continuation.cutters(push, graph, neighbours(holes), layer), seeds, push.budget());
            if (Layers.isBounded(cells)) {
                return Optional.of(cells);
            }
        }
        return Optional.empty();
    }

    /** Only between planes does a blend keep its surface wherever its ends go. */
    private boolean movesRigidly(int facet) {
        TrueFace face = graph.faceOf(facet);
        return face.surface() instanceof Flat
                || (face.surface() instanceof Cylindrical
                        && CarriedBlends.smoothEdgesOf(graph.solid(), face).stream()
                                .allMatch(edge -> edge.otherThan(face).surface() instanceof Flat));
    }

    private Map<TrueFace, Boolean> neighbours(List<IntList> holes) {
        Set<Integer> filled =
                holes.stream().flatMapToInt(IntList::intStream).boxed().collect(Collectors.toSet());
        Map<TrueFace, Boolean> neighbours = new LinkedHashMap<>();
        facets.stream()
                .flatMapToInt(facet -> Arrays.stream(graph.boundary().halvesOf(facet)))
                .filter(half -> !filled.contains(half) && !facets.contains(graph.across(half)))
                .forEach(half -> neighbours.putIfAbsent(graph.faceOf(graph.across(half)), graph.isConvex(half)));
        return neighbours;
    }
}
