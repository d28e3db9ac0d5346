package org.hsms.representations.parts;

import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.sewn;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.faceting.Faceting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardPartTest {
    private static Shape part(StandardPart family, Map<String, BigDecimal> changes) {
        Map<String, BigDecimal> values = new HashMap<>(family.defaults());
        values.putAll(changes);
        return family.shape(values, new Faceting(Faceting.DEFAULT_TOLERANCE), "/values", Budget.unlimited());
    }

    /** A gear has about the volume of its pitch cylinder. */
    @ParameterizedTest
    @CsvSource({"HEX_NUT, 624.6, 0.02, 1", "L_BLOCK, 7680, 0, 0", "WASHER, 233.03, 0.02, 1", "SPUR_GEAR, 9651, 0.04, 1"
    })
    void aPartHasItsVolumeAndItsHole(StandardPart family, double expected, double share, int genus) {
        Body body = body(part(family, Map.of()));
        assertEquals(expected, volume(body), share * expected);
        assertEquals(genus, sewn(body).topology().genus());
    }

    @Test
    void aGearsTeethAndGapsAreEquallyWideOnItsPitchCircle() {
        Body gear = body(part(StandardPart.SPUR_GEAR, Map.of("teeth", num(12))));
        for (int tooth = 0; tooth < 12; tooth++) {
            for (double share : new double[] {-0.26, -0.24, 0.24, 0.26}) {
                double angle = 2 * Math.PI * (tooth + share) / 12;
                assertEquals(
                        Math.abs(share) < 0.25 ? 1 : -1,
                        Locator.side(gear, Point.of(12 * Math.cos(angle), 12 * Math.sin(angle), 1)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"teeth, 3", "teeth, 1001", "pressure_angle, 36", "module, 0"})
    void aBadValueIsRefusedAtItsName(String name, double value) {
        String message = assertThrows(HsmsException.class, () -> part(StandardPart.SPUR_GEAR, Map.of(name, num(value))))
                .getMessage();
        assertTrue(String.valueOf(message).startsWith("/values/" + name), message);
    }
}
