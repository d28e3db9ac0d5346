package org.hsms.representations.profile;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * How finely places within some reach of the origin are worked out. A solved value is rounded to a decimal that is a
 * little coarser than its error, so that a centre that is meant to be at 30 is exactly there.
 */
record ProfilePrecision(double reach) {
    private static final int DECIMALS_OF_A_UNIT_REACH = 13;

    static ProfilePrecision of(List<ProfileCurve> curves) {
        return new ProfilePrecision(curves.stream()
                .mapToDouble(curve -> curve.bounds().reach())
                .max()
                .orElse(1));
    }

    /** Two places this near to each other are one. */
    double tolerance() {
        return SurfaceTolerances.SAME * reach;
    }

    BigDecimal decimal(double value) {
        int decimals = DECIMALS_OF_A_UNIT_REACH - (int) Math.floor(StrictMath.log10(reach));
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros();
    }

    Point point(V3 at) {
        return Point.of(decimal(at.x()), decimal(at.y()), BigDecimal.ZERO);
    }
}
