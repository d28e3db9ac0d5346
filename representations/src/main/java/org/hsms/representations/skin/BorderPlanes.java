package org.hsms.representations.skin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.surface.Surface;

/**
 * The planes of the triangles along the borders of a skin's sides. Two that are joined in one plane become one facet,
 * which can stand for only one surface, so sides on different surfaces must be faceted to avoid that.
 */
final class BorderPlanes {
    private final Map<Vec4, List<Claim>> claims = new HashMap<>();

    private record Claim(List<Point> corners, Surface surface) {}

    private static Optional<Vec4> planeOf(List<Point> corners) {
        return Point.collinear(corners.get(0), corners.get(1), corners.get(2))
                ? Optional.empty()
                : Optional.of(Plane.through(corners.get(0), corners.get(1), corners.get(2))
                        .exact()
                        .reduced());
    }

    /** Whether a triangle would become one facet with that of another surface. */
    boolean isTaken(List<Point> corners, Surface surface) {
        Bounds box = Bounds.around(corners.toArray(Point[]::new));
        return planeOf(corners).map(claims::get).stream()
                .flatMap(List::stream)
                .anyMatch(other -> box.meets(Bounds.around(other.corners.toArray(Point[]::new)))
                        && !other.surface.equals(surface)
                        && !other.surface.isSameAs(surface, box.reach())
                        && shareAnEdge(corners, other.corners));
    }

    void take(List<Point> corners, Surface surface) {
        planeOf(corners)
                .ifPresent(plane -> claims.computeIfAbsent(plane, fresh -> new ArrayList<>(1))
                        .add(new Claim(corners, surface)));
    }

    private static boolean shareAnEdge(List<Point> one, List<Point> other) {
        return IntStream.range(0, 9).anyMatch(k -> {
            Point a = one.get(k % 3);
            Point b = one.get((k + 1) % 3);
            Point c = other.get(k / 3);
            Point d = other.get((k / 3 + 1) % 3);
            int way = Point.compare(a, b);
            // Neighbours run along their common edge in opposite ways.
            return Point.compare(d, c) == way
                    && Point.compare(a, c) == way
                    && Point.compare(d, b) == way
                    && Point.collinear(a, b, c)
                    && Point.collinear(a, b, d);
        });
    }
}
