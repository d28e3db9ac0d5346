package org.hsms.representations.trimmed;

import static org.hsms.representations.trimmed.PeriodicTriangulation.FREE;
import static org.hsms.representations.trimmed.PeriodicTriangulation.cross;

import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Deque;
import org.hsms.core.run.Budget;
import org.hsms.representations.trimmed.PeriodicTriangulation.Spot;

/** Makes segments into edges of a triangulation, by flips. Segments that cross get a vertex there, and are noted. */
final class Constraints {
    /** Segments that cross more often than this for each vertex are not a face's outline. */
    private static final int MOST_CROSSINGS_FOR_A_VERTEX = 8;

    /** From a vertex along a vector that ends at another. */
    private record Segment(int from, long x, long y, int tag, int weight) {}

    /** An edge across the segment in hand: its vector, and where it starts as seen from the segment's start. */
    private record Obstacle(int half, long dx, long dy, long x, long y) {}

    private final PeriodicTriangulation mesh;
    private final Budget budget;
    private final Deque<Segment> pending = new ArrayDeque<>();
    private final IntSet conflicts = new IntRBTreeSet();
    private int crossingsLeft;

    Constraints(PeriodicTriangulation mesh, Budget budget) {
        this.mesh = mesh;
        this.budget = budget;
        crossingsLeft = MOST_CROSSINGS_FOR_A_VERTEX * mesh.vertexCount();
    }

    /** The tags of the segments that cross another, or pass through a vertex. */
    IntSet conflicts() {
        return conflicts;
    }

    void add(int from, long x, long y, int tag, int weight) {
        pending.push(new Segment(from, x, y, tag, weight));
        for (int step = 0; !pending.isEmpty(); step++) {
            budget.checkTime(step);
            Segment segment = pending.pop();
            if (segment.x != 0 || segment.y != 0) {
                advance(segment);
            }
        }
    }

    private void advance(Segment segment) {
        for (int half = mesh.leaving(segment.from); ; half = mesh.previous(half) ^ 1) {
            double turn = cross(mesh.dx(half), mesh.dy(half), segment.x, segment.y);
            int back = mesh.previous(half) ^ 1;
            if (turn == 0 && mesh.dot(mesh.dx(half), mesh.dy(half), segment.x, segment.y) > 0) {
                follow(segment, half);
                return;
            } else if (turn > 0 && cross(segment.x, segment.y, mesh.dx(back), mesh.dy(back)) > 0) {
                clearWay(segment, obstacle(mesh.next(half), mesh.dx(half), mesh.dy(half)));
                return;
            }
        }
    }

    private void follow(Segment segment, int half) {
        long restX = segment.x - mesh.dx(half);
        long restY = segment.y - mesh.dy(half);
        mesh.constrain(half, segment.tag, mesh.weight(half) + segment.weight);
        if (restX != 0 || restY != 0) {
            conflicts.add(segment.tag);
            pending.push(new Segment(mesh.origin(half ^ 1), restX, restY, segment.tag, segment.weight));
        }
    }

    private Obstacle obstacle(int half, long x, long y) {
        return new Obstacle(half, mesh.dx(half), mesh.dy(half), x, y);
    }

    /** Removes what lies between the segment's start and the first vertex on it. */
    private void clearWay(Segment segment, Obstacle first) {
        Deque<Obstacle> obstacles = new ArrayDeque<>();
        for (Obstacle at = first; ; ) {
            if (mesh.tag(at.half) != FREE) {
                splitAtCrossing(segment, at);
                return;
            }
            obstacles.add(at);
            int beyond = mesh.next(at.half ^ 1);
            long x = at.x + mesh.dx(beyond);
            long y = at.y + mesh.dy(beyond);
            double side = cross(segment.x, segment.y, x, y);
            if (side == 0) {
                break;
            }
            at = side > 0 ? obstacle(beyond, at.x, at.y) : obstacle(mesh.next(beyond), x, y);
        }
        flipAway(segment, obstacles);
        pending.push(segment);
    }

    /** Sloan's method. An edge that was met in two periods is stale after its first flip, and is found again later. */
    private void flipAway(Segment segment, Deque<Obstacle> obstacles) {
        for (int step = 0, stuck = 0; stuck < obstacles.size(); step++) {
            budget.checkTime(step);
            Obstacle at = obstacles.remove();
            if (mesh.dx(at.half) != at.dx || mesh.dy(at.half) != at.dy) {
                continue;
            } else if (!mesh.canFlip(at.half)) {
                obstacles.add(at);
                stuck++;
                continue;
            }
            int beyond = mesh.next(at.half ^ 1);
            long x = at.x + mesh.dx(beyond);
            long y = at.y + mesh.dy(beyond);
            mesh.flip(at.half);
            stuck = 0;
            Obstacle flipped = obstacle(at.half, x, y);
            if (cross(segment.x, segment.y, x, y) * cross(segment.x, segment.y, x + flipped.dx, y + flipped.dy) < 0) {
                obstacles.add(flipped);
            }
        }
    }

    private void splitAtCrossing(Segment segment, Obstacle at) {
        if (crossingsLeft-- == 0) {
            throw new BadFace("its edges cross each other");
        }
        int tag = mesh.tag(at.half);
        int weight = mesh.weight(at.half);
        int start = mesh.origin(at.half);
        conflicts.add(tag);
        conflicts.add(segment.tag);
        double share = cross(segment.x, segment.y, at.x, at.y) / cross(at.dx, at.dy, segment.x, segment.y);
        long x = Math.round(share * at.dx);
        long y = Math.round(share * at.dy);
        mesh.constrain(at.half, FREE, 0);
        int vertex = mesh.insert(new Spot(at.half, x, y));
        pending.push(new Segment(vertex, segment.x - at.x - x, segment.y - at.y - y, segment.tag, segment.weight));
        pending.push(new Segment(segment.from, at.x + x, at.y + y, segment.tag, segment.weight));
        pending.push(new Segment(vertex, at.dx - x, at.dy - y, tag, weight));
        pending.push(new Segment(start, x, y, tag, weight));
    }
}
