package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;

/** The two ends of a straight blend. One is the other moved exactly along the edge, so that its facets are flat. */
final class SlidingRings {
    private SlidingRings() {}

    static Rings of(Strip strip) {
        List<Point> known = strip.first.ring != null
                ? strip.first.ring
                : strip.last.ring != null
                        ? strip.last.ring
                        : strip.ring(strip.roller.at(0.5).outline(strip.gauge));
        return new Rings(List.of(at(strip.first, known), at(strip.last, known)), Set.of());
    }

    private static List<Point> at(End end, List<Point> known) {
        if (end.ring != null) {
            return end.ring;
        }
        Strip strip = end.strip;
        V3 heading = strip.roller.heading(0.5);
        Vec4 direction = strip.course.direction();
        V3 run = V3.of(Point.of(direction));
        List<V3> outline = end.outline();
        List<Point> ring = new ArrayList<>();
        for (int row = 0; row < known.size(); row++) {
            double ahead = outline.get(row).minus(V3.of(known.get(row))).dot(heading);
            ring.add(Point.of(Grid.shifted(known.get(row), direction, Grid.factor(ahead / run.dot(heading)))
                    .reduced()));
        }
        End other = end.partner;
        if (other != null) {
            // Each rail must end on the next blend's face too.
            boolean swaps = end.isLast == other.isLast;
            Course next = other.strip.course;
            settle(ring, 0, swaps ? next.right() : next.left(), direction, strip.grid);
            settle(ring, strip.gauge.steps(), swaps ? next.left() : next.right(), direction, strip.grid);
        }
        return ring;
    }

    private static void settle(List<Point> ring, int row, Support face, Vec4 direction, Grid grid) {
        face.plane()
                .filter(plane -> plane.exact().dot3(direction).signum() != 0)
                .map(plane -> Grid.meet(ring.get(row).exact(), direction, plane.exact()))
                .filter(met -> V3.of(met).distance(V3.of(ring.get(row))) <= grid.snap())
                .ifPresent(met -> ring.set(row, met));
    }
}
