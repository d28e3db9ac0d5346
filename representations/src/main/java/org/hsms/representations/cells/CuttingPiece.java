package org.hsms.representations.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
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

    /** The pieces of an entity that is no Boolean. */
    static Stream<CuttingPiece> of(PointSet leaf) {
        if (leaf instanceof PointSet.Wire wire) {
            return ofWire(wire.points());
        } else if (leaf instanceof PointSet.Lump lump) {
            return lump.body().faces().stream().flatMap(CuttingPiece::ofFace);
        }
        // A solid's faces end at each other, but a sheet's may end anywhere.
        return ((PointSet.Sheet) leaf)
                .faces().faces().stream().flatMap(face -> Stream.concat(ofFace(face), ofRim(face.edges())));
    }

    private static Stream<CuttingPiece> ofRim(Edges rim) {
        return IntStream.range(0, rim.size()).boxed().flatMap(k -> ofWire(List.of(rim.from(k), rim.to(k))));
    }

    private static Stream<CuttingPiece> ofFace(Face face) {
        return Convex.pieces(face).stream()
                .map(polygon -> new CuttingPiece(List.of(face.plane()), polygon.toArray(Point[]::new)));
    }

    private static Stream<CuttingPiece> ofWire(List<Point> points) {
        Function<Point, List<Plane>> through =
                at -> List.of(Plane.across(0, at), Plane.across(1, at), Plane.across(2, at));
        return Stream.concat(
                points.stream().map(at -> new CuttingPiece(through.apply(at), at)),
                IntStream.range(1, points.size()).mapToObj(k -> ofSegment(points.get(k - 1), points.get(k))));
    }

    private static CuttingPiece ofSegment(Point from, Point to) {
        Vec4 run = from.exact().towards(to.exact());
        int along = Plane.of(run).steepestAxis();
        IntFunction<Plane> plane =
                axis -> Plane.of(run.cross(Plane.unit(axis % 3)).planeThrough(to.exact()));
        return new CuttingPiece(List.of(plane.apply(along + 1), plane.apply(along + 2)), from, to);
    }

    /** Gives each side of a plane its part. A piece that lies in the plane needs it no more. */
    void share(Plane plane, List<CuttingPiece> below, List<CuttingPiece> level, List<CuttingPiece> above) {
        for (int k = 0; k < planes.size(); k++) {
            if (planes.get(k).coincidence(plane) != 0) {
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
            int side = plane.side(corner);
            isBelow |= side < 0;
            isAbove |= side > 0;
        }
        if (!isBelow || !isAbove) {
            (isAbove ? above : isBelow ? below : level).add(this);
        } else if (corners.length == 2) {
            Point at = Point.crossing(corners[0], corners[1], edges.line(0), plane);
            for (Point end : corners) {
                Edges half = new Edges();
                half.add(end, at, edges.line(0));
                half.add(at, end, edges.line(0));
                (plane.side(end) > 0 ? above : below).add(new CuttingPiece(half, planes));
            }
        } else {
            List<Face> halves = Convex.split(new Face(planes.get(0), edges, box, true), plane);
            below.add(new CuttingPiece(halves.get(0).edges(), planes));
            above.add(new CuttingPiece(halves.get(1).edges(), planes));
        }
    }
}
