package org.hsms.representations.trimmed;

/**
 * The lengths by which one solid is faceted.
 *
 * @param tolerance how far a facet may lie from its surface, besides the gaps that the solid came with
 * @param uncertainty the distance within which two vertices may be one
 * @param size the diagonal of a box around the solid's edges
 * @param widestGap how far an edge may lie from its vertices or its face's surface, or pass another edge of the face
 */
record Accuracy(double tolerance, double uncertainty, double size, double widestGap) {
    private static final double LEAST_UNCERTAINTY = 1e-6;
    /** As a share of the size, the most that a stated uncertainty is believed. */
    private static final double MOST_UNCERTAINTY = 1e-4;
    /** As a share of the size, the widest gap that is taken for inaccuracy and not for a fault. */
    private static final double WIDEST_GAP = 1e-2;
    /** As a share of the size, the most that a stated uncertainty adds to that. */
    private static final double WIDEST_STATED_GAP = 0.1;
    /** A face's tolerance is at most this share of its size, so that it keeps its shape. */
    private static final double COARSEST = 0.13;
    /** As a share of the tolerance, a deviation that is not worth making smaller. */
    private static final double FINEST = 1e-3;

    static Accuracy of(double tolerance, double stated, double size) {
        double uncertainty = Math.max(LEAST_UNCERTAINTY, Math.min(stated, MOST_UNCERTAINTY * size));
        double widestGap = WIDEST_GAP * size + uncertainty + Math.min(2 * stated, WIDEST_STATED_GAP * size);
        return new Accuracy(tolerance, uncertainty, size, widestGap);
    }

    /** The same for one face, whose tolerance is finer if it is small. */
    Accuracy ofFace(double faceSize) {
        return new Accuracy(Math.min(tolerance, COARSEST * faceSize), uncertainty, faceSize, widestGap);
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
}
