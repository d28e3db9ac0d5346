package org.hsms.representations.blend;

import java.util.function.DoubleUnaryOperator;
import org.hsms.representations.approx.V3;

/** Finds where a smooth function is zero. */
final class Roots {
    private static final int STEPS = 30;
    private static final double SETTLED = 0x1p-50;

    private Roots() {}

    /** By the secant method, from two guesses. The caller tests the result. */
    static double near(DoubleUnaryOperator function, double first, double second) {
        double before = first;
        double valueBefore = function.applyAsDouble(first);
        double at = second;
        for (int step = 0; step < STEPS && valueBefore != 0; step++) {
            double value = function.applyAsDouble(at);
            double change = -value * (at - before) / (value - valueBefore);
            if (!(Math.abs(change) > SETTLED) || Double.isInfinite(change)) {
                return at;
            }
            before = at;
            valueBefore = value;
            at += change;
        }
        return valueBefore == 0 ? before : at;
    }

    /** The vector whose dot products with three others are given. */
    static V3 solve(V3 a, double withA, V3 b, double withB, V3 c, double withC) {
        return b.cross(c)
                .times(withA)
                .plus(c.cross(a).times(withB))
                .plus(a.cross(b).times(withC))
                .times(1 / a.dot(b.cross(c)));
    }
}
