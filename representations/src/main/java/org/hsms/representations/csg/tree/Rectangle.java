package org.hsms.representations.csg.tree;

import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.representations.approx.V3;

/** A box in a plane. */
record Rectangle(double lowU, double lowV, double highU, double highV) {
    /** Whether it shares a point with a segment. */
    boolean meets(double fromU, double fromV, double toU, double toV) {
        if (Math.max(fromU, toU) < lowU
                || Math.min(fromU, toU) > highU
                || Math.max(fromV, toV) < lowV
                || Math.min(fromV, toV) > highV) {
            return false;
        }
        double runU = toU - fromU;
        double runV = toV - fromV;
        double offLine = runU * (lowV + highV - 2 * fromV) - runV * (lowU + highU - 2 * fromU);
        return Math.abs(offLine) <= Math.abs(runU) * (highV - lowV) + Math.abs(runV) * (highU - lowU);
    }

    Bounds bounds() {
        return new Bounds(lowU, lowV, 0, highU, highV, 0);
    }

    /** Whether it lies wholly to the left of the line through a point. */
    boolean isLeftOf(V3 point, V3 direction) {
        return direction.x() * (lowV + highV - 2 * point.y()) - direction.y() * (lowU + highU - 2 * point.x())
                > Math.abs(direction.x()) * (highV - lowV) + Math.abs(direction.y()) * (highU - lowU);
    }

    /** The least and the greatest distance of its points from a point. */
    Interval distances(double u, double v) {
        double nearU = Math.max(0, Math.max(lowU - u, u - highU));
        double nearV = Math.max(0, Math.max(lowV - v, v - highV));
        double farU = Math.max(u - lowU, highU - u);
        double farV = Math.max(v - lowV, highV - v);
        return new Interval(Math.sqrt(nearU * nearU + nearV * nearV), Math.sqrt(farU * farU + farV * farV));
    }
}
