package org.hsms.representations.trimmed;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of one face, whose outline is exactly its chords.
 *
 * @param corners three for each triangle, counter-clockwise from outside
 * @param slacks for each triangle, how far it or its chords may be from where they belong, which refining would mend
 * @param gap how far the corners on the rim are from the surface
 * @param deviation how far any triangle may be from the surface
 * @param plane if they are all exactly in one plane and do not overlap, that plane
 */
record FaceFacets(
        List<Point> corners,
        DoubleList slacks,
        double gap,
        double deviation,
        @Nullable Plane plane) {
    /**
     * Adds thin triangles where the outline of some is not quite a rim: at chords that were cut by a crossing, and
     * between points that have one place in the chart. They close the shortest cycles of the difference.
     */
    static void closeGaps(List<Chord> rim, List<Point> corners, Budget budget) {
        Map<Point, List<Point>> missing = new LinkedHashMap<>();
        rim.forEach(chord -> add(missing, chord.from(), chord.to()));
        for (int k = 0; k < corners.size(); k++) {
            add(missing, corners.get(k - k % 3 + (k + 1) % 3), corners.get(k));
        }
        missing.forEach((start, ways) -> {
            while (!ways.isEmpty()) {
                budget.checkTime();
                List<Point> backward = shortestCycle(missing, start);
                for (int i = 0; i < backward.size(); i++) {
                    add(missing, backward.get(i), backward.get((i + 1) % backward.size()));
                }
                for (int i = 2; i < backward.size(); i++) {
                    Collections.addAll(corners, backward.get(0), backward.get(i), backward.get(i - 1));
                }
            }
        });
    }

    /** Opposite edges cancel. */
    private static void add(Map<Point, List<Point>> edges, Point from, Point to) {
        if (!edges.computeIfAbsent(to, fresh -> new ArrayList<>(1)).remove(from)) {
            edges.computeIfAbsent(from, fresh -> new ArrayList<>(1)).add(to);
        }
    }

    /** The corners of a cycle through a point, last first. */
    private static List<Point> shortestCycle(Map<Point, List<Point>> edges, Point start) {
        Map<Point, Point> before = new HashMap<>();
        Deque<Point> open = new ArrayDeque<>(List.of(start));
        while (!before.containsKey(start)) {
            Point at = open.remove();
            for (Point onward : requireNonNull(edges.get(at))) {
                if (before.putIfAbsent(onward, at) == null) {
                    open.add(onward);
                }
            }
        }
        List<Point> cycle = new ArrayList<>(List.of(start));
        for (Point at = requireNonNull(before.get(start)); !at.equals(start); at = requireNonNull(before.get(at))) {
            cycle.add(at);
        }
        return cycle;
    }
}
