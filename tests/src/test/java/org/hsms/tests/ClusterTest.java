package org.hsms.tests;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.hsms.core.model.Request;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LongCalls;
import org.hsms.gateway.fixtures.SampleEdits;
import org.hsms.gateway.json.EntryJson;
import org.hsms.journal.Workspace;
import org.hsms.representations.fixtures.Shapes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Three nodes. Each test leaves them all running. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClusterTest {
    private static final Duration RESUMED_WITHIN = Duration.ofSeconds(15);
    private static final int PITS = 45;

    private Installation cluster;

    private interface Step {
        void take() throws IOException;
    }

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        cluster = new Installation(folder, 3, ServerProcess.QUICK);
    }

    @AfterAll
    void stop() throws IOException {
        try (Installation all = cluster) {
            for (int node = 0; node < 3; node++) {
                assertFalse(all.node(node).output().contains(Installation.PASSWORD));
                assertFalse(
                        all.node(node).output().contains("a fault in HSMS"),
                        all.node(node).output());
            }
        }
    }

    private static String keyed(int n) {
        return "'key': 'k" + n + "', 'edits': [" + SampleEdits.pit(n) + "]";
    }

    /** The answer to a call that is repeated for as long as it is unavailable. */
    private static JsonObject persist(Client client, String method, String params) {
        JsonObject response = await().atMost(RESUMED_WITHIN)
                .pollDelay(Duration.ZERO)
                .until(() -> client.send(method, params).join(), answer -> !isUnavailable(answer));
        assertNull(response.getValue("error"));
        return response.getJsonObject("result");
    }

    private static boolean isUnavailable(JsonObject response) {
        return response.containsKey("error")
                && response.getJsonObject("error")
                        .getJsonObject("data")
                        .getString("kind")
                        .equals("unavailable");
    }

    private Client watching(int node, String model, String name) {
        Client client = cluster.node(node).connect(model, name);
        persist(client, "subscribe", "'after': 0");
        return client;
    }

    private static List<String> hashes(List<JsonObject> entries) {
        return entries.stream()
                .map(entry -> entry.getLong("revision") + ":" + entry.getString("hash"))
                .toList();
    }

    private static void assertOneHistory(Client reader, int revisions, Client... subscribers) {
        JsonArray entries = persist(reader, "history", "").getJsonArray("entries");
        assertEquals(revisions, entries.size());
        List<String> history =
                hashes(entries.stream().map(JsonObject.class::cast).toList());
        for (Client subscriber : subscribers) {
            await().atMost(RESUMED_WITHIN)
                    .untilAsserted(() -> assertEquals(history, hashes(subscriber.heard("revision"))));
        }
    }

    /**
     * Edits through a node that is not the owner, meets the mishap halfway, and retries all that it did under their
     * keys.
     */
    private void editThrough(Client editor, Step mishap) throws IOException {
        List<CompletableFuture<JsonObject>> calls = new ArrayList<>();
        persist(editor, "edit", "'key': 'block', 'edits': [" + SampleEdits.BLOCK + "]");
        IntStream.range(0, PITS - 1).forEach(n -> calls.add(editor.send("edit", keyed(n))));
        calls.get(3).join();
        mishap.take();
        persist(editor, "edit", keyed(PITS - 1));
        for (int n = 0; n < calls.size(); n++) {
            JsonObject first = calls.get(n).join();
            JsonObject again = persist(editor, "edit", keyed(n));
            assertTrue(isUnavailable(first) || again.equals(first.getJsonObject("result")), first.encode());
        }
        assertEquals(1000 - PITS, editor.volume());
    }

    private void assertSound(String model) {
        Cli verdict = Cli.run("verify", model, "--postgres", cluster.url());
        assertEquals(0, verdict.status(), verdict.out() + verdict.err());
    }

    @Test
    void progressAndCancelReachTheOwner() {
        String model = cluster.createAt(0, "long");
        LongCalls ana = new LongCalls(watching(1, model, "ana"), model);
        ana.client().edit(LongCalls.CUBE);
        ana.start("edit", "edit", LongCalls.LATTICE);
        ana.awaitWorking("edit");
        ana.cancel("edit");
        assertEquals(1, ana.client().call("model.get", "").getInteger("revision"));

        double before = LongCalls.cancelledQueries(cluster.node(1));
        ana.start("query", "query", LongCalls.MESHING);
        ana.awaitWorking("query");
        ana.client().drop();
        // The node counts the call only once the owner has answered it.
        LongCalls.eventually(() -> LongCalls.cancelledQueries(cluster.node(1)) == before + 1);
    }

    @Test
    void anyNodeListsADamagedModelAndForksWhatIsSound() throws SQLException {
        String model = cluster.createAt(0, "rotting");
        Client ana = cluster.node(1).connect(model, "ana");
        ana.edit(SampleEdits.BLOCK);
        ana.edit(SampleEdits.pit(0));
        ana.edit(SampleEdits.pit(1));
        cluster.damage(model, 3);
        assertEquals(2, ana.call("history", "").getJsonArray("entries").size());

        for (int node = 0; node < 3; node++) {
            JsonObject listed =
                    cluster.node(node).connect(model, "ana").call("model.list", "").getJsonArray("models").stream()
                            .map(JsonObject.class::cast)
                            .filter(item -> item.getString("name").equals(model))
                            .findFirst()
                            .orElseThrow();
            assertEquals(2, listed.getJsonObject("damaged").getInteger("soundThrough"), listed.encode());
        }
        persist(ana, "model.fork", "'as': 'rescued', 'revision': 2");
        assertEquals(999, ana.about("rescued").volume());
    }

    @Test
    void anyNodeTakesAnyCall() {
        String model = cluster.createAt(0, "zębatka 歯車");
        Client ana = watching(1, model, "ana");
        Client ben = watching(2, model, "ben");
        ana.edit(SampleEdits.BLOCK);
        List<CompletableFuture<JsonObject>> calls =
                IntStream.range(0, 20).mapToObj(n -> ana.send("edit", keyed(n))).toList();
        IntStream.range(0, 20)
                .forEach(n -> assertEquals(
                        n + 2, calls.get(n).join().getJsonObject("result").getInteger("revision")));
        ben.edit("{'op': 'remove', 'solid': 's', 'id': '"
                + calls.get(19)
                        .join()
                        .getJsonObject("result")
                        .getJsonArray("ids")
                        .getString(0) + "'}");
        Client atOwner = watching(0, model, "ana");
        for (List<String> refused : List.of(
                List.of("conflict", "undo", ""),
                List.of("invalid", "edit", "'edits': [{'op': 'remove', 'solid': '\\ud800'}]"),
                List.of("not_found", "status", "'solid': 'none'"))) {
            assertEquals(
                    atOwner.refused(refused.get(0), refused.get(1), refused.get(2)),
                    ana.refused(refused.get(0), refused.get(1), refused.get(2)));
        }
        cluster.node(1).connect(model, "vi", "--role", "viewer").refused("forbidden", "undo", "");
        await().until(() -> !ben.heard("status").isEmpty());

        String path = "/api/v1/models/" + EntryJson.escape(model);
        byte[] mesh = cluster.node(1)
                .send(cluster.node(1).request(path + "/solids/s.stl"))
                .body();
        assertEquals(
                200,
                cluster.node(2)
                        .send(cluster.node(2)
                                .request(path + "/solids/copy.stl")
                                .PUT(HttpRequest.BodyPublishers.ofByteArray(mesh)))
                        .statusCode());
        assertEquals(
                1000 - 19, ben.call("query", "'solid': 'copy', 'ask': 'volume'").getDouble("value"));
        assertEquals(
                200,
                cluster.node(1)
                        .send(cluster.node(1).request(path + "/revisions/2?with=mesh"))
                        .statusCode());
        assertOneHistory(ana, 23, ana, ben, atOwner);

        String other = cluster.createAt(1, "branch");
        Client owner = cluster.node(2).connect(other, "root", "--role", "owner");
        Client bystander = watching(0, other, "cy");
        owner.call("model.delete", "");
        await().until(() -> bystander.heard("unsubscribed").size() == 1);
        ben.call("model.fork", "'as': '" + other + "'");
        for (int n = 30; n < 32; n++) {
            owner.call("edit", keyed(n));
            ana.call("model.merge", "'source': '" + other + "'");
        }
        assertEquals(1000 - 21, ana.volume());

        owner.about(null).call("token.revoke", "'name': 'cy'");
        assertEquals(1008, bystander.awaitClose());
    }

    @Test
    void theOwnerIsKilledInMidEdit() throws IOException {
        String model = cluster.createAt(0, "killed");
        Client ana = watching(1, model, "ana");
        Client ben = watching(2, model, "ben");
        watching(0, model, "dee").call("presence", "'selection': 'a face'");
        await().until(() ->
                ben.heard("presence").stream().anyMatch(news -> "a face".equals(news.getValue("selection"))));
        editThrough(ana, cluster.node(0)::kill);
        await().until(() -> ben.call("presence", "").getJsonArray("present").size() == 2);

        cluster.node(0).start();
        cluster.awaitWhole();
        Client late = watching(0, model, "eve");
        persist(ben, "edit", "'key': 'k', 'edits': [" + SampleEdits.pit(PITS) + "]");
        assertOneHistory(late, PITS + 2, ana, ben, late);
        await().until(() -> late.call("presence", "").getJsonArray("present").size() == 3);
        assertSound(model);
    }

    @Test
    void theOwnerIsFrozenUntilItIsReplacedAndThenWakes() throws IOException {
        String model = cluster.createAt(1, "frozen");
        Client ana = watching(0, model, "ana");
        Client ben = watching(2, model, "ben");
        Client sleeper = watching(1, model, "dee");
        CompletableFuture<JsonObject> stale;
        try {
            editThrough(ana, () -> cluster.node(1).signal("STOP"));
            stale = sleeper.send("edit", keyed(PITS));
        } finally {
            cluster.node(1).signal("CONT");
        }
        assertTrue(isUnavailable(stale.join())
                || stale.join().getJsonObject("result").getInteger("revision") == PITS + 2);
        assertEquals(PITS + 2, persist(sleeper, "edit", keyed(PITS)).getInteger("revision"));
        cluster.awaitWhole();
        persist(ben, "edit", keyed(PITS + 1));
        assertOneHistory(sleeper, PITS + 3, ana, ben, sleeper);
        for (Client client : List.of(ana, ben, sleeper)) {
            await().until(() ->
                    client.call("presence", "").getJsonArray("present").size() == 3);
        }
        assertSound(model);
    }

    @Test
    void theDatabaseIsRestarted() throws IOException {
        String model = cluster.createAt(2, "restarted");
        Client ana = watching(0, model, "ana");
        Client ben = watching(2, model, "ben");
        editThrough(ana, () -> {
            cluster.stopDatabase();
            try {
                ana.refused("unavailable", "edit", keyed(PITS - 1));
            } finally {
                cluster.startDatabase();
            }
        });
        assertOneHistory(ben, PITS + 1, ana, ben);
        assertSound(model);
    }

    @Test
    void theOwnerLeaves() throws IOException {
        String model = cluster.createAt(2, "left");
        Client ana = watching(0, model, "ana");
        editThrough(ana, cluster.node(2)::close);
        assertOneHistory(ana, PITS + 1, ana);
        cluster.node(2).start();
        cluster.awaitWhole();
    }

    @Test
    void aFolderMovesIntoTheDatabaseAndOneServerNeedsNoCluster(@TempDir Path data) throws IOException {
        try (Workspace workspace = Workspace.open(data)) {
            workspace.create("moved", "ana").join();
            workspace
                    .edit("moved", Request.by("ana"), List.of(Shapes.add("a", Shapes.box(2, 2, 2))))
                    .join();
            assertTrue(Cli.run("migrate", "--data", data, "--postgres", cluster.url())
                    .err()
                    .contains("in use"));
        }
        assertEquals(
                0,
                Cli.run("migrate", "--data", data, "--postgres", cluster.url()).status());
        assertEquals(Cli.run("verify", "--data", data), Cli.run("verify", "moved", "--postgres", cluster.url()));
        try (ServerProcess alone = new ServerProcess(data, "--postgres", cluster.url())) {
            Client ana = alone.connect("moved", "ana");
            assertEquals(8, ana.volume());
            assertEquals(2, ana.call("undo", "").getInteger("revision"));
        }
    }
}
