package org.hsms.representations.faceting.local;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.sewn;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.junit.jupiter.api.Test;

class LocalChangesTest {

    private final Boundary cube = sewn(body(box(4, 4, 4)));

    @Test
    void aTweakedCornerAddsAPyramidOnEachFaceItLeaves() {
        int leaving = IntStream.range(0, cube.halfCount())
                .filter(half -> V3.of(cube.from(half)).equals(new V3(4, 4, 4)))
                .findFirst()
                .orElseThrow();
        assertEquals(8, volume(Shifts.tweak(cube, leaving, Point.of(5, 5, 5)).added(BUDGET)), 1e-12);
    }
}
