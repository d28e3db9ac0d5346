package org.hsms.representations.push;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;

/** The displacement of a point that rises with a pushed face and stays in some planes. */
final class Slide {
    /** A plane within this angle of those before it adds nothing but their rounding. */
    private static final double INDEPENDENT = 1e-7;

    private final Stroke stroke;
    private final List<Vec4> normals = new ArrayList<>();
    private final List<V3> wishes = new ArrayList<>();

    Slide(Stroke stroke) {
        this.stroke = stroke;
    }

    /** The first two independent planes are kept to exactly. */
    void keepTo(Vec4 plane) {
        wishes.add(Planes.unit(plane));
        prefer(plane);
    }

    /** As {@link #keepTo}, for a plane that only stands in for the true one. */
    void prefer(Vec4 plane) {
        V3 unit = Planes.unit(plane);
        V3 up = Planes.unit(stroke.up());
        double independence = normals.isEmpty()
                ? up.cross(unit).length()
                : Math.abs(up.cross(Planes.unit(normals.get(0))).unit().dot(unit));
        if (normals.size() < 2 && independence > INDEPENDENT) {
            normals.add(Planes.normal(plane));
        }
    }

    /** The shortest displacement, as a point. */
    Point shift() {
        if (normals.isEmpty()) {
            return stroke.shift();
        }
        Vec4 second = normals.size() > 1 ? normals.get(1) : stroke.up().cross(normals.get(0));
        return Planes.meet(
                Point.of(0, 0, 0),
                normals.get(0).cross(second),
                stroke.up().planeThrough(stroke.shift().exact()));
    }

    /** Whether a displacement keeps to all the planes, up to rounding. */
    boolean allows(Point shift) {
        V3 way = V3.of(shift).unit();
        return wishes.stream().allMatch(normal -> Math.abs(normal.dot(way)) <= INDEPENDENT);
    }
}
