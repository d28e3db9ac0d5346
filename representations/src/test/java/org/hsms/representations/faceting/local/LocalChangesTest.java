package org.hsms.representations.faceting.local;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.sewn;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.junit.jupiter.api.Test;

class LocalChangesTest {

    private final Boundary cube = sewn(body(box(4, 4, 4)));

    private static int top(Boundary solid) {
        return IntStream.range(0, solid.faceCount())
                .filter(face -> V3.normalOf(solid.plane(face)).z() == 1)
                .findFirst()
                .orElseThrow();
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
