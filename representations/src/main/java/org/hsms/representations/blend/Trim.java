package org.hsms.representations.blend;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/**
 * Makes what is cut from a tool where it runs past the face that ends it. The cut has that face's own facets, carried
 * on, so that a blend which ends flush leaves no step.
 *
 * @param zone the box to which the cut is kept
 * @param name of the cut's sides
 */
record Trim(Bounds zone, String name, Budget budget) {
    static boolean isFlat(TrueFace face) {
        return face.surface() instanceof Flat && face.deviation() == 0;
    }

    /** What lies on the side of a face's surface that its normal points to (1), or on the other (-1). */
    SidedBody beyond(TrueFace wall, double sense) {
        SidedBody box = new SidedBody(Body.box(zone), face -> Side.flat(ToolFacets.BACK, face.plane()));
        Surface surface = wall.surface();
        Side side = new Side(name, surface, wall.deviation());
        Stream<Face> facets = Stream.of(wall.facets().get(0).near(zone));
        if (!isFlat(wall)) {
            SidedBody primitive = wall.origins().get(0).primitive().get();
            String own = wall.origins().get(0).side().name();
            List<Face> ofTheSide = primitive.body().faces().stream()
                    .filter(face -> primitive.sideOf(face).name().equals(own))
                    .toList();
            if (!(surface instanceof Cylindrical || surface instanceof Conical)) {
                SidedBody named = primitive.withSides(any -> any.renamed(old -> name));
                return looksAlong(ofTheSide.get(0), surface) == sense > 0
                        ? box.difference(named, budget)
                        : box.intersection(named, budget);
            }
            facets = ofTheSide.stream();
        }
        // A plane, a cylinder and a cone are convex, so what lies behind one is what lies behind all its facets.
        SidedBody behind = box;
        for (Face facet : facets.toList()) {
            Plane plane =
                    looksAlong(facet, surface) ? facet.plane() : facet.plane().flipped();
            if (!behind.body().isEmpty() && plane.side(behind.body().bounds()) >= 0) {
                behind = behind.intersection(new SidedBody(below(plane, zone), face -> side), budget);
            }
        }
        return sense > 0 ? box.difference(behind, budget) : behind;
    }

    private static boolean looksAlong(Face facet, Surface surface) {
        V3 middle = Polygons.mean(facet.edges().ends().stream().map(V3::of).toList());
        return V3.normalOf(facet.plane()).dot(surface.normal(middle)) > 0;
    }

    /** A prism that holds all of a box that lies below a plane, and nothing above it. */
    private static Body below(Plane plane, Bounds box) {
        int axis = plane.steepestAxis();
        Bounds wide = box.grown(box.extent() / 4);
        Bounds tall = wide.with(axis, box.low(axis) - 4 * wide.extent(), box.high(axis) + 4 * wide.extent());
        int cut = plane.normal(axis) > 0 ? 1 : 0;
        Point[] corners = new Point[8];
        Arrays.setAll(corners, i -> {
            Point corner = V3.cornerOf(tall, i).toPoint();
            return (i >> axis & 1) == cut ? Grid.meet(corner.exact(), Plane.unit(axis), plane.exact()) : corner;
        });
        return new Body(Body.box(i -> corners[i]).faces().stream()
                .map(face -> Face.convex(
                        IntStream.range(0, 4).mapToObj(face.edges()::from).toArray(Point[]::new)))
                .toList());
    }
}
