package org.hsms.representations.trimmed;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.V3;

/** The points along an edge, which both of its faces use. */
final class SampledEdge {
    /** A chord is cut into no more pieces at a time, since the estimate behind a larger number is not to be trusted. */
    static final int MOST_PIECES = 16;

    /** No chord spans more of a circle, however small that is. */
    private static final double WIDEST_ARC = Math.PI / 4;
    /** The sag of such a chord, as a share of its length. */
    private static final double ROUNDEST = 0.1;
    /** The share of both limits within which a curve is traced before its chords are chosen. */
    private static final double TRACING = 0.04;

    /** In tolerances, the least sag that is worth a second chord. */
    private static final double VISIBLY_BENT = 0.01;

    private static final int DEEPEST_TRACING = 14;
    /** Arcs that differ only by rounding get the same number of chords. */
    private static final double COUNT_ROUNDING = 1e-6;

    private final long entity;
    private final EdgeStretch stretch;
    private final Function<V3, Point> exact;
    private DoubleArrayList shares = DoubleArrayList.of(0);
    private DoubleArrayList sags = new DoubleArrayList();
    private List<Point> points = new ArrayList<>();

    /** The function makes an exact point of one on the curve. */
    SampledEdge(long entity, EdgeStretch stretch, Function<V3, Point> exact) {
        this.entity = entity;
        this.stretch = stretch;
        this.exact = exact;
    }

    long entity() {
        return entity;
    }

    /**
     * Chooses few chords that are within a tolerance. A bent edge gets at least two, or its face may be lost in a flat
     * neighbour, or between it and a twin that joins the same vertices.
     */
    void sample(Point start, Point end, boolean hasTwin, double tolerance, Budget budget) {
        points.add(start);
        if (stretch.curve() instanceof EdgeCurve.Straight || stretch.first() == stretch.last()) {
            add(1, 0);
        } else if (stretch.radius() > 0) {
            sampleArc(start.equals(end) ? 4 : 1, tolerance, budget);
        } else {
            sampleCurve(tolerance, budget);
        }
        points.set(points.size() - 1, end);
        if (sags.size() == 1 && sags.getDouble(0) > (hasTwin ? 0 : VISIBLY_BENT * tolerance)) {
            split(List.of(chord(0, true).halved()));
        }
    }

    private void add(double share, double sag) {
        shares.add(share);
        sags.add(sag);
        points.add(share == 1 ? points.get(0) : exact.apply(stretch.at(share)));
    }

    private void sampleArc(int multiple, double tolerance, Budget budget) {
        double sweep = Math.abs(stretch.last() - stretch.first());
        double step = Math.min(WIDEST_ARC, 4 * Math.asin(Math.sqrt(Math.min(1, tolerance / stretch.radius() / 2))));
        double count = multiple * Math.max(1, Math.ceil(sweep / step / multiple - COUNT_ROUNDING));
        budget.checkFaces(count);
        budget.keep(count * Footprint.BODY_FACE);
        double sag = 2 * stretch.radius() * Math.pow(Math.sin(sweep / count / 4), 2);
        for (int i = 1; i <= count; i++) {
            budget.checkTime(i);
            add(i / count, sag);
        }
    }

    private record Traced(double share, V3 point) {}

    /** Traces the curve finely, and then lets each chord run as far as it can. */
    private void sampleCurve(double tolerance, Budget budget) {
        List<Traced> trace = new ArrayList<>(List.of(traced(0)));
        for (double share : stretch.breaks()) {
            budget.checkTime(trace.size());
            budget.checkFaces(trace.size() * Math.sqrt(TRACING));
            if (share > trace.get(trace.size() - 1).share) {
                trace(trace, traced(share), TRACING * tolerance, DEEPEST_TRACING);
            }
        }
        for (int from = 0; from < trace.size() - 1; ) {
            budget.checkTime();
            int best = from + 1;
            for (int to = from + 2; to < trace.size(); to = onward(from, to, trace.size() - 1)) {
                double sag = sag(trace, from, to);
                if (sag > (1 - TRACING) * tolerance) {
                    break;
                }
                best = sag <= ROUNDEST * trace.get(from).point.distance(trace.get(to).point) ? to : best;
            }
            double traceSag = Math.max(sag(trace, from, best), sag(trace.get(from).share, trace.get(best).share));
            add(trace.get(best).share, traceSag * (1 + TRACING));
            from = best;
        }
    }

    /** Longer strides keep the search linear on a curve with very many knots. It never steps over the last point. */
    private static int onward(int from, int to, int last) {
        return to == last ? to + 1 : Math.min(last, to + 1 + (to - from) / MOST_PIECES);
    }

    private Traced traced(double share) {
        return new Traced(share, stretch.at(share));
    }

    private void trace(List<Traced> trace, Traced to, double limit, int depth) {
        Traced from = trace.get(trace.size() - 1);
        Traced middle = traced((from.share + to.share) / 2);
        double sag = middle.point.clampedTo(from.point, to.point).distance(middle.point);
        boolean isRound = sag > ROUNDEST / 2 * from.point.distance(to.point) && depth > DEEPEST_TRACING / 2;
        // Both halves are kept, and each sags a quarter as much.
        if (depth > 0 && (sag > 4 * limit || isRound)) {
            trace(trace, middle, limit, depth - 1);
            trace(trace, to, limit, depth - 1);
        } else {
            trace.add(middle);
            trace.add(to);
        }
    }

    private static double sag(List<Traced> trace, int from, int to) {
        double most = 0;
        for (int i = from + 1; i < to; i++) {
            V3 point = trace.get(i).point;
            most = Math.max(
                    most,
                    point.clampedTo(trace.get(from).point, trace.get(to).point).distance(point));
        }
        return most;
    }

    private double sag(double from, double to) {
        return stretch.curve() instanceof EdgeCurve.Straight
                ? 0
                : sag(
                        IntStream.rangeClosed(0, 4)
                                .mapToObj(k -> traced(k == 4 ? to : from + (to - from) * k / 4))
                                .toList(),
                        0,
                        4);
    }

    private Chord chord(int index, boolean forward) {
        Point from = points.get(forward ? index : index + 1);
        return new Chord(this, index, from, points.get(forward ? index + 1 : index), sags.getDouble(index));
    }

    /** Adds the chords that have a length, in the order of a loop. */
    void addChords(boolean forward, List<Chord> chords) {
        for (int i = 0; i < sags.size(); i++) {
            Chord chord = chord(forward ? i : sags.size() - 1 - i, forward);
            if (!chord.from().equals(chord.to())) {
                chords.add(chord);
            }
        }
    }

    /** Whether a split would shorten a chord. It would not if most of that only bridges a gap to a vertex. */
    boolean canSplit(int index, double shortest) {
        V3 from = stretch.at(shares.getDouble(index));
        V3 to = stretch.at(shares.getDouble(index + 1));
        double gaps = from.distance(V3.of(points.get(index))) + to.distance(V3.of(points.get(index + 1)));
        return from.distance(to) + sags.getDouble(index) > Math.max(shortest, gaps);
    }

    void split(List<Chord.Split> splits) {
        int[] pieces = new int[sags.size()];
        splits.forEach(split ->
                pieces[split.chord().index()] = Math.max(pieces[split.chord().index()], split.pieces()));
        DoubleArrayList oldShares = shares;
        DoubleArrayList oldSags = sags;
        List<Point> oldPoints = points;
        shares = DoubleArrayList.of(0);
        sags = new DoubleArrayList();
        points = new ArrayList<>(List.of(oldPoints.get(0)));
        for (int i = 0; i < pieces.length; i++) {
            double end = oldShares.getDouble(i + 1);
            for (int left = pieces[i]; left > 1; left--) {
                double share = shares.topDouble() + (end - shares.topDouble()) / left;
                add(share, sag(shares.topDouble(), share));
            }
            sags.add(pieces[i] > 1 ? sag(shares.topDouble(), end) : oldSags.getDouble(i));
            shares.add(end);
            points.add(oldPoints.get(i + 1));
        }
    }
}
