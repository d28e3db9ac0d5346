package org.hsms.representations.faces;

import java.util.List;
import java.util.Optional;
import org.hsms.representations.approx.V3;

/** The whole curve along which two true surfaces meet, beside one chain of facet edges. */
sealed interface Meeting permits StraightMeeting, ConicMeeting, HelixMeeting, TracedMeeting, SplineMeeting {

    /** Whether the surfaces are tangent all along it. */
    boolean isTangent();

    /** The point of the curve that a corner of the facets stands for, if there is one. */
    Optional<V3> settled(V3 near);

    /** The unit direction at one of its points, either way. */
    V3 direction(V3 on);

    /** The part that the chain stands for, between two true vertices or, with none, all the way round. */
    EdgePath path(List<V3> corners, List<V3> ends);
}
