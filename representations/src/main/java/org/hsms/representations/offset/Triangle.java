package org.hsms.representations.offset;

import org.hsms.representations.approx.V3;
import org.hsms.representations.index.Ranking;
import org.jspecify.annotations.Nullable;

/** Three nodes of a skin, counter-clockwise from outside. One with no locus only closes the skin, and must not show. */
record Triangle(int a, int b, int c, @Nullable Locus locus) {
    int corner(int index) {
        return index % 3 == 0 ? a : index % 3 == 1 ? b : c;
    }

    /** The same from another corner. */
    Triangle from(int index) {
        return new Triangle(corner(index), corner(index + 1), corner(index + 2), locus);
    }

    Triangle reversed() {
        return new Triangle(a, c, b, locus);
    }

    /** The same for the edge from a corner, whichever way it is run along. */
    long edge(int index) {
        int from = corner(index);
        int to = corner(index + 1);
        return Ranking.pair(Math.min(from, to), Math.max(from, to));
    }

    boolean isDegenerate() {
        return a == b || b == c || c == a;
    }

    /** Twice its area, along its normal. */
    V3 normal(Nodes nodes) {
        return nodes.place(b).minus(nodes.place(a)).cross(nodes.place(c).minus(nodes.place(a)));
    }

    V3 middle(Nodes nodes) {
        return nodes.place(a).plus(nodes.place(b)).plus(nodes.place(c)).times(1.0 / 3);
    }
}
