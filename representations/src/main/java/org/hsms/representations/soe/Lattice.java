package org.hsms.representations.soe;

import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.V3;

/**
 * Where an octree lies. Its finest cells have a power of two as their size and lie on multiples of it, so all their
 * walls are exact doubles, and a solid that changes a little keeps its lattice.
 */
public record Lattice(Bounds root, int levels) {
    /** A size that is a power of two but for its error bound counts as that. */
    private static final double ROUNDING = 1 + 0x1p-30;
    /** The least side, as a share of the distance from the origin, at which the finest walls are still exact. */
    private static final double SMALLEST = 0x1p-36;

    public static final int DEFAULT_DEPTH = 7;
    public static final int DEEPEST = 12;

    /** A lattice with 2 to the power {@code depth} cells along the bounds' longest side, or up to twice that. */
    public static Lattice around(Bounds bounds, int depth) {
        if (bounds.isEmpty()) {
            return new Lattice(new Bounds(0, 0, 0, 1, 1, 1), 0);
        }
        double side =
                Math.scalb(1.0, Math.getExponent(Math.max(bounds.extent() * ROUNDING, SMALLEST * bounds.reach())));
        V3 low = new V3(
                        Math.floor(bounds.lowX() / side),
                        Math.floor(bounds.lowY() / side),
                        Math.floor(bounds.lowZ() / side))
                .times(side);
        return new Lattice(low.plus(new V3(2, 2, 2).times(side)).around(2 * side), depth + 2);
    }

    public double cellSize() {
        return Math.scalb(root.extent(), -levels);
    }

    static Bounds child(Bounds box, int index) {
        return box.half(0, index & 1).half(1, index >> 1 & 1).half(2, index >> 2);
    }
}
