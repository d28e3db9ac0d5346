package org.hsms.consistency.assembly;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Placement;
import org.hsms.representations.approx.ApproxAffine;

/** Rounds a computed placement to the short decimals that it stands for, so that faces which should touch do. */
public final class PlainPlacements {
    /** A longer decimal lies within a rounding error by chance. */
    private static final int PLAIN_DIGITS = 10;

    private PlainPlacements() {}

    /** A solved pose, among coordinates up to {@code reach}. */
    static Placement of(ApproxAffine pose, double reach) {
        return rounded(pose, MateTolerances.SOLVED_ROUNDING, reach);
    }

    /**
     * From one placed solid's coordinates to another's. It is exact unless a placement has rounded sines, which would
     * otherwise press together two parts that touch and were turned as one.
     */
    public static Affine relative(Placement from, Placement to) {
        if (from.equals(to)) {
            return Affine.IDENTITY;
        }
        Affine exact = Affine.of(from.entries()).then(Affine.of(to.entries()).inverse());
        if (isSquare(from) && isSquare(to)) {
            return exact;
        }
        double reach = Math.max(
                approximate(from).shift().length(), approximate(to).shift().length());
        return Affine.of(rounded(ApproxAffine.of(exact), MateTolerances.RELATIVE_ROUNDING, reach)
                .entries());
    }

    static ApproxAffine approximate(Placement placement) {
        return ApproxAffine.of(Affine.of(placement.entries()));
    }

    /** Whether it turns by whole quarters only. */
    private static boolean isSquare(Placement placement) {
        return IntStream.range(0, 12)
                .allMatch(i -> i % 4 == 3 || placement.entries().get(i).scale() <= 0);
    }

    /** Whether a solution that is made of this number and others like it will round to its exact value. */
    static boolean isPlain(double value, double reach) {
        return plain(value, MateTolerances.SOLVED_ROUNDING, reach).isPresent();
    }

    private static Placement rounded(ApproxAffine pose, double share, double reach) {
        List<BigDecimal> entries = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            boolean isShift = i % 4 == 3;
            double value = isShift ? pose.shift().get(i / 4) : pose.row(i / 4).get(i % 4);
            entries.add(plain(value, share, isShift ? reach : 1).orElseGet(() -> BigDecimal.valueOf(value)));
        }
        return new Placement(entries);
    }

    private static Optional<BigDecimal> plain(double value, double share, double size) {
        if (Math.abs(value) <= share * size) {
            return Optional.of(BigDecimal.ZERO);
        }
        int scale = PLAIN_DIGITS - 1 - (int) Math.floor(StrictMath.log10(Math.max(size, Math.abs(value))));
        return Optional.of(new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN))
                .filter(decimal -> Math.abs(decimal.doubleValue() - value) <= share * size);
    }
}
