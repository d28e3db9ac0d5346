package org.hsms.core.model;

/** One entry of the ordered list whose fold is a solid. */
public record Feature(String id, Op op, Shape shape) {
    /** What the shape does to the features before it. */
    public enum Op {
        ADD,
        CUT,
        INTERSECT
    }
}
