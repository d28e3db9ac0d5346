package org.hsms.core.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The one sine that shapes and rotations share. It depends only on the fraction of a turn, has every symmetry of the
 * true sine, and is exact at 0, ±½ and ±1. Other values are decimals of 17 digits, the same on every JVM.
 */
public final class Sine {
    public static final BigDecimal FULL_TURN = BigDecimal.valueOf(360);

    private static final MathContext DIGITS = new MathContext(17, RoundingMode.HALF_EVEN);
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigInteger FOUR = BigInteger.valueOf(4);

    private Sine() {}

    /** The cosine and sine of one angle. */
    public record Pair(BigDecimal cos, BigDecimal sin) {}

    /** At the fraction {@code steps / perTurn} of a turn. */
    public static Pair ofTurn(long steps, long perTurn) {
        return ofTurn(BigInteger.valueOf(steps), BigInteger.valueOf(perTurn));
    }

    /** At the angle {@code degrees / parts}. */
    public static Pair ofDegrees(BigDecimal degrees, long parts) {
        int scale = Math.max(0, degrees.scale());
        return ofTurn(
                degrees.setScale(scale).unscaledValue(),
                BigInteger.TEN.pow(scale).multiply(BigInteger.valueOf(360 * parts)));
    }

    private static Pair ofTurn(BigInteger steps, BigInteger perTurn) {
        BigInteger[] quarters = steps.mod(perTurn).multiply(FOUR).divideAndRemainder(perTurn);
        BigDecimal sin = ofQuarter(quarters[1], perTurn);
        BigDecimal cos = ofQuarter(perTurn.subtract(quarters[1]), perTurn);
        return switch (quarters[0].intValue()) {
            case 0 -> new Pair(cos, sin);
            case 1 -> new Pair(sin.negate(), cos);
            case 2 -> new Pair(cos.negate(), sin.negate());
            default -> new Pair(sin, cos.negate());
        };
    }

    /** The sine of {@code part / whole} of a right angle. */
    private static BigDecimal ofQuarter(BigInteger part, BigInteger whole) {
        if (part.multiply(BigInteger.valueOf(3)).equals(whole)) {
            return HALF;
        }
        double value = part.shiftLeft(1).compareTo(whole) <= 0
                ? StrictMath.sin(Rounding.nearest(part, whole) * (Math.PI / 2))
                : StrictMath.cos(Rounding.nearest(whole.subtract(part), whole) * (Math.PI / 2));
        return new BigDecimal(value).round(DIGITS);
    }
}
