package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.vertx.core.json.JsonObject;
import io.vertx.core.json.pointer.JsonPointer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/** Calls that take far longer than a test waits, sent under ids of the test's choice. */
record LongCalls(Client client, String model) {
    static final String CUBE = "{'op': 'add', 'solid': 's', 'shape': {'type': 'box', 'size': [10, 10, 10]}}";
    static final String MESHING = "'solid': 's', 'ask': 'tetrahedra', 'maxEdge': 0.3, 'limit': 1";

    /** Two rows of bars that cross. */
    static final String LATTICE = """
            'edits': [{'op': 'add', 'solid': 'lattice', 'shape': {'type': 'union', 'of': [
              {'type': 'pattern', 'count': 150, 'step': [0, 2, 0], 'shape': {'type': 'box', 'size': [300, 1, 2]}},
              {'type': 'pattern', 'count': 150, 'step': [2, 0, 0],
               'shape': {'type': 'box', 'size': [1, 300, 2], 'place': [{'translate': [0.5, -0.5, 1]}]}}]}}]""";

    static void eventually(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .until(condition);
    }

    void start(String id, String method, String params) {
        JsonObject all = new JsonObject("{" + params.replace('\'', '"') + "}").put("model", model);
        client.sendText(JsonObject.of("jsonrpc", "2.0", "id", id, "method", method, "params", all)
                .encode());
    }

    private boolean isIn(String id, Predicate<String> stage) {
        return client.heard("progress").stream()
                .anyMatch(told -> id.equals(told.getValue("id")) && stage.test(told.getString("stage")));
    }

    void awaitWaiting(String id) {
        eventually(() -> isIn(id, "waiting"::equals));
    }

    void awaitWorking(String id) {
        eventually(
                () -> isIn(id, stage -> !stage.equals("waiting")) || answer(id).isPresent());
        assertEquals(Optional.empty(), answer(id));
    }

    Optional<JsonObject> answer(String id) {
        return client.unasked().stream()
                .filter(message -> id.equals(message.getValue("id")))
                .findFirst();
    }

    void cancel(String id) {
        client.call("cancel", "'id': '" + id + "'");
        eventually(() -> answer(id).isPresent());
        JsonObject answer = answer(id).orElseThrow();
        assertEquals("cancelled", JsonPointer.from("/error/data/kind").queryJson(answer), answer.encode());
    }

    /** How many queries a server has ended as cancelled. */
    static double cancelledQueries(ServerProcess server) {
        return new String(server.send(server.request("/metrics")).body(), UTF_8)
                .lines()
                .filter(line -> line.startsWith("hsms_calls_seconds_count{method=\"query\",outcome=\"cancelled\""))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
