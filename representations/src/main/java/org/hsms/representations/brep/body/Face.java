package org.hsms.representations.brep.body;

import java.util.function.IntConsumer;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.index.BoxTree;
import org.jspecify.annotations.Nullable;

/**
 * A region of a plane, with material below it. Seen from above, its edges wind once around each of its points and
 * around no other. A face may have holes and several parts. Its edges never change.
 */
public final class Face {
    /** A face with more edges than this finds them through a tree. */
    public static final int FEW_EDGES = 32;

    private final Plane plane;
    private final Edges edges;
    private final Bounds bounds;
    private final boolean mayTouch;
    private volatile @Nullable BoxTree edgeTree;

    public Face(Plane plane, Edges edges, boolean mayTouch) {
        this(plane, edges, edges.bounds(), mayTouch);
    }

    public Face(Plane plane, Edges edges, Bounds bounds, boolean mayTouch) {
        this.plane = plane;
        this.edges = edges;
        this.bounds = bounds;
        this.mayTouch = mayTouch;
    }

    /** A convex polygon whose first three corners are not in line, counter-clockwise from outside. */
    public static Face convex(Point... corners) {
        return new Face(Plane.through(corners[0], corners[1], corners[2]), Edges.loop(corners), false);
    }

    public Plane plane() {
        return plane;
    }

    public Edges edges() {
        return edges;
    }

    public Bounds bounds() {
        return bounds;
    }

    /** False only if the face touches no other face of its body, except its neighbours along their common edges. */
    public boolean mayTouch() {
        return mayTouch;
    }

    public Face touching() {
        return mayTouch ? this : new Face(plane, edges, bounds, true);
    }

    public Face flipped() {
        return new Face(plane.flipped(), edges.reversed(), bounds, mayTouch);
    }

    public boolean hasFewEdges() {
        return edges.size() <= FEW_EDGES;
    }

    /** Seen along the steepest axis of the plane: 1 if the point is inside the face, 0 on its outline, -1 outside. */
    public int locateProjected(Point point) {
        int axis = plane.steepestAxis();
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        int[] crossingsAndTouches = {0, 0};
        Bounds at = Bounds.around(point);
        searchEdges(bounds.with(u, at.low(u), bounds.high(u)).with(v, at.low(v), at.high(v)), null, edge -> {
            Point from = edges.from(edge);
            Point to = edges.to(edge);
            int fromSide = Point.compareOn(v, from, point);
            int toSide = Point.compareOn(v, to, point);
            if (fromSide * toSide <= 0) {
                int turn = Point.turn(axis, from, to, point);
                if (turn == 0 && Point.compareOn(u, from, point) * Point.compareOn(u, to, point) <= 0) {
                    crossingsAndTouches[1]++;
                } else if ((fromSide > 0) != (toSide > 0) && (turn > 0) == (toSide > 0)) {
                    crossingsAndTouches[0]++;
                }
            }
        });
        return crossingsAndTouches[1] > 0 ? 0 : crossingsAndTouches[0] % 2 == 1 ? 1 : -1;
    }

    /** Whether the point lies on the face or its outline. */
    public boolean holds(Point point) {
        return bounds.mayHold(point) && plane.side(point) == 0 && locateProjected(point) >= 0;
    }

    /** Visits at least the edges that meet the box and, if one is given, the plane. */
    public void searchEdges(Bounds box, @Nullable Plane crossing, IntConsumer visitor) {
        if (hasFewEdges()) {
            for (int edge = 0; edge < edges.size(); edge++) {
                visitor.accept(edge);
            }
            return;
        }
        BoxTree tree = edgeTree;
        if (tree == null) {
            tree = new BoxTree(edges.size(), edge -> Bounds.around(edges.from(edge), edges.to(edge)));
            edgeTree = tree;
        }
        tree.search(box, crossing, visitor);
    }
}
