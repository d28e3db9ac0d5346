package org.hsms.core.check;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash of digests and of the journal's chain. */
public final class Sha256 {
    private Sha256() {}

    public static MessageDigest start() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
