package org.hsms.representations.sides;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Side;
import org.junit.jupiter.api.Test;

class OriginsTest {
    private static final Faceting FACETING = new Faceting(0.05);
    private static final Budget BUDGET = Budget.unlimited();
    private static final Step TURN = new Step.Rotate(Vec3.of(17, 33, 71));
    private static final Step MIRROR = new Step.Scale(Vec3.of(-1, 1, 1));

    private static Shape box(double x, double y, double z) {
        return new Shape.Box(Vec3.of(x, y, z), false);
    }

    private static Shape rod(int segments) {
        return new Shape.Cylinder(BigDecimal.valueOf(2), BigDecimal.TEN, false, segments);
    }

    private static Step shift(double x, double y, double z) {
        return new Step.Translate(Vec3.of(x, y, z));
    }

    private static Shape combined(Combiner by, Shape... operands) {
        return new Shape.Combined(by, List.of(operands));
    }

    /** The names of each facet's origins. Every corner of a facet must lie near the surface of each. */
    private static Set<String> names(Shape whole, FeatureSides... features) {
        Origins origins = Origins.of(List.of(features), BUDGET);
        Set<String> names = new TreeSet<>();
        for (Face facet : Evaluator.evaluate(whole, FACETING, BUDGET).faces()) {
            List<Origin> found = origins.of(facet);
            for (Origin origin : found) {
                for (Point corner : facet.edges().ends()) {
                    V3 at = V3.of(corner);
                    assertEquals(
                            0,
                            at.distance(origin.side().surface().project(at)),
                            origin.side().deviation() + 1e-9);
                }
            }
            names.add(found.stream()
                    .map(origin -> origin.feature() + ":" + origin.picked().name())
                    .collect(Collectors.joining(" ")));
        }
        return names;
    }

    private static Set<String> names(Shape shape) {
        return names(shape, added("a", shape));
    }

    private static void assertHas(Set<String> names, String... some) {
        assertTrue(names.containsAll(List.of(some)), names.toString());
    }

    private static FeatureSides added(String id, Shape shape) {
        return FeatureSides.of(id, Feature.Op.ADD, shape, FACETING);
    }

    @Test
    void namesOutlastPlacementsAndMirrors() {
        Shape part = combined(
                Combiner.DIFFERENCE,
                box(20, 20, 10),
                rod(0).place(shift(5, 5, 2)),
                rod(16).place(shift(15, 5, 0)),
                new Shape.Sphere(BigDecimal.valueOf(3), 0).place(shift(10, 15, 10)),
                new Shape.Torus(BigDecimal.valueOf(3), BigDecimal.ONE, 0).place(shift(10, 15, 0)));
        assertEquals(11, names(part).size());
        assertHas(
                names(part),
                "a:part1/top",
                "a:part2/wall",
                "a:part2/bottom",
                "a:part3/wall",
                "a:part4/wall",
                "a:part5/wall");
        assertEquals(names(part), names(part.place(MIRROR, TURN, shift(100, 3, 4))));
    }

    @Test
    void aPrismOfFewSegmentsHasASideForEach() {
        assertEquals(Set.of("a:bottom", "a:top", "a:wall1", "a:wall2", "a:wall3"), names(rod(3)));
    }

    @Test
    void aPatternsCopiesGoByTheirNumbers() {
        Shape row = combined(Combiner.UNION, rod(0).place(shift(0, 0, 0)), rod(0).place(shift(5, 0, 0)));
        Shape grid = combined(Combiner.UNION, row.place(shift(0, 0, 0)), row.place(shift(0, 5, 0)));
        assertEquals(12, names(grid).size());
        assertHas(names(grid), "a:wall", "a:copy1/wall", "a:copy0.1/wall", "a:copy1.1/top");
    }

    @Test
    void aFacetThatSeveralFeaturesShareHasThemAllLatestFirst() {
        Shape first = box(10, 10, 10).place(MIRROR, TURN);
        Shape second = box(10, 5, 10).place(shift(5, 2, 0), MIRROR, TURN);
        assertHas(
                names(combined(Combiner.UNION, first, second), added("a", first), added("b", second)),
                "b:top a:top",
                "a:right",
                "b:right");
    }

    @Test
    void aFaceThatItsOwnFeatureCutsAwayIsNoOrigin() {
        Shape post = box(2, 2, 10).place(shift(4, 4, 0));
        Shape tray = combined(Combiner.DIFFERENCE, box(10, 10, 10), box(8, 8, 9).place(shift(1, 1, 2)));
        assertHas(names(combined(Combiner.UNION, post, tray), added("a", post), added("b", tray)), "b:part1/top a:top");
    }

    @Test
    void aMeshsFlatRegionsGoByTheirFirstTriangles() {
        Shape pyramid = new Shape.Mesh(
                List.of(Vec3.of(0, 0, 0), Vec3.of(4, 0, 0), Vec3.of(4, 4, 0), Vec3.of(0, 4, 0), Vec3.of(2, 2, 3)),
                List.of(
                        List.of(0, 1, 4),
                        List.of(0, 2, 1),
                        List.of(1, 2, 4),
                        List.of(0, 3, 2),
                        List.of(2, 3, 4),
                        List.of(3, 0, 4)));
        assertEquals(Set.of("a:face0", "a:face1", "a:face2", "a:face4", "a:face5"), names(pyramid));
        assertEquals(names(pyramid), names(pyramid.place(MIRROR, TURN)));
        assertEquals(
                0, added("a", pyramid).find("face1", BUDGET).get(0).bounds().highZ(), 1e-9);
    }

    @Test
    void aFurtherBodyComposesOnTop() {
        Shape plate = box(10, 10, 4);
        Shape hole = rod(0).place(shift(5, 5, -1));
        Body cutter = Evaluator.evaluate(hole, FACETING, BUDGET);
        Origins origins = Origins.of(List.of(added("a", plate)), BUDGET)
                .then("b", Feature.Op.CUT, new SidedBody(cutter, face -> Side.flat("bore", face.plane())), BUDGET);
        Body drilled = Evaluator.evaluate(combined(Combiner.DIFFERENCE, plate, hole), FACETING, BUDGET);
        assertEquals(
                Set.of("left", "right", "front", "back", "bottom", "top", "bore"),
                drilled.faces().stream()
                        .flatMap(facet -> origins.of(facet).stream())
                        .map(origin -> origin.side().name())
                        .collect(Collectors.toSet()));
    }
}
