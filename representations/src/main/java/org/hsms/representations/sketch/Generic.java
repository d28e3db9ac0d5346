package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.HashCommon;

/** Numbers that stand in no special relation to each other or to a sketch, and are the same on every machine. */
final class Generic {
    private Generic() {}

    /** From 0.5 to 1, or from -1 to -0.5. */
    static double signed(int index) {
        long bits = HashCommon.murmurHash3(index + 1L);
        return Math.copySign(0.5 + (bits & Integer.MAX_VALUE) / (2.0 * Integer.MAX_VALUE), (double) bits);
    }
}
