package org.hsms.representations.sides;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.check.Sha256;
import org.hsms.core.exact.Bounds;

/** Short words that tell things apart, and are the same on every machine. */
final class Fingerprints {
    private static final int BYTES = 4;
    private static final double GRID = 1e-6;

    /** Keeps round numbers off the grid's lines. */
    private static final double OFF_GRID = 0.381966;

    private Fingerprints() {}

    /** Numbers that differ only by rounding are the same on this grid, in all but rare cases. */
    static List<Long> rounded(double... numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> (long) Math.floor(number / GRID + OFF_GRID))
                .toList();
    }

    static double[] corners(Bounds box) {
        return new double[] {box.lowX(), box.lowY(), box.lowZ(), box.highX(), box.highY(), box.highZ()};
    }

    static String of(String description) {
        byte[] digest = Sha256.start().digest(description.getBytes(StandardCharsets.UTF_8));
        return new BigInteger(1, digest, 0, BYTES).toString(Character.MAX_RADIX);
    }
}
