package org.hsms.core.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private static Step turn(double x, double y, double z) {
        return new Step.Rotate(Vec3.of(x, y, z));
    }

    @Test
    void theSineIsExactWhereItIsRational() {
        assertEquals(0, Sine.ofTurn(1, 12).sin().compareTo(new BigDecimal("0.5")));
        assertEquals(0, Sine.ofTurn(1, 4).cos().signum());
        assertEquals(Sine.ofTurn(1, 8).cos(), Sine.ofTurn(1, 8).sin());
        assertEquals(Sine.ofTurn(1, 24), Sine.ofDegrees(BigDecimal.valueOf(375), 1));
    }

    @Test
    void adjacentTurnsAddTheirAngles() {
        assertTrue(Steps.compose(List.of(turn(0, 0, 45), turn(0, 0, -45)), Budget.unlimited())
                .isIdentity());
        assertArrayEquals(
                new double[] {0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0},
                Steps.compose(Collections.nCopies(3, turn(0, 0, 30)), Budget.unlimited())
                        .toDoubles());
    }

    @Property(tries = 200, seed = "1")
    void aMoveAndItsReverseLeaveNoTrace(@ForAll @IntRange(min = 1, max = 3599) int tenths) {
        Placement start = Moves.compose(Placement.IDENTITY, List.of(new Step.Translate(Vec3.of(12.5, -3, 0.1))));
        Placement turned = Moves.compose(start, List.of(turn(0, 0, tenths / 10.0)));
        assertNotEquals(start, turned);
        assertEquals(start, Moves.compose(turned, List.of(turn(0, 0, -tenths / 10.0))));
    }

    @Test
    void aThousandDragsDoNotGrowNumbers() {
        Placement placement = Placement.IDENTITY;
        for (int i = 0; i < 1000; i++) {
            placement = Moves.compose(placement, List.of(turn(i, 7, 0.3), new Step.Translate(Vec3.of(0.1, i, 0))));
        }
        assertTrue(placement.entries().stream().allMatch(entry -> entry.precision() <= 17));
    }
}
