package org.hsms.representations.cells;

import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.jspecify.annotations.Nullable;

/** An edge of a cut space, between two of its vertices. Once it is divided, its two parts stand for it. */
final class SpaceEdge {
    final int id;
    final int from;
    final int to;
    final Track track;

    @Nullable
    SpaceEdge first;

    @Nullable
    SpaceEdge second;

    /** The undivided edge, where two planes meet. Cuts are made from its ends, so errors do not add up. */
    record Track(Point start, Point end, Plane one, Plane other, Line line) {
        Track(Point start, Point end, Plane one, Plane other) {
            this(start, end, one, other, Line.sharedBy(one, other));
        }
    }

    SpaceEdge(int id, int from, int to, Track track) {
        this.id = id;
        this.from = from;
        this.to = to;
        this.track = track;
    }

    int beyond(int vertex) {
        return vertex == from ? to : from;
    }

    /** Whether two edges are known to be in line with no arithmetic. If not, they still may be. */
    boolean sharesPlanesWith(SpaceEdge edge) {
        Track its = edge.track;
        return (track.one.equals(its.one) && track.other.equals(its.other))
                || (track.one.equals(its.other) && track.other.equals(its.one));
    }
}
