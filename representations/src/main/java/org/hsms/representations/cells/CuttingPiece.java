package org.hsms.representations.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.Convex;

/** A convex polygon, a segment or a point, and the planes through it that have yet to cut its cell. */
final class CuttingPiece {
    final Point[] corners;
    final List<Plane> planes;
    final Bounds box;

    private final Edges edges;

    private CuttingPiece(Edges edges, List<Plane> planes) {
        this.edges = edges;
        this.planes = planes;
        corners = new Point[edges.size()];
        Arrays.setAll(corners, edges::from);
        box = Bounds.around(corners);
    }

    private CuttingPiece(List<Plane> planes, Point... corners) {
        this(Edges.loop(corners), planes);
    }

    /** Of an entity that is no Boolean. */
    static Stream<CuttingPiece> of(PointSet leaf) {
        if (leaf instanceof PointSet.Wire wire) {
            return ofWire(wire.points());
        } else if (leaf instanceof PointSet.Lump lump) {
            return lump.body().faces().stream().flatMap(CuttingPiece::ofFace);
        }
        // A solid's faces end at each other, but a sheet's may end anywhere.
        return ((PointSet.Sheet) leaf)
                .faces().faces().stream()
                        .flatMap(face -> Stream.concat(
                                ofFace(face),
                                IntStream.range(0, face.edges().size())
                                        .boxed()
                                        .flatMap(k -> ofWire(List.of(
                                                face.edges().from(k),
                                                face.edges().to(k))))));
    }

    private static Stream<CuttingPiece> ofFace(Face face) {
        return Convex.pieces(face).stream()
                .map(polygon -> new CuttingPiece(List.of(face.plane()), polygon.toArray(Point[]::new)));
    }

    private static Stream<CuttingPiece> ofWire(List<Point> points) {
        return Stream.concat(
                points.stream()
                        .map(at -> new CuttingPiece(
                                IntStream.range(0, 3)
                                        .mapToObj(axis -> Plane.across(axis, at))
                                        .toList(),
                                at)),
                IntStream.range(1, points.size()).mapToObj(k -> ofSegment(points.get(k - 1), points.get(k))));
    }

    private static CuttingPiece ofSegment(Point from, Point to) {
        Vec4 run = from.exact().towards(to.exact());
        int along = Plane.of(run).steepestAxis();
        return new CuttingPiece(
                IntStream.of(1, 2)
                        .mapToObj(turn -> Plane.of(
                                run.cross(Plane.unit((along + turn) % 3)).planeThrough(to.exact())))
                        .toList(),
                from,
                to);
    }

    /** Gives each side of the knife its part. A piece in the plane needs that plane no more. */
    void share(Plane knife, List<CuttingPiece> below, List<CuttingPiece> level, List<CuttingPiece> above) {
        for (int k = 0; k < planes.size(); k++) {
            if (planes.get(k).likeness(knife) != 0) {
                if (planes.size() > 1) {
                    List<Plane> rest = new ArrayList<>(planes);
                    rest.remove(k);
                    level.add(new CuttingPiece(edges, rest));
                }
                return;
            }
        }
        boolean isBelow = false;
        boolean isAbove = false;
        for (Point corner : corners) {
            int side = knife.side(corner);
            isBelow |= side < 0;
            isAbove |= side > 0;
        }
        if (!isBelow || !isAbove) {
            (isAbove ? above : isBelow ? below : level).add(this);
        } else if (corners.length == 2) {
            Point at = Point.crossing(corners[0], corners[1], edges.line(0), knife);
            for (Point end : corners) {
                Edges half = new Edges();
                half.add(end, at, edges.line(0));
                half.add(at, end, edges.line(0));
                (knife.side(end) > 0 ? above : below).add(new CuttingPiece(half, planes));
            }
        } else {
            List<Face> halves = Convex.split(new Face(planes.get(0), edges, box, true), knife);
            below.add(new CuttingPiece(halves.get(0).edges(), planes));
            above.add(new CuttingPiece(halves.get(1).edges(), planes));
        }
    }
}
