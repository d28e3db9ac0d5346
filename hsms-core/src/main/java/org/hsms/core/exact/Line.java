package org.hsms.core.exact;

/**
 * The line that carries an edge, kept as it was first made. A point cut from a piece of a piece of the edge is then
 * still made from input values, and its numbers are no larger than those of the first cut.
 */
public abstract sealed class Line {
    public static Line through(Point a, Point b) {
        return new ThroughPoints(a, b);
    }

    public static Line sharedBy(Plane p, Plane q) {
        return new SharedByPlanes(p, q);
    }

    /** The point on a plane that is not parallel to the line. */
    final Vec4 meet(Vec4 plane) {
        Vec4 point = meetUpToSign(plane);
        return point.w().signum() < 0 ? point.negate() : point;
    }

    abstract Vec4 meetUpToSign(Vec4 plane);

    abstract boolean wasMadeOn(Plane plane);

    private static final class ThroughPoints extends Line {
        private final Point a;
        private final Point b;

        ThroughPoints(Point a, Point b) {
            this.a = a;
            this.b = b;
        }

        @Override
        Vec4 meetUpToSign(Vec4 plane) {
            Vec4 first = a.exact();
            Vec4 second = b.exact();
            return first.times(plane.dot(second))
                    .plus(second.times(plane.dot(first).negate()));
        }

        @Override
        boolean wasMadeOn(Plane plane) {
            return false;
        }
    }

    private static final class SharedByPlanes extends Line {
        private final Plane p;
        private final Plane q;

        SharedByPlanes(Plane p, Plane q) {
            this.p = p;
            this.q = q;
        }

        @Override
        Vec4 meetUpToSign(Vec4 plane) {
            Vec4 first = p.exact();
            Vec4 second = q.exact();
            Vec4 along = first.cross(second);
            Vec4 moment = second.times(first.w()).plus(first.times(second.w().negate()));
            Vec4 sum = moment.cross(plane).plus(along.times(plane.w()));
            return new Vec4(sum.x(), sum.y(), sum.z(), along.dot3(plane).negate());
        }

        @Override
        boolean wasMadeOn(Plane plane) {
            return p.coincidence(plane) != 0 || q.coincidence(plane) != 0;
        }
    }
}
