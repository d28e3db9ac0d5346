package org.hsms.gateway.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.auth.Claims;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.Secret;
import org.hsms.gateway.auth.Tokens;
import org.hsms.gateway.shell.Shell;
import org.hsms.gateway.shell.ShellLine;
import org.hsms.representations.formats.TextFile;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shell",
        description = "Edit and ask a model of a running server, at a prompt or from scripts.",
        sortOptions = false)
final class ShellCommand extends Subcommand {
    private static final int CANCEL_SECONDS = 5;
    private static final Duration TOKEN_LIFE = Duration.ofDays(7);

    @Parameters(index = "0", paramLabel = "MODEL", description = "It is made if it is new.")
    String model = "";

    @Parameters(index = "1..*", paramLabel = "SCRIPT", description = "Files of commands. The first failure stops them.")
    List<Path> scripts = new ArrayList<>();

    @Option(names = "--url", paramLabel = "URL", description = "The server (default: ${DEFAULT-VALUE}).")
    URI url = URI.create("http://127.0.0.1:7470");

    @Mixin
    FolderOption data = new FolderOption();

    @Override
    public Integer call() throws IOException {
        if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
            throw badUsage("--url must be like http://127.0.0.1:7470");
        }
        try (Shell shell = new Shell(url, token(), model, new ProgressBar(err()))) {
            // Ctrl+C ends a script, and the edit that it was making must not go on without it.
            Thread onExit = new Thread(() -> shell.cancel()
                    .orTimeout(CANCEL_SECONDS, TimeUnit.SECONDS)
                    .exceptionally(late -> null)
                    .join());
            Runtime.getRuntime().addShutdownHook(onExit);
            converse(shell);
        }
        return 0;
    }

    private void converse(Shell shell) throws IOException {
        if (shell.open()) {
            err().println("made the model " + model);
        }
        for (Path script : scripts) {
            run(shell, script.toString(), Files.readAllBytes(script));
        }
        if (scripts.isEmpty() && ProgressBar.hasTerminal()) {
            prompt(shell);
        } else if (scripts.isEmpty()) {
            run(shell, "the input", System.in.readAllBytes());
        }
    }

    private String token() throws IOException {
        String given = System.getenv("HSMS_TOKEN");
        if (given == null && !Files.isDirectory(data.folder)) {
            throw new IOException("there is no data folder " + data.folder
                    + " to take a key from; give --data, or a token in HSMS_TOKEN");
        }
        return given != null
                ? given.strip()
                : new Tokens(Secret.of(data.folder))
                        .issue(Claims.granted(
                                System.getProperty("user.name"), Role.EDITOR, null, Optional.of(TOKEN_LIFE)));
    }

    private void run(Shell shell, String name, byte[] script) throws IOException {
        List<String> lines = TextFile.decode(script).lines().toList();
        int next = 0;
        while (next < lines.size()) {
            int first = next + 1;
            StringBuilder command = new StringBuilder(lines.get(next++));
            while (ShellLine.isOpen(command.toString()) && next < lines.size()) {
                command.append('\n').append(lines.get(next++));
            }
            try {
                shell.run(command.toString()).lines().forEach(out()::println);
            } catch (HsmsException refusal) {
                throw new IOException(name + ", line " + first + ": " + refusal.getMessage(), refusal);
            }
        }
    }

    private void prompt(Shell shell) {
        LineReader reader = LineReaderBuilder.builder()
                .parser(new DefaultParser()
                        .eofOnUnclosedBracket(DefaultParser.Bracket.SQUARE, DefaultParser.Bracket.CURLY)
                        .escapeChars(null))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .variable(LineReader.HISTORY_FILE, Path.of(System.getProperty("user.home"), ".hsms_history"))
                .completer((same, line, candidates) -> {
                    try {
                        shell.completions(line.words().subList(0, line.wordIndex()))
                                .forEach(word -> candidates.add(
                                        new Candidate(word, word, null, null, null, null, !word.endsWith("="))));
                    } catch (IOException | HsmsException failure) {
                        same.printAbove(failure.getMessage());
                    }
                })
                .build();
        reader.getTerminal().handle(Terminal.Signal.INT, signal -> {
            var unused = shell.cancel();
        });
        while (true) {
            try {
                String line = reader.readLine(model + "> ");
                if (line.strip().matches("quit|exit")) {
                    return;
                }
                shell.run(line).lines().forEach(out()::println);
            } catch (IOException | HsmsException failure) {
                err().println(failure.getMessage());
            } catch (UserInterruptException cleared) {
                err().println("(quit, or Ctrl+D, leaves)");
            } catch (EndOfFileException done) {
                return;
            }
        }
    }
}
