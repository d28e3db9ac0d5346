package org.hsms.tests.bench;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hsms.core.run.Threads;
import org.hsms.gateway.fixtures.Client;
import org.hsms.tests.Programs;

/** How long the edits of one model wait while another gets the largest call that a heap of 1 GiB admits. */
final class FairnessBench {
    private static final Pattern LISTENING = Pattern.compile("listening on (\\S+)\\n");
    private static final String CUBE = "{'type': 'box', 'size': [1, 1, 1]}";
    private static final String BALL = "{'type': 'sphere', 'r': 10}";
    private static final double SHRINKING = 0.85;
    private static final int WARM_EDITS = 500;
    private static final int IDLE_EDITS = 100;

    /** Long enough for the background work that follows an edit to begin. */
    private static final Duration AFTERMATH = Duration.ofSeconds(4);

    private static final Executor PACED = CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS);

    /** A call that grows with a size, on a solid. The first size is too large. */
    private record Kind(String name, double first, String solid, String method, DoubleFunction<String> params) {}

    private static final List<Kind> KINDS = List.of(
            edit("Pattern, boxes", 100_000, size -> pattern(CUBE, (int) size, "2, 0, 0")),
            edit(
                    "Sphere, faces",
                    600_000,
                    size -> "{'type': 'sphere', 'r': 10, 'segments': " + (int) Math.sqrt(2 * size) + "}"),
            edit("Intersection of crossed bars, crossings", 80_000, size -> bars((int) Math.sqrt(size))),
            new Kind(
                    "Tetrahedra of a cube, (side / maxEdge)³",
                    60_000,
                    CUBE,
                    "query",
                    size -> "'solid': 's', 'ask': 'tetrahedra', 'limit': 1, 'maxEdge': " + 1 / Math.cbrt(size)),
            new Kind(
                    "Volume of a ball by B-rep, 1 / tolerance",
                    40,
                    BALL,
                    "query",
                    size -> "'solid': 's', 'ask': 'volume', 'via': 'brep', 'tolerance': " + 1 / size));

    private FairnessBench() {}

    private static Kind edit(String name, double first, DoubleFunction<String> shape) {
        return new Kind(
                name,
                first,
                CUBE,
                "edit",
                size -> "'edits': [{'op': 'add', 'solid': 'large', 'shape': " + shape.apply(size) + "}]");
    }

    private static String pattern(String shape, int count, String step) {
        return "{'type': 'pattern', 'count': " + count + ", 'step': [" + step + "], 'shape': " + shape + "}";
    }

    private static String bars(int count) {
        String across = "{'type': 'box', 'size': [1, " + 2 * count + ", 2], 'place': [{'translate': [0.5, -0.5, 1]}]}";
        return "{'type': 'intersection', 'of': ["
                + pattern("{'type': 'box', 'size': [" + 2 * count + ", 1, 2]}", count, "0, 2, 0") + ", "
                + pattern(across, count, "2, 0, 0") + "]}";
    }

    static void run() throws IOException {
        Measure.head(
                "The large call",
                "Largest admitted",
                "Its seconds",
                "First refusal, ms",
                "Idle median, ms",
                "Idle worst, ms",
                "Busy median, ms",
                "Busy worst, ms");
        for (Kind kind : KINDS) {
            Path data = Measure.folder();
            Path output = data.resolve("output.txt");
            ProcessBuilder builder = new ProcessBuilder("./hsms", "serve", "--port", "0", "--data", data.toString());
            builder.environment().merge("HSMS_JAVA_OPTS", "-Xmx1g", (given, heap) -> given + " " + heap);
            Process server = builder.redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                await().atMost(Duration.ofMinutes(5))
                        .until(() -> LISTENING.matcher(Files.readString(output)).find());
                String url = LISTENING
                        .matcher(Files.readString(output))
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
                String token =
                        Programs.run("./hsms", "token", "ana", "--data", data).strip();
                measure(kind, create(url, token, "large", kind.solid), create(url, token, "small", CUBE));
            } finally {
                server.destroyForcibly().onExit().join();
            }
        }
    }

    private static Client create(String url, String token, String model, String shape) {
        Client client = new Client(HttpClient.newHttpClient(), url, model);
        client.hello(token);
        client.call("model.create", "");
        client.edit("{'op': 'add', 'solid': 's', 'id': 'first', 'shape': " + shape + "}");
        return client;
    }

    /** The size shrinks until it is admitted. The waits during the refused calls count too. */
    private static void measure(Kind kind, Client large, Client small) {
        IntStream.range(0, WARM_EDITS).forEach(round -> smallEdit(small, round));
        List<Double> idle = waits(small, times -> times.size() < IDLE_EDITS);
        AtomicBoolean isBusy = new AtomicBoolean(true);
        CompletableFuture<List<Double>> busy =
                CompletableFuture.supplyAsync(() -> waits(small, times -> isBusy.get()), Threads.WAITING);
        List<Double> calls = new ArrayList<>();
        double size = kind.first / SHRINKING;
        JsonObject error;
        do {
            size *= SHRINKING;
            long start = System.nanoTime();
            error = large.send(kind.method, kind.params.apply(size)).join().getJsonObject("error");
            calls.add((System.nanoTime() - start) / 1e6);
            assertTrue(
                    error == null
                            || error.getJsonObject("data").getString("kind").equals("limit"),
                    String.valueOf(error));
        } while (error != null);
        assertTrue(calls.size() > 1, "the first size must be refused");
        CompletableFuture.delayedExecutor(AFTERMATH.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> isBusy.set(false));
        Measure.row(
                kind.name,
                size,
                calls.get(calls.size() - 1) / 1000,
                calls.get(0),
                Measure.quantile(idle, 0.5),
                Collections.max(idle),
                Measure.quantile(busy.join(), 0.5),
                Collections.max(busy.join()));
    }

    private static List<Double> waits(Client small, Predicate<List<Double>> goesOn) {
        List<Double> times = new ArrayList<>();
        while (goesOn.test(times)) {
            times.add(CompletableFuture.supplyAsync(() -> smallEdit(small, times.size()), PACED)
                    .join());
        }
        return times;
    }

    /** It has enough operands to fork, and so would show a wait for the common pool. */
    private static double smallEdit(Client small, int round) {
        return Measure.millis(() -> small.edit("{'op': 'set', 'solid': 's', 'id': 'first', 'shape': "
                + pattern(CUBE, 8, (2 + round % 2) + ", 0, 0") + "}"));
    }
}
