package org.hsms.representations.surface;

import java.util.stream.IntStream;

/**
 * The cosine and the sine of an angle, to rounding. They are the same on every machine, as those of StrictMath are, but
 * take no native call, of which a projection onto a helicoid would make thirty.
 */
record Heading(double cos, double sin) {
    /** A right angle in two parts. The first has 33 bits, so its multiples are exact below {@link #LARGEST}. */
    private static final double RIGHT_ANGLE = 0x1.921fb544p0;

    private static final double REST = 0x1.0b4611a626331p-34;
    private static final double LARGEST = 0x1p20;

    /** 1 / (k·(k + 1)) by k: the ratios of Taylor's terms, up to those that no longer count at an eighth of a turn. */
    private static final double[] RATIOS =
            IntStream.range(0, 17).mapToDouble(k -> 1.0 / (k * (k + 1))).toArray();

    static Heading of(double radians) {
        if (!(Math.abs(radians) < LARGEST)) {
            return new Heading(StrictMath.cos(radians), StrictMath.sin(radians));
        }
        double quarters = Math.rint(radians * (2 / Math.PI));
        double left = radians - quarters * RIGHT_ANGLE - quarters * REST;
        double square = left * left;
        double cos = 1;
        double sin = 1;
        for (int k = RATIOS.length - 2; k > 0; k -= 2) {
            cos = 1 - square * RATIOS[k] * cos;
            sin = 1 - square * RATIOS[k + 1] * sin;
        }
        sin *= left;
        int quadrant = (int) quarters & 3;
        double sign = quadrant < 2 ? 1 : -1;
        return new Heading(sign * (quadrant % 2 == 0 ? cos : -sin), sign * (quadrant % 2 == 0 ? sin : cos));
    }
}
