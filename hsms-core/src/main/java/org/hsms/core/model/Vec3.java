package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;

/** Three decimals, each rounded to 15 significant digits. */
public record Vec3(BigDecimal x, BigDecimal y, BigDecimal z) {
    public Vec3 {
        x = Decimals.meant(x);
        y = Decimals.meant(y);
        z = Decimals.meant(z);
    }

    public static Vec3 of(double x, double y, double z) {
        return new Vec3(BigDecimal.valueOf(x), BigDecimal.valueOf(y), BigDecimal.valueOf(z));
    }

    public List<BigDecimal> toList() {
        return List.of(x, y, z);
    }
}
