package org.hsms.core.exact;

import java.util.function.Supplier;

/** An exact vector up to a positive factor, enclosed in intervals. It serves the rarer predicates. */
public final class Direction {
    private final Interval x;
    private final Interval y;
    private final Interval z;
    private final Supplier<Vec4> exact;

    private Direction(Interval x, Interval y, Interval z, Supplier<Vec4> exact) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.exact = exact;
    }

    private static Direction around(double x, double y, double z, double error, Supplier<Vec4> exact) {
        return new Direction(Interval.around(x, error), Interval.around(y, error), Interval.around(z, error), exact);
    }

    public static Direction along(int axis) {
        return around(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, 0, () -> Plane.unit(axis));
    }

    public static Direction normalOf(Plane plane) {
        return around(plane.normal(0), plane.normal(1), plane.normal(2), plane.normalError(), plane::exact);
    }

    static Direction positionOf(Point p) {
        return around(p.x(), p.y(), p.z(), p.error(), p::exact);
    }

    public static Direction between(Point from, Point to) {
        Direction a = positionOf(from);
        Direction b = positionOf(to);
        return new Direction(
                b.x.minus(a.x),
                b.y.minus(a.y),
                b.z.minus(a.z),
                () -> from.exact().towards(to.exact()));
    }

    public Direction negate() {
        return new Direction(
                x.negate(), y.negate(), z.negate(), () -> exact.get().negate());
    }

    public Direction cross(Direction other) {
        return new Direction(
                y.times(other.z).minus(z.times(other.y)),
                z.times(other.x).minus(x.times(other.z)),
                x.times(other.y).minus(y.times(other.x)),
                () -> exact.get().cross(other.exact.get()));
    }

    /** The sign of the dot product. */
    public int dot(Direction other) {
        return dotBounds(other).sign(() -> exact.get().dot3(other.exact.get()).signum());
    }

    /** Whether this leads forward (1) or backward (-1) in the order of space; 0 only for the zero vector. */
    public int perturbationSign() {
        return keyBounds().sign(() -> PointOrder.sign(exact.get()));
    }

    Interval dotBounds(Direction other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    Interval keyBounds() {
        return x.plus(y.times(Interval.of(PointOrder.ALPHA))).plus(z.times(Interval.of(PointOrder.BETA)));
    }

    Interval sizeBounds() {
        return x.abs().plus(y.abs()).plus(z.abs());
    }
}
