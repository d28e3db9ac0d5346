package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/**
 * A polygon that holds what one face has within some cell. The face's holes are ignored, which only costs a needless
 * cut.
 *
 * @param surface the true surface, if the face is a facet of a curved one
 */
record Fragment(
        List<V3> polygon, ApproxPlane plane, @Nullable ImplicitSurface surface) {
    V3 middle() {
        return Polygons.mean(polygon);
    }

    double area() {
        return Polygons.vectorArea(polygon).length();
    }

    /** What lies below (-1) or above (1) a plane. A fragment in the plane is on neither side. */
    static List<Fragment> clip(List<Fragment> fragments, ApproxPlane plane, int side, double margin) {
        List<Fragment> kept = new ArrayList<>();
        for (Fragment fragment : fragments) {
            int sides = plane.sides(fragment.polygon, margin);
            if (sides == ApproxPlane.BOTH) {
                List<V3> part = plane.clip(fragment.polygon, side, margin);
                if (Polygons.vectorArea(part).length() > margin * Polygons.perimeter(part) / 4) {
                    kept.add(new Fragment(part, fragment.plane, fragment.surface));
                }
            } else if (sides == (side < 0 ? ApproxPlane.BELOW : ApproxPlane.ABOVE)) {
                kept.add(fragment);
            }
        }
        return kept;
    }

    static List<Fragment> within(List<Fragment> fragments, Bounds box, double margin) {
        List<Fragment> kept = fragments;
        for (int axis = 0; axis < 3; axis++) {
            kept = clip(kept, new ApproxPlane(V3.along(axis), box.low(axis)), 1, margin);
            kept = clip(kept, new ApproxPlane(V3.along(axis), box.high(axis)), -1, margin);
        }
        return kept;
    }
}
