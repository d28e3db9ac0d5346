package org.hsms.gateway.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Threads;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code hsms} command. */
@Command(
        name = "hsms",
        description = "Exact solid modelling, with every edit journaled.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            ServeCommand.class,
            TokenCommand.class,
            RevokeCommand.class,
            EvalCommand.class,
            ShellCommand.class,
            HistoryCommand.class,
            ReplayCommand.class,
            VerifyCommand.class,
            ArchiveCommand.class,
            UnarchiveCommand.class,
            MigrateCommand.class
        })
public final class Main {
    static final int FAILED = 1;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        System.exit(CompletableFuture.supplyAsync(() -> run(out, err, args), Threads.WAITING)
                .join());
    }

    /** Returns the exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof IOException || failure instanceof HsmsException)) {
                        throw failure;
                    }
                    err.println("hsms: " + describe(failure));
                    return FAILED;
                })
                .execute(args);
    }

    /** The JDK's file errors often give a bare path, and leave the cause to their class. */
    static String describe(Throwable failure) {
        if (failure instanceof FileSystemException file && file.getReason() == null) {
            String cause = file instanceof NoSuchFileException
                    ? "no such file or folder"
                    : file instanceof AccessDeniedException
                            ? "permission denied"
                            : file instanceof FileAlreadyExistsException
                                    ? "it is a file, not a folder"
                                    : "it cannot be used";
            return file.getFile() + ": " + cause;
        }
        return failure instanceof HsmsException refusal && refusal.path().equals(Optional.of("/model"))
                ? refusal.reason()
                : String.valueOf(failure.getMessage());
    }
}
