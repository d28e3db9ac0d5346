package org.hsms.representations.trimmed;

/**
 * The lengths by which one solid is faceted.
 *
 * @param tolerance how far a facet may lie from its surface, besides the gaps that the solid came with
 * @param uncertainty the distance within which two vertices may be one
 * @param size the diagonal of a box around the solid's edges
 */
record Accuracy(double tolerance, double uncertainty, double size) {
    private static final double LEAST_UNCERTAINTY = 1e-6;
    /** As a share of the size, the most that a stated uncertainty is believed. */
    private static final double MOST_UNCERTAINTY = 1e-4;
    /** As a share of the size, the widest gap that is taken for inaccuracy and not for a fault. */
    private static final double WIDEST_GAP = 1e-2;
    /** As a share of the tolerance, a deviation that is not worth making smaller. */
    private static final double FINEST = 1e-3;

    static Accuracy of(double tolerance, double stated, double size) {
        return new Accuracy(tolerance, Math.max(LEAST_UNCERTAINTY, Math.min(stated, MOST_UNCERTAINTY * size)), size);
    }

    /** An edge that is no longer becomes a vertex. */
    double shortestEdge() {
        return Math.min(LEAST_UNCERTAINTY, finest());
    }

    /** How far rounding to decimals may move a point. */
    double rounding() {
        return LEAST_UNCERTAINTY * FINEST;
    }

    double finest() {
        return FINEST * tolerance;
    }

    /** How far an edge may lie from its face's surface, or pass another edge of the face. */
    double widestGap() {
        return WIDEST_GAP * size + uncertainty;
    }
}
