package org.hsms.gateway.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.fixtures.LongCalls;
import org.hsms.gateway.json.JsonReader;
import org.hsms.gateway.shell.Shell;
import org.hsms.journal.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongCallsTest {

    private static LocalServer server;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        server = new LocalServer(data);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    private static LongCalls cube(String model) {
        Client client = server.create(model);
        client.edit(LongCalls.CUBE);
        return new LongCalls(client, model);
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
        int queries = LocalServer.UNANSWERED + 2;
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
