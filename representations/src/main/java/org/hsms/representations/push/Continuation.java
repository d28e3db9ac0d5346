package org.hsms.representations.push;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;

/** A neighbour's surface, continued past its edges, as the solid that it bounds. Its facets continue the old ones. */
final class Continuation {
    /** New facets are tangent planes, lifted by this share of the tolerance so that they nick no old facet. */
    private static final double LIFT = 1.0 / 16;

    private static final int FEWEST_STEPS = 8;

    /** The name of the sides at which a surface that cannot be continued ends. */
    private static final String ENDED = Layers.BEYOND + " its end";

    private final Push push;
    private final FacetGraph graph;
    private final TrueFace face;
    private final Surface surface;

    private Continuation(Push push, FacetGraph graph, TrueFace face) {
        this.push = push;
        this.graph = graph;
        this.face = face;
        surface = graph.pickedSurface(face);
    }

    /**
     * One cutter for each surface among some neighbours.
     *
     * @param neighbours each with whether its edge with the pushed face is convex
     */
    static List<Cells.Cutter> cutters(Push push, FacetGraph graph, Map<TrueFace, Boolean> neighbours, SidedBody layer) {
        List<Surface> seen = new ArrayList<>();
        List<Cells.Cutter> cutters = new ArrayList<>();
        neighbours.forEach((face, isConvex) -> {
            Continuation own = new Continuation(push, graph, face);
            if (!layer.body().isEmpty() && seen.stream().noneMatch(other -> graph.isSame(other, own.surface))) {
                seen.add(own.surface);
                cutters.add(own.cutter(isConvex, layer.body()));
            }
        });
        return cutters;
    }

    /** A surface past whose end some cells reach. No larger box would close them. */
    static Optional<Surface> endedIn(SidedBody cells) {
        return cells.body().faces().stream()
                .map(cells::sideOf)
                .filter(side -> side.name().equals(ENDED))
                .map(Side::surface)
                .findFirst();
    }

    private Cells.Cutter cutter(boolean isConvex, Body layer) {
        Bounds box = Window.around(layer.bounds(), 0).bounds();
        int facet = graph.facetsOf(face).stream()
                .filter(own -> !graph.isLedge(own))
                .findFirst()
                .orElse(graph.facetsOf(face).get(0));
        Plane plane = graph.boundary().plane(facet);
        if (surface instanceof Flat) {
            return new Cells.Cutter(
                    Layers.below(List.of(Map.entry(plane, graph.sideOf(facet))), box, push.budget()), isConvex);
        }
        Origin origin = graph.originOf(facet).orElseThrow();
        SidedBody primitive = origin.primitive().get();
        List<Face> own = primitive.body().faces().stream()
                .filter(each -> liesOnSurface(primitive.sideOf(each)))
                .toList();
        if (Deviations.isConvex(surface)
                && own.size() < primitive.body().faces().size()) {
            return new Cells.Cutter(convex(box), isConvex == graph.isOutward(face));
        }
        // A closed surface is whole in its primitive. Any other goes on only as far as it does there.
        boolean isMaterial = own.stream().anyMatch(each -> each.plane().coincidence(plane) > 0);
        return new Cells.Cutter(
                primitive.withSides(
                        side -> liesOnSurface(side) ? FacetGraph.continued(origin, side) : new Side(ENDED, surface, 0)),
                isConvex == isMaterial);
    }

    private boolean liesOnSurface(Side side) {
        return graph.isSame(side.whole() == null ? side.surface() : side.whole().surface(), surface);
    }

    /** The planes of all the facets that a convex surface has in a face's origins, facing along its own normal. */
    static List<Map.Entry<Plane, Side>> planesOf(FacetGraph graph, TrueFace face, Predicate<Bounds> matters) {
        Surface surface = graph.pickedSurface(face);
        Origin origin = graph.facetsOf(face).stream()
                .filter(facet -> !graph.isLedge(facet))
                .flatMap(facet -> graph.originOf(facet).stream())
                .findFirst()
                .orElse(face.origins().get(0));
        SidedBody primitive = origin.primitive().get();
        List<Map.Entry<Plane, Side>> planes = new ArrayList<>();
        for (Face facet : primitive.body().faces()) {
            Side side = primitive.sideOf(facet);
            if (graph.isSame(
                            side.whole() == null ? side.surface() : side.whole().surface(), surface)
                    && matters.test(facet.bounds())) {
                V3 at = Polygons.mean(facet.edges().ends().stream().map(V3::of).toList());
                boolean facesOut = V3.normalOf(facet.plane()).dot(surface.normal(at)) > 0;
                planes.add(Map.entry(
                        facesOut ? facet.plane() : facet.plane().flipped(), FacetGraph.continued(origin, side)));
            }
        }
        return planes;
    }

    /** Tangent planes close the surface where its primitive has no facets. Of a sphere, few facets are near a layer. */
    private SidedBody convex(Bounds box) {
        boolean isRuled = !(surface instanceof Spherical);
        List<Map.Entry<Plane, Side>> planes = planesOf(graph, face, near -> isRuled || near.meets(box));
        Side known = planes.isEmpty()
                ? graph.sideOf(graph.facetsOf(face).get(0))
                : planes.get(0).getValue();
        List<ApproxPlane> old = planes.stream()
                .map(plane ->
                        ApproxPlane.of(plane.getKey(), V3.of(plane.getKey().anchor())))
                .toList();
        for (V3 at : known.whole() == null ? tangentPoints(box) : List.<V3>of()) {
            push.budget().checkTime();
            // Over an old facet, a point lies above that facet's plane.
            if (old.stream().noneMatch(plane -> plane.height(at) > -LIFT * push.tolerance())) {
                V3 normal = surface.normal(at);
                Vec4 lifted =
                        at.plus(normal.times(LIFT * push.tolerance())).toPoint().exact();
                planes.add(Map.entry(
                        Plane.of(normal.toPoint().exact().planeThrough(lifted).reduced()), known));
            }
        }
        return Layers.below(planes, box, push.budget());
    }

    private List<V3> tangentPoints(Bounds box) {
        AxialPlane meridian = AxialPlane.of(surface);
        List<V3> places = new ArrayList<>();
        if (surface instanceof Spherical sphere) {
            int bands = stepsFor(sphere.radius()) / 2;
            IntStream.range(0, bands)
                    .mapToDouble(band -> Math.PI * (band + 0.5) / bands)
                    .forEach(angle ->
                            places.add(new V3(StrictMath.sin(angle), StrictMath.cos(angle), 0).times(sphere.radius())));
        } else {
            V3 outward = Axes.squareTo(meridian.axis());
            double height = meridian.rangeOf(graph.bodyOf(List.of(face)).points().stream()
                                    .map(V3::of))
                            .highY()
                    + Math.abs(push.distance());
            places.add(meridian.placeOf(surface.project(meridian.pointAt(new V3(1, height, 0), outward))));
        }
        List<V3> points = new ArrayList<>();
        for (V3 place : places) {
            int steps = stepsFor(place.x());
            for (int k = 0; k < steps; k++) {
                V3 at = meridian.pointAt(
                        place, Axes.turned(Axes.squareTo(meridian.axis()), meridian.axis(), 2 * Math.PI * k / steps));
                if (places.size() == 1
                        || at.around(2 * Math.PI * place.x() / steps).meets(box)) {
                    points.add(at);
                }
            }
        }
        return points;
    }

    /** With so many tangents to a circle, their corners stay within a third of the tolerance. */
    private int stepsFor(double radius) {
        double steps =
                Math.max(FEWEST_STEPS, Math.ceil(Math.PI / StrictMath.acos(radius / (radius + push.tolerance() / 3))));
        push.budget().checkFaces(surface instanceof Spherical ? steps * steps / 2 : steps);
        return (int) steps;
    }
}
