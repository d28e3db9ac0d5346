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
import static org.hsms.consistency.local.FaceEdits.draft;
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

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.junit.jupiter.api.Test;

class DraftFeatureTest {
    private static final Object LEFT = near(0, 10, 5);
    private static final Object[] WALLS = {LEFT, near(30, 10, 5), near(15, 0, 5), near(15, 20, 5)};

    private static Workbench bench(Edit... edits) {
        return new Workbench(TOLERANCE, edits);
    }

    private static double slope(double degrees) {
        return Math.tan(Math.toRadians(degrees));
    }

    /** By Simpson's rule, which is exact for an area that is quadratic in the height. */
    private static double volume(double low, double high, DoubleUnaryOperator area) {
        return (high - low)
                * (area.applyAsDouble(low) + 4 * area.applyAsDouble((low + high) / 2) + area.applyAsDouble(high))
                / 6;
    }

    private static DoubleUnaryOperator rounded(double radius, double slope) {
        return z -> roundedArea(30 - 2 * slope * z, 20 - 2 * slope * z, radius - slope * z);
    }

    @Property(tries = 8, seed = "17")
    void wallsLeanTogetherAndOnePickTakesATangentChain(@ForAll @IntRange(min = -20, max = 20) int degrees) {
        double slope = slope(degrees);
        assertTrueVolume(
                volume(0, 10, z -> (30 - 2 * slope * z) * (20 - 2 * slope * z)),
                bench(BLOCK, draft(degrees, BOTTOM, WALLS)));
        assertTrueVolume(volume(0, 10, rounded(5, slope)), bench(BLOCK, corners(5), draft(degrees, TOP, LEFT)));
    }

    @Test
    void bossesBoresAndPocketsLeanIntoTheirMaterial() {
        double slope = slope(5);
        Shape rod = cylinder(4, 10, Shape.ROUND);
        assertTrueVolume(
                6000 + volume(0, 10, z -> PI * Math.pow(4 - slope * z, 2)),
                bench(BLOCK, add(rod.place(at(15, 10, 10))), draft(5, near(3, 3, 10), near(19, 10, 15))));
        Workbench bored = bench(BLOCK, cut(rod.place(at(15, 10, 0))), draft(5, BOTTOM, near(19, 10, 5)));
        assertBoundsHold(6000 - volume(0, 10, z -> PI * Math.pow(4 + slope * z, 2)), bored);
        assertKinds(Map.of("plane", 6L, "cone", 1L), bored);
        assertTrueVolume(
                6000 - volume(0, 5, z -> 8 * (8 - slope * z)),
                bench(BLOCK, cut(box(8, 8, 5).place(at(10, 5, 5))), draft(-5, near(3, 3, 10), near(10, 9, 8))));
    }

    @Test
    void aNeutralPlanePartWayUpAddsBelowAndRemovesAbove() {
        Edit pocket = cut(box(4, 4, 6).place(at(13, 8, 4)));
        assertTrueVolume(
                volume(-4, 6, rounded(5, slope(5))) - 96,
                bench(BLOCK, corners(5), pocket, draft(5, near(15, 10, 4), LEFT)));
    }

    @Test
    void aRoundNeighbourIsContinuedOrCutBack() {
        Edit bore = cut(cylinder(2, 50, Shape.ROUND).place(turn(0, 90, 0), at(-10, 10, 5)));
        Edit dome = new Edit.Append("s", Feature.Op.INTERSECT, ball(10), null, null);
        for (double degrees : List.of(6.0, -6.0)) {
            double slope = slope(degrees);
            assertTrueVolume(
                    6000 - 1000 * slope - 4 * PI * (30 - 5 * slope),
                    bench(BLOCK, bore, draft(degrees, BOTTOM, near(0, 3, 5))));
            double rim = (6 * slope + Math.sqrt(64 + 100 * slope * slope)) / (1 + slope * slope);
            assertTrueVolume(
                    volume(0, rim, z -> PI * Math.pow(6 - slope * z, 2)) + volume(rim, 10, z -> PI * (100 - z * z)),
                    bench(add(cylinder(6, 12, Shape.ROUND)), dome, draft(degrees, BOTTOM, near(6, 0, 3))));
        }
    }

    @Test
    void aFilletAlongTheWallIsRolledAgain() {
        Edit rod = add(cylinder(8, 10, Shape.ROUND));
        Workbench first = bench(rod, draft(7, BOTTOM, near(8, 0, 5)), fillet(2, near(7, 0, 10)));
        Workbench last = bench(rod, fillet(2, near(8, 0, 10)), draft(7, BOTTOM, near(8, 0, 5)));
        assertTrueVolume(first.volume("s"), last);
        assertKinds(Map.of("plane", 2L, "cone", 1L, "torus", 1L), last);
    }

    @Test
    void aWallLeavesACornerOfFourFaces() {
        Edit bevels = new Edit.Described(
                "chamfer", Map.of("solid", "s", "distance", 3, "edge", List.of(near(15, 0, 10), near(0, 10, 10))));
        Edit slice = new Edit.Described("slice", Map.of("solid", "s", "normal", List.of(-1, 0, slope(5)), "offset", 0));
        assertTrueVolume(bench(BLOCK, bevels, slice).volume("s"), bench(BLOCK, bevels, draft(5, BOTTOM, LEFT)));
    }

    @Test
    void aDraftedPartIsShelledAndFollowsItsBlock() {
        double slope = slope(5);
        double inset = 1 / Math.cos(Math.toRadians(5));
        Workbench bench = bench(BLOCK, corners(5), draft(5, BOTTOM, LEFT), shell(1, BOTTOM));
        DoubleUnaryOperator inner = z -> rounded(5, slope).applyAsDouble(z + inset / slope);
        assertTrueVolume(volume(0, 10, rounded(5, slope)) - volume(0, 9, inner), bench);
        bench.apply(new Edit.SetShape("s", "block", box(30, 20, 14)));
        assertTrueVolume(volume(0, 14, rounded(5, slope)) - volume(0, 13, inner), bench);
    }

    @Test
    void aRefusalGivesItsCause() {
        Workbench bench = bench(BLOCK);
        assertRefused("parallel to the neutral face", bench, draft(5, BOTTOM, TOP));
        assertRefused("/angle", bench, draft(90, BOTTOM, LEFT));
        assertRefused("would use up an edge", bench, draft(60, BOTTOM, WALLS));
        bench.apply(corners(1));
        assertRefused("would shrink to nothing", bench, draft(10, BOTTOM, LEFT));
        assertRefused("/neutral", bench, draft(1, near(0, 0, 5), LEFT));
    }
}
