package org.hsms.representations.csg.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.Polytope;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.csg.tree.Leaf;
import org.hsms.representations.csg.tree.SurfacePiece;
import org.hsms.representations.csg.tree.Term;
import org.jspecify.annotations.Nullable;

/** A box that a boundary may pass through, with the few surfaces that are left in it. Equal ones count as one. */
final class BoundaryCell {
    /** An axis is better than the longest if halving it leaves less than this share of the bend. */
    private static final double WORTH_HALVING = 0.9;

    private static final int MOST_SURFACES = 6;

    /** More points than fix any surface, and in no special position. */
    private static final List<V3> PROBES = IntStream.rangeClosed(1, 12)
            .mapToObj(i -> new V3(Math.sin(i), Math.sin(2.3 * i), Math.sin(3.7 * i)))
            .toList();

    private final Term term;
    private final Bounds box;
    private final double margin;
    private final List<SurfacePiece> surfaces = new ArrayList<>();
    private final List<SurfacePiece.Slab> slabs = new ArrayList<>();

    /** For each leaf, one more than the index of each of its surfaces, negated where the surface is flipped. */
    private final IdentityHashMap<Leaf, int[]> uses = new IdentityHashMap<>(4);

    /** Takes a convex piece and its verdict. */
    @FunctionalInterface
    interface Visitor {
        void visit(Polytope piece, int verdict);
    }

    private BoundaryCell(Term term, Bounds box, double margin) {
        this.term = term;
        this.box = box;
        this.margin = margin;
    }

    /** The cell of a term that is pruned to the box; null if too many surfaces are left. */
    static @Nullable BoundaryCell of(Term term, Bounds box, double margin) {
        if (term.hasMoreLeavesThan(2 * MOST_SURFACES)) {
            return null;
        }
        BoundaryCell cell = new BoundaryCell(term, box, margin);
        for (Leaf leaf : term.leaves()) {
            if (leaf.surfaceCount() > MOST_SURFACES) {
                return null;
            }
            List<SurfacePiece> own = leaf.surfaces();
            int[] numbers = new int[own.size()];
            Arrays.setAll(numbers, i -> cell.number(own.get(i)));
            cell.uses.put(leaf, numbers);
        }
        return cell.surfaces.size() > MOST_SURFACES ? null : cell;
    }

    private int number(SurfacePiece surface) {
        SurfacePiece.Slab slab = surface.slab(box);
        for (int i = 0; i < slabs.size(); i++) {
            int sense = slab.normal().dot(slabs.get(i).normal()) > 0 ? 1 : -1;
            if (isSame(sense > 0 ? slab : slab.flipped(), slabs.get(i))
                    && (slab.thickness() <= margin || coincide(surface, sense, surfaces.get(i)))) {
                return sense * (i + 1);
            }
        }
        surfaces.add(surface);
        slabs.add(slab);
        return slabs.size();
    }

    private boolean isSame(SurfacePiece.Slab a, SurfacePiece.Slab b) {
        V3 tilt = a.normal().minus(b.normal());
        double apart = tilt.dot(V3.centreOf(box));
        return tilt.spanOver(V3.halfOf(box))
                        + Math.max(Math.abs(a.low() - b.low() - apart), Math.abs(a.high() - b.high() - apart))
                <= margin;
    }

    private boolean coincide(SurfacePiece a, int sense, SurfacePiece b) {
        return PROBES.stream()
                .map(probe -> probe.times(margin / RoundingMargin.RELATIVE))
                .allMatch(at -> Math.abs(sense * a.value(at) - b.value(at)) <= margin);
    }

    /** How much room the surfaces' bending leaves in doubt. A smaller box has less. */
    double bend() {
        double most = 0;
        for (int i = 0; i < slabs.size(); i++) {
            most = surfaces.get(i) instanceof SurfacePiece.Planar
                    ? most
                    : Math.max(most, slabs.get(i).thickness());
        }
        return most;
    }

    /** The {@link #bend}, or the deviation of a surface that is known only through facets if that is more. */
    double doubt() {
        return slabs.stream().mapToDouble(SurfacePiece.Slab::thickness).max().orElse(0);
    }

    /** The axis across which halving the box flattens the surfaces most. Along a cylinder it never pays. */
    int bestAxis() {
        V3 centre = V3.centreOf(box);
        int best = box.longestAxis();
        double least = WORTH_HALVING * bend();
        for (int axis = 0; axis < 3; axis++) {
            double quarter = (box.high(axis) - box.low(axis)) / 4;
            Bounds half = box.with(axis, centre.get(axis) - quarter, centre.get(axis) + quarter);
            double most = 0;
            for (SurfacePiece surface : surfaces) {
                most = surface instanceof SurfacePiece.Planar
                        ? most
                        : Math.max(most, surface.slab(half).thickness());
            }
            if (most < least) {
                least = most;
                best = axis;
            }
        }
        return best;
    }

    void pieces(Visitor visitor) {
        split(Polytope.of(box), 0, new int[slabs.size()], visitor);
    }

    /** Each state is 1 on the inner side of its slab, -1 on the outer, and 0 within it. */
    private void split(@Nullable Polytope piece, int index, int[] states, Visitor visitor) {
        if (piece == null) {
            return;
        }
        if (index == states.length) {
            visitor.visit(piece, verdict(piece, states, states.clone(), 0));
            return;
        }
        SurfacePiece.Slab slab = slabs.get(index);
        Polytope.Halves halves = piece.split(new ApproxPlane(slab.normal(), slab.low()), margin, null);
        states[index] = 1;
        split(halves.below(), index + 1, states, visitor);
        if (halves.above() != null && slab.thickness() > margin) {
            halves = halves.above().split(new ApproxPlane(slab.normal(), slab.high()), margin, null);
            states[index] = 0;
            split(halves.below(), index + 1, states, visitor);
        }
        states[index] = -1;
        split(halves.above(), index + 1, states, visitor);
    }

    /** Within a slab, both sides of its surface are tried, so a peg that fills its hole leaves no doubt. */
    private int verdict(Polytope piece, int[] states, int[] tried, int from) {
        for (int i = from; i < states.length; i++) {
            if (states[i] == 0) {
                tried[i] = 1;
                int inner = verdict(piece, states, tried, i + 1);
                tried[i] = -1;
                return inner != 0 && inner == verdict(piece, states, tried, i + 1) ? inner : 0;
            }
        }
        return term.decide(box, leaf -> {
            int[] numbers = requireNonNull(uses.get(leaf));
            if (leaf.isOneSided()) {
                return Integer.signum(numbers[0]) * tried[Math.abs(numbers[0]) - 1];
            }
            return Arrays.stream(numbers).anyMatch(number -> states[Math.abs(number) - 1] == 0)
                    ? 0
                    : leaf.side(piece.middle().toPoint());
        });
    }

    /** Whether a piece is too thick to be a trick of rounding. */
    boolean isSolid(Polytope piece) {
        return piece.volume() > 2 * margin * piece.area();
    }
}
