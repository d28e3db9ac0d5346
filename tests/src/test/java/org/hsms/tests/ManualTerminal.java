package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hsms.gateway.cli.Main;

/**
 * Runs one page's commands as a reader's terminal would, with no {@code sh} or {@code curl}. It knows only the syntax
 * that the manual uses, and fails on any other command. The manual's addresses and files stand for the test's own.
 */
final class ManualTerminal implements AutoCloseable {
    private static final String SERVER = "http://127.0.0.1:7470";
    private static final String DATABASE = "postgresql://hsms@127.0.0.1:5432/cad";
    private static final String JAR = "ws-gateway/target/hsms.jar";

    /** A line, which quotes and backslashes may prolong, and perhaps a here-document. */
    private static final Pattern COMMAND = Pattern.compile(
            "\\G((?:'[^']*+'|\\\\\\n|[^'\\n<])++)(?:<<'END'\\n(.*?)^END)?\\n", Pattern.MULTILINE | Pattern.DOTALL);

    private static final Pattern WORD = Pattern.compile("(?:'[^']*+'|\"[^\"]*+\"|\\$\\([^)]*+\\)|\\S)++");
    private static final Pattern SPECIAL = Pattern.compile("'([^']*)'|\\$\\(([^)]*)\\)|\\$(\\w+)|\"");
    private static final Pattern ASSIGNMENT = Pattern.compile("([A-Z_]+)=(.*)", Pattern.DOTALL);
    private static final Pattern FILE_NAME = Pattern.compile("[\\w-]+\\.[a-z0-9]{3,4}");
    private static final Pattern CLASS_NAME = Pattern.compile("public class (\\w+)");

    private final Path folder;
    private final Map<String, String> variables = new HashMap<>();
    private final ServerProcess shared;
    private ServerProcess server;
    private Path data;
    private Installation database;

    /** The folder is the working directory, and gets the page's Java programs. */
    ManualTerminal(ManualPage page, Path folder, ServerProcess shared, Path sharedData) throws IOException {
        this.folder = folder;
        this.shared = shared;
        server = shared;
        data = sharedData;
        for (ManualPage.Block program : page.blocks("java")) {
            Matcher name = CLASS_NAME.matcher(program.content());
            if (name.find()) {
                Files.writeString(folder.resolve(name.group(1) + ".java"), program.content());
            }
        }
    }

    /** All that the commands print. Each must succeed. */
    String run(String commands) throws IOException {
        StringBuilder printed = new StringBuilder();
        Matcher command = COMMAND.matcher(commands);
        int end = 0;
        while (command.find()) {
            printed.append(run(words(command.group(1)), Objects.requireNonNullElse(command.group(2), "")));
            end = command.end();
        }
        assertEquals("", commands.substring(end), "the test cannot read this");
        return printed.toString()
                .replace(System.lineSeparator(), "\n")
                .replace(server.url(), SERVER)
                .replace(folder + File.separator, "")
                .replace(ManualPage.ROOT + File.separator, "");
    }

    private List<String> words(String line) {
        return WORD.matcher(line.replace("\\\n", ""))
                .results()
                .map(word -> SPECIAL.matcher(word.group()).replaceAll(part -> Matcher.quoteReplacement(expand(part))))
                .toList();
    }

    private String expand(MatchResult part) {
        if (part.group(2) != null) {
            try {
                return run(words(part.group(2)), "").strip();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return part.group(3) != null
                ? Objects.requireNonNull(variables.get(part.group(3)), part.group())
                : Objects.requireNonNullElse(part.group(1), "");
    }

    private String run(List<String> words, String input) throws IOException {
        List<String> rest = words.subList(1, words.size());
        Matcher assignment = ASSIGNMENT.matcher(words.get(0));
        if (!assignment.matches()) {
            return switch (words.get(0)) {
                case "./hsms" -> rest.get(0).equals("serve") ? serve(rest) : hsms(rest, input);
                case "curl" -> curl(rest);
                case "java" -> java(rest.stream().map(this::javaArgument).toList(), Map.of());
                default -> throw new AssertionError("the test cannot run " + words);
            };
        } else if (rest.isEmpty()) {
            variables.put(assignment.group(1), assignment.group(2));
            return "";
        }

        // Only a new process can be given an environment.
        assertEquals("./hsms", rest.get(0));
        List<String> command = new ArrayList<>(List.of("-cp", javaArgument(JAR), Main.class.getName()));
        command.addAll(hsmsArguments(rest.subList(1, rest.size()), input));
        return java(command, Map.of(assignment.group(1), assignment.group(2)));
    }

    /** A plain {@code serve} is the shared server. With a database, the page gets a server of its own. */
    private String serve(List<String> words) throws IOException {
        if (!words.equals(List.of("serve"))) {
            assertEquals(List.of("serve", "--postgres", DATABASE), words);
            database = new Installation(folder, 0, ServerProcess.QUICK);
            data = folder.resolve("hsms-data");
            server = new ServerProcess(data, "--postgres", database.url());
        }
        await().until(() -> server.output().matches("(?s).*#token=\\S+\\R.*"));
        // The rest is the log, on standard error.
        return server.output()
                .lines()
                .filter(line -> line.contains(server.url()))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private String hsms(List<String> words, String input) throws IOException {
        StringWriter printed = new StringWriter();
        PrintWriter both = new PrintWriter(printed, true);
        int status = Main.run(both, both, hsmsArguments(words, input).toArray(String[]::new));
        assertEquals(0, status, () -> words + "\n" + printed);
        return printed.toString();
    }

    private List<String> hsmsArguments(List<String> words, String input) throws IOException {
        List<String> arguments =
                new ArrayList<>(words.stream().map(this::located).toList());
        if (!input.isEmpty()) {
            String script = input.replaceAll(
                    "(?<=file:)examples/[\\w.]+",
                    Matcher.quoteReplacement('"' + ManualPage.ROOT.toString() + "/") + "$0\"");
            arguments.add(Files.writeString(folder.resolve("input"), script).toString());
        }
        if (words.get(0).equals("shell")) {
            arguments.addAll(List.of("--url", server.url()));
        }
        if (!words.get(0).equals("eval")) {
            arguments.addAll(List.of("--data", data.toString()));
        }
        return arguments;
    }

    private String located(String word) {
        if (word.equals(DATABASE)) {
            return database.url();
        } else if (word.startsWith("examples/")) {
            return ManualPage.ROOT.resolve(word).toString();
        }
        return FILE_NAME.matcher(word).matches() ? folder.resolve(word).toString() : word;
    }

    private String javaArgument(String word) {
        if (word.equals(JAR)) {
            return System.getProperty("java.class.path");
        }
        return word.startsWith("@") ? "@" + located(word.substring(1)) : located(word);
    }

    /** Gives standard output alone. */
    private String java(List<String> arguments, Map<String, String> environment) throws IOException {
        List<String> command = new ArrayList<>(List.of(Programs.jdk("java").toString(), ServerProcess.QUICK));
        command.addAll(arguments);
        Path errors = folder.resolve("errors");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.onExit().join().exitValue(), printed + Files.readString(errors));
        return printed;
    }

    private String curl(List<String> words) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder();
        Optional<Path> output = Optional.empty();
        Iterator<String> rest = words.iterator();
        while (rest.hasNext()) {
            String word = rest.next();
            switch (word) {
                case "-s" -> {}
                case "-H" -> request.headers(rest.next().split(": ", 2));
                case "-d" -> request.POST(HttpRequest.BodyPublishers.ofString(rest.next()));
                case "-T" -> request.PUT(HttpRequest.BodyPublishers.ofFile(Path.of(located(rest.next()))));
                case "-o" -> output = Optional.of(folder.resolve(rest.next()));
                default -> {
                    assertTrue(word.startsWith(SERVER + "/"), word);
                    request.uri(URI.create(server.url() + word.substring(SERVER.length())));
                }
            }
        }

        HttpResponse<byte[]> response = server.send(request);
        String body = new String(response.body(), UTF_8);
        if (output.isEmpty()) {
            return body;
        }
        assertEquals(HttpURLConnection.HTTP_OK, response.statusCode(), body);
        Files.write(output.get(), response.body());
        return "";
    }

    @Override
    public void close() throws IOException {
        if (!server.equals(shared)) {
            server.close();
        }
        if (database != null) {
            database.close();
        }
    }
}
