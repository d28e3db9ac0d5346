package org.hsms.journal.postgres;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.hsms.core.model.Deleted;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Log;

/** Copies a data folder into a database, with every hash unchanged. It only reads the folder, and can be run again. */
public record Migration(FileStore from, PostgresStore to, Consumer<String> report) {
    /** Goes on past a model that cannot be copied, and returns whether all were. */
    public boolean run() throws IOException {
        for (String revocation : from.revocations()) {
            to.revoke(revocation);
        }
        boolean isWhole = true;
        for (String model : from.names()) {
            isWhole &= attempt(model, () -> copy(model));
        }
        List<Deleted> known = to.deleted();
        for (Deleted model : from.deleted()) {
            isWhole &= attempt(
                    model.name() + ", deleted " + model.time(),
                    () -> known.contains(model) ? "there already" : copy(model));
        }
        return isWhole;
    }

    @FunctionalInterface
    private interface Step {
        String take() throws IOException;
    }

    private boolean attempt(String what, Step step) {
        try {
            report.accept(what + ": " + step.take());
            return true;
        } catch (IOException failure) {
            report.accept(what + ": not copied: " + failure.getMessage());
            return false;
        }
    }

    private String copy(String model) throws IOException {
        try (Log source = from.openForReading(model)) {
            boolean isNew = to.create(model, source::scan);
            source.scan((revision, frame) -> {});
            String hash = source.hashOf(source.head());
            try (Log copy = to.openForReading(model)) {
                copy.scan((revision, frame) -> {});
                if (copy.head() < source.head() || !copy.hashOf(source.head()).equals(hash)) {
                    throw new IOException("the database has another history under this name");
                }
            }
            return (isNew ? "copied" : "there already") + " through revision " + source.head() + ", hash " + hash;
        }
    }

    private String copy(Deleted model) throws IOException {
        try (Log source = from.openDeleted(model)) {
            to.createDeleted(model, source::scan);
            return "copied";
        }
    }
}
