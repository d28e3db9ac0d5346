package org.hsms.representations.trimmed;

import java.util.Locale;
import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;

/** Why a face cannot be faceted. The caller knows which face it is. */
final class BadFace extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadFace(String reason) {
        super(reason);
    }

    /** Does work on a face, and names the face in a refusal. */
    static <T> T naming(TrimmedSolid.Face face, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadFace bad) {
            HsmsException refusal = refusal(face, String.valueOf(bad.getMessage()));
            refusal.initCause(bad);
            throw refusal;
        }
    }

    static HsmsException refusal(TrimmedSolid.Face face, String reason) {
        return new HsmsException(HsmsException.Kind.INVALID, "face #" + face.entity() + " cannot be read: " + reason);
    }

    static String millimetres(double length) {
        return String.format(Locale.ROOT, "%.3g mm", length);
    }
}
