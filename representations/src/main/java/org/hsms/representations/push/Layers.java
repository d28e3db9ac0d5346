package org.hsms.representations.push;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.surface.Side;

/** Makes and takes apart the layers of material between a face's old surface and its new one. */
public final class Layers {
    /** The name of every side that only stands in for what goes on without end. No push may keep one. */
    static final String BEYOND = "beyond";

    private static final String FORMER = "former/";

    /** The box of a layer is grown so many times before the layer counts as endless. */
    private static final int MOST_GROWTHS = 4;

    private static final double GROWTH = 3;

    private Layers() {}

    /** A side that lies on the solid as it was, and so is gone after the push. */
    static Side former(Side side) {
        return side.renamed(name -> FORMER + name);
    }

    static boolean isFormer(Side side) {
        return side.name().startsWith(FORMER);
    }

    static SidedBody box(Bounds box) {
        return new SidedBody(Body.box(box), face -> Side.flat(BEYOND, face.plane()));
    }

    /** The part of a box that lies below all of some planes. */
    static SidedBody below(List<Map.Entry<Plane, Side>> planes, Bounds box, Budget budget) {
        if (planes.stream().anyMatch(plane -> plane.getKey().side(box) > 0)) {
            return SidedBody.EMPTY;
        }
        Map<Vec4, Side> sides = new HashMap<>();
        List<Body> parts = new ArrayList<>(List.of(Body.box(box)));
        for (Map.Entry<Plane, Side> plane : planes) {
            budget.checkTime();
            if (plane.getKey().side(box) == 0
                    && sides.putIfAbsent(plane.getKey().exact(), plane.getValue()) == null) {
                parts.add(Planes.below(plane.getKey(), box));
            }
        }
        return new SidedBody(
                Booleans.intersection(parts, budget),
                face -> sides.getOrDefault(face.plane().exact(), Side.flat(BEYOND, face.plane())));
    }

    /** Whether a body is closed by real sides all round. */
    static boolean isBounded(SidedBody body) {
        return body.body().faces().stream()
                .noneMatch(face -> body.sideOf(face).name().startsWith(BEYOND));
    }

    /** Ever larger boxes around some faces, of which the first will do unless their neighbours lean far. */
    static Stream<Bounds> boxes(Bounds faces, double distance) {
        return DoubleStream.iterate(2 * Math.abs(distance) + faces.extent() / 8, margin -> GROWTH * margin)
                .limit(MOST_GROWTHS)
                .mapToObj(margin -> Window.around(faces.grown(margin), 0).bounds());
    }

    /** Whether the faces of two bodies share some area, whichever way they face. */
    public static boolean touch(Body body, Body other, Budget budget) {
        return body.faces().stream().anyMatch(face -> {
            List<Face> near = new ArrayList<>();
            other.faceTree()
                    .search(
                            face.bounds(),
                            face.plane(),
                            index -> near.add(other.faces().get(index)));
            return near.stream().anyMatch(seed -> {
                int sense = seed.plane().coincidence(face.plane());
                return sense != 0
                        && Regions.clip(
                                                face.plane(),
                                                face.edges(),
                                                sense > 0
                                                        ? seed.edges()
                                                        : seed.edges().reversed(),
                                                budget)
                                        .intersection()
                                        .size()
                                > 0;
            });
        });
    }

    /** The connected parts of a body, each with its voids. */
    static List<Body> partsOf(Body body, Budget budget) {
        Boundary boundary = Sewing.sew(body, budget);
        Buckets shells = boundary.shells();
        if (shells.keyCount() <= 1) {
            return body.isEmpty() ? List.of() : List.of(body);
        }
        List<Face> faces = boundary.faces().faces();
        List<Body> outer = new ArrayList<>();
        List<Body> voids = new ArrayList<>();
        for (int shell = 0; shell < shells.keyCount(); shell++) {
            int[] own = shells.get(shell);
            Body alone = Coplanar.merged(Arrays.stream(own).mapToObj(faces::get).toList(), true, budget);
            int inward = -boundary.plane(own[0]).perturbationSign();
            (new Locator(alone, alone.bounds()).winding(boundary.pointIn(own[0]), inward) > 0 ? outer : voids)
                    .add(alone);
        }
        return outer.stream().map(part -> withVoids(part, outer, voids)).toList();
    }

    /** A void belongs to the innermost shell around it. */
    private static Body withVoids(Body part, List<Body> outer, List<Body> voids) {
        List<Face> faces = new ArrayList<>(part.faces());
        for (Body hollow : voids) {
            Face face = hollow.faces().get(0);
            Point on = Point.centroid(Triangulation.of(face.plane(), face.edges()));
            outer.stream()
                    .filter(shell -> Locator.side(shell, on) > 0)
                    .min(Comparator.comparingDouble(shell -> shell.bounds().area()))
                    .filter(part::equals)
                    .ifPresent(owner -> faces.addAll(hollow.faces()));
        }
        return new Body(faces);
    }
}
