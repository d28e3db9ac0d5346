package org.hsms.tests;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The real server in a process of its own. */
public final class ServerProcess implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("listening on (\\S+)\\n");

    /** The quick compiler alone, which suits a short test. */
    public static final String QUICK = "-XX:TieredStopAtLevel=1";

    /** The launcher's collector, and both compilers. */
    public static final String TUNED = "-XX:+UseG1GC";

    private final String jvmFlag;
    private final Path data;
    private final List<String> flags;
    private final Map<String, String> environment;
    private final Path output;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Process process;
    private String url;

    public ServerProcess(Path data, String... flags) throws IOException {
        this(QUICK, Map.of(), data, flags);
    }

    public static ServerProcess tuned(Path data, String... flags) throws IOException {
        return new ServerProcess(TUNED, Map.of(), data, flags);
    }

    ServerProcess(String jvmFlag, Map<String, String> environment, Path data, String... flags) throws IOException {
        this.environment = environment;
        this.jvmFlag = jvmFlag;
        this.data = data;
        this.flags = List.of(flags);
        output = Files.createDirectories(data).resolve("output.txt");
        start();
    }

    /** After a stop, it comes back on the same port. */
    public void start() throws IOException {
        List<String> command = new ArrayList<>(List.of(Programs.jdk("java").toString(), jvmFlag));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("--add-"))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(CoveredMain.launchArguments());
        command.addAll(List.of("serve", "--data", data.toString()));
        command.addAll(List.of(
                "--port", url == null ? "0" : String.valueOf(URI.create(url).getPort())));
        command.addAll(flags);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(2))
                .until(() -> LISTENING.matcher(output()).find() || !process.isAlive());
        Matcher listening = LISTENING.matcher(output());
        assertTrue(listening.find(), output());
        url = listening.group(1);
    }

    public String url() {
        return url;
    }

    public String output() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    public String token(String... nameAndFlags) {
        return Cli.run(Stream.concat(Stream.of("token", "--data", data), Stream.of(nameAndFlags))
                        .toArray())
                .out()
                .strip();
    }

    public Client open(String model) {
        return new Client(http, url, model);
    }

    public Client connect(String model, String... nameAndFlags) {
        Client client = open(model);
        client.hello(token(nameAndFlags));
        return client;
    }

    public Client create(String model) {
        Client client = connect(model, "ana");
        client.call("model.create", "");
        return client;
    }

    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + path)).header("Authorization", "Bearer " + token("ana"));
    }

    public HttpResponse<byte[]> send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
    }

    public long pid() {
        return process.pid();
    }

    public void signal(String name) throws IOException {
        Programs.run("sh", "-c", "kill -" + name + " " + pid());
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
