package org.hsms.consistency.edit;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.mm;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BlendsTest {
    private static final double CORNER = 1 - Math.PI / 4;

    /** How far the centroid of a square corner's fillet lies from each of its faces, for a radius of 1. */
    private static final double CENTROID = (10 - 3 * Math.PI) / (12 - 3 * Math.PI);

    private static final Shape ELL = new Shape.Extrude(
            new Profile.Rings(List.of(Stream.of(new int[][] {{0, 0}, {30, 0}, {30, 10}, {10, 10}, {10, 30}, {0, 30}})
                    .map(at -> new Vec2(mm(at[0]), mm(at[1])))
                    .toList())),
            mm(10),
            new Vec2(mm(1), mm(1)),
            1);

    /** A part that is built under a placement, and picked in its own coordinates. */
    private static final class Part {
        final Workbench bench = new Workbench(0.05);
        final Step[] place;
        final ApproxAffine map;

        Part(Step... place) {
            this.place = place;
            map = ApproxAffine.of(Steps.compose(List.of(place), Budget.unlimited()));
        }

        Part with(Shape shape) {
            bench.apply(add(shape.place(place)));
            return this;
        }

        Part less(Shape shape) {
            bench.apply(cut(shape.place(place)));
            return this;
        }

        Part blend(String op, double size, boolean chain, double... points) {
            List<Object> picks = IntStream.range(0, points.length / 3)
                    .mapToObj(k -> map.apply(new V3(points[3 * k], points[3 * k + 1], points[3 * k + 2])))
                    .<Object>map(at -> Map.of("near", at.toList()))
                    .toList();
            String field = op.equals("fillet") ? "radius" : "distance";
            bench.apply(new Edit.Described(op, Map.of("solid", "s", "edge", picks, field, size, "chain", chain)));
            return this;
        }

        Part fillet(double radius, double... points) {
            return blend("fillet", radius, false, points);
        }

        Part chamfer(double distance, double... points) {
            return blend("chamfer", distance, false, points);
        }

        double volume() {
            return bench.value(new Ask.Volume());
        }

        String faces() {
            return bench.view().forms().trueFaces(Budget.unlimited()).faces().stream()
                    .collect(Collectors.groupingBy(face -> face.surface().type(), TreeMap::new, Collectors.counting()))
                    .toString();
        }

        void is(double volume, String faces) {
            assertEquals(faces, faces());
            Answer<Double> truly = bench.answer(Query.of("s", new Ask.Volume()));
            assertEquals(volume, truly.value(), 1e-8 * volume);
            Answer<Double> faceted = bench.answer(new Ask.Volume(), Form.BREP);
            assertEquals(volume, faceted.value(), faceted.error().orElseThrow() + 1e-12 * volume);
        }
    }

    static Stream<Part> parts() {
        return Stream.of(
                new Part(at(0, 0, 0)), new Part(new Step.Scale(Vec3.of(-1, 1, 1)), turn(17, 33, 71), at(5, 6, 7)));
    }

    private static Shape rod(double r, double h) {
        return cylinder(r, h, Shape.ROUND);
    }

    /** The middles of a box's edges: the uprights, those below, and those on top. */
    private static double[] edges(double x, double y, double z, int from, int to) {
        double[] all = {
            0, 0, z / 2, x, 0, z / 2, x, y, z / 2, 0, y, z / 2, x / 2, 0, 0, x, y / 2, 0, x / 2, y, 0, 0, y / 2, 0,
            x / 2, 0, z, x, y / 2, z, x / 2, y, z, 0, y / 2, z
        };
        return Arrays.copyOfRange(all, 3 * from, 3 * to);
    }

    /** The volume within r of a box. */
    private static double rounded(double x, double y, double z, double r) {
        return x * y * z + 2 * r * (x * y + y * z + z * x) + Math.PI * r * r * (x + y + z + 4 * r / 3);
    }

    @ParameterizedTest
    @MethodSource("parts")
    void threeFilletsMeetInABall(Part part) {
        part.with(box(20, 16, 12)).fillet(3, edges(20, 16, 12, 0, 12));
        part.is(rounded(14, 10, 6, 3), "{cylinder=12, plane=6, sphere=8}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void theOrderOfEqualFilletsDoesNotMatter(Part part) {
        part.with(box(20, 16, 12)).fillet(3, edges(20, 16, 12, 8, 12)).fillet(3, edges(20, 16, 12, 0, 4));
        part.fillet(3, edges(20, 16, 12, 4, 8));
        part.is(rounded(14, 10, 6, 3), "{cylinder=12, plane=6, sphere=8}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void filletsMayUseUpEveryFace(Part part) {
        part.with(box(4, 4, 4)).fillet(2, edges(4, 4, 4, 0, 12)).is(rounded(0, 0, 0, 2), "{sphere=1}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void aRimBecomesADome(Part part) {
        part.with(rod(5, 10)).fillet(5, 5, 0, 10).is(Math.PI * 125 * 5 / 3, "{cylinder=1, plane=1, sphere=1}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void aChainRunsAroundRoundedCorners(Part part) {
        part.with(box(20, 16, 12)).fillet(4, edges(20, 16, 12, 0, 4)).blend("chamfer", 1, true, 10, 0, 12);
        part.is(12 * (320 - 64 * CORNER) - (40 + 2 * Math.PI * (4 - 1.0 / 3)) / 2, "{cone=4, cylinder=4, plane=10}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void convexFilletsRunAroundAConcaveOne(Part part) {
        part.with(ELL).fillet(2, 10, 10, 5, 20, 10, 10, 10, 20, 10);
        part.is(5000 + 4 * CORNER * (10 - 36 - Math.PI / 2 * (2 + 2 * CENTROID)), "{cylinder=3, plane=8, torus=1}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void filletsAreMitredAtAnInnerCorner(Part part) {
        part.with(ELL).fillet(2, 20, 10, 10, 10, 20, 10);
        part.is(5000 - 160 * CORNER - 8 * (5.0 / 3 - Math.PI / 2), "{cylinder=2, plane=8}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void aLaterFilletRunsThroughAnEarlierOne(Part part) {
        part.with(box(20, 20, 20)).fillet(3, 10, 0, 20).fillet(3, 0, 10, 20);
        part.is(8000 - 360 * CORNER + 27 * (5.0 / 3 - Math.PI / 2), "{cylinder=2, plane=6}");
    }

    @ParameterizedTest
    @MethodSource("parts")
    void aRibIsFilletedToItsRodAndNoFarther(Part part) {
        part.with(rod(10, 30)).with(box(15, 3, 20).place(at(5, -1.5, 5)));
        double before = part.volume();
        part.fillet(1.5, 9.89, 1.5, 15);
        // The quadrilateral from the rod's axis to the ball's centre, less the two sectors.

        double touch = Math.asin(3 / 11.5);
        double area = 0.75 * Math.sqrt(97.75) - 50 * (touch - Math.asin(0.15)) - 1.125 * (Math.PI / 2 - touch);
        part.is(before + 20 * area, "{cylinder=2, plane=7}");
    }

    @Test
    void aTeeIsBlendedByATubeThatTheCsgHolds() {
        Part part = new Part(at(0, 0, 0))
                .with(rod(10, 30).place(at(0, 0, -15)))
                .with(rod(6, 20).place(turn(0, 90, 0)));
        double before = part.volume();
        part.fillet(2, 10, 0, 6);
        assertEquals("{cylinder=2, plane=3, tube=1}", part.faces());
        assertEquals(17.2, part.volume() - before, 0.1);
        // Above the branch, the ball's centre is at (12, 0, 8).
        double inside = (2 + 1e-4) / Math.sqrt(2);
        double outside = (2 - 1e-4) / Math.sqrt(2);
        List<Vec3> points = List.of(Vec3.of(12 - inside, 0, 8 - inside), Vec3.of(12 - outside, 0, 8 - outside));
        assertEquals(
                List.of(Found.Side.IN, Found.Side.OUT),
                part.bench.answer(new Ask.Contains(points), Form.CSG).value());
    }

    @Test
    void aFilletSmallerThanTheToleranceStaysAFaceAndItsErrorHolds() {
        double radius = 0.025;
        Part part = new Part(at(0, 0, 0)).with(rod(5, 4)).fillet(radius, 5, 0, 4);
        assertEquals("{cylinder=1, plane=2, torus=1}", part.faces());
        Answer<Double> volume = part.bench.answer(Query.of("s", new Ask.Volume()));
        assertEquals(
                Math.PI * (100 - 2 * (5 - CENTROID * radius) * CORNER * radius * radius),
                volume.value(),
                volume.error().orElseThrow());
    }

    @Test
    void aRimWithSegmentsIsChamferedAsAWhole() {
        Part part = new Part(at(0, 0, 0)).with(cylinder(10, 10, 12)).chamfer(1, 10, 0.1, 10);
        double apothem = 10 * Math.cos(Math.PI / 12);
        part.is(3000 - 24 * Math.tan(Math.PI / 12) * (apothem - 1.0 / 3) / 2, "{plane=26}");
    }

    @Test
    void aBlendEndsAtWhicheverWallsMeetAtItsEnd() {
        for (double[] pick : new double[][] {{10, 5, 11.5, -1}, {5, 5, 10, 1}}) {
            Part part = new Part(at(0, 0, 0)).with(box(10, 10, 10));
            Map<String, Object> corner = Map.of("near", List.of(10, 10, 10));
            part.bench.apply(
                    new Edit.Described("tweak", Map.of("solid", "s", "vertex", corner, "to", List.of(10, 10, 13))));
            part.chamfer(0.3, pick[0], pick[1], pick[2]);
            assertEquals("{plane=8}", part.faces());
            assertEquals(pick[3], Math.signum(part.volume() - 1050));
        }
    }

    @Test
    void aBlendEndsOnARoundWallThatIsShorterThanItsTool() {
        Part part = new Part(at(0, 0, 0)).with(rod(14, 12)).less(rod(4.5, 12).place(at(-10, 3, 4)));
        assertEquals(
                "{cone=1, cylinder=2, plane=3}",
                part.chamfer(0.5, -13.41, 4.02, 4).faces());
    }

    private static void assertRefused(Executable blend, String cause, String largest) {
        String message = assertThrows(HsmsException.class, blend).getMessage();
        assertTrue(message.contains(cause) && message.endsWith(largest), message);
    }

    @Test
    void aBlendThatDoesNotFitIsRefusedWithTheLargestThatDoes() {
        Part bossed =
                new Part(at(0, 0, 0)).with(box(40, 20, 10)).with(box(10, 10, 10).place(at(15, 2, 10)));
        assertRefused(() -> bossed.fillet(4, 5, 0, 10), "undercut", "radius that fits is 2");
        assertRefused(() -> bossed.chamfer(11, 20, 20, 0), "run off its face", "distance that fits is 10");
        Part drilled = new Part(at(0, 0, 0)).with(ELL).less(box(2, 20, 2).place(at(13, 0, 4)));
        assertRefused(() -> drilled.fillet(5, 10, 10, 1), "cover a hole", "radius that fits is 3");
        Part pin = new Part(at(0, 0, 0)).with(rod(2, 10));
        assertRefused(() -> pin.fillet(3, 2, 0, 10), "curve of its faces", "radius that fits is 2");
        assertRefused(() -> pin.fillet(1, 2, 0, 10).fillet(0.5, 2, 0, 9), "smoothly", "no edge to fillet");
    }

    @Property(tries = 10, seed = "15")
    void aRimLosesWhatPappusSays(
            @ForAll @IntRange(min = 2, max = 9) int bore,
            @ForAll @IntRange(min = 1, max = 25) int tenths,
            @ForAll @IntRange(max = 2) int turns,
            @ForAll boolean isRound) {
        double size = tenths / 10.0;
        Part part = new Part(turn(31 * turns, 7 * turns, 0))
                .with(box(30, 30, 6).place(at(-15, -15, 0)))
                .less(rod(bore, 6))
                .blend(isRound ? "fillet" : "chamfer", size, false, 0, bore, 6);
        double lost = size * size * (isRound ? CORNER * (bore + CENTROID * size) : (bore + size / 3) / 2) * 2 * Math.PI;
        part.is(
                5400 - 6 * Math.PI * bore * bore - lost,
                isRound ? "{cylinder=1, plane=6, torus=1}" : "{cone=1, cylinder=1, plane=6}");
    }
}
