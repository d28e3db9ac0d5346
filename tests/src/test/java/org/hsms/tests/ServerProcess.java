package org.hsms.tests;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsms.gateway.fixtures.TestServer;

/** The real server in a process of its own. */
public final class ServerProcess extends TestServer implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("listening on (\\S+)\\n");

    /** The quick compiler alone, which suits a short test. */
    public static final String QUICK = "-XX:TieredStopAtLevel=1";

    /** The launcher's collector, and both compilers. */
    public static final String TUNED = "-XX:+UseG1GC";

    private final String jvmFlag;

    private final List<String> flags;
    private final Map<String, String> environment;
    private final Path output;

    private Process process;
    private String url;

    public ServerProcess(Path data, String... flags) throws IOException {
        this(QUICK, Map.of(), data, flags);
    }

    public static ServerProcess tuned(Path data, String... flags) throws IOException {
        return new ServerProcess(TUNED, Map.of(), data, flags);
    }

    ServerProcess(String jvmFlag, Map<String, String> environment, Path data, String... flags) throws IOException {
        super(data);
        this.environment = environment;
        this.jvmFlag = jvmFlag;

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

    @Override
    public String url() {
        return url;
    }

    public String output() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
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
