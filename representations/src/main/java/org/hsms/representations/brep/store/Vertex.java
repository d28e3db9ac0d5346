package org.hsms.representations.brep.store;

import org.hsms.core.exact.Point;
import org.hsms.core.model.ExactPoint;
import org.jspecify.annotations.Nullable;

/** A vertex of a stored B-rep. */
public final class Vertex {
    final int id;

    final Point point;

    /** The loop that this vertex is, while it has no edge. */
    @Nullable
    Loop lone;

    public Vertex(int id, ExactPoint at) {
        this.id = id;
        point = Point.packed(at);
    }

    public int id() {
        return id;
    }

    public ExactPoint at() {
        return point.exact().toPoint();
    }

    public Point point() {
        return point;
    }
}
