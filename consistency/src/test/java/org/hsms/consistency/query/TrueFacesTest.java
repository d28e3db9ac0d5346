package org.hsms.consistency.query;

import static org.hsms.core.model.Combiner.DIFFERENCE;
import static org.hsms.core.model.Combiner.INTERSECTION;
import static org.hsms.core.model.Combiner.UNION;
import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.ball;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.mm;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Round parts whose faces, edges and measures are known in closed form. */
class TrueFacesTest {
    private static final double PI = Math.PI;
    private static final double COARSE = 0.05;
    private static final Step[] TURNED = {turn(17, 33, 71), at(5, 6, 7)};

    private static Shape rod(double r, double h) {
        return cylinder(r, h, Shape.ROUND);
    }

    private static Shape cone(double r1, double r2, double h) {
        return new Shape.Cone(mm(r1), mm(r2), mm(h), false, Shape.ROUND);
    }

    private static List<Found.Face> faces(Workbench bench) {
        return bench.value(new Ask.Faces(0, Integer.MAX_VALUE)).items();
    }

    private static List<Found.Edge> edges(Workbench bench) {
        return bench.value(new Ask.Edges(0, Integer.MAX_VALUE)).items();
    }

    private static List<String> names(Workbench bench) {
        return faces(bench).stream().map(Found.Face::name).sorted().toList();
    }

    private static <T> String tally(List<T> items, Function<T, String> kind) {
        return items.stream()
                .collect(Collectors.groupingBy(kind, TreeMap::new, Collectors.counting()))
                .toString();
    }

    private static void assertSharp(double truth, Answer<Double> answer) {
        assertEquals(truth, answer.value(), answer.error().orElseThrow());
        assertTrue(answer.error().orElseThrow() < 1e-8 * truth, answer.toString());
    }

    private static Workbench drilledPlate() {
        return new Workbench(
                COARSE, add("plate", box(40, 20, 5)), cut("bore", rod(4, 5).place(at(12, 10, 0))));
    }

    static Stream<Arguments> tangentParts() {
        Shape across = rod(4, 10).place(turn(0, 0, 10), turn(0, 90, 0));
        return Stream.of(
                arguments(
                        "capsule",
                        combine(UNION, rod(3, 8), ball(3), ball(3).place(turn(20, 30, 0), at(0, 0, 8))),
                        108 * PI,
                        84 * PI,
                        "{cylinder=1, sphere=2}",
                        "{circle tangent=2}"),
                arguments(
                        "link",
                        combine(
                                UNION,
                                box(30, 12, 4).place(at(0, -6, 0)),
                                rod(6, 4).place(turn(0, 0, 7))),
                        1440 + 72 * PI,
                        1008 + 60 * PI,
                        "{cylinder=1, plane=5}",
                        "{circle convex=2, line convex=8, line tangent=2}"),
                arguments(
                        "elbow",
                        combine(
                                UNION,
                                combine(
                                        INTERSECTION,
                                        new Shape.Torus(mm(6), mm(2), Shape.ROUND),
                                        box(9, 9, 6).place(at(0, 0, -3))),
                                rod(2, 5).place(turn(90, 0, 0), at(6, 0, 0))),
                        12 * PI * PI + 20 * PI,
                        12 * PI * PI + 28 * PI,
                        "{cylinder=1, plane=2, torus=1}",
                        "{circle convex=2, circle tangent=1}"),
                arguments(
                        "tee of equal pipes",
                        combine(UNION, rod(4, 20).place(at(0, 0, -10)), across),
                        480 * PI - 512.0 / 3,
                        288 * PI - 128,
                        "{cylinder=2, plane=3}",
                        "{circle convex=3, ellipse concave=2}"));
    }

    static Stream<Arguments> flushParts() {
        return Stream.of(
                arguments(
                        "rod in two lengths",
                        combine(UNION, rod(3, 4), rod(3, 5).place(turn(0, 0, 4), at(0, 0, 4))),
                        81 * PI,
                        72 * PI,
                        "{cylinder=1, plane=2}",
                        "{circle convex=2}"),
                arguments(
                        "plugged hole",
                        combine(
                                UNION,
                                combine(DIFFERENCE, box(10, 10, 2).place(at(-5, -5, 0)), rod(3, 2)),
                                rod(3, 2).place(turn(0, 0, 4))),
                        200,
                        280,
                        "{plane=6}",
                        "{line convex=12}"),
                arguments(
                        "buried plug",
                        combine(
                                UNION,
                                combine(DIFFERENCE, box(10, 10, 6).place(at(-5, -5, -2)), rod(3, 2)),
                                rod(3, 2).place(turn(0, 0, 4))),
                        600,
                        440,
                        "{plane=6}",
                        "{line convex=12}"),
                arguments(
                        "half a cone",
                        combine(
                                INTERSECTION,
                                cone(3, 0, 4).place(turn(0, 0, 5)),
                                box(10, 5, 6).place(at(-5, 0, -1))),
                        6 * PI,
                        12 * PI + 12,
                        "{cone=1, plane=2}",
                        "{circle convex=1, line convex=3}"),
                arguments(
                        "Viviani's dome",
                        combine(INTERSECTION, ball(4), rod(2, 5).place(turn(0, 0, 3), at(2, 0, 0))),
                        64 * (PI / 3 - 4.0 / 9),
                        20 * PI,
                        "{cylinder=1, plane=1, sphere=1}",
                        null));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"tangentParts", "flushParts"})
    void aPartHasItsTrueFacesWhereverItStands(
            String name, Shape shape, double volume, double area, String faces, @Nullable String edges) {
        for (Shape placed :
                List.of(shape, shape.place(new Step.Scale(Vec3.of(-1, 1, 1))).place(TURNED))) {
            Workbench bench = new Workbench(COARSE, add("a", placed));
            assertEquals(faces, tally(faces(bench), face -> face.surface().type()));
            assertEquals(
                    area, faces(bench).stream().mapToDouble(Found.Face::area).sum(), 1e-8 * area);
            if (edges != null) {
                assertEquals(
                        edges,
                        tally(
                                edges(bench),
                                edge -> edge.curve().type()
                                        + (edge.tangent() ? " tangent" : edge.convex() ? " convex" : " concave")));
                assertSharp(volume, bench.answer(Query.of("s", new Ask.Volume())));
                assertSharp(area, bench.answer(Query.of("s", new Ask.Area())));
            }
        }
    }

    @Test
    void aCrossHolesRimsAreSplinesOnBothSurfaces() {
        Workbench bench = new Workbench(
                COARSE,
                add("rod", rod(10, 30)),
                cut("hole", rod(3, 40).place(at(0, 0, -20), turn(0, 90, 0), at(0, 1, 15))));
        List<TrueEdge> rims = bench.view().forms().trueFaces(Budget.unlimited()).edges().stream()
                .filter(edge -> edge.curve() instanceof Curve.Freeform)
                .toList();
        assertEquals(
                List.of("hole/wall&rod/wall#1", "hole/wall&rod/wall#2"),
                rims.stream().map(TrueEdge::name).sorted().toList());
        for (int i = 0; i < 1000; i++) {
            V3 at = rims.get(i % 2).curve().at(i / 999.0);
            assertEquals(10, Math.hypot(at.x(), at.y()), SurfaceTolerances.SPLINE);
            assertEquals(3, Math.hypot(at.y() - 1, at.z() - 15), SurfaceTolerances.SPLINE);
        }
    }

    @Test
    void aStepThatTheUserMadeIsAFaceAndOneThatRoundingMadeIsNot() {
        for (Step[] place : List.of(new Step[] {at(0, 0, 0)}, TURNED)) {
            Shape higher = box(5, 5, 5.000000001).place(at(5, 0, 0));
            assertEquals(
                    8,
                    faces(new Workbench(add(box(5, 5, 5).place(place)), add(higher.place(place))))
                            .size());
        }
        Shape beside = box(5, 5, 5)
                .place(turn(0, 0, 50), at(4 * Math.cos(Math.toRadians(50)), 4 * Math.sin(Math.toRadians(50)), 0));
        Workbench rounded = new Workbench(add(box(5, 5, 5).place(turn(0, 0, 50))), add(beside));
        assertTrue(rounded.value(new Ask.Counts()).faces() > 6);
        assertEquals(
                List.of(6, 12), List.of(faces(rounded).size(), edges(rounded).size()));
    }

    @Test
    void thePartsOfASplitSideAreNamedByTheirNeighbours() {
        Workbench bench = new Workbench(
                add("bar", box(30, 10, 5)), cut("slot", box(4, 10, 2).place(at(8, 0, 3))));
        List<String> before = names(bench);
        assertTrue(
                before.containsAll(List.of("bar/top(bar/left)", "bar/top(bar/right)", "slot/bottom")),
                before.toString());
        bench.apply(new Edit.SetShape("s", "slot", box(9, 10, 3).place(at(17, 0, 2))));
        assertEquals(before, names(bench));
    }

    @Test
    void aBreachThatTheFacetsMissIsFoundAndMeasured() {
        double depth = 0.002;
        Workbench bench = new Workbench(
                COARSE,
                add("block", box(10, 10, 10)),
                cut("bore", rod(3, 10).place(turn(0, 0, 9), at(3 - depth, 5, 0))));
        assertEquals(
                7, bench.view().forms().trueFaces(Budget.unlimited()).faces().size());
        double half = Math.acos(1 - depth / 3);
        double disc = 9 * (PI - half + Math.sin(half) * Math.cos(half));
        Answer<Double> rough = bench.answer(Query.of("s", new Ask.Volume()));
        assertEquals(1000 - 10 * disc, rough.value(), rough.error().orElseThrow());
        assertSharp(
                1000 - 10 * disc, bench.answer(Query.of("s", new Ask.Volume()).withTolerance(1e-6)));
        assertSharp(
                600 - 2 * disc + 60 * (PI - half) - 60 * Math.sin(half), bench.answer(Query.of("s", new Ask.Area())));
        assertEquals(8, faces(bench).size());
        assertEquals(
                bench.value(new Ask.Counts()).faces(),
                faces(bench).stream().mapToInt(face -> face.facets().size()).sum());
    }

    @Test
    void aPieceThatHasNoFacetsIsInTheError() {
        double depth = 0.004;
        Shape lens = combine(
                INTERSECTION, ball(2).place(turn(20, 30, 0)), ball(2).place(turn(50, 10, 0), at(4 - depth, 0, 0)));
        Workbench bench = new Workbench(COARSE, add(box(1, 1, 1).place(at(9, 0, 0))), add(lens));
        assertEquals(6, bench.value(new Ask.Counts()).faces());
        Answer<Double> volume = bench.answer(Query.of("s", new Ask.Volume()));
        assertEquals(
                1 + PI * depth * depth * (12 - depth) / 12,
                volume.value(),
                volume.error().orElseThrow());
        assertSharp(6 + 4 * PI * depth, bench.answer(Query.of("s", new Ask.Area())));
    }

    @Test
    void massAndIntegralsComeToManyDigits() {
        Workbench tube = new Workbench(
                COARSE,
                add(rod(5, 6)),
                cut(rod(2, 6)),
                new Edit.SetField("s", "heat", List.of(new Monomial(mm(1), 2, 0, 1))));
        Found.Moments moments = tube.value(new Ask.Inertia(Optional.empty())).orElseThrow();
        assertEquals(3, moments.centroid().get(2), 1e-9);
        assertEquals(126 * PI * 29 / 2, moments.inertia().get(2).get(2), 1e-7);
        Answer<Double> heat = tube.answer(Query.of("s", new Ask.Integral("heat")));
        assertEquals(
                18 * PI * (625 - 16) / 4,
                heat.value(),
                Math.min(1e-6, heat.error().orElseThrow()));
    }

    @Test
    void theBrepByNameStillMeasuresItsFacets() {
        Workbench bench = drilledPlate();
        Mass facets = bench.view().forms().brep().mass(Budget.unlimited());
        assertEquals(facets.volume(), bench.answer(new Ask.Volume(), Form.BREP).value());
        Answer<Double> area = bench.answer(new Ask.Area(), Form.BREP);
        assertEquals(facets.area(), area.value());
        assertEquals(2200 + 8 * PI, area.value(), area.error().orElseThrow());
    }

    @Test
    void aMeasureReachesAnotherSolidWhereThatStands() {
        Workbench bench = drilledPlate();
        bench.apply(new Edit.Append("pin", Feature.Op.ADD, rod(1, 5).place(at(13, 10, 0)), "body"));
        Ask.Picked bore = Ask.Picked.face(new Pick.Name("bore/wall"));
        Found.Separation gap = bench.value(new Ask.Measure(
                bore, Ask.Picked.face(new Pick.Name("body/wall")).of("pin")));
        assertEquals(2, gap.distance(), 1e-9);
        assertEquals(0, gap.angle().orElseThrow(), 1e-9);
        assertEquals(
                Math.hypot(12, 10) - 4,
                bench.value(new Ask.Measure(Ask.Picked.vertex(new Pick.Near(Vec3.of(0, 0, 0))), bore))
                        .distance(),
                1e-9);
        assertEquals(
                "/to/solid",
                assertThrows(HsmsException.class, () -> bench.value(new Ask.Measure(bore, bore.of("none"))))
                        .path()
                        .orElseThrow());
    }
}
