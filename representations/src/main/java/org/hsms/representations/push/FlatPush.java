package org.hsms.representations.push;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/** Pushes a flat face: what its outer loop sweeps, less what its holes sweep. */
final class FlatPush {
    /** A face whose normal is within about 10 degrees of the pushed one's is a floor, and no wall to follow. */
    private static final double LEVEL = 0.985;

    private final Push push;
    private final FacetGraph graph;
    private final TrueFace face;
    private final int facet;
    private final Stroke stroke;
    private final List<TrueFace> blends;

    /** A loop of the face, as its half-edges. */
    private record Rim(IntList halves, boolean isHole, LoopSweep sweep) {
        /** Whether it only cuts its neighbours back, and passes from them onto faces that its sweep ignores. */
        boolean leavesItsWalls() {
            return sweep.onlyTrims() && !sweep.endsOnTheSolid();
        }
    }

    FlatPush(Push push, FacetGraph graph, TrueFace face) {
        this.push = push;
        this.graph = graph;
        this.face = face;
        facet = graph.facetsOf(face).stream()
                .max(Comparator.comparingDouble(own ->
                        graph.isLedge(own) ? 0 : graph.facet(own).bounds().area()))
                .orElseThrow();
        stroke = Stroke.of(
                graph.facet(facet), push.distance(), graph.sideOf(facet).deviation());
        blends = CarriedBlends.of(graph.solid(), face);
    }

    SidedBody material() {
        refuseTangents();
        SidedBody swept = swept();
        return Overhang.added(
                push, graph, swept, box -> stroke.around(swept.body().points()).within(box, push.budget()));
    }

    private SidedBody swept() {
        Set<Integer> moving = CarriedBlends.facetsOf(graph, face, blends);
        List<Rim> holes = new ArrayList<>();
        Optional<Rim> outer = Optional.empty();
        for (IntList halves : graph.loopsOf(facet)) {
            boolean isHole = !Loops.isOuter(
                    graph.boundary().loop(halves.getInt(0)), graph.boundary().plane(facet));
            if (isHole
                    ? halves.intStream().noneMatch(half -> moving.contains(graph.across(half)))
                    : moving.size() == 1) {
                Rim rim = new Rim(halves, isHole, new LoopSweep(push, graph, stroke, halves, isHole));
                if (isHole) {
                    holes.add(rim);
                } else {
                    outer = Optional.of(rim);
                }
            }
        }
        Optional<SidedBody> followed = outer.filter(Rim::leavesItsWalls).flatMap(rim -> followed(rim, holes));
        if (followed.isPresent()) {
            return followed.get();
        }
        SidedBody whole = outer.map(this::sweptBy)
                .orElseGet(() -> new Carry(push, graph, stroke, face, blends)
                        .material(moving, holes.stream().map(Rim::halves).toList()));
        return holes.stream().noneMatch(Rim::leavesItsWalls)
                ? without(whole, holes)
                : adjoining(whole, holes).orElseGet(() -> without(whole, holes));
    }

    /** A neighbour that is tangent to the face has nothing beyond the face's plane that could meet the new one. */
    private void refuseTangents() {
        for (TrueEdge edge : graph.solid().edgesOf(face)) {
            TrueFace other = edge.otherThan(face);
            if (edge.bend() == Bend.SMOOTH
                    && !blends.contains(other)
                    && Deviations.isConvex(other.surface())
                    && push.continues(graph.isOutward(other))) {
                throw Push.refusal(
                        "the face would leave the " + other.surface().type() + " that is tangent to it",
                        edge.corners().get(0));
            }
        }
    }

    private SidedBody without(SidedBody whole, List<Rim> holes) {
        return holes.isEmpty()
                ? whole
                : whole.difference(
                        SidedBody.union(holes.stream().map(this::sweptBy).toList(), push.budget()), push.budget());
    }

    /**
     * The part of a region that adjoins the face, with the solid itself as the wall of every hole that leaves its own.
     * There is none if that part reaches back to the face's plane elsewhere, since it would undercut what stands there.
     */
    private Optional<SidedBody> adjoining(SidedBody region, List<Rim> holes) {
        SidedBody layer = push.changeable(without(
                region, holes.stream().filter(hole -> !hole.leavesItsWalls()).toList()));
        Body seeds =
                graph.bodyOf(Stream.concat(Stream.of(face), blends.stream()).toList());
        SidedBody part = Cells.within(layer, List.of(), seeds, push.budget());
        Plane first = stroke.first();
        Edges own = graph.facet(facet).edges();
        boolean undercuts = part.body().faces().stream()
                .filter(each -> each.plane().coincidence(first) > 0)
                .anyMatch(each -> Regions.clip(first, each.edges(), push.adds() ? own.reversed() : own, push.budget())
                                .difference()
                                .size()
                        > 0);
        return undercuts ? Optional.empty() : Optional.of(part);
    }

    /** The solid is its own wall all round, unless the face comes to a floor, into which it then sinks as it is. */
    private Optional<SidedBody> followed(Rim outer, List<Rim> holes) {
        for (Bounds box :
                Layers.boxes(graph.facet(facet).bounds(), push.distance()).toList()) {
            Optional<SidedBody> part = adjoining(stroke.within(box, push.budget()), holes);
            if (part.isEmpty() || hasFloor(part.get(), outer)) {
                break;
            } else if (Layers.isBounded(part.get())) {
                return part;
            }
        }
        return Optional.empty();
    }

    /** Whether a floor lies beside the face and faces its way. A concave blend leads to one, but is none itself. */
    private boolean hasFloor(SidedBody part, Rim outer) {
        V3 back = Planes.unit(stroke.up()).times(-1);
        Face outline = outlineOf(outer);
        Set<TrueFace> neighbours = neighboursOf(outer).keySet();
        return part.body().faces().stream()
                .filter(each -> V3.normalOf(each.plane()).dot(back) > LEVEL)
                .anyMatch(each -> {
                    Side side = part.sideOf(each);
                    Point at = Point.centroid(Triangulation.of(each.plane(), each.edges()));
                    return outline.locateProjected(stroke.footOf(at)) < 0
                            && (side.surface() instanceof Flat
                                    || side.surface().normal(V3.of(at)).dot(back) > 0 != push.adds())
                            && neighbours.stream().noneMatch(other -> graph.isSame(other.surface(), side.surface()));
                });
    }

    private Face outlineOf(Rim rim) {
        Edges edges = Edges.loop(graph.boundary().loop(rim.halves.getInt(0)).toArray(Point[]::new));
        return new Face(graph.boundary().plane(facet), rim.isHole ? edges.reversed() : edges, true);
    }

    /** Each with whether the loop's inside lies behind it. */
    private Map<TrueFace, Boolean> neighboursOf(Rim rim) {
        Map<TrueFace, Boolean> neighbours = new LinkedHashMap<>();
        for (int half : rim.halves) {
            if (!graph.isLedge(graph.across(half))) {
                neighbours.putIfAbsent(graph.faceOf(graph.across(half)), graph.isConvex(half) != rim.isHole);
            }
        }
        return neighbours;
    }

    /** Where a round neighbour needs other facets than those at the loop, the stroke is cut by whole surfaces. */
    private SidedBody sweptBy(Rim rim) {
        Map<TrueFace, Boolean> neighbours = neighboursOf(rim);
        if (!rim.sweep.isTrue()
                && neighbours.keySet().stream().anyMatch(other -> !(graph.pickedSurface(other) instanceof Flat))) {
            Body seeds = new Body(List.of(outlineOf(rim)));
            for (Bounds box : Layers.boxes(seeds.bounds(), push.distance()).toList()) {
                SidedBody layer = stroke.within(box, push.budget());
                SidedBody cells =
                        Cells.within(layer, Continuation.cutters(push, graph, neighbours, layer), seeds, push.budget());
                if (Layers.isBounded(cells)) {
                    return cells;
                } else if (Continuation.endedIn(cells).isPresent()) {
                    break;
                }
            }
        }
        return rim.sweep.material();
    }
}
