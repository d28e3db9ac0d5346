package org.hsms.representations.faces;

import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;

/** A surface of revolution or a prism in its section: a line or a circle in the plane z = 0. */
sealed interface Trace {

    /** The points with normal · p = offset. */
    record Line(V3 normal, double offset) implements Trace {
        static Line through(V3 point, V3 normal) {
            return new Line(normal, normal.dot(point));
        }
    }

    record Circle(V3 centre, double radius) implements Trace {}

    /** A point of two traces. */
    record Crossing(V3 at, boolean isTangent) {}

    /** Traces that miss or overlap by no more than the tolerance are tangent. */
    static List<Crossing> crossings(Trace first, Trace second, double tolerance) {
        if (first instanceof Line a && second instanceof Line b) {
            V3 along = V3.along(2).cross(a.normal);
            V3 foot = a.normal.times(a.offset);
            return SurfaceTolerances.areParallel(a.normal, b.normal)
                    ? List.of()
                    : List.of(new Crossing(
                            foot.plus(along.times((b.offset - b.normal.dot(foot)) / b.normal.dot(along))), false));
        } else if (first instanceof Line line && second instanceof Circle circle) {
            double height = line.offset - line.normal.dot(circle.centre);
            return chord(circle, line.normal, height, Math.abs(Math.abs(height) - circle.radius) <= tolerance);
        } else if (first instanceof Circle a && second instanceof Circle b) {
            double apart = a.centre.distance(b.centre);
            double gap =
                    Math.min(Math.abs(a.radius + b.radius - apart), Math.abs(Math.abs(a.radius - b.radius) - apart));
            return apart <= tolerance
                    ? List.of()
                    : chord(
                            a,
                            b.centre.minus(a.centre).unit(),
                            (apart + (a.radius - b.radius) * (a.radius + b.radius) / apart) / 2,
                            gap <= tolerance);
        }
        return crossings(second, first, tolerance);
    }

    /** The ends of the chord that lies at a height along a unit normal from the centre. */
    private static List<Crossing> chord(Circle circle, V3 normal, double height, boolean isTangent) {
        V3 middle = circle.centre.plus(normal.times(height));
        if (isTangent) {
            return List.of(new Crossing(middle, true));
        }
        double square = (circle.radius - height) * (circle.radius + height);
        V3 half = V3.along(2).cross(normal).times(Math.sqrt(square));
        return square < 0
                ? List.of()
                : List.of(new Crossing(middle.plus(half), false), new Crossing(middle.minus(half), false));
    }
}
