package org.hsms.representations.cells;

import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.jspecify.annotations.Nullable;

/**
 * Picks the plane that cuts a cell next. The choice is approximate: it decides the number and shapes of the cells,
 * never whether they fit. Long cuts go across an axis, since slanted planes of a symmetric part nearly meet and leave
 * specks.
 */
enum SplitPlanes {
    /** Where it can, a long cut is the plane of a piece. */
    FEW_CELLS(1.3),
    /** More cuts are in open space, where the nodes can later be moved. */
    GOOD_SHAPES(1.45);

    /** With more pieces than this in a cell, it pays to look for a plane that parts them. */
    private static final int MOST_WITHOUT_SEARCH = 8;

    private static final int SAMPLE = 32;
    private static final int OWN_PLANES = 8;

    /** The cells that n pieces make grow about as n to this power. */
    private static final double POWER = 1.2;

    /** A piece's own plane must cut anyway, so any other has to be clearly better. */
    private static final double FOREIGN_PLANE_COST = 1.1;

    /** A long cut may multiply the cost by this much, since it keeps the later ones short. */
    private final double mostCostGrowth;

    SplitPlanes(double mostCostGrowth) {
        this.mostCostGrowth = mostCostGrowth;
    }

    Plane choose(List<CuttingPiece> pieces) {
        CuttingPiece largest = pieces.get(0);
        for (CuttingPiece piece : pieces) {
            largest = piece.box.area() > largest.box.area() ? piece : largest;
        }
        Plane best = largest.planes.get(0);
        if (pieces.size() <= MOST_WITHOUT_SEARCH) {
            return best;
        }
        CuttingPiece[] sample = new CuttingPiece[Math.min(SAMPLE, pieces.size())];
        Arrays.setAll(sample, k -> pieces.get((int) ((long) k * pieces.size() / sample.length)));
        double least = mostCostGrowth * Math.pow(sample.length, POWER);
        for (int axis = 0; axis < 3; axis++) {
            Plane plane = halving(axis, sample);
            double cost = plane == null ? least : FOREIGN_PLANE_COST * cost(plane, sample);
            if (plane != null && cost < least) {
                least = cost;
                best = plane;
            }
        }
        for (int k = 0; k <= OWN_PLANES && this == FEW_CELLS; k++) {
            Plane plane = (k == 0 ? largest : sample[(2 * k - 1) * sample.length / (2 * OWN_PLANES)]).planes.get(0);
            double cost = isAcrossAnAxis(plane) ? cost(plane, sample) : least;
            if (cost < least) {
                least = cost;
                best = plane;
            }
        }
        return best;
    }

    private static boolean isAcrossAnAxis(Plane plane) {
        int axis = plane.steepestAxis();
        return plane.normal((axis + 1) % 3) == 0 && plane.normal((axis + 2) % 3) == 0;
    }

    /** A plane across an axis. Each side of it is certain to have fewer pieces, so cutting comes to an end. */
    private static @Nullable Plane halving(int axis, CuttingPiece[] sample) {
        double[] middles = new double[sample.length];
        double firstEnd = Double.POSITIVE_INFINITY;
        double lastStart = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < sample.length; k++) {
            Bounds box = sample[k].box;
            middles[k] = (box.low(axis) + box.high(axis)) / 2;
            firstEnd = Math.min(firstEnd, box.high(axis));
            lastStart = Math.max(lastStart, box.low(axis));
        }
        Arrays.sort(middles);
        // Arbitrary shares keep the plane clear of the vertices that symmetry puts in the middle.
        double last = middles[middles.length - 1];
        double at = (float) (0.937 * middles[middles.length / 2] + 0.063 * last + 0.011 * (last - middles[0]));
        return firstEnd < at && at < lastStart ? Plane.across(axis, Point.of(at, at, at)) : null;
    }

    private static double cost(Plane plane, CuttingPiece[] sample) {
        int below = 0;
        int above = 0;

        for (CuttingPiece piece : sample) {
            boolean isBelow = false;
            boolean isAbove = false;
            for (Point corner : piece.corners) {
                double height = plane.height(corner);
                if (Math.abs(height) > plane.heightError(corner)) {
                    isBelow |= height < 0;
                    isAbove |= height > 0;
                }
            }
            below += isBelow ? 1 : 0;
            above += isAbove ? 1 : 0;
        }
        return Math.pow(below, POWER) + Math.pow(above, POWER);
    }
}
