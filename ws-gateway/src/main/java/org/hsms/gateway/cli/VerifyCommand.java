package org.hsms.gateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.log.Journals;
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

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        Journals journals = new Journals(data.folder);
        List<Path> files = model == null ? journals.files() : List.of(journals.fileOf(model));
        if (model != null && !Files.exists(files.get(0))) {
            throw new IOException("there is no model \"" + model + "\" in " + data.folder);
        }
        if (files.isEmpty()) {
            out().println("there are no models in " + data.folder);
        }
        return files.stream().filter(file -> !verify(file)).toList().isEmpty() ? 0 : Main.FAILED;
    }

    private boolean verify(Path file) {
        String name = Journals.modelIn(file).orElse(file.toString());
        try {
            Verifier.Verdict verdict = Verifier.verify(file, every);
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
