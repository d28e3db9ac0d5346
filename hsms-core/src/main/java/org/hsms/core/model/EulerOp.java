package org.hsms.core.model;

/**
 * A smallest change of a B-rep. Edge 7 has the half-edges 7 and -7; a face lies to the left of its half-edges, with
 * material behind it. An operator that has a partner is one record, read forward or backward. New ids are fields, so
 * a replay repeats them.
 *
 * <p>Law: an operator, then its inverse, restores the solid.
 */
public sealed interface EulerOp {
    /** The conventional name, such as {@code MEV}. */
    String name();

    EulerOp inverse();

    /** A vertex and the half-edge that leaves it (0 if it has no edge), in the solid without the operator's edge. */
    record Corner(int vertex, int leaving) {}

    /** MVFS, backward KVFS: a shell of one face, whose one loop is a lone vertex. V+1, F+1, S+1. */
    record Seed(boolean forward, int vertex, ExactPoint at, int face) implements EulerOp {
        @Override
        public String name() {
            return forward ? "MVFS" : "KVFS";
        }

        @Override
        public EulerOp inverse() {
            return new Seed(!forward, vertex, at, face);
        }
    }

    /** MEV, backward KEV: half-edge {@code edge} runs from a corner to a new vertex. V+1, E+1. */
    record Spur(boolean forward, int edge, Corner from, int vertex, ExactPoint at) implements EulerOp {
        @Override
        public String name() {
            return forward ? "MEV" : "KEV";
        }

        @Override
        public EulerOp inverse() {
            return new Spur(!forward, edge, from, vertex, at);
        }
    }

    /**
     * SEMV, backward JEKV. V+1, E+1.
     *
     * <pre>
     * before:  a ----------split---------- b
     * after:   a ---split--- v ---edge---- b
     * </pre>
     */
    record SplitEdge(boolean forward, int split, int edge, int vertex, ExactPoint at) implements EulerOp {
        @Override
        public String name() {
            return forward ? "SEMV" : "JEKV";
        }

        @Override
        public EulerOp inverse() {
            return new SplitEdge(!forward, split, edge, vertex, at);
        }
    }

    /** MEF, backward KEF: joins two corners of one loop; the loop of {@code edge} bounds the new face. E+1, F+1. */
    record SplitFace(boolean forward, int edge, Corner from, Corner to, int face) implements EulerOp {
        @Override
        public String name() {
            return forward ? "MEF" : "KEF";
        }

        @Override
        public EulerOp inverse() {
            return new SplitFace(!forward, edge, from, to, face);
        }
    }

    /** MEKR, backward KEMR: joins corners of two loops of one face. E+1, R-1. */
    record Bridge(boolean forward, int edge, Corner from, Corner to) implements EulerOp {
        @Override
        public String name() {
            return forward ? "MEKR" : "KEMR";
        }

        @Override
        public EulerOp inverse() {
            return new Bridge(!forward, edge, from, to);
        }
    }

    /**
     * KFMRH, backward MFKRH: the only loop of {@code face} becomes a ring of {@code into}. F-1, R+1, G+1. Across two
     * shells it is KSFMR, backward MSFKR, and S-1 takes the place of G+1.
     */
    record Glue(boolean forward, boolean acrossShells, int face, Corner loop, int into) implements EulerOp {
        @Override
        public String name() {
            if (acrossShells) {
                return forward ? "KSFMR" : "MSFKR";
            }
            return forward ? "KFMRH" : "MFKRH";
        }

        @Override
        public EulerOp inverse() {
            return new Glue(!forward, acrossShells, face, loop, into);
        }
    }

    /** RING: moves a loop to another face of the same shell. */
    record MoveRing(Corner loop, int from, int to) implements EulerOp {
        @Override
        public String name() {
            return "RING";
        }

        @Override
        public EulerOp inverse() {
            return new MoveRing(loop, to, from);
        }
    }

    /** MOVE: gives a vertex new coordinates. */
    record MoveVertex(int vertex, ExactPoint from, ExactPoint to) implements EulerOp {
        @Override
        public String name() {
            return "MOVE";
        }

        @Override
        public EulerOp inverse() {
            return new MoveVertex(vertex, to, from);
        }
    }

    /** PLACE: gives the solid a new placement. */
    record Place(Placement from, Placement to) implements EulerOp {
        @Override
        public String name() {
            return "PLACE";
        }

        @Override
        public EulerOp inverse() {
            return new Place(to, from);
        }
    }
}
