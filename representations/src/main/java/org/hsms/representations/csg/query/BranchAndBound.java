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

/** Branch and bound over the true solid. Each search stops at its tolerance or after so many boxes, with what it has proved. */
public record BranchAndBound(Term term, Bounds bounds, double tolerance, int mostCells, Budget budget) {
    /** A box that waits its turn, the lowest rank first and the newest among equals. */
    private record Waiting(Term term, Bounds box, double rank, int number) {}

    private static final class Agenda {
        private final PriorityQueue<Waiting> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Waiting::rank).thenComparingInt(waiting -> -waiting.number));
        private int count;

        void add(Term term, Bounds box, double rank) {
            queue.add(new Waiting(term, box, rank, count++));
        }

        double lowest() {
            return queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().rank;
        }
    }

    /** Whether there is any volume. If none was found, none is thicker than {@code error}. */
    public record Presence(boolean found, double error) {}

    public Presence anyVolume() {
        double margin = RoundingMargin.of(bounds);
        Agenda agenda = new Agenda();
        double error = 8 * margin;
        if (!bounds.isEmpty()) {
            agenda.add(term, bounds.grown(16 * margin), -bounds.extent() - 32 * margin);
        }
        while (-agenda.lowest() > Math.max(tolerance, 8 * margin) && agenda.count < mostCells) {
            budget.checkTime();
            budget.reserve((double) agenda.queue.size() * Footprint.SEARCH_BOX);
            Waiting next = agenda.queue.remove();
            Term rest = next.term.prune(next.box);
            BoundaryCell cell = rest.verdict() != 0 ? null : BoundaryCell.of(rest, next.box, margin);
            int[] best = {cell == null ? rest.verdict() : -1};
            if (cell != null) {
                cell.pieces((piece, verdict) ->
                        best[0] = Math.max(best[0], verdict > 0 && !cell.isSolid(piece) ? 0 : verdict));
            }
            if (best[0] > 0) {
                return new Presence(true, 8 * margin);
            } else if (best[0] == 0 && cell != null && cell.bend() <= margin) {
                error = Math.max(error, 2 * cell.doubt());
            } else if (best[0] == 0) {
                double thickest = Math.min(-next.rank, cell == null ? next.box.extent() : 2 * cell.doubt());
                int axis = cell == null ? next.box.longestAxis() : cell.bestAxis();
                agenda.add(rest, next.box.half(axis, 0), -thickest);
                agenda.add(rest, next.box.half(axis, 1), -thickest);
            }
        }
        return new Presence(false, Math.max(error, -agenda.lowest()));
    }

    /** Encloses the least dot product of the solid's points with a direction. An end is infinite if no point was found. */
    public Interval least(V3 direction) {
        return least(
                bounds,
                1,
                box -> direction.dot(V3.centreOf(box)) - direction.spanOver(V3.halfOf(box)),
                piece -> piece.least(direction));
    }

    /** Encloses the distance from a point to the nearest on the other side: inside (1) or outside (-1). */
    public Interval distance(V3 point, int toSide) {
        Bounds searched = toSide > 0 ? bounds : bounds.grown(bounds.extent() / 16);
        return least(
                searched,
                toSide,
                box -> point.distance(point.clampedTo(box)),
                piece -> piece.holds(point) ? 0 : piece.distance(point));
    }

    private Interval least(
            Bounds searched, int side, ToDoubleFunction<Bounds> ofBox, ToDoubleFunction<Polytope> ofPiece) {
        double margin = RoundingMargin.of(searched);
        Agenda agenda = new Agenda();
        agenda.add(term, searched, ofBox.applyAsDouble(searched));
        double found = Double.POSITIVE_INFINITY;
        double givenUp = Double.POSITIVE_INFINITY;
        while (agenda.lowest() < found - Math.max(tolerance, 4 * margin) && agenda.count < mostCells) {
            budget.checkTime();
            budget.reserve((double) agenda.queue.size() * Footprint.SEARCH_BOX);
            Waiting next = agenda.queue.remove();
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
                givenUp = Math.min(givenUp, possible);
            } else if (possible < found) {
                int axis = cell == null ? next.box.longestAxis() : cell.bestAxis();
                for (int which = 0; which < 2; which++) {
                    Bounds half = next.box.half(axis, which);
                    agenda.add(rest, half, Math.max(possible, ofBox.applyAsDouble(half)));
                }
            }
        }
        return new Interval(Math.min(found, Math.min(givenUp, agenda.lowest())) - 2 * margin, found + 2 * margin);
    }
}
