package org.hsms.representations.trimmed;

import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;

/**
 * A segment of a sampled edge, as a face's loop runs along it.
 *
 * @param index its number among the edge's segments, until the edge is next split
 * @param sag how far the edge's curve lies from it
 */
record Chord(SampledEdge edge, int index, Point from, Point to, double sag) {
    /** The wish to have a chord cut into pieces. */
    record Split(Chord chord, int pieces) {}

    V3 start() {
        return V3.of(from);
    }

    V3 end() {
        return V3.of(to);
    }

    double length() {
        return start().distance(end());
    }

    double distance(V3 point) {
        return point.clampedTo(start(), end()).distance(point);
    }

    /** Enough pieces to bring a deviation within a limit, if it falls with the square of their length. */
    Split toMeet(double deviation, double limit) {
        return new Split(this, (int)
                Math.max(2, Math.min(SampledEdge.MOST_PIECES, Math.ceil(Math.sqrt(deviation / limit)))));
    }

    Split halved() {
        return new Split(this, 2);
    }
}
