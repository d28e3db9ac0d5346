package org.hsms.representations.faceting.local;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.extruded;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.ring;
import static org.hsms.representations.faceting.SampleShapes.sewn;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.bool.Booleans;
import org.junit.jupiter.api.Test;

class LocalChangesTest {
    private static final double TOLERANCE = 0.001;
    private final Boundary cube = sewn(body(box(4, 4, 4)));

    /** The halves of the edges that have both ends where the test holds. */
    private static IntSet halves(Boundary solid, Predicate<V3> test) {
        return new IntOpenHashSet(IntStream.range(0, solid.halfCount())
                .filter(half -> test.test(V3.of(solid.from(half))) && test.test(V3.of(solid.to(half))))
                .toArray());
    }

    private static List<Blends.Wedge> wedges(
            Boundary solid, Predicate<V3> test, double size, boolean isRound, double overhang) {
        IntSet halves = halves(solid, test);
        Blends blends = new Blends(solid, halves, size, isRound, TOLERANCE);
        return halves.intStream()
                .filter(half -> half < solid.twin(half))
                .mapToObj(half -> blends.wedge(half, overhang, BUDGET))
                .toList();
    }

    private static int top(Boundary solid) {
        return IntStream.range(0, solid.faceCount())
                .filter(face -> V3.normalOf(solid.plane(face)).z() == 1)
                .findFirst()
                .orElseThrow();
    }

    private double volumeWithout(List<Blends.Wedge> wedges) {
        return volume(Booleans.difference(
                cube.faces(), wedges.stream().map(Blends.Wedge::body).toList(), BUDGET));
    }

    @Test
    void aChamferTakesAPrismWithOrWithoutAnOverhang() {
        assertEquals(62, volumeWithout(wedges(cube, at -> at.x() == 0 && at.y() == 0, 1, false, 0)), 1e-12);
        assertEquals(62, volumeWithout(wedges(cube, at -> at.x() == 0 && at.y() == 0, 1, false, 0.25)), 1e-12);
    }

    @Test
    void chamfersAroundAFaceAreMitredIntoAFrustum() {
        assertEquals(48 + 28 / 3.0, volumeWithout(wedges(cube, at -> at.z() == 4, 1, false, 0)), 1e-12);
    }

    @Test
    void aFilletInANotchAddsWhatLiesOutsideAQuarterCircle() {
        Boundary notched = sewn(body(extruded(ring(0, 0, 4, 0, 4, 2, 2, 2, 2, 4, 0, 4), 3)));
        Blends.Wedge wedge =
                wedges(notched, at -> at.x() == 2 && at.y() == 2, 1, true, 0).get(0);
        assertFalse(wedge.isConvex());
        assertEquals(3 * (1 - Math.PI / 4), volume(wedge.body()), 3 * Math.PI / 2 * TOLERANCE);
    }

    @Test
    void aBlendTooLargeForItsEdgeIsRefused() {
        HsmsException refusal = assertThrows(HsmsException.class, () -> wedges(cube, at -> at.z() == 4, 3, false, 0));
        assertTrue(refusal.reason().contains("too large"), refusal.reason());
    }

    @Test
    void aPushedFaceFollowsItsNeighboursUntilTheyCross() {
        Boundary frustum = sewn(body(new Shape.Cone(num(3), num(2), num(1), false, 4)));
        SurfaceChange raised = Shifts.push(frustum, top(frustum), 1, half -> 0);
        assertEquals(14 / 3.0, volume(raised.added(BUDGET)), 1e-12);
        assertTrue(raised.removed(BUDGET).isEmpty());
        assertEquals(16, volume(Shifts.push(cube, top(cube), -1, half -> 0).removed(BUDGET)));
        assertThrows(HsmsException.class, () -> Shifts.push(frustum, top(frustum), 3, half -> 0));
    }

    @Test
    void aTweakedCornerAddsAPyramidOnEachFaceItLeaves() {
        int leaving = IntStream.range(0, cube.halfCount())
                .filter(half -> V3.of(cube.from(half)).equals(new V3(4, 4, 4)))
                .findFirst()
                .orElseThrow();
        assertEquals(8, volume(Shifts.tweak(cube, leaving, Point.of(5, 5, 5)).added(BUDGET)), 1e-12);
    }
}
