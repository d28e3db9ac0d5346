package org.hsms.core.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The one rule by which a written number becomes the number that is meant. */
final class Decimals {
    private static final MathContext SIGNIFICANT_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);
    private static final BigDecimal SMALLEST = new BigDecimal("1e-30");

    private Decimals() {}

    static BigDecimal meant(BigDecimal written) {
        if (written.abs().compareTo(SMALLEST) < 0) {
            return BigDecimal.ZERO;
        }
        return written.round(SIGNIFICANT_DIGITS).stripTrailingZeros();
    }
}
