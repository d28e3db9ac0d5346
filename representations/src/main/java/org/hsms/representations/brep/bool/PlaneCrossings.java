package org.hsms.representations.brep.bool;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Rounding;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.jspecify.annotations.Nullable;

/** Where the edges of a face cross a plane. One object is reused for many pairs of faces. */
final class PlaneCrossings {
    private Edges edges = new Edges();
    private Plane plane;
    private int shift;
    private boolean tied;
    private int count;
    private int[] edge = new int[8];
    private boolean[] rises = new boolean[8];
    private double[] key = new double[8];
    private double[] keyError = new double[8];
    private @Nullable Point[] point = new Point[8];
    private @Nullable Point lastEnd;
    private int lastSide;
    private final IntConsumer tester = this::test;

    PlaneCrossings(Plane first) {
        plane = first;
    }

    /** Takes the face as shifted forward (1) or backward (-1) against the plane. */
    PlaneCrossings take(Face face, Plane crossed, int faceShift) {
        edges = face.edges();
        plane = crossed;
        shift = faceShift;
        tied = false;
        count = 0;
        lastEnd = null;
        face.searchEdges(face.bounds(), crossed, tester);
        return this;
    }

    private void test(int index) {
        Point from = edges.from(index);
        Point to = edges.to(index);
        int fromSide = from.equals(lastEnd) ? lastSide : plane.side(from);
        int toSide = plane.side(to);
        lastEnd = to;
        lastSide = toSide;
        if (fromSide != 0 && toSide != 0) {
            if (fromSide != toSide) {
                add(index, toSide > 0, null);
            }
            return;
        }
        tied = true;
        int tieSide = shift * plane.perturbationSign();
        if (fromSide + toSide == -tieSide) {
            add(index, (toSide == 0 ? tieSide : toSide) > 0, toSide == 0 ? to : from);
        }
    }

    private void add(int index, boolean rising, @Nullable Point end) {
        if (count == edge.length) {
            edge = Arrays.copyOf(edge, 2 * count);
            rises = Arrays.copyOf(rises, 2 * count);
            key = Arrays.copyOf(key, 2 * count);
            keyError = Arrays.copyOf(keyError, 2 * count);
            point = Arrays.copyOf(point, 2 * count);
        }
        edge[count] = index;
        rises[count] = rising;
        point[count++] = end;
    }

    /** Encloses each crossing's place in the order of space, so that most are never built as points. */
    void estimate() {
        for (int i = 0; i < count; i++) {
            Point from = from(i);
            Point to = to(i);
            double height = Math.abs(plane.height(from));
            double rise = height + Math.abs(plane.height(to));
            double run = to.key() - from.key();
            double alongError = Math.max(plane.heightError(from), plane.heightError(to)) / rise + Rounding.ERROR;
            key[i] = from.key() + height / rise * run;
            keyError[i] = (from.keyError() + to.keyError() + alongError * Math.abs(run)) * Rounding.SLACK;
        }
    }

    /** The order of two crossings, without the shift. */
    int compare(int i, PlaneCrossings other, int j) {
        double gap = key[i] - other.key[j];
        if (Math.abs(gap) > keyError[i] + other.keyError[j]) {
            return gap > 0 ? 1 : -1;
        }
        return Point.compare(point(i), other.point(j));
    }

    int count() {
        return count;
    }

    /** Whether some vertex lay exactly on the plane. */
    boolean tied() {
        return tied;
    }

    /** Whether the edge runs to the positive side of the plane. */
    boolean rises(int i) {
        return rises[i];
    }

    Point from(int i) {
        return edges.from(edge[i]);
    }

    Point to(int i) {
        return edges.to(edge[i]);
    }

    Point point(int i) {
        Point known = point[i];
        if (known == null) {
            known = Point.crossing(from(i), to(i), edges.line(edge[i]), plane);
            point[i] = known;
        }
        return known;
    }
}
