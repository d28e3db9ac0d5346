package org.hsms.representations.csg.query;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.Polytope;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.csg.tree.Term;

/** Searches of the true solid. Each stops at its tolerance or after {@code mostCells}, with what it has proved. */
public record BranchAndBound(Term term, Bounds bounds, double tolerance, int mostCells, Budget budget) {
    /** In rounding margins: material thinner than this cannot be told from none. */
    private static final int THINNEST = 8;

    /** A box that waits its turn, the lowest rank first and the newest among equals. */
    private record Candidate(Term term, Bounds box, double rank, int number) {}

    private static final class Frontier {
        private final PriorityQueue<Candidate> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Candidate::rank).thenComparingInt(candidate -> -candidate.number));
        private int count;

        void add(Term term, Bounds box, double rank) {
            queue.add(new Candidate(term, box, rank, count++));
        }

        double lowest() {
            return queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().rank;
        }
    }

    /** Whether there is any volume. If none was found, none is thicker than {@code error}. */
    public record Presence(boolean found, double error) {}

    public Presence anyVolume() {
        double margin = RoundingMargin.of(bounds);
        Frontier frontier = new Frontier();
        double thinnest = THINNEST * margin;
        double error = thinnest;
        if (!bounds.isEmpty()) {
            frontier.add(term, bounds.grown(2 * thinnest), -bounds.extent() - 4 * thinnest);
        }
        while (-frontier.lowest() > Math.max(tolerance, thinnest) && frontier.count < mostCells) {
            budget.checkTime();
            budget.reserve((double) frontier.queue.size() * Footprint.SEARCH_BOX);
            Candidate next = frontier.queue.remove();
            Term rest = next.term.prune(next.box);
            BoundaryCell cell = rest.verdict() != 0 ? null : BoundaryCell.of(rest, next.box, margin);
            int[] best = {cell == null ? rest.verdict() : -1};
            if (cell != null) {
                cell.pieces((piece, verdict) ->
                        best[0] = Math.max(best[0], verdict > 0 && !cell.isSolid(piece) ? 0 : verdict));
            }
            if (best[0] > 0) {
                return new Presence(true, thinnest);
            } else if (best[0] == 0 && cell != null && cell.bend() <= margin) {
                error = Math.max(error, 2 * cell.doubt());
            } else if (best[0] == 0) {
                double thickest = Math.min(-next.rank, cell == null ? next.box.extent() : 2 * cell.doubt());
                int axis = cell == null ? next.box.longestAxis() : cell.bestAxis();
                frontier.add(rest, next.box.half(axis, 0), -thickest);
                frontier.add(rest, next.box.half(axis, 1), -thickest);
            }
        }
        return new Presence(false, Math.max(error, -frontier.lowest()));
    }

    /** Encloses the least dot product of a direction with the solid's points. With none found, an end is infinite. */
    public Interval least(V3 direction) {
        ToDoubleFunction<Bounds> ofBox = box -> direction.dot(V3.centreOf(box)) - direction.spanOver(V3.halfOf(box));
        return least(bounds, 1, ofBox, piece -> piece.least(direction));
    }

    /** Encloses the distance from a point to the nearest on the other side: inside (1) or outside (-1). */
    public Interval distance(V3 point, int toSide) {
        Bounds searched = toSide > 0 ? bounds : bounds.grown(bounds.extent() / 16);
        ToDoubleFunction<Polytope> ofPiece = piece -> piece.holds(point) ? 0 : piece.distance(point);
        return least(searched, toSide, box -> point.distance(point.clampedTo(box)), ofPiece);
    }

    private Interval least(
            Bounds searched, int side, ToDoubleFunction<Bounds> ofBox, ToDoubleFunction<Polytope> ofPiece) {
        double margin = RoundingMargin.of(searched);
        Frontier frontier = new Frontier();
        frontier.add(term, searched, ofBox.applyAsDouble(searched));
        double found = Double.POSITIVE_INFINITY;
        double unresolved = Double.POSITIVE_INFINITY;
        while (frontier.lowest() < found - Math.max(tolerance, 4 * margin) && frontier.count < mostCells) {
            budget.checkTime();
            budget.reserve((double) frontier.queue.size() * Footprint.SEARCH_BOX);
            Candidate next = frontier.queue.remove();
            Term rest = next.term.prune(next.box);
            if (rest.verdict() != 0) {
                found = rest.verdict() == side ? Math.min(found, ofBox.applyAsDouble(next.box)) : found;
                continue;
            }
            BoundaryCell cell = BoundaryCell.of(rest, next.box, margin);
            double[] certainAndPossible = {found, cell == null ? next.rank : Double.POSITIVE_INFINITY};
            if (cell != null) {
                cell.pieces((piece, verdict) -> {
                    if (verdict != -side) {
                        int kind = verdict == side && cell.isSolid(piece) ? 0 : 1;
                        certainAndPossible[kind] = Math.min(certainAndPossible[kind], ofPiece.applyAsDouble(piece));
                    }
                });
            }
            found = certainAndPossible[0];
            double possible = Math.max(next.rank, certainAndPossible[1]);
            if (cell == null ? next.box.extent() <= 4 * margin : cell.bend() <= margin) {
                unresolved = Math.min(unresolved, possible);
            } else if (possible < found) {
                int axis = cell == null ? next.box.longestAxis() : cell.bestAxis();
                for (int which = 0; which < 2; which++) {
                    Bounds half = next.box.half(axis, which);
                    frontier.add(rest, half, Math.max(possible, ofBox.applyAsDouble(half)));
                }
            }
        }
        return new Interval(Math.min(found, Math.min(unresolved, frontier.lowest())) - 2 * margin, found + 2 * margin);
    }
}
