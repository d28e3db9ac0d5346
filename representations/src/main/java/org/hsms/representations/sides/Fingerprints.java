package org.hsms.representations.sides;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.hsms.core.check.Sha256;

/** Short words that tell things apart, and are the same on every machine. */
final class Fingerprints {
    private static final int BYTES = 5;

    private Fingerprints() {}

    static String of(String description) {
        byte[] digest = Sha256.start().digest(description.getBytes(StandardCharsets.UTF_8));
        return new BigInteger(1, digest, 0, BYTES).toString(Character.MAX_RADIX);
    }
}
