package org.hsms.representations.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.csg.Convex;

/** Cuts space until every face, wire and point of an entity is made of walls, edges and vertices. */
final class Cutting {
    /** With more pieces than this in a cell, halving it first keeps each cut short. */
    private static final int FEW = 10;

    private final Space space;
    private final Budget budget;

    /** A convex polygon, a segment or a point, and the planes through it that have yet to cut its cell. */
    private record Piece(Edges edges, List<Plane> planes) {}

    private record Task(Space.Cell cell, List<Piece> pieces) {}

    private Cutting(Space space, Budget budget) {
        this.space = space;
        this.budget = budget;
    }

    static Space around(Entity entity, Budget budget) {
        Bounds box = entity.bounds().isEmpty() ? V3.ZERO.around(1) : entity.bounds();
        Space space = new Space(
                Window.around(box.grown(box.extent() / 8 + 0x1p-20), 0).bounds());
        List<Piece> pieces = new ArrayList<>();
        entity.leaves().forEach(leaf -> addPieces(leaf, pieces));
        Deque<Task> tasks = new ArrayDeque<>(List.of(new Task(space.cells.get(0), pieces)));
        Cutting cutting = new Cutting(space, budget);
        while (!tasks.isEmpty()) {
            cutting.cut(tasks.pop(), tasks);
        }
        return space;
    }

    private static void addPieces(Entity leaf, List<Piece> pieces) {
        if (leaf instanceof Entity.Wire wire) {
            addWire(wire.points(), pieces);
            return;
        }
        for (Face face : (leaf instanceof Entity.Lump lump ? lump.body() : ((Entity.Sheet) leaf).faces()).faces()) {
            for (List<Point> polygon : face.edges().size() == 3
                    ? Loops.trace(Regions.joined(face.plane(), face.edges()))
                    : Convex.pieces(face)) {
                pieces.add(new Piece(Edges.loop(polygon.toArray(Point[]::new)), List.of(face.plane())));
            }
            // A solid's faces end at each other, but a sheet's may end anywhere.
            for (int k = 0; k < face.edges().size() && leaf instanceof Entity.Sheet; k++) {
                addWire(List.of(face.edges().from(k), face.edges().to(k)), pieces);
            }
        }
    }

    private static void addWire(List<Point> points, List<Piece> pieces) {
        for (int k = 0; k < points.size(); k++) {
            Point at = points.get(k);
            pieces.add(new Piece(
                    Edges.loop(at),
                    IntStream.range(0, 3)
                            .mapToObj(axis -> Plane.across(axis, at))
                            .toList()));
            if (k > 0) {
                Vec4 run = points.get(k - 1).exact().towards(at.exact());
                int along = Plane.of(run).steepestAxis();
                pieces.add(new Piece(
                        Edges.loop(points.get(k - 1), at),
                        IntStream.of(1, 2)
                                .mapToObj(turn -> Plane.of(run.cross(Plane.unit((along + turn) % 3))
                                        .planeThrough(at.exact())))
                                .toList()));
            }
        }
    }

    private void cut(Task task, Deque<Task> tasks) {
        if (task.pieces.isEmpty()) {
            return;
        }
        budget.checkTime();
        Tetrahedra.checkCount(space.cells.size());
        Plane knife = halving(task.pieces)
                .orElseGet(() -> Collections.max(
                                task.pieces,
                                Comparator.comparingDouble(
                                        piece -> piece.edges.bounds().area()))
                        .planes
                        .get(0));
        List<Piece> below = new ArrayList<>();
        List<Piece> above = new ArrayList<>();
        task.pieces.forEach(piece -> share(piece, knife, below, above));
        Space.Cell upper = space.split(task.cell, knife);
        if (upper == null) {
            below.addAll(above);
        } else {
            tasks.push(new Task(upper, above));
        }
        tasks.push(new Task(task.cell, below));
    }

    /** A plane across an axis that leaves clearly fewer pieces on each side, if there is one. */
    private static Optional<Plane> halving(List<Piece> pieces) {
        if (pieces.size() <= FEW) {
            return Optional.empty();
        }
        List<Bounds> boxes = IntStream.iterate(0, k -> k < pieces.size(), k -> k + 1 + pieces.size() / 200)
                .mapToObj(k -> pieces.get(k).edges.bounds())
                .toList();
        Plane best = null;
        double least = 0.95 * boxes.size() * boxes.size();
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            double[] middles = boxes.stream()
                    .mapToDouble(box -> V3.centreOf(box).get(along))
                    .sorted()
                    .toArray();
            // An odd share keeps it clear of the vertices that symmetry puts in the middle.
            double at = (float) (0.937 * middles[middles.length / 2]
                    + 0.063 * middles[middles.length - 1]
                    + 0.011 * (middles[middles.length - 1] - middles[0]));
            double low =
                    (double) boxes.stream().filter(box -> box.low(along) < at).count();
            double high =
                    (double) boxes.stream().filter(box -> box.high(along) > at).count();
            if (low * low + high * high < least && Math.max(low, high) < boxes.size()) {
                least = low * low + high * high;
                best = Plane.across(axis, Point.of(at, at, at));
            }
        }
        return Optional.ofNullable(best);
    }

    /** A piece in the plane needs that plane no more, and either side may finish it. */
    private static void share(Piece piece, Plane knife, List<Piece> below, List<Piece> above) {
        Edges edges = piece.edges;
        List<Plane> rest = piece.planes.stream()
                .filter(plane -> plane.likeness(knife) == 0)
                .toList();
        if (rest.size() < piece.planes.size()) {
            if (!rest.isEmpty()) {
                below.add(new Piece(edges, rest));
            }
            return;
        }
        IntSummaryStatistics sides = IntStream.range(0, edges.size())
                .map(k -> knife.side(edges.from(k)))
                .summaryStatistics();
        if (sides.getMin() >= 0 || sides.getMax() <= 0) {
            (sides.getMax() > 0 ? above : below).add(piece);
        } else if (edges.size() > 2) {
            List<Face> halves = Convex.split(new Face(piece.planes.get(0), edges, true), knife);
            below.add(new Piece(halves.get(0).edges(), rest));
            above.add(new Piece(halves.get(1).edges(), rest));
        } else {
            Point at = Point.crossing(edges.from(0), edges.to(0), edges.line(0), knife);
            for (int end = 0; end < 2; end++) {
                Edges half = new Edges();
                half.add(edges.from(end), at, edges.line(0));
                half.add(at, edges.from(end), edges.line(0));
                (knife.side(edges.from(end)) > 0 ? above : below).add(new Piece(half, rest));
            }
        }
    }
}
