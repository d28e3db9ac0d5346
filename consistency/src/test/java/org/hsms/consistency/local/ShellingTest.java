package org.hsms.consistency.local;

import static java.lang.Math.PI;
import static org.hsms.consistency.local.FaceEdits.BLOCK;
import static org.hsms.consistency.local.FaceEdits.BOTTOM;
import static org.hsms.consistency.local.FaceEdits.TOLERANCE;
import static org.hsms.consistency.local.FaceEdits.TOP;
import static org.hsms.consistency.local.FaceEdits.assertBoundsHold;
import static org.hsms.consistency.local.FaceEdits.assertKinds;
import static org.hsms.consistency.local.FaceEdits.assertRefused;
import static org.hsms.consistency.local.FaceEdits.assertTrueVolume;
import static org.hsms.consistency.local.FaceEdits.corners;
import static org.hsms.consistency.local.FaceEdits.faces;
import static org.hsms.consistency.local.FaceEdits.fillet;
import static org.hsms.consistency.local.FaceEdits.near;
import static org.hsms.consistency.local.FaceEdits.roundedArea;
import static org.hsms.consistency.local.FaceEdits.shell;
import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.ball;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Shape;
import org.hsms.representations.fixtures.Bodies;
import org.junit.jupiter.api.Test;

class ShellingTest {
    private static final double OPEN_BLOCK = 6000 - 26 * 16 * 8;

    private static Workbench bench(Edit... edits) {
        return new Workbench(TOLERANCE, edits);
    }

    private static Shape rod(double radius, double height, double x, double y, double z) {
        return cylinder(radius, height, Shape.ROUND).place(at(x, y, z));
    }

    @Test
    void anyNumberOfFacesMayBeOpen() {
        assertTrueVolume(6000 - 26 * 16 * 6, bench(BLOCK, shell(2)));
        assertTrueVolume(OPEN_BLOCK, bench(BLOCK, shell(2, TOP)));
        assertTrueVolume(6000 - 28 * 16 * 8, bench(BLOCK, shell(2, TOP, near(0, 10, 5))));
        assertTrueVolume(PI * 36 * 4, bench(add(rod(6, 10, 0, 0, 0)), shell(2, near(6, 0, 5))));
    }

    @Test
    void aFilletShrinksByTheThicknessUntilItVanishes() {
        for (double radius : List.of(5.0, 2.0, 1.0)) {
            Workbench bench = bench(BLOCK, corners(radius), shell(2, TOP));
            assertTrueVolume(
                    10 * roundedArea(30, 20, radius) - 8 * roundedArea(26, 16, Math.max(0, radius - 2)), bench);
            assertKinds(Map.of("plane", 11L, "cylinder", radius > 2 ? 8L : 4L), bench);
        }
    }

    @Test
    void ballCornersStayBalls() {
        Workbench bench = bench(BLOCK, corners(3), fillet(3, near(15, 0, 0)), shell(1, TOP));
        DoubleUnaryOperator tub = r ->
                7 * roundedArea(24 + 2 * r, 14 + 2 * r, r) + 24 * 14 * r + 38 * PI * r * r / 2 + 2 * PI * r * r * r / 3;
        assertTrueVolume(tub.applyAsDouble(3) - tub.applyAsDouble(2), bench);
        assertKinds(Map.of("plane", 11L, "cylinder", 16L, "sphere", 8L), bench);
    }

    @Test
    void concaveEdgesStaySharpInside() {
        Edit notch = cut(box(10, 10, 10).place(at(20, 10, 0)));
        assertTrueVolume(OPEN_BLOCK - 1000 + 800, bench(BLOCK, notch, shell(2, TOP)));
        Workbench blind = bench(BLOCK, cut(rod(2, 4, 10, 10, 0)), shell(2, TOP));
        assertTrueVolume(OPEN_BLOCK - PI * 4 * 4 + PI * 16 * 4, blind);
        assertBoundsHold(OPEN_BLOCK + 48 * PI, blind);
    }

    @Test
    void whatIsThinnerThanTwoWallsStaysSolid() {
        for (double width : List.of(1.0, 4.0, 6.0)) {
            double inner = Math.max(0, width - 4);
            assertTrueVolume(
                    OPEN_BLOCK + 5 * (width * width - inner * inner),
                    bench(BLOCK, add(box(width, width, 5).place(at(10, 7, -5))), shell(2, TOP)));
            assertTrueVolume(
                    OPEN_BLOCK + 5 * PI * (width * width - inner * inner) / 4,
                    bench(BLOCK, add(rod(width / 2, 5, 10, 10, -5)), shell(2, TOP)));
        }
    }

    @Test
    void aThinPinBesideABossLeavesTheBossHollow() {
        Edit boss = add(rod(5, 5, 12, 10, -5));
        Edit pin = add(rod(1.5, 7, 17.5, 10, -7));
        assertEquals(
                26 * 16 * 8 + PI * 9 * 5,
                bench(BLOCK, boss, pin).volume("s")
                        - bench(BLOCK, boss, pin, shell(2, TOP)).volume("s"),
                1e-5);
    }

    @Test
    void anAcuteEdgeInsideIsNotApproximate() {
        Edit notch = cut(box(11, 7, 4).place(at(2.54, -12.38, 0)));
        assertKinds(Map.of("plane", 14L, "cylinder", 2L), new Workbench(add(rod(18, 18, 0, 0, 0)), notch, shell(2)));
    }

    @Test
    void aConeEndsInItsOwnTip() {
        Workbench bench = bench(add(Bodies.shape("{'type': 'cone', 'r1': 9, 'r2': 0.3, 'h': 11.6}")), shell(1, BOTTOM));
        double frustum = PI * (81 * 12 - 0.09 * 0.4) / 3;
        assertTrueVolume(frustum - PI * 7.75 * 7.75 * (7.75 / 0.75) / 3, bench);
    }

    @Test
    void sidesThatNeverMeetAreJoinedByAnArc() {
        assertKinds(
                Map.of("plane", 11L, "sphere", 2L, "torus", 1L),
                bench(BLOCK, add(ball(3).place(at(15, 10, 0))), shell(2, TOP)));
    }

    @Test
    void anEllipticWallGetsAnOffsetSurface() {
        Edit oval = add(Bodies.shape("{'type': 'cylinder', 'r': 4, 'h': 5, 'place': [{'scale': [2, 1, 1]}]}"));
        double perimeter = 38.753792882;
        assertEquals(
                5 * PI * 32 - 4 * (PI * 32 - perimeter + PI),
                bench(oval, shell(1, near(0, 0, 5))).volume("s"),
                1e-3);
        assertRefused("curves more tightly", bench(oval), shell(3, near(0, 0, 5)));
    }

    /** A polygon whose sides all touch one circle shrinks to a similar one. */
    @Property(tries = 12, seed = "17")
    void aTurnedPrismKeepsItsShapeInside(
            @ForAll @IntRange(min = 3, max = 14) int sides, @ForAll @IntRange(max = 359) int degrees) {
        Shape prism = cylinder(12, 8, sides).place(at(0, 0, -8), turn(degrees, 2 * degrees, 0));
        Workbench bench = bench(add(prism), shell(1.5, near(0, 0, 0)));
        double apothem = 12 * Math.cos(PI / sides);
        double share = sides * Math.tan(PI / sides);
        assertTrueVolume(share * (8 * apothem * apothem - 6.5 * Math.pow(apothem - 1.5, 2)), bench);
        assertEquals(2 * sides + 3, faces(bench).size());
    }

    @Test
    void innerFacesAreNamedAndBuiltOnAndFollowAnyEarlierFeature() {
        Workbench bench = bench(BLOCK, cut("vent", rod(1, 10, 15, 10, 0)), shell(2, near(5, 5, 10)));
        bench.apply(fillet(1, Map.of("name", "hollow/inner/block/front&hollow/inner/block/left")));
        double fillet = 8 * (1 - PI / 4);
        assertTrueVolume(OPEN_BLOCK + PI * (9 * 8 - 10) + fillet, bench);
        bench.apply(new Edit.SetShape("s", "vent", rod(2, 10, 15, 10, 0)));
        assertTrueVolume(OPEN_BLOCK + PI * (16 * 8 - 40) + fillet, bench);
        assertTrue(faces(bench).stream().anyMatch(face -> face.name().equals("hollow/inner/vent/wall")));
    }

    @Test
    void aClosedShellFollowsThoughItPicksNothing() {
        Workbench bench = bench(BLOCK, shell(2));
        bench.apply(new Edit.SetShape("s", "block", box(10, 10, 10)));
        assertTrueVolume(1000 - 216, bench);
    }

    @Test
    void aRefusalGivesItsCause() {
        Workbench bench = bench(BLOCK, add(box(1, 1, 5).place(at(5, 5, 10))));
        assertRefused("would fill the whole solid", bench, shell(10, TOP));
        assertRefused("no opening", bench, shell(2, near(5.5, 5.5, 15)));
        assertRefused("/thickness", bench, shell(0, TOP));
        assertRefused("every face is open", bench(add(ball(3))), shell(1, TOP));
        assertRefused("at the model's tolerance", bench(add(ball(3))), shell(0.1));
    }
}
