package org.hsms.representations.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.csg.Convex;
import org.jspecify.annotations.Nullable;

/** A convex polygon, a segment or a point, and the planes through it that have yet to cut its cell. */
final class Piece {
    final Point[] corners;
    final List<Plane> planes;
    final Bounds box;

    /** From each corner to the next; null for the line through those two. */
    private final @Nullable Line[] lines;

    private Piece(Point[] corners, @Nullable Line[] lines, List<Plane> planes) {
        this.corners = corners;
        this.lines = lines;
        this.planes = planes;
        box = Bounds.around(corners);
    }

    private Piece(List<Plane> planes, Point... corners) {
        this(corners, new Line[corners.length], planes);
    }

    /** Of an entity that is no Boolean. */
    static Stream<Piece> of(Entity leaf) {
        if (leaf instanceof Entity.Wire wire) {
            return ofWire(wire.points());
        } else if (leaf instanceof Entity.Lump lump) {
            return lump.body().faces().stream().flatMap(Piece::ofFace);
        }
        // A solid's faces end at each other, but a sheet's may end anywhere.
        return ((Entity.Sheet) leaf)
                .faces().faces().stream()
                        .flatMap(face -> Stream.concat(
                                ofFace(face),
                                IntStream.range(0, face.edges().size())
                                        .boxed()
                                        .flatMap(k -> ofWire(List.of(
                                                face.edges().from(k),
                                                face.edges().to(k))))));
    }

    private static Stream<Piece> ofFace(Face face) {
        return Convex.pieces(face).stream()
                .map(polygon -> new Piece(List.of(face.plane()), polygon.toArray(Point[]::new)));
    }

    private static Stream<Piece> ofWire(List<Point> points) {
        return Stream.concat(
                points.stream()
                        .map(at -> new Piece(
                                IntStream.range(0, 3)
                                        .mapToObj(axis -> Plane.across(axis, at))
                                        .toList(),
                                at)),
                IntStream.range(1, points.size()).mapToObj(k -> ofSegment(points.get(k - 1), points.get(k))));
    }

    private static Piece ofSegment(Point from, Point to) {
        Vec4 run = from.exact().towards(to.exact());
        int along = Plane.of(run).steepestAxis();
        return new Piece(
                IntStream.of(1, 2)
                        .mapToObj(turn -> Plane.of(
                                run.cross(Plane.unit((along + turn) % 3)).planeThrough(to.exact())))
                        .toList(),
                from,
                to);
    }

    /** Gives each side of the knife its part. A piece in the plane needs that plane no more. */
    void share(Plane knife, List<Piece> below, List<Piece> level, List<Piece> above) {
        for (int k = 0; k < planes.size(); k++) {
            if (planes.get(k).likeness(knife) != 0) {
                if (planes.size() > 1) {
                    List<Plane> rest = new ArrayList<>(planes);
                    rest.remove(k);
                    level.add(new Piece(corners, lines, rest));
                }
                return;
            }
        }
        int[] sides = new int[corners.length];
        boolean isBelow = false;
        boolean isAbove = false;
        for (int k = 0; k < sides.length; k++) {
            sides[k] = knife.side(corners[k]);
            isBelow |= sides[k] < 0;
            isAbove |= sides[k] > 0;
        }
        if (!isBelow || !isAbove) {
            (isAbove ? above : isBelow ? below : level).add(this);
        } else if (corners.length == 2) {
            Line line = line(0);
            Point at = Point.crossing(corners[0], corners[1], line, knife);
            for (int end = 0; end < 2; end++) {
                (sides[end] > 0 ? above : below)
                        .add(new Piece(new Point[] {corners[end], at}, new Line[] {line, line}, planes));
            }
        } else {
            @Nullable Point[] crossings = new Point[sides.length];
            for (int k = 0; k < sides.length; k++) {
                int next = (k + 1) % sides.length;
                if (sides[k] * sides[next] < 0) {
                    crossings[k] = Point.crossing(corners[k], corners[next], line(k), knife);
                }
            }
            Line seam = Line.sharedBy(planes.get(0), knife);
            below.add(half(-1, sides, crossings, seam));
            above.add(half(1, sides, crossings, seam));
        }
    }

    private Line line(int k) {
        Line line = lines[k];
        return line != null ? line : Line.through(corners[k], corners[(k + 1) % corners.length]);
    }

    private Piece half(int side, int[] sides, @Nullable Point[] crossings, Line seam) {
        Point[] kept = new Point[sides.length + 1];
        Line[] along = new Line[kept.length];
        int count = 0;
        for (int k = 0; k < sides.length; k++) {
            boolean leaves = sides[(k + 1) % sides.length] == -side;
            if (sides[k] != -side) {
                kept[count] = corners[k];
                along[count++] = sides[k] == 0 && leaves ? seam : line(k);
            }
            Point crossing = crossings[k];
            if (crossing != null) {
                kept[count] = crossing;
                along[count++] = leaves ? seam : line(k);
            }
        }
        return new Piece(Arrays.copyOf(kept, count), along, planes);
    }
}
