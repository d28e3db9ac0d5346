package org.hsms.gateway.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.run.Budget;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.log.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check journals: the hash chain, and the Euler log against the edits evaluated afresh.")
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", arity = "0..1", description = "The model to check (default: all).")
    @Nullable
    String model;

    @Option(names = "--every", description = "Compare the solids after every revision. This is slow on a long history.")
    boolean every;

    @Option(
            names = "--expect",
            paramLabel = "REVISION:HASH",
            description = "A hash that was kept elsewhere. Only this can show that a whole log was rewritten.")
    List<String> expect = new ArrayList<>();

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        Map<Long, String> expected = new HashMap<>();
        for (String pair : expect) {
            if (!pair.matches("[0-9]{1,15}:\\p{XDigit}{64}")) {
                throw badUsage("--expect takes a revision, a colon and a hash of 64 hexadecimal digits");
            }
            if (expected.put(Long.valueOf(pair.substring(0, pair.indexOf(':'))), pair.substring(pair.indexOf(':') + 1))
                    != null) {
                throw badUsage("--expect names one revision twice");
            }
        }
        try (Store store = data.existingStore()) {
            List<String> names = model == null ? store.names() : List.of(model);

            if (!expected.isEmpty() && names.size() != 1) {
                throw badUsage("--expect needs a MODEL");
            }
            if (names.isEmpty()) {
                out().println("there are no models");
            }

            long unsound = names.stream()
                    .filter(name -> !verify(store, name, expected))
                    .count();
            return unsound == 0 ? 0 : Main.FAILED;
        }
    }

    private boolean verify(Store store, String name, Map<Long, String> expected) {
        try {
            if (!store.exists(name)) {
                throw Store.noSuch(name);
            }
            Verifier.Verdict verdict =
                    Verifier.verify(() -> store.openForReading(name), every, expected, Budget.unlimited());
            String torn = verdict.tornBytes() == 0
                    ? ""
                    : " (" + verdict.tornBytes() + " bytes of an unfinished write follow)";
            out().println(name + ": sound through revision " + verdict.revision() + ", hash " + verdict.hash() + torn);
            return true;
        } catch (IOException failure) {
            out().println(name + ": " + Main.describe(failure));
            return false;
        }
    }
}
