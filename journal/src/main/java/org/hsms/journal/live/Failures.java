package org.hsms.journal.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.hsms.core.model.HsmsException;
import org.hsms.journal.log.Damage;

/** Turns whatever went wrong into the refusal that callers get. */
public final class Failures {
    private static final System.Logger LOG = System.getLogger(Failures.class.getName());

    private Failures() {}

    public static HsmsException explain(String model, Throwable failure) {
        Throwable cause = failure;
        while ((cause instanceof CompletionException || cause instanceof UncheckedIOException)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof HsmsException refusal) {
            return refusal;
        }
        if (cause instanceof OutOfMemoryError) {
            return new HsmsException(HsmsException.Kind.LIMIT, "the work needs more memory than the server has");
        }
        String where = model.isEmpty() ? "" : "model \"" + model + "\": ";
        HsmsException refusal;
        if (cause instanceof IOException) {
            String advice =
                    cause instanceof Damage ? "; a sound revision can still be read or forked by its number" : "";
            refusal = new HsmsException(
                    HsmsException.Kind.UNAVAILABLE,
                    where + Objects.requireNonNullElse(cause.getMessage(), "its journal is closed") + advice);
            LOG.log(System.Logger.Level.ERROR, refusal.getMessage());
        } else {
            refusal = new HsmsException(
                    HsmsException.Kind.UNAVAILABLE, where + "a fault in HSMS stopped this call: " + cause);
            LOG.log(System.Logger.Level.ERROR, refusal.getMessage(), cause);
        }
        refusal.initCause(cause);
        return refusal;
    }
}
