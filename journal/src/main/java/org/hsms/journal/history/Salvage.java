package org.hsms.journal.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.Store;

/** Reads a damaged journal as far as it is sound, and never writes to it. */
public final class Salvage {
    private Salvage() {}

    /** The model at its last sound revision, if it has one. The caller closes its log. */
    public static Optional<JournalHead> of(Store store, String model) {
        try {
            for (long last = Long.MAX_VALUE; last >= 0; ) {
                Log log = store.openForSalvage(model);
                try {
                    return Optional.of(JournalHead.read(model, log, last));
                } catch (Damage damage) {
                    log.close();
                    last = damage.revision() - 1;
                } catch (IOException | RuntimeException failure) {
                    log.close();
                    throw failure;
                }
            }
            return Optional.empty();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
