package org.hsms.representations.brep.planar;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.index.Buckets;

/** Cuts a region into triangles on its own vertices, exactly: first into monotone pieces, then each piece. */
public final class Triangulation {
    private final Plane plane;
    private final Arrangement arrangement;
    private final List<Point> corners = new ArrayList<>();

    private Triangulation(Plane plane, Edges edges, Edges slits, Budget budget) {
        this.plane = plane;
        arrangement = new Arrangement(plane, edges, slits, budget);
    }

    /** Three corners for each triangle, counter-clockwise; none of the triangles is flat. */
    public static List<Point> of(Plane plane, Edges edges) {
        return of(plane, edges, Budget.unlimited());
    }

    public static List<Point> of(Plane plane, Edges edges, Budget budget) {
        return of(plane, edges, new Edges(), budget);
    }

    /** Opposite edges cancel, except along the slits, which no triangle crosses. Those must lie within the region. */
    public static List<Point> of(Plane plane, Edges edges, Edges slits, Budget budget) {
        if (edges.size() == 3) {
            Point third = edges.to(0).equals(edges.from(1)) ? edges.to(1) : edges.from(1);
            return List.of(edges.from(0), edges.to(0), third);
        }
        Triangulation triangulation = new Triangulation(plane, edges, slits, budget);
        triangulation.fill();
        return triangulation.corners;
    }

    private void fill() {
        List<Arrangement.Segment> segments = arrangement.segments();
        IntArrayList lows = new IntArrayList();
        IntArrayList highs = new IntArrayList();
        for (Arrangement.Segment segment : segments) {
            lows.add(segment.low());
            highs.add(segment.high());
        }
        addDiagonals(lows, highs);
        PlaneSweep pieces = new PlaneSweep(
                plane, arrangement::point, arrangement.pointCount(), lows.toIntArray(), highs.toIntArray());
        boolean[] done = new boolean[2 * lows.size()];
        for (int start = 0; start < done.length; start++) {
            int weight = start / 2 < segments.size() ? segments.get(start / 2).weight() : 0;
            boolean inside = weight == 0 || (weight > 0) == (start % 2 == 0);
            if (inside && !done[start]) {
                LongArrayList piece = new LongArrayList();
                for (int half = start; !done[half]; half = pieces.next(half)) {
                    done[half] = true;
                    piece.add(2L * pieces.origin(half) + half % 2);
                }
                piece.sort(null);
                fillMonotone(piece);
            }
        }
    }

    /**
     * Each strip of the region lies above one segment and remembers the last vertex that touched it. A vertex that
     * splits a strip is joined to that one, and so is the first vertex to touch a strip after two strips merged.
     */
    private void addDiagonals(IntArrayList lows, IntArrayList highs) {
        List<Arrangement.Segment> segments = arrangement.segments();
        PlaneSweep sweep = arrangement.sweep();
        Buckets starting = new Buckets(lows.toIntArray(), arrangement.pointCount());
        Buckets ending = new Buckets(highs.toIntArray(), arrangement.pointCount());
        int[] lastVertex = lows.toIntArray();
        boolean[] merged = new boolean[segments.size()];
        for (int vertex = 0; vertex < arrangement.pointCount(); vertex++) {
            for (int floor : ending.get(vertex)) {
                if (merged[floor]) {
                    lows.add(lastVertex[floor]);
                    highs.add(vertex);
                }
            }
            int floor = starting.size(vertex) + ending.size(vertex) == 0 ? PlaneSweep.NONE : sweep.under(vertex);
            if (floor != PlaneSweep.NONE && segments.get(floor).weight() >= 0) {
                if (merged[floor] || ending.size(vertex) == 0) {
                    lows.add(lastVertex[floor]);
                    highs.add(vertex);
                }
                lastVertex[floor] = vertex;
                merged[floor] = starting.size(vertex) == 0;
            }
        }
    }

    /** Each entry is twice a vertex, plus 1 on the upper chain. The stack holds the corners that cannot be cut yet. */
    private void fillMonotone(LongList piece) {
        LongArrayList stack = LongArrayList.of(piece.getLong(0), piece.getLong(1));
        for (int i = 2; i < piece.size(); i++) {
            long vertex = piece.getLong(i);
            long top = stack.topLong();
            boolean upper = top % 2 == 1;
            if (vertex % 2 != top % 2 || i == piece.size() - 1) {
                for (int k = 1; k < stack.size(); k++) {
                    cut(stack.getLong(k - 1), stack.getLong(k), vertex, upper);
                }
                stack = LongArrayList.of(top);
            } else {
                while (stack.size() > 1 && cut(stack.peekLong(1), stack.topLong(), vertex, upper)) {
                    stack.popLong();
                }
            }
            stack.push(vertex);
        }
    }

    private boolean cut(long first, long second, long third, boolean upper) {
        Point a = arrangement.point((int) ((upper ? second : first) / 2));
        Point b = arrangement.point((int) ((upper ? first : second) / 2));
        Point c = arrangement.point((int) (third / 2));
        return plane.turn(a, b, c) > 0 && Collections.addAll(corners, a, b, c);
    }
}
