package org.hsms.core.exact;

import java.math.BigInteger;

/** The constants of the error bounds, and the conversion of exact values to doubles. */
public final class Rounding {
    /** Eight unit roundoffs: covers up to seven roundings in a row, relative to the sum of the terms' sizes. */
    public static final double ERROR = 0x1p-50;

    /** Covers the roundings made in computing a bound itself. */
    public static final double SLACK = 1 + 0x1p-40;

    /** Covers underflow, where the relative error model fails. */
    public static final double UNDERFLOW = 0x1p-900;

    /** Doubles with a larger relative error would fail too many filters, so they are taken from the exact value. */
    static final double BLURRED = 0x1p-34;

    static final int DOUBLE_BITS = 53;

    /** A few guard bits more than a double has, and within a long. */
    private static final int QUOTIENT_BITS = 58;

    private Rounding() {}

    /** The double nearest to a fraction with a positive denominator. */
    public static double nearest(BigInteger numerator, BigInteger denominator) {
        if (numerator.bitLength() <= DOUBLE_BITS && denominator.bitLength() <= DOUBLE_BITS) {
            return (double) numerator.longValue() / (double) denominator.longValue();
        }
        BigInteger size = numerator.abs();
        int shift = QUOTIENT_BITS - size.bitLength() + denominator.bitLength();
        BigInteger[] parts = shift >= 0
                ? size.shiftLeft(shift).divideAndRemainder(denominator)
                : size.divideAndRemainder(denominator.shiftLeft(-shift));
        // The low bit records a remainder, so the one rounding to 53 bits breaks no tie wrongly.
        long quotient = parts[0].longValue() | parts[1].signum();
        return numerator.signum() * Math.scalb((double) quotient, -shift);
    }

    static double largest(double a, double b, double c) {
        return Math.max(Math.abs(a), Math.max(Math.abs(b), Math.abs(c)));
    }
}
