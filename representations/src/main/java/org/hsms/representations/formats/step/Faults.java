package org.hsms.representations.formats.step;

import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.formats.exchange.FileEntity;

/** Gives a fault its place in the file. */
final class Faults {

    private Faults() {}

    /** Splines check their own knots, points and weights, and what they refuse is a fault of the entity. */
    static <T> T of(FileEntity geometry, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException refusal) {
            throw geometry.fault(String.valueOf(refusal.getMessage()));
        }
    }

    /** Puts some words before the reason of a refusal. */
    static <T> T within(Supplier<String> words, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (HsmsException refusal) {
            boolean isOfFile = refusal.kind() == HsmsException.Kind.INVALID
                    || refusal.reason().contains("#");
            throw isOfFile ? new HsmsException(refusal.kind(), words.get() + refusal.reason()) : refusal;
        }
    }
}
