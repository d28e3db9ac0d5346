package org.hsms.representations.trimmed;

import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;

/** The curve on which an edge lies. The edge's vertices say which stretch of it is meant. */
public sealed interface EdgeCurve {
    /** The line through the edge's vertices. */
    record Straight() implements EdgeCurve {}

    /** A circle or an ellipse: centre + x cos t + y sin t, where the semi-axes x and y are square to each other. */
    record Conic(V3 centre, V3 x, V3 y) implements EdgeCurve {}

    /** Any other curve. A polyline has degree 1. */
    record Nurbs(NurbsCurve spline) implements EdgeCurve {}
}
