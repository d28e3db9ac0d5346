package org.hsms.core.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** A range of reals. Every operation rounds outward, so its result encloses each exact result. */
public record Interval(double lo, double hi) {
    private static final int DOUBLE_DIGITS = 17;

    public static Interval of(double value) {
        return new Interval(value, value);
    }

    public static Interval around(double middle, double radius) {
        return outward(middle - radius, middle + radius);
    }

    private static Interval outward(double lo, double hi) {
        if (Double.isNaN(lo) || Double.isNaN(hi)) {
            return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return new Interval(Math.nextDown(lo), Math.nextUp(hi));
    }

    public Interval plus(Interval other) {
        return outward(lo + other.lo, hi + other.hi);
    }

    public Interval minus(Interval other) {
        return outward(lo - other.hi, hi - other.lo);
    }

    public Interval times(Interval other) {
        return hull(lo * other.lo, lo * other.hi, hi * other.lo, hi * other.hi);
    }

    public Interval over(Interval other) {
        if (!other.excludesZero()) {
            return outward(Double.NaN, Double.NaN);
        }
        return hull(lo / other.lo, lo / other.hi, hi / other.lo, hi / other.hi);
    }

    private static Interval hull(double a, double b, double c, double d) {
        return outward(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    public Interval negate() {
        return new Interval(-hi, -lo);
    }

    public Interval abs() {
        return new Interval(Math.max(0, Math.max(lo, -hi)), Math.max(-lo, hi));
    }

    public boolean excludesZero() {
        return lo > 0 || hi < 0;
    }

    /** The sign of the enclosed value; {@code exactSign} is asked only if zero is not ruled out. */
    public int sign(IntSupplier exactSign) {
        if (excludesZero()) {
            return lo > 0 ? 1 : -1;
        }
        return exactSign.getAsInt();
    }

    /** The number of the range that has the fewest decimal digits. Both ends must be finite. */
    public double plainest() {
        BigDecimal middle = BigDecimal.valueOf((lo + hi) / 2);
        return !excludesZero()
                ? 0
                : IntStream.rangeClosed(1, DOUBLE_DIGITS)
                        .mapToDouble(
                                digits -> middle.round(new MathContext(digits)).doubleValue())
                        .filter(value -> lo <= value && value <= hi)
                        .findFirst()
                        .orElse(lo);
    }
}
