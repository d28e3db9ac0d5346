package org.hsms.gateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.Store;
import org.hsms.journal.postgres.Address;
import org.hsms.journal.postgres.PostgresStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the journals are: in the data folder, or else a database. */
final class DataOption extends FolderOption {

    @Option(
            names = "--postgres",
            paramLabel = "URL",
            description =
                    "The journals are in this database: postgresql://USER@HOST:PORT/DB. PGPASSWORD holds its password.")
    @Nullable
    String database;

    /** Reads one journal, and changes nothing. */
    @FunctionalInterface
    interface Reading<T> {
        T of(Log log) throws IOException;
    }

    Store store() throws IOException {
        return database == null ? new FileStore(folder) : PostgresStore.open(address(database));
    }

    /** A mistyped folder must not pass for an empty one. */
    Store existingStore() throws IOException {
        if (database != null) {
            return PostgresStore.openExisting(address(database));
        }
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        return store();
    }

    <T> T read(String model, Reading<T> reading) throws IOException {
        try (Store store = existingStore()) {
            if (!store.exists(model)) {
                throw Store.noSuch(model);
            }
            try (Log log = store.openForReading(model)) {
                return reading.of(log);
            }
        }
    }

    static Address address(String url) throws IOException {
        OneLineLog.install();
        return new Address(url);
    }
}
