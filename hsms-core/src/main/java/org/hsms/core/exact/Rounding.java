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

    private Rounding() {}

    /** The double nearest to a fraction with a positive denominator. */
    public static double nearest(BigInteger numerator, BigInteger denominator) {
        if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
            return (double) numerator.longValue() / (double) denominator.longValue();
        }
        BigInteger size = numerator.abs();
        int shift = 58 - size.bitLength() + denominator.bitLength();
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
