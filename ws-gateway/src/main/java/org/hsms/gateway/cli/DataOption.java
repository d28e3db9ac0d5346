package org.hsms.gateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.hsms.journal.log.Journals;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.Store;
import picocli.CommandLine.Option;

/** The data folder. */
final class DataOption {
    @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of("hsms-data");

    /** Reads one journal, and changes nothing. */
    @FunctionalInterface
    interface Reading {
        void of(Log log) throws IOException;
    }

    Store store() {
        return new Journals(folder);
    }

    /** A mistyped folder must not pass for an empty one. */
    Store existingStore() throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        return store();
    }

    void read(String model, Reading reading) throws IOException {
        try (Store store = existingStore()) {
            if (!store.exists(model)) {
                throw Store.noSuch(model);
            }
            try (Log log = store.openForReading(model)) {
                reading.of(log);
            }
        }
    }
}
