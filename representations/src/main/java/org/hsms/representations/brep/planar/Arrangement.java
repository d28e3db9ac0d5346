package org.hsms.representations.brep.planar;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.index.Ranking;

/** Edges of one plane, cut up and summed until no two share more than an end. */
public final class Arrangement {
    private static final Comparator<Segment> BY_ENDS = (a, b) -> a.low != b.low ? a.low - b.low : a.high - b.high;

    private final Plane plane;
    private final Budget budget;
    private Ranking ranking;
    private List<Segment> segments = new ArrayList<>();

    /** From rank {@code low} to rank {@code high}; the weight counts edges along it, less those against it. */
    record Segment(int low, int high, int weight, boolean probed, Line line) {
        Segment between(int from, int to) {
            return new Segment(from, to, weight, probed, line);
        }
    }

    /** Probes cut and are cut like edges, but bound nothing. Edges that cross stay uncut until {@link #uncrossed}. */
    public Arrangement(Plane plane, Edges edges, Edges probes, Budget budget) {
        this.plane = plane;
        this.budget = budget;
        List<Point> ends = new ArrayList<>(edges.ends());
        ends.addAll(probes.ends());
        ranking = new Ranking(ends, budget::checkTime);
        addAll(edges, 0, 1);
        addAll(probes, 2 * edges.size(), 0);
        sum();
        cutAtVertices();
    }

    public Arrangement(Plane plane, Edges edges, Budget budget) {
        this(plane, edges, new Edges(), budget);
    }

    private void addAll(Edges edges, int firstEnd, int weight) {
        for (int edge = 0; edge < edges.size(); edge++) {
            int from = ranking.rankAt(firstEnd + 2 * edge);
            int to = ranking.rankAt(firstEnd + 2 * edge + 1);
            if (from != to) {
                int signed = from < to ? weight : -weight;
                segments.add(
                        new Segment(Math.min(from, to), Math.max(from, to), signed, weight == 0, edges.line(edge)));
            }
        }
    }

    private void sum() {
        segments.sort(BY_ENDS);
        List<Segment> sums = new ArrayList<>(segments.size());
        int at = 0;
        while (at < segments.size()) {
            Segment sum = segments.get(at++);
            while (at < segments.size() && BY_ENDS.compare(sum, segments.get(at)) == 0) {
                Segment more = segments.get(at++);
                sum = new Segment(sum.low, sum.high, sum.weight + more.weight, sum.probed || more.probed, sum.line);
            }
            if (sum.weight != 0 || sum.probed) {
                sums.add(sum);
            }
        }
        segments = sums;
    }

    private void cutAtVertices() {
        int steps = 0;
        List<Segment> pieces = new ArrayList<>(segments.size());
        for (Segment segment : segments) {
            budget.checkTime(steps++);
            Point low = point(segment.low);
            Point high = point(segment.high);
            Bounds box = Bounds.around(low, high);
            int from = segment.low;
            for (int rank = segment.low + 1; rank < segment.high; rank++) {
                budget.checkTime(steps++);
                if (box.mayHold(point(rank)) && plane.turn(low, high, point(rank)) == 0) {
                    pieces.add(segment.between(from, rank));
                    from = rank;
                }
            }
            pieces.add(from == segment.low ? segment : segment.between(from, segment.high));
        }
        if (pieces.size() > segments.size()) {
            segments = pieces;
            sum();
        }
    }

    /** Also cuts the edges where they cross. */
    public Arrangement uncrossed() {
        Bounds[] boxes = new Bounds[segments.size()];
        Arrays.setAll(boxes, i -> Bounds.around(point(segments.get(i).low), point(segments.get(i).high)));
        Map<Integer, List<Point>> crossings = new HashMap<>();
        long crossingCount = 0;
        for (int i = 0; i < boxes.length; i++) {
            budget.checkTime();
            Segment first = segments.get(i);
            budget.reserve((double) crossingCount * Footprint.MADE_POINT);
            Plane wall = null;
            for (int j = i + 1; j < boxes.length && segments.get(j).low < first.high; j++) {
                Segment second = segments.get(j);
                if (boxes[i].meets(boxes[j]) && straddles(first, second) && straddles(second, first)) {
                    crossingCount++;
                    wall = wall != null ? wall : plane.wallAlong(point(first.low), point(first.high));
                    Point crossing = Point.crossing(point(second.low), point(second.high), second.line, wall);
                    crossings.computeIfAbsent(i, unused -> new ArrayList<>()).add(crossing);
                    crossings.computeIfAbsent(j, unused -> new ArrayList<>()).add(crossing);
                }
            }
        }
        if (!crossings.isEmpty()) {
            cutAt(crossings);
        }
        return this;
    }

    private boolean straddles(Segment line, Segment other) {
        if (line.low == other.low || line.high == other.high) {
            return false;
        }
        Point a = point(line.low);
        Point b = point(line.high);
        return plane.turn(a, b, point(other.low)) * plane.turn(a, b, point(other.high)) < 0;
    }

    private void cutAt(Map<Integer, List<Point>> crossings) {
        Ranking old = ranking;
        List<Point> all = new ArrayList<>();
        IntStream.range(0, old.size()).forEach(rank -> all.add(old.point(rank)));
        crossings.values().forEach(all::addAll);
        ranking = new Ranking(all, budget::checkTime);
        List<Segment> pieces = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            budget.checkTime(i);
            Segment segment = segments.get(i);
            IntArrayList stops =
                    IntArrayList.of(ranking.rank(old.point(segment.low)), ranking.rank(old.point(segment.high)));
            crossings.getOrDefault(i, List.of()).forEach(point -> stops.add(ranking.rank(point)));
            stops.sort(null);
            for (int k = 1; k < stops.size(); k++) {
                if (stops.getInt(k - 1) != stops.getInt(k)) {
                    pieces.add(segment.between(stops.getInt(k - 1), stops.getInt(k)));
                }
            }
        }
        segments = pieces;
        sum();
    }

    /** Whether a loop of so many edges came through uncut, and so touches itself nowhere. */
    public boolean isSimpleLoop(int length) {
        return ranking.size() == length && segments.size() == length;
    }

    Plane plane() {
        return plane;
    }

    int pointCount() {
        return ranking.size();
    }

    Point point(int rank) {
        return ranking.point(rank);
    }

    /** Sorted by their ends. */
    List<Segment> segments() {
        return segments;
    }

    PlaneSweep sweep() {
        int[] lows = segments.stream().mapToInt(Segment::low).toArray();
        int[] highs = segments.stream().mapToInt(Segment::high).toArray();
        return new PlaneSweep(plane, ranking::point, ranking.size(), lows, highs);
    }
}
