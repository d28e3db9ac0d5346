package org.hsms.core.exact;

import java.math.BigInteger;

/**
 * The total order of points that all code calls the order of space: by the key x + αy + βz, then by x, then by y. It is
 * monotone along every line and is a sweep order in every plane. The slant keeps the many equal coordinates of real
 * parts from being ties that need exact arithmetic; no result depends on its being generic.
 */
final class PointOrder {
    private static final int SCALE = 20;
    private static final long ALPHA_UNITS = 648_055;
    private static final long BETA_UNITS = 434_333;

    static final double ALPHA = Math.scalb((double) ALPHA_UNITS, -SCALE);
    static final double BETA = Math.scalb((double) BETA_UNITS, -SCALE);

    private PointOrder() {}

    static double key(double x, double y, double z) {
        return x + ALPHA * y + BETA * z;
    }

    /** Whether a direction leads forward (1) or backward (-1); 0 only for the zero vector. */
    static int sign(Vec4 direction) {
        int byKey = direction
                .x()
                .shiftLeft(SCALE)
                .add(direction.y().multiply(BigInteger.valueOf(ALPHA_UNITS)))
                .add(direction.z().multiply(BigInteger.valueOf(BETA_UNITS)))
                .signum();
        if (byKey != 0) {
            return byKey;
        }
        return direction.x().signum() != 0
                ? direction.x().signum()
                : direction.y().signum();
    }
}
