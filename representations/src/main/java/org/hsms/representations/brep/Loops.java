package org.hsms.representations.brep;

import java.util.List;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;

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

    /** A ring has its face behind its lowest point, so one of its corners there is not convex; an outer loop has not. */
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

    private static Point before(List<Point> loop, int i) {
        return loop.get((i + loop.size() - 1) % loop.size());
    }

    private static Point after(List<Point> loop, int i) {
        return loop.get((i + 1) % loop.size());
    }
}
