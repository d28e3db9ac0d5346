package org.hsms.gateway.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hsms.journal.log.DurableFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: where it prints, and how it reports bad usage. */
abstract class Subcommand implements Callable<Integer> {
    static final long MIB = 1 << 20;

    @Spec
    @Nullable
    CommandSpec spec;

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    final ParameterException badUsage(String reason) {
        return new ParameterException(requireNonNull(spec).commandLine(), reason);
    }

    /** The file appears whole or not at all. */
    static void write(Path file, DurableFiles.Content content) throws IOException {
        try {
            DurableFiles.write(file, content);
        } catch (FileSystemException failure) {
            throw new IOException(
                    "cannot write " + file + ": " + Main.describe(failure).replaceFirst("^.*: ", ""), failure);
        }
    }
}
