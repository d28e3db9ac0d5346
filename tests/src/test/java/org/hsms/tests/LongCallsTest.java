package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.run.Job;
import org.hsms.core.run.Share;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.JsonReader;
import org.hsms.gateway.shell.Shell;
import org.hsms.journal.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongCallsTest {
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

    @Test
    void cancelledEditsChangeNothing() {
        LongCalls ana = cube("edits");
        ana.start("long", "edit", LongCalls.LATTICE);
        ana.start("behind", "undo", "");
        ana.awaitWaiting("behind");
        ana.cancel("behind");
        ana.awaitWorking("long");
        ana.cancel("long");
        assertEquals(
                Set.of("s"),
                ana.client().call("model.get", "").getJsonObject("solids").fieldNames());
        assertEquals(2, ana.client().edit(LongCalls.CUBE).getInteger("revision"));
    }

    @Test
    void closingASocketEndsItsQueriesAndKeepsItsEdits() {
        LongCalls ana = cube("closed");
        double before = LongCalls.cancelledQueries(server);
        int queries = UNANSWERED + 2;
        IntStream.range(0, queries).forEach(n -> ana.start("q" + n, "query", LongCalls.MESHING));
        ana.start("edit", "edit", "'edits': [" + LongCalls.CUBE + "]");
        ana.awaitWaiting("edit");
        ana.client().drop();
        Client ben = server.connect("closed", "ben");
        LongCalls.eventually(() -> ben.call("model.get", "").getInteger("revision") == 2);
        LongCalls.eventually(() -> LongCalls.cancelledQueries(server) == before + queries);
    }

    @Test
    void hangingUpEndsAQueryOverHttp() {
        cube("http");
        double before = LongCalls.cancelledQueries(server);
        String call = "{'jsonrpc': '2.0', 'id': 1, 'method': 'query', 'params': {'model': 'http', " + LongCalls.MESHING
                + "}}";
        HttpRequest.Builder request = server.request("/api/v1/rpc")
                .timeout(Duration.ofSeconds(1))
                .POST(HttpRequest.BodyPublishers.ofString(call.replace('\'', '"')));
        assertThrows(CompletionException.class, () -> server.send(request));
        LongCalls.eventually(() -> LongCalls.cancelledQueries(server) == before + 1);
    }

    @Test
    void theShellHearsProgressAndCancels() throws IOException {
        cube("shell");
        CompletableFuture<String> stage = new CompletableFuture<>();
        Shell.Watcher watcher = new Shell.Watcher() {
            @Override
            public void onProgress(String told, Optional<Double> done) {
                stage.complete(told);
            }

            @Override
            public void onAnswer() {}
        };
        try (Shell shell = new Shell(URI.create(server.url()), server.token("ana"), "shell", watcher)) {
            var unused = stage.thenRunAsync(() -> shell.cancel().join());
            assertEquals(
                    "the call was cancelled",
                    assertThrows(HsmsException.class, () -> shell.run("tetrahedra s maxEdge=0.3 limit=1"))
                            .getMessage());
            assertTrue(shell.run("volume s").contains("1000"));
        }
    }

    @Test
    void cancellingAFutureStopsItsWork(@TempDir Path data) throws IOException {
        try (Workspace workspace = Workspace.open(data)) {
            workspace.create("m", "ana").join();
            workspace
                    .edit("m", Request.by("ana"), List.of(Vocabulary.EDIT.read(json(LongCalls.CUBE))))
                    .join();
            Job job = new Job(Share.LOCAL, true);
            CompletableFuture<?> answer = job.within(() ->
                    workspace.query("m", Query.of("s", new Ask.Tetrahedra(OptionalDouble.of(0.3), 0, 1))));
            LongCalls.eventually(() -> !job.stage().equals("waiting"));
            assertTrue(answer.cancel(false));
            assertEquals(
                    HsmsException.Kind.CANCELLED,
                    assertThrows(HsmsException.class, job::checkpoint).kind());
        }
    }

    private static JsonNode json(String text) {
        return JsonReader.parse(text.replace('\'', '"'), Limits.DEFAULT);
    }
}
