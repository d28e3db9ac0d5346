package org.hsms.representations.approx;

import org.hsms.core.exact.Bounds;

/** How far rounding can carry a place that is worked out in doubles. */
public final class RoundingMargin {
    /** A thousand units in the last place: the longest chains here have a few hundred roundings. */
    public static final double RELATIVE = 0x1p-42;

    /** The margin of a short formula: 64 units in the last place. */
    public static final double FEW_STEPS = 0x1p-46;

    private RoundingMargin() {}

    public static double of(Bounds box) {
        return RELATIVE * box.reach();
    }
}
