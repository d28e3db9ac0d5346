package org.hsms.representations.push;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Side;
import org.jspecify.annotations.Nullable;

/**
 * What one loop of a flat face sweeps as its plane shifts, with each edge sliding in the plane of the facet across it:
 * the wavefront of a weighted straight skeleton. The sweep goes from event to event. An edge that shrinks to nothing
 * leaves the loop, and one that uses up its facet goes on in the next.
 */
final class LoopSweep {
    /** A free-form surface stands for its continued facets while they stay within so many tolerances of it. */
    private static final double MOST_STRAY = 4;

    private final Push push;
    private final FacetGraph graph;
    private final Stroke stroke;
    private final Vec4 up;
    private final List<Wall> walls = new ArrayList<>();

    /** Counter-clockwise about {@link #up}. */
    private final List<Corner> front = new ArrayList<>();

    private final List<Point> start;
    private boolean isPrism = true;
    private @Nullable Point stuck;

    /** The plane of a neighbouring facet, facing out of the swept material, and what has been swept in it. */
    private record Wall(int facet, Vec4 plane, boolean isContinued, Edges swept) {}

    /** A corner of the loop, and the wall of the edge that leaves it. */
    private record Corner(Point at, Wall wall) {}

    /** The loop is given by its half-edges. For a hole in the face, it is the hole that is swept. */
    LoopSweep(Push push, FacetGraph graph, Stroke stroke, IntList halves, boolean isHole) {
        this.push = push;
        this.graph = graph;
        this.stroke = stroke;
        up = stroke.up();
        Boundary solid = graph.boundary();
        boolean isReversed = isHole == push.adds();
        for (int half : halves) {
            Point from = isReversed ? solid.to(half) : solid.from(half);
            Point to = isReversed ? solid.from(half) : solid.to(half);
            front.add(new Corner(from, wall(graph.across(half), from, to, push.continues(graph.isConvex(half)))));
        }
        if (isReversed) {
            Collections.reverse(front);
        }
        start = corners();
        while (front.size() >= 3 && stroke.isBefore(front.get(0).at, stroke.end()) && stuck == null) {
            advance();
        }
    }

    private Wall wall(int facet, Point from, Point to, boolean isContinued) {
        Vec4 plane = graph.boundary().plane(facet).exact();
        boolean facesOut =
                up.cross(plane).dot3(from.exact().towards(to.exact())).signum() > 0;
        walls.add(new Wall(facet, facesOut ? plane : plane.negate(), isContinued, new Edges()));
        return walls.get(walls.size() - 1);
    }

    private List<Point> corners() {
        return front.stream().map(Corner::at).toList();
    }

    private Corner corner(int index) {
        return front.get(Math.floorMod(index, front.size()));
    }

    private Vec4 track(int index) {
        return corner(index - 1).wall.plane.cross(corner(index).wall.plane);
    }

    private boolean runsForward(Wall wall, Point from, Point to) {
        return up.cross(wall.plane).dot3(from.exact().towards(to.exact())).signum() >= 0;
    }

    private List<Point> cornersAt(Point level) {
        Vec4 plane = up.planeThrough(level.exact());
        return IntStream.range(0, front.size())
                .mapToObj(k -> Planes.meet(corner(k).at, track(k), plane))
                .toList();
    }

    /** Sweeps to the next event, or to the end. */
    private void advance() {
        push.budget().checkTime();
        int count = front.size();
        for (int k = 0; k < count; k++) {
            if (track(k).dot3(up).signum() == 0) {
                stuck = corner(k).at;
                return;
            }
        }
        List<Point> moved = cornersAt(stroke.end());
        Point level = stroke.end();
        for (int k = 0; k < count; k++) {
            if (!runsForward(corner(k).wall, moved.get(k), moved.get((k + 1) % count))) {
                level = stroke.earlier(level, Planes.meet(corner(k).at, track(k), corner(k + 1).wall.plane));
            }
            for (int half : creasesAhead(corner(k))) {
                level = stroke.earlier(level, graph.boundary().from(half));
            }
        }
        boolean isLast = !stroke.isBefore(level, stroke.end());
        List<Point> reached = isLast ? moved : cornersAt(level);
        for (int k = 0; k < count; k++) {
            isPrism &= isLast && track(k).cross(track(0)).isZeroDirection();
            corner(k).wall.swept.addLoop(corner(k).at, corner(k + 1).at, reached.get((k + 1) % count), reached.get(k));
        }
        List<Corner> before = List.copyOf(front);
        for (int k = 0; k < count; k++) {
            Wall next =
                    isLast ? before.get(k).wall : onward(before.get(k), reached.get(k), reached.get((k + 1) % count));
            front.set(k, new Corner(reached.get(k), next));
        }
        removeSpent();
    }

    /** The level edges at which a facet that is being cut back ends, and another takes over, as below a chamfer. */
    private List<Integer> creasesAhead(Corner corner) {
        Boundary solid = graph.boundary();
        return corner.wall.isContinued
                ? List.of()
                : Arrays.stream(solid.halvesOf(corner.wall.facet))
                        .filter(half -> stroke.isBefore(corner.at, solid.from(half))
                                && stroke.isBefore(solid.from(half), stroke.end())
                                && stroke.isLevel(solid.from(half), solid.to(half))
                                && graph.isConvex(half) != push.adds()
                                && graph.originOf(graph.across(half)).isPresent()
                                && leadsOn(half))
                        .boxed()
                        .toList();
    }

    /** Whether the facets on both sides of a level edge face the same way, seen along the push. */
    private boolean leadsOn(int half) {
        Boundary solid = graph.boundary();
        return up.cross(solid.plane(solid.face(half)).exact())
                        .dot3(up.cross(solid.plane(graph.across(half)).exact()))
                        .signum()
                > 0;
    }

    /** The wall in which an edge goes on from where it has come to. */
    private Wall onward(Corner before, Point from, Point to) {
        Boundary solid = graph.boundary();
        Point middle = Point.centroid(List.of(from, from, to));
        for (int half : creasesAhead(before)) {
            if (Point.compare(from, to) != 0 && middle.isBetween(solid.from(half), solid.to(half))) {
                return wall(graph.across(half), from, to, false);
            }
        }
        return before.wall;
    }

    /** Takes out edges with no length, and the corners at which the loop doubles back or runs on in one plane. */
    private void removeSpent() {
        for (int k = 0, unchanged = 0; front.size() >= 3 && unchanged < front.size(); k %= front.size()) {
            Corner before = corner(k - 1);
            Corner own = corner(k);
            Point after = corner(k + 1).at;
            boolean isStraight = track(k).dot3(up).signum() == 0;
            if (Point.compare(own.at, after) == 0 || own.wall.plane.equals(before.wall.plane)) {
                front.remove(k);
            } else if (isStraight
                    && Point.compare(before.at, own.at) != 0
                    && !runsForward(before.wall, own.at, after)) {
                Wall longer = runsForward(before.wall, before.at, after) ? before.wall : own.wall;
                front.set(Math.floorMod(k - 1, front.size()), new Corner(before.at, longer));
                front.remove(k);
            } else {
                unchanged++;
                k++;
                continue;
            }
            unchanged = 0;
        }
    }

    /** The corner at which two neighbours run side by side, so that no edge leads on between them. */
    Optional<Point> stuck() {
        return Optional.ofNullable(stuck);
    }

    /** Whether every neighbour is only cut back. */
    boolean onlyTrims() {
        return walls.stream().noneMatch(Wall::isContinued);
    }

    /** Whether the loop has come to its end with every edge still on the solid. */
    boolean endsOnTheSolid() {
        return stuck == null
                && front.size() >= 3
                && IntStream.range(0, front.size())
                        .allMatch(k -> graph.facet(corner(k).wall.facet).holds(corner(k).at)
                                && graph.facet(corner(k).wall.facet).holds(corner(k + 1).at));
    }

    /** Whether the planes of the facets, where they were swept, stand for the true surfaces. */
    boolean isTrue() {
        return stuck == null && walls.stream().allMatch(wall -> graph.staysOn(wall.facet, wall.swept.ends(), 0));
    }

    private static List<V3> outlineOf(Wall wall) {
        return IntStream.range(0, wall.swept.size())
                .mapToObj(edge -> V3.of(wall.swept.from(edge)))
                .toList();
    }

    SidedBody material() {
        if (stuck != null) {
            throw Push.refusal("two neighbours of the face would no longer meet", stuck);
        }
        Envelope envelope = new Envelope(push.budget());
        envelope.add(stroke.first(), Edges.loop(start.toArray(Point[]::new)).reversed(), stroke.firstSide());
        if (front.size() >= 3) {
            envelope.add(stroke.last(), Edges.loop(corners().toArray(Point[]::new)), stroke.lastSide());
        }
        for (Wall wall : walls) {
            if (wall.swept.size() > 0) {
                envelope.add(Plane.of(wall.plane), wall.swept, sideOf(wall));
            }
        }
        return isPrism ? envelope.asSimple() : envelope.untangled(false);
    }

    private Side sideOf(Wall wall) {
        Side side = graph.sideOf(wall.facet);
        boolean keepsSurface = Deviations.staysOn(side, outlineOf(wall))
                || Deviations.sampled(side.surface(), outlineOf(wall)) <= MOST_STRAY * push.tolerance();
        return keepsSurface
                ? side
                : Side.flat(side.name() + "/continued", graph.boundary().plane(wall.facet));
    }
}
