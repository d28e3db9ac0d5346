package org.hsms.representations.approx;

import java.util.OptionalDouble;

/** A surface, as the points where a smooth function is zero. */
@FunctionalInterface
public interface ImplicitSurface {
    int SECANT_STEPS = 8;
    /** The secant method stops at a step of this share of its range. */
    double CONVERGED = 0x1p-24;

    /** Near the surface, the value is about the signed distance. */
    double value(V3 point);

    /** How far along a unit direction the surface lies, if the secant method finds it within {@code most}. */
    default OptionalDouble rootAlong(V3 from, V3 direction, double most) {
        double before = most / 16;
        double valueBefore = value(from.plus(direction.times(before)));
        double at = 0;
        for (int step = 0; step < SECANT_STEPS; step++) {
            double value = value(from.plus(direction.times(at)));
            double change = value == 0 ? 0 : -value * (at - before) / (value - valueBefore);
            if (!(Math.abs(at + change) <= most)) {
                break;
            }
            if (Math.abs(change) <= CONVERGED * most) {
                return OptionalDouble.of(at + change);
            }
            before = at;
            valueBefore = value;
            at += change;
        }
        return OptionalDouble.empty();
    }
}
