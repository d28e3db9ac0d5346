package org.hsms.gateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.hsms.core.run.Budget;
import org.hsms.journal.history.Archive;
import org.hsms.journal.log.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "archive", description = "Write a model with its whole history to one file. The server may be running.")
final class ArchiveCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL")
    String model = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true)
    Path output = Path.of("");

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        try (Store store = data.existingStore()) {
            long[] last = {0};
            write(output, out -> last[0] = Archive.write(store, model, out, Budget.unlimited()));
            out().println(output + ": " + model + " through revision " + last[0]);
        }
        return 0;
    }
}
