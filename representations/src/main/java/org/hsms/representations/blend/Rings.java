package org.hsms.representations.blend;

import java.util.List;
import java.util.Set;
import org.hsms.core.exact.Point;

/**
 * The exact outlines of a tool, from its first end to its last.
 *
 * @param similar which of their corners lie on one row of similar outlines, so that the quads between are flat
 */
record Rings(List<List<Point>> all, Set<Point> similar) {
    /** Whether the quad before a ring, from one row to the next, is known to be flat. */
    boolean isFlat(int ring, int row) {
        int next = (row + 1) % all.get(ring).size();
        return !similar.isEmpty()
                && similar.contains(all.get(ring).get(row))
                && similar.contains(all.get(ring).get(next))
                && similar.contains(all.get(ring - 1).get(row))
                && similar.contains(all.get(ring - 1).get(next));
    }
}
