package org.hsms.representations.faceting.local;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Direction;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faceting.PositiveWinding;

/** The new faces and the old ones reversed: they wind around what is added, and backward around what is removed. */
public final class SurfaceChange {
    private final List<Point> corners = new ArrayList<>();

    /** A polygon is a fan, whose overlaps cancel where it is flat. */
    void add(List<Point> polygon) {
        for (int k = 2; k < polygon.size(); k++) {
            Collections.addAll(corners, polygon.get(0), polygon.get(k - 1), polygon.get(k));
        }
    }

    /** The sides from one loop to another with as many corners. */
    void join(List<Point> from, List<Point> to) {
        for (int k = 0; k < from.size(); k++) {
            int next = (k + 1) % from.size();
            add(List.of(from.get(k), from.get(next), to.get(next), to.get(k)));
        }
    }

    static List<Point> reversed(List<Point> points) {
        List<Point> reversed = new ArrayList<>(points);
        Collections.reverse(reversed);
        return reversed;
    }

    public Body added(Budget budget) {
        return PositiveWinding.of(corners, budget);
    }

    public Body removed(Budget budget) {
        return PositiveWinding.of(reversed(corners), budget);
    }

    /** A point, shifted by a multiple of an exact direction. The length is rounded once, to 15 digits. */
    static Point shifted(Point from, Vec4 direction, double length) {
        BigInteger unit =
                direction.x().abs().max(direction.y().abs()).max(direction.z().abs());
        Point way = Point.of(new Vec4(direction.x(), direction.y(), direction.z(), unit));
        return from.plus(scaled(way.exact(), length / V3.of(way).length()));
    }

    static Point scaled(Vec4 vector, double factor) {
        Vec4 by = Point.of(Vec3.of(factor, 0, 0)).exact();
        Vec4 product = vector.times(by.x());
        return Point.of(
                new Vec4(product.x(), product.y(), product.z(), vector.w().multiply(by.w())));
    }

    static Vec4 normal(Plane plane) {
        return new Vec4(plane.exact().x(), plane.exact().y(), plane.exact().z(), BigInteger.ZERO);
    }

    /** Where the line through a point meets a plane, unless the two are parallel. */
    static Optional<Point> meet(Point on, Vec4 direction, Vec4 plane) {
        BigInteger slope = plane.dot3(direction);
        Vec4 way = new Vec4(direction.x(), direction.y(), direction.z(), BigInteger.ZERO);
        Vec4 point =
                on.exact().times(slope).plus(way.times(plane.dot(on.exact()).negate()));
        return slope.signum() == 0
                ? Optional.empty()
                : Optional.of(Point.of((slope.signum() < 0 ? point.negate() : point).reduced()));
    }

    /** Whether the solid is convex at a half-edge's edge. */
    public static boolean isConvex(Boundary solid, int half) {
        return Direction.normalOf(solid.plane(solid.face(half)))
                        .cross(Direction.normalOf(solid.plane(solid.face(solid.twin(half)))))
                        .dot(Direction.between(solid.from(half), solid.to(half)))
                > 0;
    }

    public static HsmsException refusal(String reason, Point place) {
        return new HsmsException(HsmsException.Kind.INVALID, reason + " near " + place);
    }
}
