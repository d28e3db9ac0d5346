package org.hsms.consistency.query;

import static org.hsms.representations.fixtures.ImportedShapes.ARCH_VOLUME;
import static org.hsms.representations.fixtures.ImportedShapes.BULLET_AREA;
import static org.hsms.representations.fixtures.ImportedShapes.BULLET_VOLUME;
import static org.hsms.representations.fixtures.ImportedShapes.arch;
import static org.hsms.representations.fixtures.ImportedShapes.bullet;
import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.Test;

/** A part that came with its own surfaces and edges is a solid like any other. */
class ImportedPartsTest {
    private static final double COARSE = 0.05;
    private static final double GAP = 1e-4;
    private static final Shape ARCH = arch(COARSE);
    private static final Shape BULLET = bullet(GAP, COARSE);

    /** The kinds of its faces and then of its edges, none of which may be approximate. */
    private static String kinds(Workbench bench) {
        List<Found.Face> faces =
                bench.value(new Ask.Faces(0, Integer.MAX_VALUE)).items();
        List<Found.Edge> edges =
                bench.value(new Ask.Edges(0, Integer.MAX_VALUE)).items();
        assertTrue(faces.stream().noneMatch(Found.Face::approximate), faces.toString());
        return Stream.of(
                        faces.stream().map(face -> face.surface().type()),
                        edges.stream()
                                .map(edge -> (edge.tangent() ? "tangent " : "")
                                        + edge.curve().type()))
                .map(kinds -> kinds.collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()))
                        .toString())
                .collect(Collectors.joining(" "));
    }

    private static void assertWithin(double share, double truth, Workbench bench, Ask<Double> ask) {
        Answer<Double> answer = bench.answer(Query.of("s", ask));
        assertEquals(truth, answer.value(), answer.error().orElseThrow());
        assertTrue(answer.error().orElseThrow() < share * truth, answer.toString());
    }

    private static Pick near(double x, double y, double z) {
        return new Pick.Near(Vec3.of(x, y, z));
    }

    @Test
    void surfacesThatMissEachOtherMeetInTheStoredEdge() {
        Workbench bench = new Workbench(COARSE, add("part", BULLET));
        assertEquals("{cylinder=1, plane=1, spline=1} {circle=1, tangent circle=1}", kinds(bench));
        assertWithin(1e-3, BULLET_VOLUME, bench, new Ask.Volume());
        assertWithin(1e-3, BULLET_AREA, bench, new Ask.Area());
    }

    @Property(tries = 5, seed = "16")
    void aPlacedPartKeepsItsFacesAndEdges(@ForAll long seed) {
        Random random = new Random(seed);
        double stretch = (random.nextBoolean() ? -1 : 1) * (1 + random.nextInt(2));
        Step[] steps = {
            new Step.Scale(Vec3.of(stretch, 1, 1)), turn(random.nextInt(360), random.nextInt(360), 0), at(3, 4, 5)
        };
        Workbench bench = new Workbench(COARSE, add("part", ARCH.place(steps)));
        assertEquals("{plane=3, spline=1} {line=4, spline=2}", kinds(bench));
        assertWithin(1e-4, ARCH_VOLUME * Math.abs(stretch), bench, new Ask.Volume());
    }

    @Property(tries = 5, seed = "16")
    void aCutLeavesAPartOfAStoredEdge(@ForAll long seed) {
        double x = (new Random(seed).nextInt(1600) - 800) / 100.0;
        Workbench bench = new Workbench(
                COARSE, add("part", ARCH), cut("end", box(30, 30, 30).place(at(x, -5, -5))));
        assertEquals("{plane=4, spline=1} {line=7, spline=2}", kinds(bench));
        assertWithin(1e-4, 6 * (10 * (x + 10) - (x * x * x + 1000) / 30), bench, new Ask.Volume());
    }

    @Test
    void aBoreThroughATangentEdgeEndsOnIt() {
        Shape bore = cylinder(1, 10, Shape.ROUND).place(turn(90, 0, 20), at(0, 0, 8));
        Workbench bench = new Workbench(COARSE, add("part", BULLET), cut("bore", bore));
        assertEquals("{cylinder=2, plane=2, spline=1} {circle=2, spline=2, tangent circle=1}", kinds(bench));
    }

    @Test
    void aBoreEndsOnAStraightEdgeThatCameInPieces() {
        Shape bore = cylinder(0.7, 8, Shape.ROUND).place(turn(90, 10, 0), at(10.1, 5, 2));
        Workbench bench = new Workbench(COARSE, add("part", ARCH), cut("bore", bore));
        List<Double> heights = bench.value(new Ask.Edges(0, 100)).items().stream()
                .flatMap(edge -> edge.vertices().stream())
                .filter(vertex -> vertex.name().contains("bore"))
                .map(vertex -> Math.abs(vertex.at().get(2) - 2))
                .toList();
        assertFalse(heights.isEmpty());
        heights.forEach(height -> assertEquals(Math.sqrt(0.48), height, 1e-6));
    }

    @Test
    void theVolumeOfEveryFormIsWithinItsBound() {
        Workbench bench = new Workbench(COARSE, add("part", ARCH));
        for (Form form : List.of(Form.CSG, Form.BREP, Form.SOE, Form.AREP)) {
            Answer<Double> volume = bench.answer(new Ask.Volume(), form);
            assertEquals(ARCH_VOLUME, volume.value(), volume.error().orElseThrow(), form.name());
        }
    }

    @Test
    void aSplineFaceIsMeasuredOnItsSurface() {
        Workbench bench = new Workbench(
                COARSE, add("part", BULLET), add("lid", box(8, 8, 1).place(at(-3, -3, 15))));
        Ask.Measure ask = new Ask.Measure(Ask.Picked.face(near(0, 0, 13)), Ask.Picked.face(near(0, 0, 15)));
        assertEquals(2 - GAP, bench.value(ask).distance(), 1e-7);
    }

    @Test
    void aRimIsChamferedAsItsTwoHalvesWereOne() {
        Workbench bench = new Workbench(COARSE, add("part", BULLET));
        bench.apply(new LocalEdit.Chamfer(
                "s", List.of(near(0, 5, 0)), Quantity.of(1), false, Optional.empty(), Optional.empty()));
        assertEquals("{cone=1, cylinder=1, plane=1, spline=1} {circle=2, tangent circle=1}", kinds(bench));
        assertWithin(1e-3, BULLET_VOLUME - Math.PI * (5 - 1 / 3.0), bench, new Ask.Volume());
    }

    @Test
    void aSplineEdgeIsFilleted() {
        Workbench bench = new Workbench(COARSE, add("part", ARCH));
        bench.apply(new LocalEdit.Fillet(
                "s", List.of(near(0, 10, 6)), Quantity.of(1), false, Optional.empty(), Optional.empty()));
        assertTrue(kinds(bench).startsWith("{plane=3, spline=1, tube=1}"), kinds(bench));
        double parabolaLength = 29.5789;
        assertEquals(1 - Math.PI / 4, (ARCH_VOLUME - bench.volume("s")) / parabolaLength, 0.01);
    }
}
