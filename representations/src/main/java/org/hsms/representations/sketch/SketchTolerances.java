package org.hsms.representations.sketch;

/** The tolerances of sketches. Lengths are shares of the reach, which is the largest coordinate or radius in play. */
final class SketchTolerances {
    /** An equation that misses by no more holds. It is below the tolerance of true surfaces, so tangents stay so. */
    static final double SATISFIED = 2e-12;

    /** The error of a value that was solved from well-conditioned equations. */
    static final double ROUNDING = 2e-14;

    /** That of a double root, such as the apex of a triangle that is pulled flat: the square root of the rounding. */
    static final double DOUBLE_ROOT = 1e-8;

    /** A line, a chord or a radius that is no longer has shrunk to a point. */
    static final double COLLAPSED = 1e-9;

    /** What is left of an equation's unit gradient, after those before it, is no more if it depends on them. */
    static final double DEPENDENT = 1e-9;

    /** The reach of a solution counts as at least this share of the drawing's, since all may shrink to the origin. */
    private static final double LEAST_REACH = 1e-3;

    private SketchTolerances() {}

    static double reach(double[] solved, double[] drawn) {
        return Math.max(Double.MIN_NORMAL, Math.max(largest(solved), LEAST_REACH * largest(drawn)));
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
