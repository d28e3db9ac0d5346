package org.hsms.core.vocabulary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Quantity;
import org.hsms.core.run.Budget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static BigDecimal evaluate(String formula) {
        Map<String, Object> parameters = Map.of("wall", new BigDecimal("1.5"), "twice", "2 * wall", "loop", "loop + 1");
        return new Scope(name -> Optional.ofNullable(parameters.get(name)), Budget.unlimited())
                .valueOf(Quantity.of(formula), "/r");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * 3 - 4 / 8          | 6.5
            -2 ^ 2                     | -4
            2 ^ -1                     | 0.5
            (twice + .5) * 1e1         | 35
            0.1 + 0.2                  | 0.3
            sin(30) + cos(90)          | 0.5
            tan(45)                    | 1
            sqrt(abs(-9))              | 3
            floor(-0.5) + round(2.5)   | 2
            min(wall, 1) + max(0, wall) | 2.5
            """)
    void itIsWorkedOutInDecimals(String formula, BigDecimal value) {
        assertEquals(0, value.compareTo(evaluate(formula)), formula);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 +        | ended
            2 3        | an operator
            1 / 0      | divides by zero
            width      | no parameter
            loop       | depends on itself
            min(1)     | should come
            10 ^ 16    | 1e15
            """)
    void aFaultIsNamed(String formula, String cause) {
        HsmsException refusal = assertThrows(HsmsException.class, () -> evaluate(formula));
        assertEquals(Optional.of("/r"), refusal.path());
        assertTrue(refusal.reason().contains(cause), refusal.reason());
    }
}
