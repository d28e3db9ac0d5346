package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.List;
import org.hsms.representations.approx.V3;

/** A surface with the parameters that the file gives it. A place (u, v) is a vector's x and y, which are its axes. */
sealed interface Chart permits PlaneChart, RoundChart, SplineChart {
    /** What a side of the rectangle of parameters is. */
    enum Border {
        /** No face reaches beyond it. */
        OPEN,
        /** It is one point in space. */
        POLE,
        /** It is one curve with the opposite side. */
        SEAM
    }

    V3 at(V3 place);

    /** The place of the nearest point. */
    V3 locate(V3 point);

    /** The same, near a place that is close by, and so perhaps whole periods away. */
    default V3 locate(V3 point, V3 near) {
        return beside(locate(point), near);
    }

    /** Along the first parameter, crossed with along the second. It may have any length. */
    V3 normal(V3 place);

    Interval range(int axis);

    Border border(int axis, boolean isHigh);

    /** The curve on which a parameter has one value. Its own parameter is the other one. */
    Path isoline(int axis, double value);

    /**
     * Adds what the surface's record refers to, and gives that record.
     *
     * @param turn the u that becomes 0, if the chart {@linkplain #canTurn can turn}
     */
    String record(double turn, Entities out);

    /** Whether its seams may lie anywhere. */
    default boolean canTurn() {
        return false;
    }

    default boolean isPeriodic(int axis) {
        return border(axis, false) == Border.SEAM;
    }

    /** A place, moved by whole periods to be nearest to another. */
    default V3 beside(V3 place, V3 near) {
        return new V3(
                isPeriodic(0) ? Interval.beside(place.x(), near.x(), range(0).length()) : place.x(),
                isPeriodic(1) ? Interval.beside(place.y(), near.y(), range(1).length()) : place.y(),
                0);
    }

    /** A side of the rectangle that is one point. */
    record Pole(int axis, boolean isHigh, V3 at) {}

    default List<Pole> poles() {
        List<Pole> poles = new ArrayList<>(0);
        for (int side = 0; side < 4; side++) {
            int axis = side / 2;
            boolean isHigh = side % 2 == 1;
            if (border(axis, isHigh) == Border.POLE) {
                poles.add(new Pole(
                        axis,
                        isHigh,
                        at(place(axis, range(axis).end(isHigh), range(1 - axis).at(0.5)))));
            }
        }
        return poles;
    }

    /** The place with a value on one axis, and another on the other. */
    static V3 place(int axis, double value, double other) {
        return axis == 0 ? new V3(value, other, 0) : new V3(other, value, 0);
    }
}
