package org.hsms.representations.sketch;

import static java.util.Objects.requireNonNull;
import static org.hsms.core.model.Sketch.Type.ANGLE;
import static org.hsms.core.model.Sketch.Type.COINCIDENT;
import static org.hsms.core.model.Sketch.Type.DISTANCE;
import static org.hsms.core.model.Sketch.Type.FIXED;
import static org.hsms.core.model.Sketch.Type.HORIZONTAL;
import static org.hsms.core.model.Sketch.Type.MIDPOINT;
import static org.hsms.core.model.Sketch.Type.ON;
import static org.hsms.core.model.Sketch.Type.PARALLEL;
import static org.hsms.core.model.Sketch.Type.RADIUS;
import static org.hsms.core.model.Sketch.Type.SYMMETRIC;
import static org.hsms.core.model.Sketch.Type.TANGENT;
import static org.hsms.core.model.Sketch.Type.VERTICAL;
import static org.hsms.representations.sketch.SketchBuilder.rectangle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.junit.jupiter.api.Test;

/** Each constraint, what the rank tells, dragging, and loops, on sketches that can be solved by hand. */
class SketchTest {
    private static final double ROUNDING = 1e-12;

    /** The line ab is held along x, from 0 to 10. */
    private static SketchBuilder base() {
        return new SketchBuilder()
                .point("a", 0, 0)
                .point("b", 10, 0)
                .lines("ab")
                .rule("pins", FIXED, "ab");
    }

    private static void assertExactly(Sketch.Solution solution, String point, double x, double y) {
        assertEquals(List.of(), solution.conflicting());
        assertEquals(Vec2.of(x, y), solution.points().get(point));
    }

    private static void assertNear(Sketch.Solution solution, String point, double x, double y, double within) {
        Vec2 at = requireNonNull(solution.points().get(point));
        assertEquals(List.of(), solution.conflicting());
        assertEquals(0, Math.hypot(at.x().doubleValue() - x, at.y().doubleValue() - y), within, at::toString);
    }

    private static void assertRefused(SketchBuilder sketch, String path, String words) {
        HsmsException refusal = assertThrows(HsmsException.class, sketch::loops);
        assertEquals(Optional.of(path), refusal.path());
        assertTrue(refusal.reason().contains(words), refusal::reason);
    }

    private static Sketch.Constraint along(Sketch.Axis axis, double value, String... of) {
        return new Sketch.Constraint(DISTANCE, List.of(of), Optional.of(Quantity.of(value)), Optional.of(axis));
    }

    @Test
    void solvedValuesAreTheDecimalsThatWereMeant() {
        for (double width : new double[] {30, 0.001, 100.0 / 3, 1e6 + 0.1, Math.PI}) {
            assertExactly(rectangle(width, 0.7).solve(), "c", width, 0.7);
        }
    }

    @Test
    void whatIsFreeIsNamedAndStaysWhereItIsDrawn() {
        Sketch.Solution solution = rectangle()
                .rule("pin", FIXED, "a")
                .rule("w", DISTANCE, "ab", 30)
                .point("e", 1.234567890123, 5)
                .curve("eye", new Sketch.Circle("b", 2))
                .solve();
        assertEquals(4, solution.freedom());
        assertEquals(List.of("c", "d", "e", "eye"), solution.free());
        assertExactly(solution, "c", 30, 20);
        assertExactly(solution, "e", 1.234567890123, 5);
    }

    @Test
    void distancesKeepTheSideThatIsDrawn() {
        for (int side : new int[] {1, -1}) {
            assertExactly(
                    base().point("p", 4, side).rule("d", DISTANCE, "ab p", 70).solve(), "p", 4, 70 * side);
            assertExactly(
                    base().point("p", side, 3)
                            .rule("d", along(Sketch.Axis.X, 8, "a", "p"))
                            .solve(),
                    "p",
                    8 * side,
                    3);
            Sketch.Solution lines = base().point("c", 0, side)
                    .point("d", 9, 2 * side)
                    .lines("cd")
                    .rule("d", DISTANCE, "ab cd", 5)
                    .rule("v", VERTICAL, "b d")
                    .solve();
            assertExactly(lines, "d", 10, 5 * side);
            assertEquals(1, lines.freedom());
        }
    }

    @Test
    void aDistanceToACircleIsTheGapInsideOrOutside() {
        Supplier<SketchBuilder> ring =
                () -> base().curve("ring", new Sketch.Circle("a", 10)).rule("r", RADIUS, "ring", 10);
        assertExactly(
                ring.get().point("p", 0, 9).rule("d", DISTANCE, "p ring", 4).solve(), "p", 0, 6);
        assertExactly(
                ring.get().point("p", 0, 11).rule("d", DISTANCE, "p ring", 4).solve(), "p", 0, 14);
        Function<Double, SketchBuilder> eye = y -> ring.get()
                .point("p", 0, y)
                .curve("eye", new Sketch.Circle("p", 2))
                .rule("e", RADIUS, "eye", 2);
        assertExactly(eye.apply(5.0).rule("d", DISTANCE, "eye ring", 1).solve(), "p", 0, 7);
        assertExactly(eye.apply(15.0).rule("d", DISTANCE, "eye ring", 1).solve(), "p", 0, 13);
        assertExactly(eye.apply(-5.0).rule("d", DISTANCE, "eye ab", 1).solve(), "p", 0, -3);
    }

    @Test
    void linesAtADistanceMayAlsoBeCalledParallel() {
        Sketch.Solution solution = rectangle().rule("h", DISTANCE, "ab cd", 7).solve();
        assertEquals(List.of(), solution.redundant());
        assertEquals(3, solution.freedom());
    }

    @Test
    void anAngleIsThatOfTheCornerOrFromTheAxis() {
        Supplier<SketchBuilder> arm = () -> base().point("c", 5, -3).lines("bc").rule("l", DISTANCE, "bc", 4);
        assertNear(arm.get().rule("k", ANGLE, "ab bc", 150).solve(), "c", 10 + Math.sqrt(12), -2, ROUNDING);
        assertExactly(arm.get().rule("k", ANGLE, "a b c", 90).solve(), "c", 10, -4);
        assertExactly(arm.get().rule("k", ANGLE, "bc", 450).solve(), "c", 10, 4);
        assertExactly(
                base().point("c", 9, 2)
                        .curve("bow", new Sketch.Arc("a", "b", "c"))
                        .rule("k", ANGLE, "bow", 270)
                        .solve(),
                "c",
                0,
                -10);
    }

    @Test
    void curvesAreSymmetricAboutALineOrAPoint() {
        Supplier<SketchBuilder> upper =
                () -> base().point("c", 5, 2).point("d", 8, 6).point("e", 2, 6).rule("held", FIXED, "c d e");
        Sketch.Solution arcs = upper.get()
                .point("f", 5, -1)
                .point("g", 7, -5)
                .point("h", 1, -5)
                .curve("one", new Sketch.Arc("c", "d", "e"))
                .curve("two", new Sketch.Arc("f", "h", "g"))
                .rule("s", SYMMETRIC, "one two ab")
                .solve();
        assertExactly(arcs, "g", 8, -6);
        assertEquals(List.of(), arcs.redundant());
        assertExactly(
                upper.get()
                        .point("f", 7, -5)
                        .point("g", 4, -1)
                        .lines("cd fg")
                        .rule("s", SYMMETRIC, "cd fg x")
                        .solve(),
                "f",
                8,
                -6);
        assertExactly(
                upper.get().point("f", 1, 1).rule("s", SYMMETRIC, "d f origin").solve(), "f", -8, -6);
        assertExactly(upper.get().point("f", 1, 1).rule("s", SYMMETRIC, "y d f").solve(), "f", -8, 6);
    }

    @Test
    void midpointsAndCoincidentCurves() {
        assertExactly(base().point("p", 1, 1).rule("m", MIDPOINT, "p a b").solve(), "p", 5, 0);
        assertExactly(
                base().point("c", -10, 0)
                        .point("p", 5, 3)
                        .curve("bow", new Sketch.Arc("a", "b", "c"))
                        .rule("h", HORIZONTAL, "a c")
                        .rule("m", MIDPOINT, "bow p")
                        .solve(),
                "p",
                0,
                10);
        assertEquals(
                2,
                base().point("c", 12, 1)
                        .point("d", 20, 2)
                        .lines("cd")
                        .rule("k", COINCIDENT, "ab cd")
                        .solve()
                        .freedom());
        Sketch.Solution rounds = base().point("p", 1, 1)
                .curve("one", new Sketch.Circle("a", 3))
                .curve("two", new Sketch.Circle("p", 4))
                .rule("k", COINCIDENT, "one two")
                .rule("r", RADIUS, "one", 20)
                .solve();
        assertExactly(rounds, "p", 0, 0);
        assertEquals(BigDecimal.valueOf(20), rounds.radii().get("two"));
    }

    @Test
    void aTangentThatEndsOnItsCircleKeepsTheRank() {
        Sketch.Solution solution = base().point("c", 2, 7)
                .lines("bc")
                .curve("ring", new Sketch.Circle("a", 5))
                .rule("r", RADIUS, "ring", 6)
                .rule("k", ON, "c ring")
                .rule("t", TANGENT, "bc ring")
                .solve();
        assertExactly(solution, "c", 3.6, 4.8);
        assertEquals(0, solution.freedom());
        assertEquals(List.of(), solution.redundant());
    }

    @Test
    void aTriangleMayBeDrawnFlatOrPulledFlat() {
        Sketch.Solution opened = base().point("c", 4, 0)
                .rule("p", DISTANCE, "a c", 6)
                .rule("q", DISTANCE, "b c", 8)
                .solve();
        assertExactly(
                opened,
                "c",
                3.6,
                4.8 * requireNonNull(opened.points().get("c")).y().signum());
        Sketch.Solution flat = base().point("c", 4, 3)
                .rule("p", DISTANCE, "a c", 4)
                .rule("q", DISTANCE, "b c", 6)
                .solve();
        assertExactly(flat, "c", 4, 0);
        assertEquals(0, flat.freedom());
        assertEquals(List.of(), flat.redundant());
    }

    @Test
    void theRedundantConstraintIsOneThatCanGoWhole() {
        assertEquals(
                List.of("h1", "h2"),
                rectangle().rule("s", SYMMETRIC, "a b y").rule("t", SYMMETRIC, "c d y").solve().redundant().stream()
                        .filter(name -> name.startsWith("h"))
                        .toList());
        assertEquals(
                List.of("again"),
                rectangle(30, 20).rule("again", PARALLEL, "ab cd").solve().redundant());
        assertEquals(
                List.of("x"),
                rectangle(30, 40).rule("x", DISTANCE, "a c", 50).solve().redundant());
    }

    @Test
    void conflictsAreMinimalAndAllAreNamed() {
        assertEquals(
                List.of("h2", "other", "v1", "v2", "w"),
                rectangle(30, 20).rule("other", DISTANCE, "cd", 31).solve().conflicting());
        assertEquals(
                List.of("h", "h0", "w", "w0"),
                rectangle(30, 20)
                        .rule("w0", DISTANCE, "ab", 31)
                        .rule("h0", DISTANCE, "bc", 21)
                        .solve()
                        .conflicting());
        assertEquals(
                List.of("h1", "plumb"),
                rectangle().rule("plumb", VERTICAL, "ab").solve().conflicting().stream()
                        .filter(name -> name.equals("h1") || name.equals("plumb"))
                        .toList());
        assertEquals(
                List.of("p", "pins", "q"),
                base().point("c", 4, 3)
                        .rule("p", DISTANCE, "a c", 4)
                        .rule("q", DISTANCE, "b c", 5)
                        .solve()
                        .conflicting());
        assertRefused(
                rectangle(30, 20).rule("w2", DISTANCE, "a b", 31),
                "/constraints/w2",
                "\"w\" and \"w2\" cannot hold together");
    }

    /** A slot between two round ends, of which the whole length is given. */
    private static SketchBuilder slot(double length, double radius) {
        return new SketchBuilder()
                .point("p", 0, 0)
                .point("q", 20, 1)
                .point("a", 0, -4)
                .point("b", 21, -5)
                .point("c", 20, 6)
                .point("d", 1, 5)
                .point("e", -5, 0)
                .point("f", 25, 1)
                .lines("ab cd")
                .curve("left", new Sketch.Arc("p", "d", "a"))
                .curve("right", new Sketch.Arc("q", "b", "c"))
                .rule("pin", FIXED, "p")
                .rule("level", HORIZONTAL, "p q")
                .rule("r", RADIUS, "left right", radius)
                .rule("t1", TANGENT, "ab left")
                .rule("t2", TANGENT, "ab right")
                .rule("t3", TANGENT, "cd left")
                .rule("t4", TANGENT, "cd right")
                .rule("m1", MIDPOINT, "e left")
                .rule("m2", MIDPOINT, "f right")
                .rule("long", DISTANCE, "e f", length);
    }

    @Test
    void aSlotFollowsLargeChangesAndIsRefusedRatherThanTurnedInsideOut() {
        assertExactly(slot(3000, 0.05).solve(), "b", 2999.9, -0.05);
        assertExactly(slot(200.5, 100).solve(), "c", 0.5, 100);
        assertTrue(slot(30, 16).solve().conflicting().containsAll(List.of("long", "r")));
    }

    @Test
    void aPointStaysOnItsSideOfAnEdgeThatMovesPastIt() {
        Function<Double, Sketch.Figure> edge =
                x -> new Sketch.Figure(Vec2.of(x, 0), Optional.of(Vec2.of(x, 30)), Optional.empty());
        assertExactly(
                new SketchBuilder()
                        .point("p", 34, 9)
                        .outside("end", edge.apply(40.0), edge.apply(20.0))
                        .rule("d", DISTANCE, "p end", 5)
                        .solve(),
                "p",
                15,
                9);
    }

    @Test
    void aDraggedPointComesAsNearAsItMay() {
        assertExactly(rectangle().rule("pin", FIXED, "a").drag("c", 50, 7), "d", 0, 7);
        assertExactly(
                rectangle()
                        .rule("pin", FIXED, "a")
                        .rule("w", DISTANCE, "ab", 30)
                        .drag("c", 50, 7),
                "c",
                30,
                7);
        assertExactly(rectangle(30, 20).drag("c", 50, 7), "c", 30, 20);
        assertExactly(base().point("p", 1, 1).drag("p", 5, 6), "p", 5, 6);
        assertNear(base().point("c", 5, 1).rule("arm", DISTANCE, "a c", 5).drag("c", -300, 400), "c", -3, 4, 1e-9);
        assertNear(base().point("c", 5, 1).rule("arm", DISTANCE, "a c", 5).drag("c", -0.3, -0.4), "c", -3, -4, 1e-9);
    }

    @Test
    void aWrongCombinationIsRefusedWithWhatWouldDo() {
        assertRefused(base().rule("k", TANGENT, "a ab"), "/constraints/k/of", "but is given a point and a line");
        assertRefused(base().rule("k", PARALLEL, "ab cd"), "/constraints/k/of/1", "no point or curve \"cd\"");
        assertRefused(base().rule("k", DISTANCE, "ab", -1), "/constraints/k/value", "negative");
        assertRefused(base().lines("bz"), "/curves/bz/line/1", "no point \"z\"");
        assertRefused(base().point("c", 0, 0).lines("ac"), "/curves/ac", "drawn in one place");
        assertRefused(base().curve("a&b", new Sketch.Circle("a", 1)), "/curves/a&b", "names faces");
    }

    @Test
    void loopsAreJoinedWhereverTheirEndsMeet() {
        Profile.Loops loops = base().point("c", 9, 1)
                .point("d", 4, 7)
                .point("e", 5, 8)
                .lines("cd ae")
                .curve("eye", new Sketch.Circle("d", 1))
                .curve("axis", new Sketch.Line(List.of("a", "d"), true))
                .rule("j1", COINCIDENT, "b c")
                .rule("j2", COINCIDENT, "d e")
                .loops();
        assertEquals(
                List.of(List.of("eye"), List.of("ab", "cd", "ae")),
                loops.loops().stream()
                        .map(loop -> loop.stream().map(Profile.Segment::name).toList())
                        .toList());
    }

    @Test
    void whatDoesNotCloseIsRefusedByItsCurve() {
        assertRefused(rectangle().point("e", 50, 50).lines("ce"), "/curves/ce", "ends at \"e\", [50, 50]");
        assertRefused(rectangle().lines("ac"), "/curves/da", "\"ab\", \"ac\" and \"da\" end at");
        assertRefused(new SketchBuilder().point("a", 0, 0), "/curves", "no closed loop");
    }
}
