package org.hsms.representations.trimmed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A constrained Delaunay triangulation of a flat torus, on whole coordinates. A direction that does not really repeat
 * is given a wide margin, so one structure serves open and closed surfaces, and needs no seam.
 *
 * <p>Each half-edge holds its own vector, so predicates are exact and never ask which period is meant. The twin of
 * half-edge h is {@code h ^ 1}, and a half-edge also stands for the triangle to its left.
 */
final class PeriodicTriangulation {
    static final long PERIOD = 1L << 44;
    /** The tag of an edge that is no constraint. */
    static final int FREE = -1;

    /** An edge is flipped only if it fails the circle test by this share, so that rounding cannot flip it back. */
    private static final double CIRCLE_MARGIN = 1e-11;

    private static final double TWO_TO_64 = 0x1p64;

    /** A place, as a vector from the origin of a half-edge. */
    record Spot(int half, long x, long y) {}

    private final double squareX;
    private final double squareY;
    private final LongArrayList places = new LongArrayList();
    private final IntArrayList leaving = new IntArrayList();
    private final IntArrayList suspects = new IntArrayList();
    private int[] next = new int[64];
    private int[] origin = new int[64];
    private int[] tag = new int[64];
    private int[] weight = new int[64];
    private int[] winding = new int[64];
    private long[] dx = new long[64];
    private long[] dy = new long[64];
    private int halves;
    private int walkState;

    /** Starts with vertex 0 at the origin. Circles are round when the coordinates are multiplied by the scales. */
    PeriodicTriangulation(double scaleX, double scaleY) {
        squareX = scaleX / scaleY;
        squareY = scaleY / scaleX;
        addVertex(0, 0);
        int along = addEdge(0, 0, PERIOD, 0);
        int up = addEdge(0, 0, 0, PERIOD);
        int across = addEdge(0, 0, PERIOD, PERIOD);
        link(along, up, across ^ 1, 0);
        link(across, along ^ 1, up ^ 1, 0);
    }

    int halfCount() {
        return halves;
    }

    int vertexCount() {
        return leaving.size();
    }

    int next(int half) {
        return next[half];
    }

    int previous(int half) {
        return next[next[half]];
    }

    /** Whether this is the one half-edge by which its triangle is counted. */
    boolean isFirst(int half) {
        return half < next[half] && half < previous(half);
    }

    int origin(int half) {
        return origin[half];
    }

    int leaving(int vertex) {
        return leaving.getInt(vertex);
    }

    long x(int vertex) {
        return places.getLong(2 * vertex);
    }

    long y(int vertex) {
        return places.getLong(2 * vertex + 1);
    }

    long dx(int half) {
        return dx[half];
    }

    long dy(int half) {
        return dy[half];
    }

    int tag(int half) {
        return tag[half];
    }

    /** By how much the winding number to the left of a half-edge exceeds that to its right. */
    int weight(int half) {
        return weight[half];
    }

    void constrain(int half, int newTag, int newWeight) {
        tag[half] = newTag;
        tag[half ^ 1] = newTag;
        weight[half] = newWeight;
        weight[half ^ 1] = -newWeight;
    }

    int winding(int half) {
        return winding[half];
    }

    void setWinding(int half, int number) {
        link(half, next[half], previous(half), number);
    }

    /** The cross product, rounded from its exact value, so its sign is right. */
    static double cross(long ax, long ay, long bx, long by) {
        long first = ax * by;
        long second = ay * bx;
        long low = first - second;
        long borrow = Long.compareUnsigned(first, second) < 0 ? 1 : 0;
        long high = Math.multiplyHigh(ax, by) - Math.multiplyHigh(ay, bx) - borrow;
        return (high + (low >>> 63)) * TWO_TO_64 + (double) low;
    }

    /** The dot product in the metric. */
    double dot(long ax, long ay, long bx, long by) {
        return squareX * ax * bx + squareY * ay * by;
    }

    /** Twice the area of a triangle. */
    double area(int half) {
        return cross(dx[half], dy[half], dx[next[half]], dy[next[half]]);
    }

    /** The centre of a triangle's circle, unless that is a period away. */
    @Nullable
    Spot circumcentre(int half) {
        int back = previous(half) ^ 1;
        double first = dot(dx[half], dy[half], dx[half], dy[half]);
        double second = dot(dx[back], dy[back], dx[back], dy[back]);
        double x = (first * dy[back] - second * dy[half]) / (2 * area(half) * squareX);
        double y = (second * dx[half] - first * dx[back]) / (2 * area(half) * squareY);
        return Math.abs(x) < PERIOD && Math.abs(y) < PERIOD ? new Spot(half, Math.round(x), Math.round(y)) : null;
    }

    /** The same place, from the next half-edge of the triangle. */
    Spot onward(Spot spot) {
        return new Spot(next[spot.half], spot.x - dx[spot.half], spot.y - dy[spot.half]);
    }

    /** The same place, from the twin half-edge. */
    Spot across(Spot spot) {
        return new Spot(spot.half ^ 1, spot.x - dx[spot.half], spot.y - dy[spot.half]);
    }

    /** Positive if a place is to the left of its half-edge. */
    double side(Spot spot) {
        return cross(dx[spot.half], dy[spot.half], spot.x, spot.y);
    }

    /** The place with these coordinates, by the short way from a vertex. */
    Spot from(int vertex, long x, long y) {
        return new Spot(leaving(vertex), shortWay(x - x(vertex)), shortWay(y - y(vertex)));
    }

    private static long shortWay(long difference) {
        return Math.floorMod(difference + PERIOD / 2, PERIOD) - PERIOD / 2;
    }

    /**
     * Walks to the triangle that holds a place. If constraints block, the walk ends at the first one, with the place to
     * its right. The sides are tried in a varying order, since a fixed one can go in circles among constraints.
     */
    Spot locate(Spot start, boolean constraintsBlock) {
        Spot at = start;
        int passed = 0;
        while (passed < 3) {
            if (side(at) >= 0) {
                passed++;
                at = onward(at);
            } else if (constraintsBlock && tag[at.half] != FREE) {
                return at;
            } else {
                walkState = walkState * 1_664_525 + 1_013_904_223;
                at = onward(across(at));
                at = walkState < 0 ? at : onward(at);
                passed = 0;
            }
        }
        return at;
    }

    /** Returns the vertex at a place, which is new unless one is there already. */
    int insert(Spot place) {
        Spot at = locate(place, false);
        Spot onEdge = null;
        for (int k = 0; k < 3; k++, at = onward(at)) {
            if (at.x == 0 && at.y == 0) {
                return origin[at.half];
            }
            onEdge = side(at) == 0 ? at : onEdge;
        }
        int vertex = addVertex(x(origin[at.half]) + at.x, y(origin[at.half]) + at.y);
        if (onEdge == null) {
            splitTriangle(at, vertex);
        } else {
            splitEdge(onEdge, vertex);
        }
        flipSuspects(false);
        return vertex;
    }

    private void splitTriangle(Spot at, int vertex) {
        Spot second = onward(at);
        Spot third = onward(second);
        int fromFirst = spoke(at, vertex);
        int fromSecond = spoke(second, vertex);
        int fromThird = spoke(third, vertex);
        linkSuspect(at.half, fromSecond, fromFirst ^ 1);
        linkSuspect(second.half, fromThird, fromSecond ^ 1);
        linkSuspect(third.half, fromFirst, fromThird ^ 1);
        leaving.set(vertex, fromFirst ^ 1);
    }

    private void splitEdge(Spot at, int vertex) {
        int half = at.half;
        Spot leftFirst = onward(at);
        Spot leftSecond = onward(leftFirst);
        Spot rightFirst = onward(across(at));
        Spot rightSecond = onward(rightFirst);
        int fromEnd = spoke(leftFirst, vertex);
        int fromLeft = spoke(leftSecond, vertex);
        int fromRight = spoke(rightSecond, vertex);
        constrain(fromEnd ^ 1, tag[half], weight[half]);
        leaving.set(origin[fromEnd], fromEnd);
        setEdge(half, origin[half], vertex, at.x, at.y);
        leaving.set(vertex, half ^ 1);
        linkSuspect(leftFirst.half, fromLeft, fromEnd ^ 1);
        linkSuspect(leftSecond.half, half, fromLeft ^ 1);
        linkSuspect(rightFirst.half, fromRight, half ^ 1);
        linkSuspect(rightSecond.half, fromEnd, fromRight ^ 1);
    }

    private int spoke(Spot from, int vertex) {
        return addEdge(origin[from.half], vertex, from.x, from.y);
    }

    private void linkSuspect(int old, int second, int third) {
        link(old, second, third, winding[old]);
        suspects.add(old);
    }

    /** Flips until every free edge passes the circle test. */
    void makeDelaunay() {
        for (int half = 0; half < halves; half += 2) {
            suspects.add(half);
        }
        flipSuspects(true);
    }

    /** After an insertion, only the edges that face the new vertex can fail. */
    private void flipSuspects(boolean onBothSides) {
        while (!suspects.isEmpty()) {
            int half = suspects.popInt();
            int back = previous(half) ^ 1;
            if (tag[half] == FREE && isInCircleAcross(half, dx[back], dy[back])) {
                suspects.add(next[half ^ 1]);
                suspects.add(previous(half ^ 1));
                if (onBothSides) {
                    suspects.add(next[half]);
                    suspects.add(previous(half));
                }
                flip(half);
            }
        }
    }

    /** Whether a place to the left of a half-edge lies in the circle of the triangle to its right. */
    boolean isInCircleAcross(int half, long x, long y) {
        long farX = dx[next[half ^ 1]];
        long farY = dy[next[half ^ 1]];
        double nearSine = cross(dx[half], dy[half], x, y);
        double farSine = cross(farX, farY, dx[half], dy[half]);
        double alongX = squareX * x * (x - dx[half]) * farSine;
        double alongY = squareY * y * (y - dy[half]) * farSine;
        double farAlongX = squareX * farX * (farX - dx[half]) * nearSine;
        double farAlongY = squareY * farY * (farY - dy[half]) * nearSine;
        double size = Math.abs(alongX) + Math.abs(alongY) + Math.abs(farAlongX) + Math.abs(farAlongY);
        return alongX + alongY + farAlongX + farAlongY < -CIRCLE_MARGIN * size;
    }

    /** Whether the two triangles on an edge make a strictly convex quadrilateral. */
    boolean canFlip(int half) {
        return turnsLeft(previous(half), next[half ^ 1]) && turnsLeft(previous(half ^ 1), next[half]);
    }

    private boolean turnsLeft(int first, int second) {
        return cross(dx[first], dy[first], dx[second], dy[second]) > 0;
    }

    /** Afterward the half-edge runs from the corner that was to its right to the one that was to its left. */
    void flip(int half) {
        int leftFirst = next[half];
        int leftSecond = previous(half);
        int rightFirst = next[half ^ 1];
        int rightSecond = previous(half ^ 1);
        leaving.set(origin[half], rightFirst);
        leaving.set(origin[half ^ 1], leftFirst);
        setEdge(
                half,
                origin[rightSecond],
                origin[leftSecond],
                dx[rightSecond] + dx[leftFirst],
                dy[rightSecond] + dy[leftFirst]);
        link(half, leftSecond, rightFirst, winding[half]);
        link(half ^ 1, rightSecond, leftFirst, winding[half]);
    }

    private int addVertex(long x, long y) {
        places.add(Math.floorMod(x, PERIOD));
        places.add(Math.floorMod(y, PERIOD));
        leaving.add(0);
        return leaving.size() - 1;
    }

    private int addEdge(int from, int to, long x, long y) {
        if (halves == next.length) {
            next = Arrays.copyOf(next, 2 * halves);
            origin = Arrays.copyOf(origin, 2 * halves);
            tag = Arrays.copyOf(tag, 2 * halves);
            weight = Arrays.copyOf(weight, 2 * halves);
            winding = Arrays.copyOf(winding, 2 * halves);
            dx = Arrays.copyOf(dx, 2 * halves);
            dy = Arrays.copyOf(dy, 2 * halves);
        }
        int half = halves;
        halves += 2;
        setEdge(half, from, to, x, y);
        constrain(half, FREE, 0);
        return half;
    }

    private void setEdge(int half, int from, int to, long x, long y) {
        origin[half] = from;
        origin[half ^ 1] = to;
        dx[half] = x;
        dy[half] = y;
        dx[half ^ 1] = -x;
        dy[half ^ 1] = -y;
    }

    private void link(int first, int second, int third, int number) {
        next[first] = second;
        next[second] = third;
        next[third] = first;
        winding[first] = number;
        winding[second] = number;
        winding[third] = number;
    }
}
