package org.hsms.gateway.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hsms.core.run.Budget;
import org.hsms.journal.history.Archive;
import org.hsms.journal.log.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "unarchive", description = "Verify an archive and add its model. The server may be running.")
final class UnarchiveCommand extends Subcommand {
    @Parameters(paramLabel = "FILE")
    Path file = Path.of("");

    @Option(names = "--as", paramLabel = "MODEL", description = "The model's name (default: the one that it had).")
    @Nullable
    String name;

    @Option(
            names = "--max-file",
            paramLabel = "MiB",
            converter = Positive.class,
            description = "The archive, unzipped (default: ${DEFAULT-VALUE}).")
    int fileMib = 16_384;

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        try (InputStream in = Files.newInputStream(file);
                Store store = data.store()) {
            out().println("added the model "
                    + Archive.read(in, store, Optional.ofNullable(name), fileMib * MIB, Budget.unlimited()));
        }
        return 0;
    }
}
