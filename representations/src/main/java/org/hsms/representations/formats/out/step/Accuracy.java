package org.hsms.representations.formats.out.step;

import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The tolerances of one written solid.
 *
 * @param fit how far a curve in (u, v) may lie from its edge, in millimetres
 * @param widestGap how far an edge may lie from its face before the facets are the better likeness
 */
record Accuracy(double fit, double widestGap) {
    /** Two parameters are the same within this share of their range. */
    static final double SAME_PARAMETER = 1e-9;

    /** The least uncertainty that a file declares, in millimetres. */
    static final double LEAST_UNCERTAINTY = 1e-7;

    static final double FIT = 1e-6;

    /** A small solid is fitted to this share of its size. */
    private static final double FIT_OF_SIZE = 1e-7;

    /** A vertex is on a seam or at a pole within so many times the gap between its face and that face's edges. */
    private static final double SNAP = 4;

    /** An edge that follows the facets lies off its face by no more than so many of their deviations. */
    private static final double MOST_DEVIATIONS = 8;

    static Accuracy of(TrueFaces solid, Affine placement) {
        Bounds box = ApproxAffine.of(placement).apply(solid.snapshot().bounds());
        double fit = Math.max(Math.min(FIT, FIT_OF_SIZE * box.extent()), SurfaceTolerances.SAME * box.reach());
        double deviation =
                solid.faces().stream().mapToDouble(TrueFace::deviation).max().orElse(0);
        return new Accuracy(fit, MOST_DEVIATIONS * (deviation * placement.stretch() + fit));
    }

    /** Where an edge itself lies off its face, a closer fit would only follow noise. */
    double fitBeside(double gap) {
        return Math.max(fit, gap / SNAP);
    }

    double snapBeside(double gap) {
        return SNAP * Math.max(fit, gap);
    }
}
