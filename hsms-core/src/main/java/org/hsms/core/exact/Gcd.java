package org.hsms.core.exact;

import java.math.BigInteger;

/** Lehmer's greatest common divisor. {@code BigInteger.gcd} works a bit at a time; this takes about 30 a step. */
final class Gcd {
    private static final int LEADING_BITS = 62;

    private Gcd() {}

    static BigInteger of(BigInteger first, BigInteger second) {
        BigInteger large = first.abs().max(second.abs());
        BigInteger small = first.abs().min(second.abs());
        while (small.bitLength() > LEADING_BITS) {
            int shift = large.bitLength() - LEADING_BITS;
            long x = large.shiftRight(shift).longValue();
            long y = small.shiftRight(shift).longValue();
            long a = 1;
            long b = 0;
            long c = 0;
            long d = 1;
            // Run Euclid on the leading bits while both ends of their range give one quotient.
            while (y + c != 0 && y + d != 0) {
                long quotient = (x + a) / (y + c);
                if (quotient != (x + b) / (y + d)) {
                    break;
                }
                long nextC = a - quotient * c;
                long nextD = b - quotient * d;
                long nextY = x - quotient * y;
                a = c;
                b = d;
                x = y;
                c = nextC;
                d = nextD;
                y = nextY;
            }
            BigInteger next = b == 0 ? large.mod(small) : combine(c, large, d, small);
            large = b == 0 ? small : combine(a, large, b, small);
            small = next;
        }
        if (small.signum() == 0) {
            return large;
        }
        return BigInteger.valueOf(of(small.longValue(), large.mod(small).longValue()));
    }

    private static BigInteger combine(long a, BigInteger x, long b, BigInteger y) {
        return x.multiply(BigInteger.valueOf(a)).add(y.multiply(BigInteger.valueOf(b)));
    }

    private static long of(long first, long second) {
        long large = first;
        long small = second;
        while (small != 0) {
            long rest = large % small;
            large = small;
            small = rest;
        }
        return large;
    }
}
