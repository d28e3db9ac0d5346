package org.hsms.core.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;

/** Composes moves into a solid's placement so that its numbers never grow, and a turn and its reverse cancel. */
public final class Moves {
    private static final MathContext KEPT_DIGITS = new MathContext(17, RoundingMode.HALF_EVEN);

    /** How far the rounded sines and entries of a few turns can carry an entry, relative to its column. */
    private static final double DRIFT = 0x1p-48;

    /** A decimal with more digits than this lies in an enclosure by chance, and is no simpler than the value. */
    private static final int PLAIN_DIGITS = 12;

    private Moves() {}

    public static Placement compose(Placement placement, List<Step> steps) {
        Placement current = placement;
        for (Affine factor : Steps.factors(inDecimals(steps))) {
            Affine product = Affine.of(current.entries()).then(factor);
            boolean rounded = hasRoundedSine(factor);
            List<BigDecimal> entries = new ArrayList<>();
            for (int i = 0; i < 12; i++) {
                BigDecimal value = product.entry(i / 4, i % 4);
                entries.add(
                        (rounded ? plainest(value, columnSize(product.toDoubles(), i % 4)) : value).round(KEPT_DIGITS));
            }
            current = new Placement(entries);
        }
        return current;
    }

    private static List<Step> inDecimals(List<Step> steps) {
        return steps.stream()
                .map(step -> step instanceof Step.Exact exact ? Steps.rounded(exact) : step)
                .toList();
    }

    private static boolean hasRoundedSine(Affine factor) {
        return IntStream.range(0, 9)
                .anyMatch(i -> factor.entry(i / 3, i % 3).stripTrailingZeros().scale() > 0);
    }

    private static double columnSize(double[] m, int column) {
        return Rounding.largest(m[column], m[4 + column], m[8 + column]);
    }

    /** The shortest decimal in the value's enclosure, or the value if none is short. */
    private static BigDecimal plainest(BigDecimal value, double size) {
        Interval enclosure = Interval.around(value.doubleValue(), DRIFT * size);
        if (!enclosure.excludesZero()) {
            return BigDecimal.ZERO;
        }
        int coarsest = -(int) Math.floor(StrictMath.log10(size));
        for (int scale = coarsest; scale < coarsest + PLAIN_DIGITS; scale++) {
            BigDecimal candidate = value.setScale(scale, RoundingMode.HALF_EVEN);
            if (enclosure.lo() <= candidate.doubleValue() && candidate.doubleValue() <= enclosure.hi()) {
                return candidate;
            }
        }
        return value;
    }

    /** A product of placements, with each entry the shortest decimal within its rounding error. */
    public static Placement rounded(Affine product) {
        double[] entries = product.toDoubles();
        return new Placement(IntStream.range(0, 12)
                .mapToObj(i -> entries[i] == 0
                        ? BigDecimal.ZERO
                        : plainest(BigDecimal.valueOf(entries[i]), columnSize(entries, i % 4)))
                .toList());
    }
}
