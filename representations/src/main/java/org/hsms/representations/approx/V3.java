package org.hsms.representations.approx;

import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Vec3;

/** A point or a vector. */
public record V3(double x, double y, double z) {
    public static final V3 ZERO = new V3(0, 0, 0);

    /** The point, within a few units in the last place. */
    public static V3 of(Point point) {
        double size = Math.abs(point.x()) + Math.abs(point.y()) + Math.abs(point.z());
        Point sharp = point.error() > RoundingMargin.FEW_STEPS * size ? Point.of(point.exact()) : point;
        return new V3(sharp.x(), sharp.y(), sharp.z());
    }

    public static V3 of(Vec3 v) {
        return new V3(v.x().doubleValue(), v.y().doubleValue(), v.z().doubleValue());
    }

    /** The unit normal, within a few units in the last place. */
    public static V3 normalOf(Plane plane) {
        Plane sharp = plane.sharpened();
        return new V3(sharp.normal(0), sharp.normal(1), sharp.normal(2)).unit();
    }

    public static V3 along(int axis) {
        return new V3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }

    public static V3 centreOf(Bounds box) {
        return new V3((box.lowX() + box.highX()) / 2, (box.lowY() + box.highY()) / 2, (box.lowZ() + box.highZ()) / 2);
    }

    /** The vector from a box's centre to its high corner. */
    public static V3 halfOf(Bounds box) {
        return new V3((box.highX() - box.lowX()) / 2, (box.highY() - box.lowY()) / 2, (box.highZ() - box.lowZ()) / 2);
    }

    /** Bit 0 of the index is set at high x, bit 1 at high y, and bit 2 at high z. */
    public static V3 cornerOf(Bounds box, int index) {
        return new V3(
                (index & 1) == 0 ? box.lowX() : box.highX(),
                (index & 2) == 0 ? box.lowY() : box.highY(),
                (index & 4) == 0 ? box.lowZ() : box.highZ());
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public V3 plus(V3 v) {
        return new V3(x + v.x, y + v.y, z + v.z);
    }

    public V3 minus(V3 v) {
        return new V3(x - v.x, y - v.y, z - v.z);
    }

    public V3 times(double factor) {
        return new V3(x * factor, y * factor, z * factor);
    }

    /** The point that lies this share of the way to another. */
    public V3 toward(V3 v, double share) {
        return new V3(x + share * (v.x - x), y + share * (v.y - y), z + share * (v.z - z));
    }

    public double dot(V3 v) {
        return x * v.x + y * v.y + z * v.z;
    }

    /** The most that a dot product with this can be, over a box about the origin with this high corner. */
    public double spanOver(V3 half) {
        return Math.abs(x) * half.x + Math.abs(y) * half.y + Math.abs(z) * half.z;
    }

    public V3 cross(V3 v) {
        return new V3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(V3 v) {
        return minus(v).length();
    }

    public V3 unit() {
        return times(1 / length());
    }

    /** The point of a box that is nearest to this one. */
    public V3 clampedTo(Bounds box) {
        return new V3(
                Math.max(box.lowX(), Math.min(box.highX(), x)),
                Math.max(box.lowY(), Math.min(box.highY(), y)),
                Math.max(box.lowZ(), Math.min(box.highZ(), z)));
    }

    /** The point of a segment that is nearest to this one. */
    public V3 clampedTo(V3 from, V3 to) {
        V3 run = to.minus(from);
        double share = minus(from).dot(run) / run.dot(run);
        return share >= 1 ? to : share > 0 ? from.toward(to, share) : from;
    }

    public Bounds around(V3 half) {
        return new Bounds(x - half.x, y - half.y, z - half.z, x + half.x, y + half.y, z + half.z);
    }

    public Bounds around(double radius) {
        return around(new V3(radius, radius, radius));
    }

    public Point toPoint() {
        return Point.of(x, y, z);
    }

    /** The coordinates, with -0 turned into 0. */
    public List<Double> toList() {
        return List.of(x + 0.0, y + 0.0, z + 0.0);
    }
}
