package org.hsms.representations.blend;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What the tools of blends that run into each other have in common.
 *
 * @param steps how many facets go across the skin
 * @param clearance how far the risers reach out of the stock
 */
record Gauge(int steps, double clearance) {
    Gauge and(Gauge other) {
        return new Gauge(Math.max(steps, other.steps), Math.max(clearance, other.clearance));
    }

    /** The same corners of a tool's outline, as seen from the other end of its edge. */
    <T> List<T> swapped(List<T> outline) {
        return IntStream.range(0, outline.size())
                .mapToObj(k -> outline.get(Math.floorMod(steps - k, outline.size())))
                .toList();
    }
}
