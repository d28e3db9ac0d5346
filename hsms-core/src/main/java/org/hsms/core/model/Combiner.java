package org.hsms.core.model;

/** How several shapes, or several profiles, make one. */
public enum Combiner {
    UNION,
    /** The first without any of the others. */
    DIFFERENCE,
    INTERSECTION,
    /** The convex hull of them all. */
    HULL,
    /** All sums of one point from each. */
    MINKOWSKI
}
