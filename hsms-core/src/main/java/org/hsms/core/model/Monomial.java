package org.hsms.core.model;

import java.math.BigDecimal;

/** The term c·xⁱyʲzᵏ of a scalar field. */
public record Monomial(BigDecimal c, int i, int j, int k) {
    public Monomial {
        c = Decimals.meant(c);
    }
}
