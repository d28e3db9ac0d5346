package org.hsms.representations.push;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.surface.Axes;

/** Exact constructions with planes and directions. */
final class Planes {
    /** A tetrahedron this many times as large as a ball holds the half of the ball that lies below its base. */
    private static final double TETRAHEDRON = 4;

    private Planes() {}

    static Vec4 normal(Vec4 plane) {
        return new Vec4(plane.x(), plane.y(), plane.z(), BigInteger.ZERO);
    }

    /** A direction of about unit length, as a point. */
    private static Point scaledDown(Vec4 direction) {
        BigInteger unit =
                direction.x().abs().max(direction.y().abs()).max(direction.z().abs());
        return Point.of(new Vec4(direction.x(), direction.y(), direction.z(), unit));
    }

    static V3 unit(Vec4 direction) {
        return V3.of(scaledDown(direction)).unit();
    }

    /** A multiple of an exact direction, as a point. Its length is rounded once, to 15 digits. */
    static Point step(Vec4 direction, double length) {
        Point way = scaledDown(direction);
        Vec4 factor = Point.of(Vec3.of(length / V3.of(way).length(), 0, 0)).exact();
        Vec4 product = way.exact().times(factor.x());
        return Point.of(
                new Vec4(product.x(), product.y(), product.z(), way.exact().w().multiply(factor.w())));
    }

    /** Where the line through a point meets a plane that it is not parallel to. */
    static Point meet(Point on, Vec4 direction, Vec4 plane) {
        BigInteger slope = plane.dot3(direction);
        Vec4 point = on.exact()
                .times(slope)
                .plus(normal(direction).times(plane.dot(on.exact()).negate()));
        return Point.of((slope.signum() < 0 ? point.negate() : point).reduced());
    }

    /** The part of a box's surroundings that lies below a plane, as a tetrahedron with one face in that plane. */
    static Body below(Plane plane, Bounds box) {
        V3 normal = V3.normalOf(plane);
        V3 centre = V3.centreOf(box);
        double height = plane.distance(centre.toPoint());
        double size = TETRAHEDRON * (V3.halfOf(box).length() + Math.abs(height));
        V3 foot = centre.minus(normal.times(height));
        Point[] base = new Point[3];
        Arrays.setAll(
                base,
                k -> meet(
                        foot.plus(Axes.turned(Axes.squareTo(normal), normal, k * 2 * Math.PI / 3)
                                        .times(size))
                                .toPoint(),
                        Plane.unit(plane.steepestAxis()),
                        plane.exact()));
        Point tip = foot.minus(normal.times(size)).toPoint();
        return new Body(List.of(
                new Face(plane, Edges.loop(base), false),
                Face.convex(base[1], base[0], tip),
                Face.convex(base[2], base[1], tip),
                Face.convex(base[0], base[2], tip)));
    }
}
