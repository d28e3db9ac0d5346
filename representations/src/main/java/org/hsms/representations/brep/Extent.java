package org.hsms.representations.brep;

import java.util.Collections;
import java.util.List;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Rounding;
import org.hsms.core.exact.Vec4;

/** The smallest box around a boundary, to the nearest doubles. */
public final class Extent {
    private Extent() {}

    public static Bounds of(Boundary boundary, Affine placement) {
        Mapping mapping = new Mapping(placement);
        List<Point> points = boundary.points().stream().map(mapping::apply).toList();

        Bounds box = Bounds.EMPTY;
        for (int axis = 0; axis < 3 && !points.isEmpty(); axis++) {
            box = box.with(axis, furthest(points, axis, -1), furthest(points, axis, 1));
        }
        return box;
    }

    private static double furthest(List<Point> points, int axis, int sense) {
        Vec4 exact = Collections.max(points, (a, b) -> sense * Point.compareOn(axis, a, b))
                .exact();
        return Rounding.nearest(exact.get(axis), exact.w());
    }
}
