package org.hsms.representations.faces;

/** How the boundary turns across an edge. */
public enum Bend {
    /** As at the edge of a box. */
    CONVEX,
    /** As at the foot of a boss. */
    CONCAVE,
    /** The two faces are tangent. */
    SMOOTH
}
