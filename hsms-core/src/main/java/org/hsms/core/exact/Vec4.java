package org.hsms.core.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.hsms.core.model.ExactPoint;

/**
 * Four integers. As a point they mean (x/w, y/w, z/w) with w positive; as a plane, the equation x·X + y·Y + z·Z + w =
 * 0; as a direction, w is ignored. A positive common factor changes none of these.
 */
public record Vec4(BigInteger x, BigInteger y, BigInteger z, BigInteger w) {
    private static final int FRACTION_BITS = Rounding.DOUBLE_BITS - 1;

    // One product, or the sum of four, fits a long if the factors have so many bits together.
    private static final int SMALL_PRODUCT_BITS = 62;
    private static final int SMALL_DOT_BITS = 60;

    public static Vec4 of(BigDecimal x, BigDecimal y, BigDecimal z, BigDecimal w) {
        int scale = Math.max(Math.max(x.scale(), y.scale()), Math.max(z.scale(), w.scale()));
        return new Vec4(
                x.setScale(scale).unscaledValue(),
                y.setScale(scale).unscaledValue(),
                z.setScale(scale).unscaledValue(),
                w.setScale(scale).unscaledValue());
    }

    /** The point at exactly these doubles. */
    static Vec4 of(double x, double y, double z) {
        int shift = Math.max(fractionBits(x), Math.max(fractionBits(y), fractionBits(z)));
        return new Vec4(shifted(x, shift), shifted(y, shift), shifted(z, shift), BigInteger.ONE.shiftLeft(shift));
    }

    private static long significand(double value) {
        return (long) Math.scalb(value, FRACTION_BITS - Math.getExponent(value));
    }

    private static int fractionBits(double value) {
        return value == 0
                ? 0
                : Math.max(0, FRACTION_BITS - Math.getExponent(value) - Long.numberOfTrailingZeros(significand(value)));
    }

    private static BigInteger shifted(double value, int shift) {
        return BigInteger.valueOf(significand(value)).shiftLeft(shift + Math.getExponent(value) - FRACTION_BITS);
    }

    public ExactPoint toPoint() {
        return new ExactPoint(x, y, z, w);
    }

    public BigInteger get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public BigInteger dot(Vec4 other) {
        return dot3(other).add(w.multiply(other.w));
    }

    /** The sign of {@link #dot}. Small values, as most in a real part are, need no large integers. */
    public int signOfDot(Vec4 other) {
        return bitLength() + other.bitLength() > SMALL_DOT_BITS
                ? dot(other).signum()
                : Long.signum(x.longValue() * other.x.longValue()
                        + y.longValue() * other.y.longValue()
                        + z.longValue() * other.z.longValue()
                        + w.longValue() * other.w.longValue());
    }

    /** The sign of a·d − b·c. */
    static int signOfMinor(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
        if (Math.max(a.bitLength() + d.bitLength(), b.bitLength() + c.bitLength()) <= SMALL_PRODUCT_BITS) {
            return Long.compare(a.longValue() * d.longValue(), b.longValue() * c.longValue());
        }
        return b.equals(d) ? a.compareTo(c) * d.signum() : a.multiply(d).compareTo(b.multiply(c));
    }

    public BigInteger dot3(Vec4 other) {
        return x.multiply(other.x).add(y.multiply(other.y)).add(z.multiply(other.z));
    }

    public Vec4 cross(Vec4 other) {
        return new Vec4(
                minor(y, z, other.y, other.z),
                minor(z, x, other.z, other.x),
                minor(x, y, other.x, other.y),
                BigInteger.ZERO);
    }

    /** The direction from this point to another. */
    public Vec4 towards(Vec4 to) {
        if (w.equals(to.w)) {
            return new Vec4(to.x.subtract(x), to.y.subtract(y), to.z.subtract(z), BigInteger.ZERO);
        }
        return new Vec4(minor(w, x, to.w, to.x), minor(w, y, to.w, to.y), minor(w, z, to.w, to.z), BigInteger.ZERO);
    }

    /** The plane with this normal through a point. */
    public Vec4 planeThrough(Vec4 point) {
        return new Vec4(
                x.multiply(point.w),
                y.multiply(point.w),
                z.multiply(point.w),
                dot3(point).negate());
    }

    public Vec4 times(BigInteger factor) {
        return new Vec4(x.multiply(factor), y.multiply(factor), z.multiply(factor), w.multiply(factor));
    }

    public Vec4 plus(Vec4 other) {
        return new Vec4(x.add(other.x), y.add(other.y), z.add(other.z), w.add(other.w));
    }

    public Vec4 negate() {
        return new Vec4(x.negate(), y.negate(), z.negate(), w.negate());
    }

    public boolean isZeroDirection() {
        return x.signum() == 0 && y.signum() == 0 && z.signum() == 0;
    }

    public int bitLength() {
        return Math.max(Math.max(x.bitLength(), y.bitLength()), Math.max(z.bitLength(), w.bitLength()));
    }

    /** The same value in lowest terms. */
    public Vec4 reduced() {
        BigInteger common = Gcd.of(Gcd.of(Gcd.of(w, x), y), z);
        if (common.bitLength() <= 1) {
            return this;
        }
        return new Vec4(x.divide(common), y.divide(common), z.divide(common), w.divide(common));
    }

    static BigInteger minor(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
        return a.multiply(d).subtract(b.multiply(c));
    }
}
