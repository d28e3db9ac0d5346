package org.hsms.representations.surface;

import org.hsms.representations.approx.V3;

/** The tolerances of true surfaces, and of the faces, edges and vertices that lie on them. */
public final class SurfaceTolerances {
    /** Two lengths are equal within this share of the largest coordinate in play, and two directions in radians. */
    public static final double SAME = 1e-11;

    /** How far a spline may lie from the curve that it stands for, in millimetres. */
    public static final double SPLINE = 1e-7;

    /** A placement that stretches all lengths alike, to within this share, keeps round things round. */
    public static final double SIMILAR = 1e-12;

    private SurfaceTolerances() {}

    /** Whether a difference of lengths is only rounding, among coordinates up to {@code reach}. */
    public static boolean isNothing(double difference, double reach) {
        return Math.abs(difference) <= SAME * reach;
    }

    /** Whether two unit vectors point one way, or opposite ways. */
    public static boolean areParallel(V3 a, V3 b) {
        return a.cross(b).length() <= SAME;
    }
}
