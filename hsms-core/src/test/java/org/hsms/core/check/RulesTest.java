package org.hsms.core.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import org.hsms.core.model.HsmsException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
    @ParameterizedTest
    @ValueSource(strings = {"", ".", "..", "a/b", "a\\b", "a\nb", "\ud800"})
    void aBadNameIsRefusedAtItsPath(String name) {
        String message = assertThrows(HsmsException.class, () -> Names.check(name, "/solid"))
                .getMessage();
        assertTrue(message.contains("/solid"), message);
    }

    @Test
    void theLengthOfANameCountsCharacters() {
        String longest = "🔩".repeat(200);
        assertEquals(longest, Names.check(longest, ""));
        assertThrows(HsmsException.class, () -> Names.check(longest + "a", ""));
    }

    @Test
    void numbersEndAtTheLimit() {
        BigDecimal largest = new BigDecimal("1e15");
        assertEquals(largest, Numbers.positive(largest, ""));
        assertThrows(
                HsmsException.class,
                () -> Numbers.inRange(largest.add(BigDecimal.ONE).negate(), ""));
        assertThrows(HsmsException.class, () -> Numbers.positive(BigDecimal.ZERO, ""));
        assertThrows(HsmsException.class, () -> Numbers.length(Double.NaN, ""));
        assertEquals(1e15, Numbers.length(1e15, ""));
    }
}
