package org.hsms.representations.brep.planar;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.index.Buckets;

/**
 * One pass over segments that share only ends, which finds what lies below each and their order around each vertex.
 * Vertices are numbered in the order of space. Segment s has the halves 2s, running forward, and 2s + 1.
 */
public final class PlaneSweep {
    public static final int NONE = -1;

    private final int[] lows;
    private final int[] highs;
    private final int[] below;
    private final int[] underVertex;
    private final int[] next;

    /** The segments by their starts, and upward among those with one start. */
    private final IntArrayList order = new IntArrayList();

    public PlaneSweep(Plane plane, IntFunction<Point> points, int pointCount, int[] lows, int[] highs) {
        this.lows = lows;
        this.highs = highs;
        below = new int[lows.length];
        underVertex = new int[pointCount];
        next = new int[2 * lows.length];
        Buckets starting = new Buckets(lows, pointCount);
        Buckets ending = new Buckets(highs, pointCount);
        IntArrayList active = new IntArrayList();
        for (int vertex = 0; vertex < pointCount; vertex++) {
            if (starting.size(vertex) + ending.size(vertex) == 0) {
                continue;
            }
            Point at = points.apply(vertex);
            int[] leaving = starting.get(vertex);
            IntArrays.quickSort(leaving, (a, b) -> plane.turn(at, points.apply(highs[b]), points.apply(highs[a])));
            int position = countBelow(active, vertex, plane, points);
            int[] arriving = new int[ending.size(vertex)];
            for (int i = 0; i < arriving.length; i++) {
                KernelFault.require(
                        position + i < active.size() && highs[active.getInt(position + i)] == vertex,
                        "edges of one face cross");
                arriving[i] = active.getInt(position + i);
            }
            active.removeElements(position, position + arriving.length);
            active.addElements(position, leaving);
            underVertex[vertex] = position == 0 ? NONE : active.getInt(position - 1);
            for (int i = 0; i < leaving.length; i++) {
                below[leaving[i]] = i == 0 ? underVertex[vertex] : leaving[i - 1];
                order.add(leaving[i]);
            }
            link(leaving, arriving);
        }
    }

    private int countBelow(IntArrayList active, int vertex, Plane plane, IntFunction<Point> points) {
        int from = 0;
        int to = active.size();
        while (from < to) {
            int middle = (from + to) >>> 1;
            int s = active.getInt(middle);
            if (highs[s] != vertex
                    && plane.turn(points.apply(lows[s]), points.apply(highs[s]), points.apply(vertex)) > 0) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    /** Counter-clockwise around a vertex come the leaving segments upward, then the arriving ones downward. */
    private void link(int[] leaving, int[] arriving) {
        int clockwise = arriving.length > 0 ? 2 * arriving[0] + 1 : 2 * leaving[leaving.length - 1];
        for (int s : leaving) {
            next[2 * s + 1] = clockwise;
            clockwise = 2 * s;
        }
        for (int i = arriving.length - 1; i >= 0; i--) {
            next[2 * arriving[i]] = clockwise;
            clockwise = 2 * arriving[i] + 1;
        }
    }

    /** The segment just below the start of this one, or {@link #NONE}. */
    public int below(int segment) {
        return below[segment];
    }

    /** The nearest segment that passes below a vertex, or {@link #NONE}. */
    int under(int vertex) {
        return underVertex[vertex];
    }

    /** The half that follows this one around the area to its left. */
    public int next(int half) {
        return next[half];
    }

    int origin(int half) {
        return half % 2 == 0 ? lows[half / 2] : highs[half / 2];
    }

    /** For each segment, the winding number just above it. */
    int[] windings(IntUnaryOperator weights) {
        int[] above = new int[lows.length];
        for (int i = 0; i < order.size(); i++) {
            int s = order.getInt(i);
            above[s] = (below[s] == NONE ? 0 : above[below[s]]) + weights.applyAsInt(s);
        }
        return above;
    }
}
