package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;

/** A part of a curve between two faces. Seams add stops to it, and it is written in the pieces between those. */
final class Edge {
    private final Path path;
    private final Interval range;
    private final boolean isRing;
    private final NavigableMap<Double, Vertex> stops = new TreeMap<>();
    private final List<Piece> pieces = new ArrayList<>(1);

    /** One edge of the file. On a ring its range may run past the ring's own. */
    record Piece(Edge edge, Interval range, Vertex start, Vertex end) {}

    /** A closed curve, which has its vertex where a seam needs it. */
    Edge(Path path, Interval range) {
        this.path = path;
        this.range = range;
        isRing = true;
    }

    Edge(Path path, Interval range, Vertex start, Vertex end) {
        this.path = path;
        this.range = range;
        isRing = false;
        stops.put(range.low(), start);
        stops.put(range.high(), end);
    }

    Path path() {
        return path;
    }

    Interval range() {
        return range;
    }

    boolean isRing() {
        return isRing;
    }

    /** By their parameters. */
    NavigableMap<Double, Vertex> stops() {
        return Collections.unmodifiableNavigableMap(stops);
    }

    void stopAt(double t) {
        stops.computeIfAbsent(t, at -> new Vertex(path.at(at)));
        pieces.clear();
    }

    /** They are the same objects until a stop is added. */
    List<Piece> pieces() {
        if (pieces.isEmpty()) {
            if (stops.isEmpty()) {
                stopAt(range.low());
            }
            stops.forEach((t, start) -> {
                Map.Entry<Double, Vertex> next = stops.higherEntry(t);
                if (next != null) {
                    pieces.add(new Piece(this, new Interval(t, next.getKey()), start, next.getValue()));
                } else if (isRing) {
                    Interval last = new Interval(t, range.high() + (stops.firstKey() - range.low()));
                    pieces.add(new Piece(this, last, start, stops.firstEntry().getValue()));
                }
            });
        }
        return pieces;
    }

    /** Points along it, twice as dense as its stations. */
    List<V3> polyline() {
        double[] stations = path.stations(range);
        return IntStream.range(0, 2 * stations.length - 1)
                .mapToObj(i -> path.at((stations[i / 2] + stations[(i + 1) / 2]) / 2))
                .toList();
    }

    /** Whether its curve leads anywhere. */
    boolean hasLength() {
        return range.length() > 0 && path.at(range.at(0.5)).distance(path.at(range.low())) > 0;
    }

    /** Whether both join the same vertices, and stay within a distance of each other. */
    boolean runsAlong(Edge other, double distance) {
        return !isRing
                && Set.copyOf(stops.values()).equals(Set.copyOf(other.stops.values()))
                && polyline().stream().allMatch(point -> other.distanceTo(point) <= distance);
    }

    private double distanceTo(V3 point) {
        double guess = Arrays.stream(path.stations(range))
                .boxed()
                .min(Comparator.comparingDouble(t -> path.at(t).distance(point)))
                .orElseThrow();
        return path.at(Math.max(range.low(), Math.min(range.high(), path.nearest(point, guess))))
                .distance(point);
    }

    /** How far its vertices lie from its curve. */
    double gap() {
        double gap = 0;
        for (Map.Entry<Double, Vertex> stop : stops.entrySet()) {
            gap = Math.max(gap, path.at(stop.getKey()).distance(stop.getValue().at()));
        }
        return gap;
    }
}
