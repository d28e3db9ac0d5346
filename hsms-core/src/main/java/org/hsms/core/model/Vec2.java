package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;

/** Two decimals, each rounded to 15 significant digits. */
public record Vec2(BigDecimal x, BigDecimal y) {
    public Vec2 {
        x = Decimals.meant(x);
        y = Decimals.meant(y);
    }

    public static Vec2 of(double x, double y) {
        return new Vec2(BigDecimal.valueOf(x), BigDecimal.valueOf(y));
    }

    public List<BigDecimal> toList() {
        return List.of(x, y);
    }
}
