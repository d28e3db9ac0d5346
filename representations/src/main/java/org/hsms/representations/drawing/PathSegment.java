package org.hsms.representations.drawing;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.V3;

/**
 * A straight line or a circular arc in the plane z = 0. The formulas never use the centre, and so stay sharp however
 * flat an arc is.
 *
 * @param sweep the angle through which it turns to the left, less than a whole turn; 0 for a line
 */
public record PathSegment(V3 from, V3 to, double sweep) {

    public static PathSegment line(V3 from, V3 to) {
        return new PathSegment(from, to, 0);
    }

    /** A counter-clockwise circle, as two halves. */
    static List<PathSegment> circle(V3 centre, double radius) {
        V3 right = centre.plus(V3.along(0).times(radius));
        V3 left = centre.minus(V3.along(0).times(radius));
        return List.of(new PathSegment(right, left, Math.PI), new PathSegment(left, right, Math.PI));
    }

    public static Bounds bounds(List<List<PathSegment>> rings) {
        return rings.stream().flatMap(List::stream).map(PathSegment::bounds).reduce(Bounds.EMPTY, Bounds::union);
    }

    public static V3 leftOf(V3 way) {
        return new V3(-way.y(), way.x(), 0);
    }

    /** The angle from one direction to another, from -π to π. */
    public static double angle(V3 from, V3 to) {
        return StrictMath.atan2(from.cross(to).z(), from.dot(to));
    }

    private static V3 turned(V3 way, double angle) {
        return angle == 0
                ? way
                : way.times(StrictMath.cos(angle)).plus(leftOf(way).times(StrictMath.sin(angle)));
    }

    V3 chord() {
        return to.minus(from);
    }

    /** How far its middle lies to the right of its chord. */
    double sagitta() {
        return chord().length() / 2 * StrictMath.tan(sweep / 4);
    }

    public V3 middle() {
        return from.toward(to, 0.5).minus(leftOf(chord()).times(StrictMath.tan(sweep / 4) / 2));
    }

    V3 startTangent() {
        return turned(chord().unit(), -sweep / 2);
    }

    V3 endTangent() {
        return turned(chord().unit(), sweep / 2);
    }

    /** The point at a share of the way along an arc that is not quite straight. */
    V3 at(double share) {
        double reach = sweep == 0 ? share : StrictMath.sin(share * sweep / 2) / StrictMath.sin(sweep / 2);
        return from.plus(turned(chord(), (share - 1) * sweep / 2).times(reach));
    }

    PathSegment reversed() {
        return new PathSegment(to, from, -sweep);
    }

    private double curvature() {
        return 2 * StrictMath.sin(sweep / 2) / chord().length();
    }

    /** Gives the distance of any point. What all points share is worked out once. */
    ToDoubleFunction<V3> distances() {
        V3 first = startTangent();
        V3 last = endTangent();
        double curvature = curvature();
        return point -> {
            V3 arm = point.minus(from);
            double x = arm.dot(first);
            double y = arm.dot(leftOf(first));
            boolean isBeforeEnd = point.minus(to).dot(last) <= 0;
            if (Math.abs(sweep) > Math.PI ? (x < 0 && !isBeforeEnd) : (x < 0 || !isBeforeEnd)) {
                return Math.min(arm.length(), point.distance(to));
            }
            double radii = new V3(curvature * x, 1 - curvature * y, 0).length();
            return Math.abs(curvature * (x * x + y * y) - 2 * y) / (1 + radii);
        };
    }

    Bounds bounds() {
        Bounds box = from.around(0).union(to.around(0));
        V3 first = sweep == 0 ? V3.ZERO : startTangent().times(Math.signum(sweep));
        for (int quarter = 0; sweep != 0 && quarter < 4; quarter++) {
            double turn = angle(first, PlaneMap.direction(90.0 * quarter)) * Math.signum(sweep);
            double share = (turn < 0 ? turn + 2 * Math.PI : turn) / Math.abs(sweep);
            box = share < 1 ? box.union(at(share).around(0)) : box;
        }
        return box;
    }
}
