package org.hsms.representations.brep;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.body.Edges;

/** What the corners of a face's loop say about it. */
public final class Loops {
    private Loops() {}

    /** The index of a corner that comes first in the order of space. */
    public static int lowest(List<Point> loop) {
        int lowest = 0;
        for (int i = 1; i < loop.size(); i++) {
            lowest = Point.compare(loop.get(i), loop.get(lowest)) < 0 ? i : lowest;
        }
        return lowest;
    }

    /** Tells an outer loop from a ring, which has a corner at its lowest point that is not convex. */
    public static boolean isOuter(List<Point> loop, Plane plane) {
        Point lowest = loop.get(lowest(loop));
        for (int i = 0; i < loop.size(); i++) {
            if (Point.compare(loop.get(i), lowest) == 0 && plane.turn(before(loop, i), lowest, after(loop, i)) <= 0) {
                return false;
            }
        }
        return true;
    }

    /** The plane of the face with these loops. Its lowest corner is on the outer loop, and is convex. */
    public static Plane planeOf(List<List<Point>> loops) {
        List<Point> lowests = loops.stream().map(loop -> loop.get(lowest(loop))).toList();
        List<Point> outer = loops.get(lowest(lowests));
        int corner = lowest(outer);
        return Plane.through(outer.get(corner), after(outer, corner), before(outer, corner));
    }

    /** Whether an outer loop goes around the area just behind the lowest point of a ring in its plane. */
    public static boolean surrounds(List<Point> outer, Point lowestOfRing, Plane plane) {
        boolean inside = false;
        for (int i = 0; i < outer.size(); i++) {
            boolean fromIsBehind = Point.compare(outer.get(i), lowestOfRing) < 0;
            if (fromIsBehind != (Point.compare(after(outer, i), lowestOfRing) < 0)) {
                inside ^= (plane.turn(outer.get(i), after(outer, i), lowestOfRing) > 0) == fromIsBehind;
            }
        }
        return inside;
    }

    /** Whether a point lies strictly within the angle that a face has at the corner {@code at} of its loop. */
    public static boolean opensToward(Plane plane, Point before, Point at, Point after, Point toward) {
        boolean isLeftOfFirst = plane.turn(before, at, toward) > 0;
        boolean isLeftOfSecond = plane.turn(at, after, toward) > 0;
        int turn = plane.turn(before, at, after);
        boolean isTip = turn == 0 && Point.compare(before, at) == Point.compare(after, at);
        return turn > 0 ? isLeftOfFirst && isLeftOfSecond : isLeftOfFirst || isLeftOfSecond || isTip;
    }

    /** Follows closed edges into loops. Equal places must be one object. */
    public static List<List<Point>> trace(Edges edges) {
        Map<Point, Deque<Point>> onward = new LinkedHashMap<>();
        IntStream.range(0, edges.size())
                .forEach(edge -> onward.computeIfAbsent(edges.from(edge), from -> new ArrayDeque<>(1))
                        .add(edges.to(edge)));
        List<List<Point>> loops = new ArrayList<>();
        onward.forEach((start, ways) -> {
            while (!ways.isEmpty()) {
                List<Point> loop = new ArrayList<>(List.of(start));
                for (Point at = ways.remove();
                        !at.equals(start);
                        at = requireNonNull(onward.get(at)).remove()) {
                    loop.add(at);
                }
                loops.add(loop);
            }
        });
        return loops;
    }

    private static Point before(List<Point> loop, int i) {
        return loop.get((i + loop.size() - 1) % loop.size());
    }

    private static Point after(List<Point> loop, int i) {
        return loop.get((i + 1) % loop.size());
    }
}
