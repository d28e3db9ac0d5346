package org.hsms.representations.push;

import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;

/**
 * The space between the plane of a flat face and that plane pushed.
 *
 * @param up the exact direction in which the face moves
 * @param shift from {@code start} to {@code end}
 * @param deviation of the face, if its plane only stands in for a true surface
 */
record Stroke(Vec4 up, Point start, Point shift, Point end, double deviation) {

    static Stroke of(Face facet, double distance, double deviation) {
        Vec4 normal = Planes.normal(facet.plane().exact()).reduced();
        Point start = facet.edges().from(0);
        Point shift = Planes.step(normal, distance);
        return new Stroke(
                distance > 0 ? normal : normal.negate(),
                start,
                shift,
                Point.of(start.plus(shift).exact().reduced()),
                deviation);
    }

    /** The plane that the face leaves, facing out of the stroke. */
    Plane first() {
        return Plane.of(up.planeThrough(start.exact()).negate().reduced());
    }

    /** The plane that the face reaches, facing out of the stroke. */
    Plane last() {
        return Plane.of(up.planeThrough(end.exact()).reduced());
    }

    Side firstSide() {
        return Layers.former(new Side(Push.FACE, Flat.of(first()), deviation));
    }

    Side lastSide() {
        return new Side(Push.FACE, Flat.of(last()), deviation);
    }

    /** Whether the face passes one point strictly before another. */
    boolean isBefore(Point one, Point other) {
        return up.dot3(one.exact().towards(other.exact())).signum() > 0;
    }

    boolean isLevel(Point one, Point other) {
        return up.dot3(one.exact().towards(other.exact())).signum() == 0;
    }

    Point earlier(Point first, Point second) {
        return isBefore(second, first) ? second : first;
    }

    /** The point of the first plane from which the face moves toward another point. */
    Point footOf(Point point) {
        return Planes.meet(point, up, up.planeThrough(start.exact()));
    }

    /** The space between the two planes like these that just hold some points. */
    Stroke around(List<Point> points) {
        Point first = points.stream().reduce(this::earlier).orElseThrow();
        Point last = points.stream()
                .reduce((one, other) -> isBefore(one, other) ? other : one)
                .orElseThrow();
        return new Stroke(up, first, last.minus(first), last, deviation);
    }

    SidedBody within(Bounds box, Budget budget) {
        return Layers.below(List.of(Map.entry(first(), firstSide()), Map.entry(last(), lastSide())), box, budget);
    }
}
