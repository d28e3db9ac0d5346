package org.hsms.representations.push;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Surface;

/** Offsets a round face. The layer between its old surface and its new one is cut to lie within its neighbours. */
final class RoundPush {
    private final Push push;
    private final FacetGraph graph;
    private final List<TrueFace> moving;
    private final Offset offset;
    private final Body seeds;

    /** Each with whether its edge is convex. */
    private final Map<TrueFace, Boolean> neighbours = new LinkedHashMap<>();

    /** Those that must bound the layer, because the solid itself does not. */
    private final Map<TrueFace, Boolean> continued = new LinkedHashMap<>();

    RoundPush(Push push, FacetGraph graph, List<TrueFace> faces) {
        this.push = push;
        this.graph = graph;
        moving = Push.moving(graph.solid(), faces);
        seeds = graph.bodyOf(moving);
        offset = Offset.of(
                push,
                graph,
                faces,
                moving.stream().filter(face -> !faces.contains(face)).toList());
        for (TrueFace face : moving) {
            for (TrueEdge edge : graph.solid().edgesOf(face)) {
                TrueFace other = edge.otherThan(face);
                boolean isSmooth = edge.bend() == Bend.SMOOTH;
                boolean isConvex = isSmooth ? graph.isOutward(face) : edge.bend() == Bend.CONVEX;
                if (!moving.contains(other)) {
                    neighbours.putIfAbsent(other, isConvex);
                    if (isSmooth || push.continues(isConvex)) {
                        continued.putIfAbsent(other, isConvex);
                    }
                }
            }
        }
    }

    /**
     * The face cuts back whatever stands in its way. Where it would then run on without end, as a boss that grows past
     * the edge of its base, it ends at the surfaces of all its neighbours instead.
     */
    SidedBody material() {
        return within(continued)
                .or(() -> continued.size() < neighbours.size() ? within(neighbours) : Optional.empty())
                .orElseThrow(() ->
                        Push.refusal("the face would no longer meet its neighbours", graph.pointOf(moving.get(0))));
    }

    private Optional<SidedBody> within(Map<TrueFace, Boolean> walls) {
        for (Bounds box : Layers.boxes(seeds.bounds(), push.distance()).toList()) {
            SidedBody whole = offset.layer(box);
            SidedBody layer = push.changeable(whole);
            SidedBody cells =
                    Cells.within(layer, Continuation.cutters(push, graph, walls, layer), seeds, push.budget());
            Optional<Surface> ended = Continuation.endedIn(cells);
            if (ended.isPresent()) {
                throw Push.refusal(
                        "the " + ended.get().type() + " surface beside the face cannot be continued to meet it",
                        graph.pointOf(moving.get(0)));
            } else if (cells.body().isEmpty()
                    || cells.body().faces().stream().anyMatch(face -> Offset.isBehind(cells.sideOf(face)))) {
                break;
            } else if (Layers.isBounded(cells)) {
                return Optional.of(Overhang.added(
                        push, graph, cells, near -> whole.intersection(Layers.box(near), push.budget())));
            }
        }
        return Optional.empty();
    }
}
