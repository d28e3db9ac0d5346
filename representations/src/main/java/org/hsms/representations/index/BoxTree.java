package org.hsms.representations.index;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.jspecify.annotations.Nullable;

/** A fixed tree over boxes, in flat arrays. Items are the indexes of the boxes. */
public final class BoxTree {
    private static final int SAMPLED_CENTRES = 16;
    private static final int LEAF_SIZE = 4;

    /** Below this depth the tree splits by count, so skewed boxes cannot make it deep. */
    private static final int SPATIAL_DEPTH = 48;

    private final int[] items;
    private final double[] itemBoxes;
    private double[] nodeBoxes;

    /** Three for each node in preorder: the node after its subtree, and the range of its items. */
    private int[] nodes;

    private int nodeCount;

    public BoxTree(int count, IntFunction<Bounds> boxes) {
        this(count, boxes, step -> {});
    }

    /** The listener hears of each step, and may throw to end a long build. */
    public BoxTree(int count, IntFunction<Bounds> boxes, IntConsumer onStep) {
        items = new int[count];
        itemBoxes = new double[6 * count];
        for (int i = 0; i < count; i++) {
            onStep.accept(i);
            Bounds box = boxes.apply(i);
            items[i] = i;
            for (int axis = 0; axis < 3; axis++) {
                itemBoxes[6 * i + axis] = box.low(axis);
                itemBoxes[6 * i + 3 + axis] = box.high(axis);
            }
        }
        nodeBoxes = new double[6 * (count + 1)];
        nodes = new int[3 * (count + 1)];
        if (count > 0) {
            build(0, count, 0, onStep);
        }
    }

    private int build(int from, int to, int depth, IntConsumer onStep) {
        int node = nodeCount++;
        onStep.accept(node);
        if (3 * nodeCount > nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * nodes.length);
            nodeBoxes = Arrays.copyOf(nodeBoxes, 2 * nodeBoxes.length);
        }
        if (to - from <= LEAF_SIZE) {
            System.arraycopy(itemBoxes, 6 * items[from], nodeBoxes, 6 * node, 6);
            for (int i = from + 1; i < to; i++) {
                grow(node, itemBoxes, 6 * items[i]);
            }
        } else {
            int middle = depth < SPATIAL_DEPTH ? divide(from, to) : (from + to) >>> 1;
            int left = build(from, middle, depth + 1, onStep);
            int right = build(middle, to, depth + 1, onStep);
            System.arraycopy(nodeBoxes, 6 * left, nodeBoxes, 6 * node, 6);
            grow(node, nodeBoxes, 6 * right);
        }
        nodes[3 * node] = nodeCount;
        nodes[3 * node + 1] = from;
        nodes[3 * node + 2] = to;
        return node;
    }

    private void grow(int node, double[] boxes, int at) {
        for (int k = 0; k < 3; k++) {
            if (boxes[at + k] < nodeBoxes[6 * node + k]) {
                nodeBoxes[6 * node + k] = boxes[at + k];
            }
            if (boxes[at + 3 + k] > nodeBoxes[6 * node + 3 + k]) {
                nodeBoxes[6 * node + 3 + k] = boxes[at + 3 + k];
            }
        }
    }

    /** Splits at the middle of the axis along which a sample of the centres spreads most. */
    private int divide(int from, int to) {
        int stride = 1 + (to - from) / SAMPLED_CENTRES;
        int axis = 0;
        double widest = -1;
        double cut = 0;
        for (int k = 0; k < 3; k++) {
            double low = centre(from, k);
            double high = low;
            for (int i = from + stride; i < to; i += stride) {
                double centre = centre(i, k);
                low = centre < low ? centre : low;
                high = centre > high ? centre : high;
            }
            if (high - low > widest) {
                widest = high - low;
                axis = k;
                cut = (low + high) / 2;
            }
        }
        int middle = from;
        for (int i = from; i < to; i++) {
            if (centre(i, axis) < cut) {
                IntArrays.swap(items, i, middle++);
            }
        }
        return middle == from || middle == to ? (from + to) >>> 1 : middle;
    }

    private double centre(int position, int axis) {
        return itemBoxes[6 * items[position] + axis] + itemBoxes[6 * items[position] + 3 + axis];
    }

    /** Visits every item whose box meets {@code box} and, if a plane is given, may cross that too. */
    public void search(Bounds box, @Nullable Plane plane, IntConsumer visitor) {
        int node = 0;
        while (node < nodeCount) {
            if (!passes(nodeBoxes, 6 * node, box, plane)) {
                node = nodes[3 * node];
                continue;
            }
            if (nodes[3 * node] == node + 1) {
                for (int i = nodes[3 * node + 1]; i < nodes[3 * node + 2]; i++) {
                    if (passes(itemBoxes, 6 * items[i], box, plane)) {
                        visitor.accept(items[i]);
                    }
                }
            }
            node++;
        }
    }

    /** Visits the items whose boxes pass a test, which must also pass every box that holds a passing one. */
    public void search(Predicate<Bounds> test, IntConsumer visitor) {
        int node = 0;
        while (node < nodeCount) {
            boolean passes = test.test(boxAt(nodeBoxes, 6 * node));
            for (int i = nodes[3 * node + 1]; passes && nodes[3 * node] == node + 1 && i < nodes[3 * node + 2]; i++) {
                if (test.test(boxAt(itemBoxes, 6 * items[i]))) {
                    visitor.accept(items[i]);
                }
            }
            node = passes ? node + 1 : nodes[3 * node];
        }
    }

    private static Bounds boxAt(double[] boxes, int at) {
        return new Bounds(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], boxes[at + 4], boxes[at + 5]);
    }

    private static boolean passes(double[] boxes, int at, Bounds box, @Nullable Plane plane) {
        return boxes[at] <= box.highX()
                && boxes[at + 1] <= box.highY()
                && boxes[at + 2] <= box.highZ()
                && boxes[at + 3] >= box.lowX()
                && boxes[at + 4] >= box.lowY()
                && boxes[at + 5] >= box.lowZ()
                && (plane == null || plane.mayCross(boxes, at));
    }
}
