package org.hsms.representations.brep;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Rounding;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;

/**
 * The volume and area of a boundary. Both are summed in fixed point, with as many bits as it takes, so a thin part far
 * from the origin is measured as well as a cube at it: the volume is within one unit in its last place, the area four.
 */
public record Mass(double volume, double area) {
    private static final int FIRST_BITS = 128;
    private static final int MOST_BITS = 1 << 15;

    public static Mass of(Boundary boundary, Budget budget) {
        if (boundary.faceCount() == 0) {
            return new Mass(0, 0);
        }
        budget.stage("measuring");
        budget.reserve((double) boundary.points().size() * Footprint.READ_FACE);
        int exponent = Math.getExponent(
                        Bounds.around(boundary.points().toArray(Point[]::new)).reach())
                + 1;
        for (int bits = FIRST_BITS; ; bits *= 2) {
            int shift = bits - exponent;
            Vec4[] fixed = Forks.map(boundary.points(), point -> fixed(point, shift), budget)
                    .toArray(Vec4[]::new);
            BigInteger sixVolumes = BigInteger.ZERO;
            double[] areas = new double[boundary.faceCount()];
            BigInteger areaUnit = BigInteger.ONE.shiftLeft(2 * shift + 1);
            for (int face = 0; face < areas.length; face++) {
                budget.checkTime();
                budget.advance(face, areas.length);
                int[] halves = boundary.halvesOf(face);
                Vec4 normal = twiceVectorArea(boundary, halves, fixed);
                sixVolumes = sixVolumes.add(normal.dot3(fixed[boundary.origin(halves[0])]));
                areas[face] = Math.hypot(
                        Math.hypot(Rounding.nearest(normal.x(), areaUnit), Rounding.nearest(normal.y(), areaUnit)),
                        Rounding.nearest(normal.z(), areaUnit));
            }
            // Each half-edge adds six products of three coordinates, each coordinate off by under one unit.
            int errorBits =
                    2 * bits + 5 + BigInteger.valueOf(boundary.halfCount()).bitLength();
            if (sixVolumes.bitLength() > errorBits + Long.SIZE) {
                double volume =
                        Rounding.nearest(sixVolumes, BigInteger.valueOf(6).shiftLeft(3 * shift));
                return new Mass(volume, Arrays.stream(areas).sum());
            }
            KernelFault.require(bits < MOST_BITS, "a solid with faces has no volume");
        }
    }

    private static Vec4 fixed(Point point, int shift) {
        Vec4 exact = point.exact();
        return new Vec4(
                exact.x().shiftLeft(shift).divide(exact.w()),
                exact.y().shiftLeft(shift).divide(exact.w()),
                exact.z().shiftLeft(shift).divide(exact.w()),
                BigInteger.ONE);
    }

    private static Vec4 twiceVectorArea(Boundary boundary, int[] halves, Vec4[] fixed) {
        Vec4 sum = null;
        for (int half : halves) {
            Vec4 term = fixed[boundary.origin(half)].cross(fixed[boundary.origin(boundary.next(half))]);
            sum = sum == null ? term : sum.plus(term);
        }
        return requireNonNull(sum);
    }
}
