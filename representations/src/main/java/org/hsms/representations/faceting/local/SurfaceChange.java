package org.hsms.representations.faceting.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faceting.PositiveWinding;

/** The new faces and the old ones reversed: they wind around what is added, and backward around what is removed. */
public final class SurfaceChange {
    private final List<Point> corners = new ArrayList<>();

    /** A polygon is a fan, whose overlaps cancel where it is flat. */
    void add(List<Point> polygon) {
        for (int k = 2; k < polygon.size(); k++) {
            Collections.addAll(corners, polygon.get(0), polygon.get(k - 1), polygon.get(k));
        }
    }

    private static List<Point> reversed(List<Point> points) {
        List<Point> reversed = new ArrayList<>(points);
        Collections.reverse(reversed);
        return reversed;
    }

    public Body added(Budget budget) {
        return PositiveWinding.of(corners, budget);
    }

    public Body removed(Budget budget) {
        return PositiveWinding.of(reversed(corners), budget);
    }

    public static HsmsException refusal(String reason, Point place) {
        return new HsmsException(HsmsException.Kind.INVALID, reason + " near " + place);
    }
}
