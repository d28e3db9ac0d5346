package org.hsms.representations.brep.body;

import java.util.function.IntConsumer;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.index.BoxTree;
import org.jspecify.annotations.Nullable;

/**
 * A region of a plane, with material below it. Seen from above, its edges wind once around each of its points and
 * around no other. It may have holes and several parts. Its edges are not changed once it is made.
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
