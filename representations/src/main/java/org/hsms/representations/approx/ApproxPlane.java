package org.hsms.representations.approx;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Plane;

/** The plane normal · p = offset, with a normal of unit length. */
public record ApproxPlane(V3 normal, double offset) {
    /** The bits of {@link #sides}. */
    public static final int BELOW = 1;

    public static final int ABOVE = 2;
    public static final int BOTH = BELOW + ABOVE;

    public static ApproxPlane of(Plane plane, V3 on) {
        V3 normal = V3.normalOf(plane);
        return new ApproxPlane(normal, normal.dot(on));
    }

    public double height(V3 point) {
        return normal.dot(point) - offset;
    }

    public V3 foot(V3 point) {
        return point.minus(normal.times(height(point)));
    }

    /** The sides on which some point lies farther than the margin from the plane; 0 if on neither. */
    public int sides(List<V3> points, double margin) {
        int sides = 0;
        for (int i = 0; i < points.size(); i++) {
            double height = height(points.get(i));
            sides |= height < -margin ? BELOW : height > margin ? ABOVE : 0;
        }
        return sides;
    }

    /** The part of a polygon below (-1) or above (1) the plane. An edge is cut at one point, whichever way it runs. */
    public List<V3> clip(List<V3> polygon, int side, double margin) {
        List<V3> kept = new ArrayList<>(polygon.size() + 1);
        V3 from = polygon.get(polygon.size() - 1);
        double before = height(from);
        for (int i = 0; i < polygon.size(); i++) {
            V3 to = polygon.get(i);
            double after = height(to);
            if (before < -margin && after > margin) {
                kept.add(from.toward(to, before / (before - after)));
            } else if (after < -margin && before > margin) {
                kept.add(to.toward(from, after / (after - before)));
            }
            if (side * after >= -margin) {
                kept.add(to);
            }
            from = to;
            before = after;
        }
        return kept;
    }
}
