package org.hsms.core.model;

/** Names a face, an edge or a vertex of a solid. */
public sealed interface Pick {
    /** By its id in the B-rep. */
    record Id(int id) implements Pick {}

    /** The one nearest to a point in the solid's own coordinates. */
    record Near(Vec3 point) implements Pick {}
}
