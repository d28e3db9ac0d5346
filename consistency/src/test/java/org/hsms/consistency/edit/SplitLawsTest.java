package org.hsms.consistency.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Topology;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.fixtures.FlushShapes;
import org.hsms.representations.fixtures.Shapes;
import org.junit.jupiter.api.Test;

/** A block with a diagonal on each side, a triangle drawn on its top, and a vertex on an edge. */
class SplitLawsTest {
    private static final Budget BUDGET = Budget.unlimited();

    private static List<Integer> corner(LoopView loop, int k) {
        return List.of(loop.vertex(k).id(), loop.half(k));
    }

    private static Map<String, Object> spur(int id, List<Integer> from, double x, double y) {
        return Map.of("op", "MEV", "edge", id, "vertex", id, "from", from, "at", List.of(x, y, 4));
    }

    private static Map<String, Object> split(int id, List<Integer> from, List<Integer> to) {
        return Map.of("op", "MEF", "edge", id, "face", id, "from", from, "to", to);
    }

    private static Workbench drawnOn() {
        Workbench bench = new Workbench(Shapes.add("block", Shapes.box(4, 4, 4)));
        List<Map<String, Object>> ops = new ArrayList<>();
        for (FaceView face : bench.model().solid("s", "").snapshot().faces()) {
            LoopView loop = face.loops().get(0);
            if (face.plane().normal(2) <= 0) {
                ops.add(split(200 + face.id(), corner(loop, 0), corner(loop, 2)));
            } else {
                ops.add(spur(100, corner(loop, 0), 1, 1));
                ops.add(Map.of("op", "KEMR", "edge", 100, "from", corner(loop, 0), "to", List.of(100, 0)));
                ops.add(spur(101, List.of(100, 0), 3.5, 1));
                ops.add(spur(102, List.of(101, -101), 2, 3));
                ops.add(split(103, List.of(102, -102), List.of(100, 101)));
            }
        }
        LoopView any =
                bench.model().solid("s", "").snapshot().faces().get(0).loops().get(0);
        V3 middle = V3.of(any.points().get(0)).toward(V3.of(any.points().get(1)), 0.375);
        ops.add(Map.of("op", "SEMV", "split", any.half(0), "edge", 300, "vertex", 300, "at", middle.toList()));
        bench.apply(new Edit.Described("euler", Map.of("solid", "s", "ops", ops)));
        return bench;
    }

    private record Mark(Plane plane, Point from, Point to) {
        boolean holds(Point at) {
            return Point.compare(from, at) * Point.compare(to, at) <= 0 && Point.collinear(from, to, at);
        }

        Stream<Mark> samples() {
            return IntStream.range(0, 16)
                    .mapToObj(k ->
                            V3.of(from).toward(V3.of(to), (2 * k + 1) / 32.0).toPoint())
                    .map(at -> new Mark(plane, at, at));
        }

        boolean liesInside(Boundary solid) {
            return solid.faces().faces().stream()
                    .anyMatch(face -> face.plane().coincidence(plane) > 0 && face.locateProjected(from) > 0);
        }
    }

    private static List<Mark> splits(Boundary solid) {
        return IntStream.range(0, solid.halfCount())
                .filter(half ->
                        solid.plane(solid.face(half)).coincidence(solid.plane(solid.face(solid.twin(half)))) > 0)
                .mapToObj(half -> new Mark(solid.plane(solid.face(half)), solid.from(half), solid.to(half)))
                .toList();
    }

    @Property(tries = 80, seed = "21", shrinking = ShrinkingMode.OFF)
    void aSplitStaysWhereverItsFaceDoesUntilItIsTidied(@ForAll long seed) {
        FlushShapes shapes = new FlushShapes(seed);
        Workbench bench = drawnOn();
        Solid solid = bench.model().solid("s", "");
        List<Mark> samples =
                splits(solid.boundary()).stream().flatMap(Mark::samples).toList();
        List<Mark> standing = samples;
        for (int step = 0; step < 10; step++) {
            bench.apply(EditLawsTest.randomEdit(shapes, bench.model(), false));
            Boundary fresh = solid.evaluateAfresh(BUDGET);
            assertEquals(Optional.empty(), Validator.defect(solid.boundary(), BUDGET));
            assertEquals(Shapes.digest(fresh), Shapes.digest(solid.boundary()));
            standing = standing.stream().filter(mark -> mark.liesInside(fresh)).toList();
            List<Mark> drawn = splits(solid.boundary());
            for (Mark mark : standing) {
                assertTrue(drawn.stream().anyMatch(edge -> edge.holds(mark.from)), () -> "lost at " + mark.from);
            }
        }
        bench.apply(new Edit.Described("tidy", Map.of("solid", "s")));
        assertEquals(solid.evaluateAfresh(BUDGET).topology(), solid.boundary().topology());
    }

    @Test
    void aHoleThroughTwoSplitsLeavesThemBothAndTheVertex() {
        Workbench bench = drawnOn();
        Topology before = bench.value(new Ask.Counts());
        bench.apply(Shapes.cut("hole", Shapes.box(0.5, 4, 1).place(Shapes.at(1.75, 0, 1.5))));
        Topology after = bench.value(new Ask.Counts());
        // The hole has 8 corners, and each of the two diagonals enters and leaves it.
        assertEquals(List.of(before.vertices() + 12, before.faces() + 4), List.of(after.vertices(), after.faces()));
    }
}
