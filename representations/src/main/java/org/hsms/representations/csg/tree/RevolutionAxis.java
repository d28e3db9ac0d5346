package org.hsms.representations.csg.tree;

import java.math.BigInteger;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/** The placed axis of a solid of revolution. In its own coordinates it is z, and a point has a radius and a height. */
record RevolutionAxis(Affine exactInverse, ApproxAffine inverse, ApproxAffine forward) {
    private static final int SLACK_MARGINS = 64;
    private static final int GUARD_BITS = 1024;
    private static final int SMALL_ROOT_BITS = 128;

    static RevolutionAxis of(Affine placement) {
        Affine inverse = placement.inverse();
        return new RevolutionAxis(inverse, ApproxAffine.of(inverse), ApproxAffine.of(placement));
    }

    static double radius(V3 own) {
        return Math.sqrt(own.x() * own.x() + own.y() * own.y());
    }

    /** The rounding of a point of the box, in own coordinates. */
    double margin(Bounds box) {
        V3 far = new V3(1, 1, 1).times(box.reach() + forward.shift().length());
        double span = inverse.rowX().spanOver(far)
                + inverse.rowY().spanOver(far)
                + inverse.rowZ().spanOver(far);
        return RoundingMargin.FEW_STEPS * span;
    }

    /** A point this near to a surface, in own coordinates, may be on it. */
    double slack(Bounds box) {
        return SLACK_MARGINS * margin(box);
    }

    /**
     * Over a box, the radius is a linear function with this gradient plus 0 to {@code excess}.
     *
     * @param own the box's centre
     */
    record Local(V3 own, double radius, V3 gradient, double excess) {}

    Local over(Bounds box) {
        V3 own = inverse.apply(V3.centreOf(box));
        V3 half = V3.halfOf(box);
        double radius = radius(own);
        V3 outward = radius == 0 ? V3.along(0) : new V3(own.x() / radius, own.y() / radius, 0);
        V3 gradient = inverse.transposed(outward);
        double sideways =
                inverse.transposed(new V3(-outward.y(), outward.x(), 0)).spanOver(half);
        return new Local(own, radius, gradient, excess(radius - gradient.spanOver(half), sideways));
    }

    /** How much √(a² + b²) can exceed a, where a ≥ {@code least} and |b| ≤ {@code sideways}. */
    static double excess(double least, double sideways) {
        return Math.sqrt(least * least + sideways * sideways) - least;
    }

    /** The radii and heights of a box's points. */
    Rectangle shadow(Bounds box) {
        Local local = over(box);
        V3 half = V3.halfOf(box);
        double margin = margin(box);
        double radial = local.gradient.spanOver(half);
        double upright = inverse.rowZ().spanOver(half) + margin;
        double far = local.radius + radial;
        double sideways = local.radius == 0
                ? inverse.rowY().spanOver(half)
                : inverse.transposed(new V3(-local.own.y(), local.own.x(), 0)).spanOver(half) / local.radius;
        return new Rectangle(
                Math.max(0, local.radius - radial - margin),
                local.own.z() - upright,
                far + excess(far, sideways) + margin,
                local.own.z() + upright);
    }

    /** The slab of a function that, over a box, is a linear one plus {@code least} to {@code most}. */
    static SurfacePiece.Slab slab(Bounds box, double atCentre, V3 gradient, double least, double most) {
        double steepness = gradient.length();
        V3 normal = gradient.times(1 / steepness);
        double zero = normal.dot(V3.centreOf(box)) - atCentre / steepness;
        return new SurfacePiece.Slab(normal, zero - most / steepness, zero - least / steepness);
    }

    /** A point's radius and height as x and y. An irrational radius is rounded far too finely to change any sign. */
    static Vec4 meridian(Vec4 own) {
        BigInteger square = own.x().pow(2).add(own.y().pow(2));
        int bits = 2 * own.bitLength() + GUARD_BITS;
        BigInteger radius = squareRoot(square.shiftLeft(2 * bits));
        return new Vec4(
                radius, own.z().shiftLeft(bits), BigInteger.ZERO, own.w().shiftLeft(bits));
    }

    /** The square root, rounded down. Newton starts from the root of the leading half, not from one double. */
    private static BigInteger squareRoot(BigInteger value) {
        if (value.bitLength() <= SMALL_ROOT_BITS) {
            return value.sqrt();
        }
        int dropped = value.bitLength() / 4 - 2;
        BigInteger guess = squareRoot(value.shiftRight(2 * dropped)).shiftLeft(dropped);
        BigInteger root = guess.add(value.divide(guess)).shiftRight(1);
        return root.pow(2).compareTo(value) > 0 ? root.subtract(BigInteger.ONE) : root;
    }

    /** A normal in the solid's coordinates, from its parts along the radius and the axis at a point. */
    Vec4 normal(Vec4 own, BigInteger radial, BigInteger axial) {
        Vec4 meridian = meridian(own);
        BigInteger outward = radial.multiply(meridian.w().divide(own.w()));
        Vec4 inOwn = new Vec4(
                outward.multiply(own.x()), outward.multiply(own.y()), axial.multiply(meridian.x()), BigInteger.ZERO);
        return exactInverse.transposed((meridian.x().signum() == 0 ? Plane.unit(2) : inOwn).reduced());
    }
}
