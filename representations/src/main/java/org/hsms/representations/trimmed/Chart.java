package org.hsms.representations.trimmed;

import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Uv;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** The coordinates (u, v) in which a face is triangulated. Axis 0 is u, and axis 1 is v. */
interface Chart {
    /**
     * A line of the chart that is all one point of the surface.
     *
     * @param axis the coordinate that is constant along the line
     * @param extent how far the line's points may be from {@code at}
     */
    record Pole(int axis, double value, V3 at, double extent) {}

    /** The true surface, as a side holds it. */
    Surface surface();

    V3 at(double u, double v);

    /** The unit normal, along du × dv. */
    V3 normal(double u, double v);

    /** Where the surface is nearest to a point. The hint is the place of a point near it. */
    Uv place(V3 point, @Nullable Uv hint);

    /** A point's signed distance from the surface, whose nearest part is within about {@code reach} of (u, v). */
    double gap(V3 point, double u, double v, double reach);

    /** Whether a strip of facets is not enough, since the surface may bend both ways. */
    boolean isDoublyCurved();

    /** After how much a coordinate repeats, or 0. */
    default double period(int axis) {
        return 0;
    }

    default List<Pole> poles() {
        return List.of();
    }

    /** The corners, counter-clockwise, of a facet of the face that holds the point which the chart cannot show. */
    default List<Uv> cap() {
        return List.of();
    }

    /** Values of a coordinate so close together that no bump of the surface lies between them; none if it is plain. */
    default double[] probes(int axis) {
        return new double[0];
    }
}
