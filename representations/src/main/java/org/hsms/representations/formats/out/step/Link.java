package org.hsms.representations.formats.out.step;

import java.util.List;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * A step of a loop in the plane of parameters, from one node to another.
 *
 * @param coedge is missing along a pole, which has no length in space
 */
record Link(
        Object from, Object to, List<V3> polyline, @Nullable Coedge coedge) {
    Link shifted(V3 by) {
        return new Link(
                from,
                to,
                polyline.stream().map(by::plus).toList(),
                coedge == null
                        ? null
                        : new Coedge(
                                coedge.trim(), coedge.piece(), coedge.shift().plus(by)));
    }

    boolean isReverseOf(Link other) {
        return coedge != null && other.coedge != null && coedge.piece().equals(other.coedge.piece());
    }

    V3 at(double share) {
        return coedge == null ? polyline.get(0).toward(polyline.get(polyline.size() - 1), share) : coedge.at(share);
    }
}
