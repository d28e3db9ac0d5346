package org.hsms.representations.brep.store;

import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.hsms.representations.index.DynamicBoxTree;
import org.jspecify.annotations.Nullable;

/** A half-edge of a stored B-rep. */
public final class HalfEdge {
    final int id;
    Vertex origin;
    Loop loop;
    HalfEdge twin = this;
    HalfEdge next = this;
    HalfEdge prev = this;
    boolean dead;

    // Where the index last filed it.
    FaceIndex.@Nullable Entry home;
    DynamicBoxTree.@Nullable Node<HalfEdge> leaf;

    HalfEdge(int id, Vertex origin, Loop loop) {
        this.id = id;
        this.origin = origin;
        this.loop = loop;
    }

    public int id() {
        return id;
    }

    public Vertex origin() {
        return origin;
    }

    public Loop loop() {
        return loop;
    }

    public HalfEdge twin() {
        return twin;
    }

    public HalfEdge next() {
        return next;
    }

    /** The next half-edge that leaves the same vertex. */
    public HalfEdge rotated() {
        return twin.next;
    }

    public Point from() {
        return origin.point;
    }

    public Point to() {
        return twin.origin.point;
    }

    public Bounds bounds() {
        return Bounds.around(from(), to());
    }

    /** The corner at this half-edge's origin, as it would be without the edge. */
    public EulerOp.Corner cornerWithout() {
        return new EulerOp.Corner(origin.id, equals(rotated()) ? 0 : rotated().id);
    }

    void linkTo(HalfEdge following) {
        next = following;
        following.prev = this;
    }
}
