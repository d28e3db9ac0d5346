package org.hsms.representations.index;

import static org.hsms.representations.fixtures.Bodies.box;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.junit.jupiter.api.Test;

/** Each index is held against a plain search. */
class IndexLawsTest {
    private static Bounds anyBox(Random random) {
        int[] at = random.ints(3, 0, 20).toArray();
        int side = random.nextInt(5);
        return new Bounds(at[0], at[1], at[2], at[0] + side, at[1] + side, at[2] + side);
    }

    @Property(tries = 100, seed = "1")
    void aBoxTreeFindsJustTheBoxesThatMeetOne(@ForAll long seed) {
        Random random = new Random(seed);
        List<Bounds> boxes =
                Stream.generate(() -> anyBox(random)).limit(random.nextInt(200)).toList();
        BoxTree tree = new BoxTree(boxes.size(), boxes::get);
        Bounds query = anyBox(random).grown(3);
        List<Integer> expected = IntStream.range(0, boxes.size())
                .filter(i -> boxes.get(i).meets(query))
                .boxed()
                .toList();
        List<Integer> byBox = new ArrayList<>();
        List<Integer> byTest = new ArrayList<>();
        List<Integer> byPlane = new ArrayList<>();
        double z = query.lowZ() + 3;
        tree.search(query, null, byBox::add);
        tree.search(query::meets, byTest::add);
        tree.search(query, Plane.across(2, Point.of(0, 0, z)), byPlane::add);
        Stream.of(byBox, byTest, byPlane).forEach(Collections::sort);
        assertEquals(expected, byBox);
        assertEquals(expected, byTest);
        assertEquals(
                expected.stream()
                        .filter(i -> boxes.get(i).meets(query.with(2, z, z)))
                        .toList(),
                byPlane);
    }

    @Property(tries = 30, seed = "2")
    void aDynamicTreeFollowsBoxesThatComeAndGo(@ForAll long seed) {
        Random random = new Random(seed);
        DynamicBoxTree<Integer> tree = new DynamicBoxTree<>();
        Map<Integer, Bounds> boxes = new TreeMap<>();
        Map<Integer, DynamicBoxTree.Node<Integer>> leaves = new HashMap<>();
        for (int step = 0; step < 200; step++) {
            int item = random.nextInt(60);
            if (boxes.remove(item) != null) {
                tree.remove(leaves.remove(item));
            } else {
                boxes.put(item, anyBox(random));
                leaves.put(item, tree.insert(item, boxes.get(item)));
            }
            Bounds query = anyBox(random).grown(3);
            List<Integer> found = new ArrayList<>();
            tree.search(query::meets, found::add);
            Collections.sort(found);
            assertEquals(
                    boxes.keySet().stream()
                            .filter(i -> boxes.get(i).meets(query))
                            .toList(),
                    found);
            assertEquals(boxes.values().stream().reduce(Bounds.EMPTY, Bounds::union), tree.bounds());
        }
    }

    @Test
    void aDynamicTreeStaysShallowWhenBoxesComeInOrder() {
        DynamicBoxTree<Integer> tree = new DynamicBoxTree<>();
        IntStream.range(0, 4096).forEach(x -> tree.insert(x, new Bounds(x, 0, 0, x + 0.5, 1, 1)));
        List<Bounds> visited = new ArrayList<>();
        tree.search(box -> visited.add(box) && box.highX() > 4095, item -> assertEquals(4095, item));
        assertTrue(visited.size() < 40, visited.size() + " nodes");
    }

    @Property(tries = 100, seed = "3")
    void ranksFollowTheOrderOfSpace(@ForAll long seed) {
        Random random = new Random(seed);
        List<Point> points = Stream.generate(
                        () -> Point.of(random.nextInt(-2, 2) + Math.ulp(2.0) * random.nextInt(2), random.nextInt(2), 0))
                .limit(random.nextInt(30))
                .toList();
        Ranking ranking = new Ranking(points);
        for (int i = 0; i < points.size(); i++) {
            assertEquals(0, Point.compare(points.get(i), ranking.point(ranking.rankAt(i))));
            for (Point other : points) {
                assertEquals(
                        Point.compare(points.get(i), other), Integer.compare(ranking.rankAt(i), ranking.rank(other)));
            }
        }
    }

    @Test
    void setsAndBucketsAreNumberedByTheirFirstMembers() {
        Partition partition = new Partition(6);
        partition.join(5, 1);
        partition.join(4, 2);
        partition.join(3, 5);
        assertArrayEquals(new int[] {0, 1, 2, 1, 2, 1}, partition.numbered());
        assertArrayEquals(new int[] {1, 3, 5}, Buckets.of(partition.numbered()).get(1));
        Numbering<String> names = new Numbering<>();
        assertEquals(List.of(0, 1, 0), Stream.of("b", "a", "b").map(names::of).toList());
        assertEquals(List.of("b", "a"), names.items());
    }

    @Test
    void edgeUsesFindOpenEdgesAndFlippedFaces() {
        IntList tetrahedron = IntList.of(0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2);
        int[] faceOf = IntStream.range(0, 12).map(half -> half / 3).toArray();
        assertEquals(List.of(), EdgeUses.ofTriangles(tetrahedron).open());
        assertEquals(
                "{}", EdgeUses.ofTriangles(tetrahedron).disagreeingFaces(faceOf).toString());
        assertEquals(3, EdgeUses.ofTriangles(tetrahedron.subList(0, 9)).open().size());
        EdgeUses firstFlipped = EdgeUses.ofTriangles(IntList.of(0, 1, 2, 0, 1, 3, 1, 2, 3, 0, 3, 2));
        assertEquals(6, firstFlipped.open().size());
        assertEquals("{0}", firstFlipped.disagreeingFaces(faceOf).toString());
    }
}
