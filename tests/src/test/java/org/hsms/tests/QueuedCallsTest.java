package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LongCalls;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A connection has a share of the workers, which depends on the cores that the process has. */
class QueuedCallsTest {
    private static final int UNANSWERED = 4;

    private static ServerProcess server;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        // The server is told of two cores, so that a connection's share is two workers on any machine.
        server = new ServerProcess("-XX:ActiveProcessorCount=2", Map.of(), data, "--max-unanswered", "" + UNANSWERED);
    }

    @AfterAll
    static void stop() throws IOException {
        server.kill();
        assertFalse(server.output().contains("a fault in HSMS"), server.output());
    }

    private static LongCalls cube(String model) {
        Client client = server.create(model);
        client.edit(LongCalls.CUBE);
        return new LongCalls(client, model);
    }

    @Test
    void queuedCallsHoldUpNobodyElseAndEachCanBeCancelled() {
        LongCalls ana = cube("queue");
        List<String> ids =
                IntStream.range(0, 2 * UNANSWERED).mapToObj(n -> "q" + n).toList();
        ids.forEach(id -> ana.start(id, "query", LongCalls.MESHING));
        ana.awaitWorking("q0");
        ana.awaitWaiting("q3");
        ana.awaitWaiting("q7");

        Client ben = server.connect("queue", "ben");
        ben.call("cancel", "'id': 'q0'");
        assertEquals(1000, ben.volume());
        assertEquals(
                1,
                ben.call("history", "'with': ['mesh']").getJsonArray("entries").size());
        assertTrue(ids.stream().allMatch(id -> ana.answer(id).isEmpty()));

        for (int n = ids.size() - 1; n >= 0; n--) {
            ana.cancel(ids.get(n));
        }
        assertEquals(1000, ana.client().volume());
        Set<Object> answered = new HashSet<>();
        for (JsonObject message : ana.client().unasked()) {
            assertTrue(
                    message.containsKey("id")
                            ? answered.add(message.getValue("id"))
                            : !answered.contains(message.getJsonObject("params").getValue("id")),
                    message.encode());
        }
    }
}
