package org.hsms.representations.push;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/** The surface of a round face, with the blends at its rims, at a distance along the surface's own normal. */
final class Offset {
    private static final String BEHIND = "behind";

    /** New facets keep this factor clear of the old ones' deviation, so that none of the old ones is left. */
    private static final double CLEARANCE = 1.125;

    /** The layer starts so many deviations behind the old surface. */
    private static final double DEPTH_BEHIND = 2.5;

    /** For a wall of flats, which have no deviation, it starts this share of the face's size behind them. */
    private static final double SHARE_BEHIND = 0x1p-12;

    private final Push push;
    private final FacetGraph graph;
    private final TrueFace face;
    private final Surface surface;
    private final AxialPlane meridian;
    private final List<RimBlend> blends;
    private final Bounds range;
    private final double deviation;

    /** Along the surface's own normal. */
    private final double distance;

    private Offset(Push push, FacetGraph graph, List<TrueFace> faces, List<TrueFace> carried) {
        this.push = push;
        this.graph = graph;
        face = faces.get(0);
        surface = graph.pickedSurface(face);
        meridian = AxialPlane.of(surface);
        distance = graph.isOutward(face) ? push.distance() : -push.distance();
        range = meridian.rangeOf(graph.bodyOf(faces).points().stream().map(V3::of));
        deviation = Stream.concat(faces.stream(), carried.stream())
                .mapToDouble(TrueFace::deviation)
                .max()
                .orElseThrow();
        blends = RimBlend.allOf(graph, faces, carried, meridian);
    }

    static Offset of(Push push, FacetGraph graph, List<TrueFace> faces, List<TrueFace> carried) {
        TrueFace face = faces.get(0);
        Surface surface = graph.pickedSurface(face);
        if (!Deviations.isConvex(surface)
                && !(surface instanceof Toroidal && graph.wholeOf(face).isEmpty())) {
            throw Push.refusal(
                    "only a plane, cylinder, cone, sphere or true torus can be pushed, and this face is a "
                            + surface.type() + " surface",
                    graph.pointOf(face));
        }
        return new Offset(push, graph, faces, carried);
    }

    /** Whether a side of a layer is the one just behind the old surface, where material has run past the face. */
    static boolean isBehind(Side side) {
        return side.name().equals(BEHIND);
    }

    /** The part of a box between the new surface and one just behind the old. */
    SidedBody layer(Bounds box) {
        double depth = -Math.copySign(Math.max(DEPTH_BEHIND * deviation, SHARE_BEHIND * range.highX()), distance);
        SidedBody behind = (graph.wholeOf(face).isPresent() ? flats(depth, box) : lathed(depth, depth, deviation, box))
                .withSides(side ->
                        side.name().equals(Layers.BEYOND) ? side : new Side(BEHIND, side.surface(), side.deviation()));
        SidedBody ahead = graph.wholeOf(face).isPresent() ? flats(distance, box) : ahead(box);
        SidedBody between =
                distance > 0 ? ahead.difference(behind, push.budget()) : behind.difference(ahead, push.budget());
        return between.intersection(Layers.box(box), push.budget());
    }

    /** After a very small push, the facets stand off their surface by as much as it takes to clear the old ones. */
    private SidedBody ahead(Bounds box) {
        double least = CLEARANCE * (distance > 0 ? push.tolerance() : deviation);
        if (Math.abs(distance) >= least) {
            return lathed(distance, 0, push.tolerance(), box);
        }
        double fine = push.tolerance() / 4;
        return lathed(
                Math.copySign(Math.max(Math.abs(distance), CLEARANCE * (distance > 0 ? fine : deviation)), distance),
                0,
                fine,
                box);
    }

    /** The true surface at a distance. */
    private Surface at(double by) {
        if (surface instanceof Conical cone) {
            return new Conical(
                    cone.apex().minus(cone.axis().times(by / StrictMath.sin(cone.halfAngle()))),
                    cone.axis(),
                    cone.halfAngle());
        }
        double radius = radius() + by;
        if (radius <= SurfaceTolerances.SAME * radius()) {
            throw Push.refusal("the face would vanish, as its radius is only " + (float) radius(), graph.pointOf(face));
        } else if (surface instanceof Toroidal torus) {
            return new Toroidal(torus.centre(), torus.axis(), torus.major(), radius);
        }
        return surface instanceof Cylindrical cylinder
                ? new Cylindrical(cylinder.origin(), cylinder.axis(), radius)
                : new Spherical(meridian.origin(), radius);
    }

    private double radius() {
        return surface instanceof Toroidal torus ? torus.minor() : -surface.value(meridian.origin());
    }

    /** A wall of many {@code segments} keeps them, and the circle through its corners moves by the distance. */
    private SidedBody flats(double by, Bounds box) {
        Side whole = new Side(Push.FACE, at(by), 0);
        ApproxAffine map;
        if (whole.surface() instanceof Conical cone) {
            map = new ApproxAffine(
                    V3.along(0), V3.along(1), V3.along(2), cone.apex().minus(meridian.origin()));
        } else {
            V3 fixed = surface instanceof Cylindrical ? meridian.axis() : V3.ZERO;
            IntFunction<V3> row =
                    k -> V3.along(k).plus(Axes.across(V3.along(k), fixed).times(by / radius()));
            map = new ApproxAffine(
                    row.apply(0),
                    row.apply(1),
                    row.apply(2),
                    Axes.across(meridian.origin(), fixed).times(-by / radius()));
        }
        Mapping mapping = new Mapping(AxialPlane.rounded(map));
        List<Map.Entry<Plane, Side>> planes = new ArrayList<>();
        for (Map.Entry<Plane, Side> old : Continuation.planesOf(graph, face, near -> true)) {
            Plane plane = mapping.apply(old.getKey());
            planes.add(
                    Map.entry(plane, new Side(Push.FACE + "/" + old.getValue().name(), Flat.of(plane), 0, whole)));
        }
        return Layers.below(planes, Window.around(box, 0).bounds(), push.budget());
    }

    /**
     * The solid behind the surface, faceted as a primitive of that size would be.
     *
     * @param by how far its facets are moved
     * @param swell how much farther they and the blends' are moved, each along its own normal
     */
    private SidedBody lathed(double by, double swell, double tolerance, Bounds box) {
        Faceting faceting = new Faceting(tolerance);
        double wallBy = by + (blends.isEmpty() ? 0 : swell);
        Surface meant = at(swell == 0 ? distance : wallBy);
        double standOff = swell == 0 ? Math.abs(by - distance) : 0;
        Affine frame = meridian.frame(
                face.origins().get(face.origins().size() - 1).toOwn().inverse().linear(V3.along(0)));
        Surface moved = at(by);
        if (moved instanceof Spherical || moved instanceof Toroidal) {
            Side side = new Side(Push.FACE, meant, tolerance + standOff);
            return new SidedBody(
                    Evaluator.evaluate(closed(moved), faceting, push.budget()).placed(frame), facet -> side);
        }
        RevolvedWall wall = new RevolvedWall(meridian, at(wallBy), new Side(Push.FACE, meant, 0));
        blends.forEach(blend ->
                wall.add(blend.places(by, swell), blend.movedSide(swell == 0 ? distance : by, swell, standOff)));
        double widest = Math.max(
                        range.highX(),
                        blends.stream().mapToDouble(RimBlend::widest).max().orElse(0))
                + by * (surface instanceof Conical && by < 0 ? 0 : 1);
        int steps = faceting.steps(
                new Shape.Cone(BigDecimal.valueOf(widest), BigDecimal.ZERO, BigDecimal.ONE, false, Shape.ROUND));
        return wall.solid(meridian.rangeOf(Window.around(box, 0).bounds()), steps, frame, push.budget());
    }

    private Shape closed(Surface moved) {
        if (moved instanceof Toroidal torus) {
            if (torus.minor() > torus.major()) {
                throw Push.refusal("the torus would cross its own axis", graph.pointOf(face));
            }
            return new Shape.Torus(BigDecimal.valueOf(torus.major()), BigDecimal.valueOf(torus.minor()), Shape.ROUND);
        }
        return new Shape.Sphere(BigDecimal.valueOf(((Spherical) moved).radius()), Shape.ROUND);
    }
}
