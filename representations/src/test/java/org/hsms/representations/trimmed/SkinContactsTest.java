package org.hsms.representations.trimmed;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;

class SkinContactsTest {
    /**
     * On a small lattice, triangles touch in every degenerate way. Cut back a little from their shared corners, they
     * meet exactly if no axis separates them, and whole numbers decide that without rounding.
     */
    @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF)
    void trianglesAreInContactExactlyIfTheyShareMoreThanCornersAndAnEdge(@ForAll long seed) {
        Random random = new Random(seed);
        int met = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Map<V3, Point> points = new HashMap<>();
            List<V3> one = triangle(random);
            List<V3> other = triangle(random);
            List<FaceFacets> faces = Stream.of(one, other)
                    .map(corners -> corners.stream()
                            .map(at -> points.computeIfAbsent(at, V3::toPoint))
                            .toList())
                    .map(corners -> new FaceFacets(
                            corners,
                            DoubleList.of(0),
                            0,
                            0,
                            random.nextBoolean()
                                    ? null
                                    : Plane.through(corners.get(0), corners.get(1), corners.get(2))))
                    .toList();
            boolean isFound = SkinContacts.of(new Skin(faces, UNLIMITED), BitSet.valueOf(new long[] {3}), UNLIMITED)
                    .contains(new SkinContacts.Contact(0, 1));
            assertEquals(!areApart(cutBack(one, other), scaled(other)), isFound, one + " and " + other);
            met += isFound ? 1 : 0;
        }
        assertTrue(met > 100 && met < 900);
    }

    private static List<V3> triangle(Random random) {
        List<V3> corners = Stream.generate(() -> new V3(random.nextInt(3), random.nextInt(3), random.nextInt(2)))
                .limit(3)
                .toList();
        return normal(corners).length() > 0 ? corners : triangle(random);
    }

    private static V3 normal(List<V3> corners) {
        return corners.get(1).minus(corners.get(0)).cross(corners.get(2).minus(corners.get(0)));
    }

    private static List<V3> scaled(List<V3> corners) {
        return corners.stream().map(corner -> corner.times(64)).toList();
    }

    private static List<V3> cutBack(List<V3> one, List<V3> other) {
        List<V3> own =
                scaled(one.stream().filter(corner -> !other.contains(corner)).toList());
        List<V3> outline = new ArrayList<>(own.isEmpty() ? scaled(one) : own);
        for (V3 shared : scaled(one.stream().filter(other::contains).toList())) {
            own.forEach(corner -> outline.add(shared.toward(corner, 1.0 / 64)));
        }
        return outline;
    }

    private static boolean areApart(List<V3> one, List<V3> other) {
        List<V3> ways = new ArrayList<>(List.of(normal(one), normal(other)));
        for (List<V3> outline : List.of(one, other)) {
            for (int i = 0; i < outline.size(); i++) {
                for (int j = 0; j < i; j++) {
                    ways.add(outline.get(i).minus(outline.get(j)));
                }
            }
        }
        return Stream.concat(
                        ways.stream().limit(2),
                        ways.stream().flatMap(way -> ways.stream().map(way::cross)))
                .anyMatch(axis -> one.stream().mapToDouble(axis::dot).max().orElseThrow()
                                < other.stream().mapToDouble(axis::dot).min().orElseThrow()
                        || other.stream().mapToDouble(axis::dot).max().orElseThrow()
                                < one.stream().mapToDouble(axis::dot).min().orElseThrow());
    }
}
