package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The axes of a flat face: z is its outward normal, the origin is its plane's point nearest the solid's origin, and x
 * is the solid's x laid into the plane, or its y if the face looks along x. They are square and of unit length only to
 * rounding, but z = 0 is exactly the plane.
 */
final class FaceAxes {
    /** How far a few steps in doubles can carry a coordinate, relative to the largest in play. */
    private static final double ROUNDING = 0x1p-48;

    private FaceAxes() {}

    /**
     * The map from a face's axes to the solid's. It is rounded in the axes of a primitive that was turned, so that a
     * depth that equals its thickness ends exactly on its far face.
     */
    static Affine of(Vec4 plane, Supplier<Affine> turnOfPrimitive) {
        Flat flat = Flat.of(Plane.of(plane));
        V3 z = flat.normal();
        V3 y = z.cross(V3.along(SurfaceTolerances.areParallel(z, V3.along(0)) ? 1 : 0))
                .unit();
        boolean isSlanted = IntStream.range(0, 3)
                        .filter(axis -> plane.get(axis).signum() != 0)
                        .count()
                > 1;
        Affine turn = isSlanted
                ? Optional.of(turnOfPrimitive.get()).filter(FaceAxes::isRigid).orElse(Affine.IDENTITY)
                : Affine.IDENTITY;
        ApproxAffine toOwn = ApproxAffine.of(turn.inverse());
        Vec4 own = beneath(plane, turn);
        Vec4 through = new Vec4(own.x(), own.y(), own.z(), BigInteger.ZERO);
        V3 origin = z.times(flat.offset());
        return Affine.ofColumns(List.of(
                        onPlane(plain(toOwn.linear(y.cross(z)), 1), through),
                        onPlane(plain(toOwn.linear(y), 1), through),
                        Point.of(plain(toOwn.linear(z), 1)).exact(),
                        onPlane(
                                plain(
                                        toOwn.apply(origin),
                                        origin.length() + toOwn.shift().length()),
                                own)))
                .then(turn);
    }

    /** A plane in the coordinates that a map takes to the solid's. */
    static Vec4 beneath(Vec4 plane, Affine map) {
        Vec4 normal = map.transposed(plane);
        return new Vec4(
                        normal.x(),
                        normal.y(),
                        normal.z(),
                        plane.dot(map.applyToPoint(Point.of(0, 0, 0).exact())))
                .reduced();
    }

    private static boolean isRigid(Affine map) {
        return Axes.evenScale(ApproxAffine.of(map)).stream()
                .anyMatch(scale -> Math.abs(scale - 1) <= SurfaceTolerances.SIMILAR);
    }

    /** Moves a point exactly onto a plane, along the axis that is steepest to it. */
    private static Vec4 onPlane(Vec3 near, Vec4 plane) {
        int steepest = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparing(axis -> plane.get(axis).abs()))
                .orElseThrow();
        Vec4 point = Point.of(near).exact();
        BigInteger slope = plane.get(steepest);
        Vec4 moved = point.times(slope)
                .plus(Plane.unit(steepest).times(plane.dot(point).negate()));
        return (slope.signum() < 0 ? moved.negate() : moved).reduced();
    }

    static Vec3 plain(V3 vector, double reach) {
        return new Vec3(plain(vector.x(), reach), plain(vector.y(), reach), plain(vector.z(), reach));
    }

    /** The shortest decimal that a value may be, if it was worked out from coordinates up to {@code reach}. */
    static BigDecimal plain(double value, double reach) {
        BigDecimal exact = new BigDecimal(value);
        return Math.abs(value) <= ROUNDING * reach
                ? BigDecimal.ZERO
                : IntStream.iterate(1, digits -> digits + 1)
                        .mapToObj(digits -> exact.round(new MathContext(digits)))
                        .filter(rounded -> Math.abs(rounded.doubleValue() - value) <= ROUNDING * reach)
                        .findFirst()
                        .orElseThrow();
    }
}
