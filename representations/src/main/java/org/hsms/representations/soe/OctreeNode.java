package org.hsms.representations.soe;

import java.util.List;

/** An immutable cell. Child i is at high x if bit 0 is set, at high y for bit 1, and at high z for bit 2. */
public final class OctreeNode {
    public static final OctreeNode EMPTY = new OctreeNode(List.of(), 0, 0, 0);
    public static final OctreeNode FULL = new OctreeNode(List.of(), 1, 0, 1);
    public static final OctreeNode BOUNDARY = new OctreeNode(List.of(), 0, 1, 1);

    private final List<OctreeNode> children;
    private final double full;
    private final double boundary;
    private final long cells;

    private OctreeNode(List<OctreeNode> children, double full, double boundary, long cells) {
        this.children = children;
        this.full = full;
        this.boundary = boundary;
        this.cells = cells;
    }

    /** Eight full or eight empty children are one cell. */
    public static OctreeNode of(List<OctreeNode> children) {
        double full = 0;
        double boundary = 0;
        long cells = 0;
        for (OctreeNode child : children) {
            full += child.full / 8;
            boundary += child.boundary / 8;
            cells += child.cells;
        }
        return cells == 0
                ? EMPTY
                : children.stream().allMatch(FULL::equals)
                        ? FULL
                        : new OctreeNode(List.copyOf(children), full, boundary, cells);
    }

    /** None for a leaf. */
    public List<OctreeNode> children() {
        return children;
    }

    /** A leaf stands for each of its eighths. */
    OctreeNode child(int index) {
        return children.isEmpty() ? this : children.get(index);
    }

    /** The share of its volume in full cells. */
    double full() {
        return full;
    }

    /** The share in boundary cells. */
    double boundary() {
        return boundary;
    }

    /** How many full and boundary cells it has. */
    public long cells() {
        return cells;
    }
}
