package org.hsms.representations.spline;

import java.util.Arrays;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/** A bounding volume hierarchy over a grid of cells of a spline, for branch and bound on the distance to a point. */
final class CellTree {
    /** A cell is searched only if it may hold a point nearer than this share of the best distance. */
    private static final double WORTH_SEARCHING = 0.99;

    interface Visitor {
        /** Searches one cell, and returns the least distance found so far in any. */
        double search(int row, int column);
    }

    @SuppressWarnings("ArrayRecordComponent") // Nodes are private and never compared.
    private record Node(
            double[] box,
            int row,
            int column,
            @Nullable Node low,
            @Nullable Node high) {
        double distance(V3 point) {
            double squares = 0;
            for (int axis = 0; axis < 3; axis++) {
                double gap = Math.max(0, Math.max(box[axis] - point.get(axis), point.get(axis) - box[axis + 3]));
                squares += gap * gap;
            }
            return Math.sqrt(squares);
        }
    }

    private final Node root;

    /** @param boxes each cell's low and high corners, row by row */
    CellTree(double[][] boxes, int columns) {
        root = build(boxes, columns, 0, boxes.length / columns, 0, columns);
    }

    /** A box for a cell, from its corners and its middle, whose sag says how far the cell may bulge. */
    static double[] boxAround(V3 middle, V3... corners) {
        V3 mean = Arrays.stream(corners).reduce(V3.ZERO, V3::plus).times(1.0 / corners.length);
        double margin = mean.distance(middle) + 0.02 * middle.distance(corners[0]);
        double[] box = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            double low = middle.get(axis);
            double high = low;
            for (V3 corner : corners) {
                low = Math.min(low, corner.get(axis));
                high = Math.max(high, corner.get(axis));
            }
            box[axis] = low - margin;
            box[axis + 3] = high + margin;
        }
        return box;
    }

    private static Node build(double[][] boxes, int columns, int top, int bottom, int left, int right) {
        if (bottom - top == 1 && right - left == 1) {
            return new Node(boxes[top * columns + left], top, left, null, null);
        }
        boolean byRow = bottom - top >= right - left;
        int row = (top + bottom) / 2;
        int column = (left + right) / 2;
        Node low = build(boxes, columns, top, byRow ? row : bottom, left, byRow ? right : column);
        Node high = build(boxes, columns, byRow ? row : top, bottom, byRow ? left : column, right);
        double[] box = new double[6];
        Arrays.setAll(box, i -> i < 3 ? Math.min(low.box[i], high.box[i]) : Math.max(low.box[i], high.box[i]));
        return new Node(box, top, left, low, high);
    }

    /** Visits at least one cell, nearer ones first, and stops at a distance that is as good as none. */
    void search(V3 target, double negligible, Visitor visitor) {
        search(root, target, negligible, Double.POSITIVE_INFINITY, visitor);
    }

    private static double search(Node node, V3 target, double negligible, double best, Visitor visitor) {
        if (node.low == null || node.high == null) {
            return visitor.search(node.row, node.column);
        }
        double toLow = node.low.distance(target);
        double toHigh = node.high.distance(target);
        double found = best;
        if (!(Math.min(toLow, toHigh) > WORTH_SEARCHING * found)) {
            found = search(toLow <= toHigh ? node.low : node.high, target, negligible, found, visitor);
        }
        if (found > negligible && Math.max(toLow, toHigh) < WORTH_SEARCHING * found) {
            found = search(toLow <= toHigh ? node.high : node.low, target, negligible, found, visitor);
        }
        return found;
    }
}
