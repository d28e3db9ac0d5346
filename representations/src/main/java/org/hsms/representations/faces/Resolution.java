package org.hsms.representations.faces;

import java.util.Collection;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.surface.SurfaceTolerances;

/** The lengths that count as nothing, in a solid whose coordinates are no larger than {@code reach}. */
record Resolution(double reach) {
    /** A fillet's tube is tangent to its faces only within a few errors of its spine. */
    static final double FREEFORM = 16 * SurfaceTolerances.SPLINE;

    /** Where surfaces only touch, their common point is fixed to about the root of the rounding. */
    private static final double DOUBLE_ROOT = 0x1p-20;

    /** The step of a finite difference, as a share of the reach. */
    private static final double DIFFERENCE = 0x1p-20;

    /** The reach is a power of two, so that an edit seldom changes it. */
    static Resolution of(Bounds bounds) {
        return new Resolution(bounds.isEmpty() ? 1 : Math.scalb(2.0, Math.getExponent(bounds.reach())));
    }

    double rounding() {
        return RoundingMargin.RELATIVE * reach;
    }

    /** Surfaces whose parameters differ by no more are the same. */
    double same() {
        return SurfaceTolerances.SAME * reach;
    }

    double difference() {
        return DIFFERENCE * reach;
    }

    double doubleRoot() {
        return DOUBLE_ROOT * reach;
    }

    /** How far from any of some surfaces a point may be that is common to them. */
    double on(Collection<Sheet> sheets) {
        return sheets.stream().anyMatch(Sheet::isFreeform) ? Math.max(FREEFORM, same()) : same();
    }

    /** How far along two tangent surfaces their facets can cross, if they deviate by so much. */
    double slack(double deviation) {
        return Math.sqrt(deviation * reach);
    }
}
