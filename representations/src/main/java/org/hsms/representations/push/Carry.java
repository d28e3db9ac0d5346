package org.hsms.representations.push;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/**
 * Pushes a flat face together with its blends. Each blend slides along its support, so that it stays tangent to both,
 * and each vertex stays in the planes of the facets that do not move. The facets keep their topology.
 */
final class Carry {
    private final Push push;
    private final FacetGraph graph;
    private final Boundary solid;
    private final Stroke stroke;
    private final TrueFace face;

    private final Map<TrueFace, List<TrueFace>> supports = new HashMap<>();
    private final Map<TrueFace, List<Vec4>> guides = new HashMap<>();
    private final Map<List<Object>, Side> sides = new HashMap<>();
    private final Map<Integer, Point> moved = new HashMap<>();

    Carry(Push push, FacetGraph graph, Stroke stroke, TrueFace face, List<TrueFace> blends) {
        this.push = push;
        this.graph = graph;
        this.stroke = stroke;
        this.face = face;

        solid = graph.boundary();
        for (TrueFace blend : blends) {
            supports.put(
                    blend,
                    CarriedBlends.smoothEdgesOf(graph.solid(), blend).stream()
                            .map(edge -> edge.otherThan(blend))
                            .filter(other -> !other.equals(face) && !blends.contains(other))
                            .distinct()
                            .toList());
        }
    }

    /**
     * @param facets all that move
     * @param holes loops of the face that are swept apart, and so count as filled
     */
    SidedBody material(Set<Integer> facets, List<IntList> holes) {
        Set<Integer> filled =
                holes.stream().flatMapToInt(IntList::intStream).boxed().collect(Collectors.toSet());
        List<Integer> halves = facets.stream()
                .flatMap(facet -> Arrays.stream(solid.halvesOf(facet)).boxed())
                .filter(half -> !filled.contains(half))
                .toList();
        List<Integer> border = halves.stream()
                .filter(half -> !facets.contains(graph.across(half)))
                .toList();
        Optional<Point> misfit = moveVertices(halves, border)
                .or(() -> halves.stream()
                        .filter(this::turnsRound)
                        .map(solid::from)
                        .findFirst())
                .or(() -> border.stream()
                        .filter(half -> !staysOnItsWall(half))
                        .map(solid::from)
                        .findFirst());
        if (misfit.isPresent()) {
            return new ConvexCarry(push, graph, facets)
                    .material(this::shiftOf, this::movedSide, holes)
                    .orElseThrow(() -> Push.refusal(
                            "the blends of the face cannot follow it along their neighbours", misfit.get()));
        }
        refuseRunningOff(border);
        Envelope envelope = new Envelope(push.budget());
        Map<Integer, List<Integer>> byFacet =
                halves.stream().collect(Collectors.groupingBy(solid::face, TreeMap::new, Collectors.toList()));
        byFacet.forEach((facet, own) -> addFacet(facet, own, envelope));
        border.forEach(half -> addStrip(half, envelope));
        return envelope.untangled(!push.adds());
    }

    /** Gives a vertex that cannot keep to all its planes, if there is one. */
    private Optional<Point> moveVertices(List<Integer> halves, List<Integer> border) {
        Map<Integer, Slide> slides = new TreeMap<>();
        halves.forEach(half -> slides.computeIfAbsent(solid.origin(half), vertex -> new Slide(stroke)));
        for (int half : border) {
            for (int end : List.of(half, solid.next(half))) {
                requireNonNull(slides.get(solid.origin(end)))
                        .keepTo(solid.plane(graph.across(half)).exact());
            }
        }
        for (int half : halves) {
            push.budget().checkTime();
            follow(
                    requireNonNull(slides.get(solid.origin(half))),
                    graph.faceOf(solid.face(half)),
                    V3.of(solid.from(half)));
        }
        for (Map.Entry<Integer, Slide> slide : slides.entrySet()) {
            Point at = solid.points().get(slide.getKey());
            Point shift = slide.getValue().shift();
            if (!slide.getValue().allows(shift)) {
                return Optional.of(at);
            }
            moved.put(slide.getKey(), Point.of(at.plus(shift).exact().reduced()));
        }
        return Optional.empty();
    }

    /** Makes a point of a blend slide along the blend's supports. A ledge of a support slides along that support. */
    private void follow(Slide slide, TrueFace owner, V3 at) {
        for (TrueFace support :
                owner.equals(face) ? List.<TrueFace>of() : supports.getOrDefault(owner, List.of(owner))) {
            if (support.surface() instanceof Conical cone) {
                V3 normal = cone.normal(at);
                slide.prefer(normal.toPoint().exact());
                slide.prefer(normal.cross(cone.axis()).toPoint().exact());
            } else {
                guides.computeIfAbsent(support, this::guidesOf).forEach(slide::keepTo);
            }
        }
    }

    /** The planes in which a surface can slide along itself: those of its facets, if it is a plane or a prism. */
    private List<Vec4> guidesOf(TrueFace support) {
        List<Vec4> planes = graph.facetsOf(support).stream()
                .filter(facet -> !graph.isLedge(facet))
                .map(facet -> solid.plane(facet).exact())
                .toList();
        if (!(support.surface() instanceof Cylindrical cylinder)) {
            return planes;
        }
        V3 across = Axes.squareTo(cylinder.axis());
        return Stream.concat(
                        planes.stream().limit(2),
                        Stream.of(across, across.cross(cylinder.axis()))
                                .map(way -> way.toPoint().exact()))
                .toList();
    }

    private Point movedFrom(int half) {
        return requireNonNull(moved.get(solid.origin(half)));
    }

    private Point movedTo(int half) {
        return movedFrom(solid.next(half));
    }

    private boolean turnsRound(int half) {
        V3 before = V3.of(solid.to(half)).minus(V3.of(solid.from(half)));
        V3 after = V3.of(movedTo(half)).minus(V3.of(movedFrom(half)));
        return before.dot(after) < 0
                && !SurfaceTolerances.isNothing(
                        after.length(), graph.body().bounds().reach());
    }

    private List<Point> stripOf(int half) {
        return List.of(solid.from(half), solid.to(half), movedTo(half), movedFrom(half));
    }

    private boolean staysOnItsWall(int half) {
        return graph.staysOn(
                graph.across(half),
                stripOf(half),
                SurfaceTolerances.SAME * graph.body().bounds().reach());
    }

    /** Past the end of a support that is cut back, a blend would dig a groove, or stand out as a lip. */
    private void refuseRunningOff(List<Integer> border) {
        Body whole = push.solidWithin()
                .apply(Bounds.around(moved.values().toArray(Point[]::new)).grown(Math.abs(push.distance())))
                .body();
        for (int half : border) {
            TrueFace wall = graph.faceOf(graph.across(half));
            if (supports.getOrDefault(graph.faceOf(solid.face(half)), List.of()).contains(wall)
                    && !push.continues(graph.isConvex(half))) {
                Point middle = Point.centroid(List.of(movedFrom(half), movedFrom(half), movedTo(half)));
                V3 beside = V3.of(middle)
                        .plus(V3.normalOf(solid.plane(graph.across(half)))
                                .times(Math.copySign(2 * push.tolerance(), -push.distance())));
                int wrong = push.adds() ? -1 : 1;
                if (Locator.side(whole, middle) == wrong && Locator.side(whole, beside.toPoint()) == wrong) {
                    throw Push.refusal("a blend of the face would run off the wall that it stands on", middle);
                }
            }
        }
    }

    private void addFacet(int facet, List<Integer> halves, Envelope envelope) {
        Edges before = new Edges();
        Edges after = new Edges();
        Map<Point, Point> images = new HashMap<>();
        for (int half : halves) {
            before.add(solid.from(half), solid.to(half), null);
            after.add(movedFrom(half), movedTo(half), null);
            images.put(solid.from(half), movedFrom(half));
        }
        Plane plane = solid.plane(facet);
        envelope.add(new Face(plane, before, true).flipped(), Layers.former(graph.sideOf(facet)));
        Plane shifted =
                Plane.of(plane.exact().planeThrough(after.from(0).exact()).reduced());
        if (after.ends().stream().allMatch(corner -> shifted.side(corner) == 0)) {
            envelope.add(shifted, after, movedSide(facet));
        } else {
            envelope.addTriangles(
                    Triangulation.of(plane, before).stream()
                            .map(corner -> requireNonNull(images.get(corner)))
                            .toList(),
                    movedSide(facet));
        }
    }

    private void addStrip(int half, Envelope envelope) {
        List<Point> strip = stripOf(half);
        envelope.addTriangles(
                List.of(strip.get(0), strip.get(1), strip.get(2), strip.get(0), strip.get(2), strip.get(3)),
                graph.sideOf(graph.across(half)));
    }

    /** How the surface of a facet's face moves beside that facet. */
    private Point shiftOf(int facet) {
        Slide slide = new Slide(stroke);
        follow(slide, graph.faceOf(facet), V3.of(solid.from(solid.halvesOf(facet)[0])));
        return slide.shift();
    }

    private Side movedSide(int facet) {
        TrueFace owner = graph.faceOf(facet);
        if (owner.equals(face) && !graph.isLedge(facet)) {
            return stroke.lastSide();
        }
        Side side = graph.sideOf(facet);
        return sides.computeIfAbsent(List.of(owner, side), absent -> {
            V3 shift = V3.of(shiftOf(facet));
            boolean onCone = supports.getOrDefault(owner, List.of()).stream()
                    .anyMatch(support -> support.surface() instanceof Conical);
            return onCone && !graph.isLedge(facet)
                    ? widened(side, shift, facet)
                    : side.placed(new ApproxAffine(V3.along(0), V3.along(1), V3.along(2), shift), 1);
        });
    }

    /** A torus on a cone rises along its axis, and its circle grows or shrinks with the cone. */
    private Side widened(Side side, V3 shift, int facet) {
        Point at = solid.from(solid.halvesOf(facet)[0]);
        if (!(side.surface() instanceof Toroidal torus)
                || !SurfaceTolerances.areParallel(torus.axis(), Planes.unit(stroke.up()))) {
            throw Push.refusal("a blend cannot follow a face along a cone that stands at a slant to it", at);
        }
        double major = torus.major() + shift.dot(Axes.outward(V3.of(at).minus(torus.centre()), torus.axis()));
        return new Side(
                side.name(),
                new Toroidal(
                        torus.centre().plus(torus.axis().times(shift.dot(torus.axis()))),
                        torus.axis(),
                        major,
                        torus.minor()),
                side.deviation() * Math.max(1, major / torus.major()));
    }
}
