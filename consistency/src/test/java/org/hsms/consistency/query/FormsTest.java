package org.hsms.consistency.query;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.ball;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.mm;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.consistency.edit.Workbench;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Comparison;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Threads;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.fixtures.FlushShapes;
import org.hsms.representations.fixtures.RoundShapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FormsTest {
    private static final Budget BUDGET = Budget.unlimited();

    private static List<Found.Side> sides(Workbench bench, Form via, Vec3... points) {
        return bench.answer(new Ask.Contains(List.of(points)), via).value();
    }

    static Shape.Hyperpatch patch(UnaryOperator<V3> map, Map<String, List<BigDecimal>> fields) {
        return new Shape.Hyperpatch(
                IntStream.range(0, 64)
                        .mapToObj(i -> RoundShapes.exact(map.apply(new V3(i % 4, i >> 2 & 3, i >> 4))))
                        .toList(),
                fields);
    }

    @Test
    void aFaceThatTwoOperandsShareIsNoBoundary() {
        Workbench blocks = new Workbench(
                add("a", box(1, 1, 1)),
                add("b", box(1, 1, 1).place(at(1, 0, 0))),
                cut("c", box(1, 1, 1).place(at(0, 0, 1))));
        assertEquals(
                List.of(Found.Side.IN, Found.Side.ON, Found.Side.ON, Found.Side.OUT),
                sides(
                        blocks,
                        Form.CSG,
                        Vec3.of(1, 0.5, 0.5),
                        Vec3.of(1, 0.5, 1),
                        Vec3.of(0.5, 0.5, 1),
                        Vec3.of(0.5, 0.5, 2)));
        Shape peg = cylinder(5, 1, Shape.ROUND);
        Workbench plugged = new Workbench(add("plate", box(20, 20, 1).place(at(-10, -10, 0))), cut("hole", peg));
        assertEquals(
                List.of(Found.Side.ON, Found.Side.OUT), sides(plugged, Form.CSG, Vec3.of(3, 4, 0.5), Vec3.of(0, 0, 1)));
        plugged.apply(add("peg", peg));
        assertEquals(
                List.of(Found.Side.IN, Found.Side.ON), sides(plugged, Form.CSG, Vec3.of(3, 4, 0.5), Vec3.of(3, 4, 1)));
    }

    @Property(tries = 30, seed = "2", shrinking = ShrinkingMode.OFF)
    void theTreeAndTheFacesAgreeAtEveryPointOfAFlushGrid(@ForAll long seed) {
        Workbench bench = new Workbench(add("a", new FlushShapes(seed).tree(2)));
        Vec3[] points = IntStream.range(0, 1000)
                .mapToObj(i -> Vec3.of(i % 10 / 2.0, i / 10 % 10 / 2.0, Math.floorDiv(i, 100) / 2.0))
                .toArray(Vec3[]::new);
        assertEquals(sides(bench, Form.BREP, points), sides(bench, Form.CSG, points));
        assertEquals(
                bench.value(new Ask.Volume()),
                bench.answer(new Ask.Volume(), Form.AREP).value(),
                1e-8);
    }

    @Test
    void aHoleThinnerThanACellShowsAsBoundary() {
        Workbench bench = new Workbench(
                add("a", box(100, 100, 100)),
                cut("b", cylinder(1e-4, 100, Shape.ROUND).place(at(50.1, 50.1, 0))));
        assertEquals(
                List.of(Found.Side.ON, Found.Side.IN),
                sides(bench, Form.SOE, Vec3.of(50.2, 50.2, 50), Vec3.of(52, 52, 50)));
    }

    static Stream<Arguments> primitives() {
        return Stream.of(
                Arguments.of(box(1, 2, 3), 1, 6.0),
                Arguments.of(cylinder(2, 3, Shape.ROUND), 5, 12 * Math.PI),
                Arguments.of(new Shape.Cone(mm(3), mm(0), mm(1), true, Shape.ROUND), 5, 3 * Math.PI),
                Arguments.of(ball(3).place(new Step.Scale(Vec3.of(-1, 2, 1))), 7, 72 * Math.PI),
                Arguments.of(new Shape.Torus(mm(4), mm(1), Shape.ROUND), 20, 8 * Math.PI * Math.PI));
    }

    @ParameterizedTest
    @MethodSource("primitives")
    void aPrimitiveHasItsNaturalPatches(Shape shape, int count, double volume) {
        Workbench bench = new Workbench(add("a", shape));
        Answer<Double> answer = bench.answer(new Ask.Volume(), Form.AREP);
        assertEquals(count, bench.value(new Ask.Patches(0, 1)).total());
        assertEquals(volume, answer.value(), answer.error().orElseThrow());
    }

    @Test
    void theSidesOfABallsPatchesKeepTheirStatedDistance() {
        Arep arep = new Workbench(add("a", ball(1))).view().forms().arep(BUDGET);
        arep.patches()
                .skip(1)
                .forEach(patch -> IntStream.range(0, 41 * 41).forEach(i -> {
                    DoubleFunction<Double> radius =
                            w -> patch.jet(new V3(i % 41 / 40.0, Math.floorDiv(i, 41) / 40.0, w))
                                    .at()
                                    .length();
                    assertEquals(
                            1,
                            Math.max(radius.apply(0), radius.apply(1)),
                            arep.root().fit().distance());
                }));
    }

    @Test
    void aPatchThatFoldsIsRefused() {
        Workbench bench = new Workbench(add("a", patch(p -> p, Map.of())));
        HsmsException refusal = assertThrows(
                HsmsException.class,
                () -> bench.apply(new Edit.SetShape(
                        "s", "a", patch(p -> p.x() == 1 ? new V3(9, p.y(), p.z()) : p, Map.of()))));
        assertEquals(Optional.of("/edits/0/shape/points"), refusal.path());
        assertEquals(27, bench.value(new Ask.Volume()), 1e-9);
    }

    @Test
    void valuesAtControlPointsAreAField() {
        Workbench bench = new Workbench(add(
                "a",
                patch(
                        p -> p,
                        Map.of(
                                "heat",
                                IntStream.range(0, 64).mapToObj(i -> mm(i >> 4)).toList()))));
        assertEquals(40.5, bench.value(new Ask.Integral("heat")), 1e-9);
        List<OptionalDouble> values =
                bench.value(new Ask.FieldValues("heat", List.of(Vec3.of(1, 1, 2), Vec3.of(1, 1, 4))));
        assertEquals(2, values.get(0).orElseThrow(), 1e-9);
        assertEquals(OptionalDouble.empty(), values.get(1));
    }

    @Test
    void massIsInTheModelsAxes() {
        Workbench bench =
                new Workbench(add("a", box(2, 4, 6)), new Edit.Move("s", List.of(turn(0, 0, 90), at(10, 0, 0))));
        Found.Moments moments = bench.value(new Ask.Inertia(Optional.empty())).orElseThrow();
        assertEquals(8, moments.centroid().get(0), 1e-9);
        assertEquals(48 * (4 + 36) / 12.0, moments.inertia().get(0).get(0), 1e-9);
    }

    @Test
    void aSectionHasOuterLoopsAndHoles() {
        Workbench bench =
                new Workbench(add("a", box(5, 5, 1)), cut("b", box(1, 2, 1).place(at(1, 1, 0))));
        for (double z : new double[] {0.5, 1}) {
            assertEquals(
                    List.of(-2.0, 25.0),
                    bench.value(new Ask.Slice(Vec3.of(0, 0, 1), mm(z))).stream()
                            .map(loop -> Polygons.vectorArea(loop.stream()
                                            .map(p -> new V3(p.get(0), p.get(1), p.get(2)))
                                            .toList())
                                    .z())
                            .sorted()
                            .toList());
        }
    }

    @Test
    void theNineRelationsOfACube() {
        Workbench bench = new Workbench(add("a", box(1, 1, 1)));
        Found.FaceRow face = bench.value(new Ask.Tables(0, 1)).items().get(0);
        Found.HalfRow half = face.loops().get(0).get(0);
        Map<Ask.Element, Integer> ids = Map.of(
                Ask.Element.VERTEX, half.vertex(), Ask.Element.EDGE, Math.abs(half.id()), Ask.Element.FACE, face.id());
        assertEquals(
                List.of(3, 3, 3, 2, 4, 2, 4, 4, 4),
                Stream.of(Ask.Element.values())
                        .flatMap(from -> Stream.of(Ask.Element.values())
                                .map(to -> bench.value(new Ask.Adjacent(from, ids.get(from), to))
                                        .size()))
                        .toList());
    }

    @Test
    void thePlannerSaysWhatItCannotDo() {
        Workbench bench = new Workbench(add("a", ball(3)), cut("b", ball(2).place(at(2, 0, 0))));
        assertEquals(
                "soe cannot answer this; brep can",
                assertThrows(HsmsException.class, () -> bench.answer(new Ask.Counts(), Form.SOE))
                        .reason());
        HsmsException tooFine = assertThrows(
                HsmsException.class,
                () -> bench.answer(
                        Query.of("s", new Ask.Volume()).withVia(Form.SOE).withTolerance(1e-9)));
        assertTrue(tooFine.reason().startsWith("the best bound is "), tooFine.reason());
    }

    @Test
    void checkFindsAFormThatIsWrong() {
        Workbench whole = new Workbench(add("a", box(8, 8, 8)));
        Workbench notched = new Workbench(add("a", box(8, 8, 8)), cut("b", box(3, 3, 3)));
        notched.view().forms().adopt(whole.view().forms().octree(BUDGET));
        List<Comparison.Disagreement> found =
                CrossCheck.of(notched.view(), 1, BUDGET).disagreements();
        assertTrue(
                found.stream()
                        .anyMatch(one -> one.form() == Form.SOE
                                && one.at()
                                        .filter(at -> Collections.max(at) < 3)
                                        .isPresent()),
                found.toString());
        assertTrue(CrossCheck.of(whole.view(), 1, BUDGET).consistent());
    }

    @Test
    void queriesAtOneTimeShareOneDerivation() {
        Workbench bench = new Workbench(add("a", ball(3)));
        AtomicInteger changes = new AtomicInteger();
        bench.model().watch(solid -> changes.incrementAndGet());
        SolidForms geometry = bench.view().forms();
        Stream.generate(() -> CompletableFuture.runAsync(() -> geometry.octree(BUDGET), Threads.WAITING))
                .limit(6)
                .toList()
                .forEach(CompletableFuture::join);
        assertEquals(2, changes.get(), "deriving, and then fresh");
    }
}
