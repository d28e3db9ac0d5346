package org.hsms.gateway.server;

import static org.awaitility.Awaitility.await;
import static org.hsms.gateway.fixtures.SampleEdits.BLOCK;
import static org.hsms.gateway.fixtures.SampleEdits.pit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hsms.gateway.auth.Claims;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.Tokens;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolTest {

    private static LocalServer server;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        server = new LocalServer(data);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    private static String add(String shape) {
        return "'edits': [{'op': 'add', 'solid': 's', 'shape': " + shape + "}]";
    }

    @Test
    void aPartIsBuiltUndoneWatchedAndExported() {
        Client ana = server.create("peça 1");
        Client viewer = server.connect("peça 1", "vic", "--role", "viewer");
        viewer.call("subscribe", "'with': ['euler']");
        assertEquals(
                List.of("block", "p0"),
                ana.edit(BLOCK, pit(0)).getJsonArray("ids").getList());
        ana.edit(pit(1));
        ana.call("undo", "");
        await().until(() -> viewer.heard("revision").size() == 3);
        assertEquals("undo", viewer.heard("revision").get(2).getString("kind"));
        assertEquals(
                "MVFS",
                viewer.heard("revision")
                        .get(0)
                        .getJsonObject("euler")
                        .getJsonArray("s")
                        .getJsonObject(0)
                        .getString("op"));
        assertEquals(999, viewer.volume());
        viewer.refused("forbidden", "undo", "");

        byte[] stl = server.send(server.request("/api/v1/models/pe%C3%A7a%201/solids/s.stl?revision=2"))
                .body();
        assertEquals(84 + 50 * 52, stl.length);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'box', 'size': [1, 0, 1]}                         | invalid | /edits/0/shape/size/1
            {'type': 'box', 'size': [1, 'x', 1]}                       | invalid | /edits/0/shape/size/1
            {'type': 'sphere', 'r': 1, 'segmnets': 8}                  | invalid | /edits/0/shape/segmnets
            {'type': 'union', 'of': [{'type': 'ball'}]}                | invalid | /edits/0/shape/of/0/type
            {'type': 'halfspace', 'normal': [0, 0, 1], 'offset': 0}    | invalid | /edits/0/shape
            {'type': 'revolve', 'profile': [[[-1, 0], [1, 0], [0, 1]]]} | invalid | /edits/0/shape/profile
            {'type': 'sphere', 'r': 1e999999999}                       | limit   | /edits/0/shape/r
            {'type': 'sphere', 'r': 1e14}                              | limit   | /edits/0/shape
            """)
    void badInputNamesItsField(String shape, String kind, String path) {
        Client ana = server.create("bad " + shape.hashCode());
        assertEquals(
                path,
                ana.refused(kind, "edit", add(shape)).getJsonObject("data").getString("path"));
        assertEquals(0, ana.call("model.get", "").getInteger("revision"));
    }

    @Test
    void shapesNestUpToTheLimitAndNoFurther() {
        Client ana = server.create("deep");
        IntFunction<String> nested =
                depth -> "{'type': 'union', 'place': [{'translate': [1, 0, 0]}], 'of': [".repeat(depth - 1)
                        + "{'type': 'box', 'size': [1, 1, 1]}" + "]}".repeat(depth - 1);
        ana.refused("limit", "edit", add(nested.apply(501)));
        ana.refused("limit", "edit", add(nested.apply(10_000)));
        ana.call("edit", add(nested.apply(500)));
        assertEquals(1, ana.volume());
        String get = "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"model.get\", \"params\": {\"model\": \"deep\"}}";
        assertTrue(new String(
                        server.send(server.request("/api/v1/rpc").POST(HttpRequest.BodyPublishers.ofString(get)))
                                .body(),
                        StandardCharsets.UTF_8)
                .contains("\"box\""));
    }

    @Test
    void aSocketNeedsATokenInTime() {
        Client stranger = server.open("any");
        stranger.refused("unauthorized", "model.list", "");
        assertNotNull(stranger.hello(
                        new Tokens("another secret").issue(Claims.granted("eve", Role.OWNER, null, Optional.empty())))
                .getValue("error"));
        assertEquals(1008, stranger.awaitClose());
    }

    @Test
    void anOversizedMessageClosesTheSocket() {
        Client ana = server.connect("any", "ana");
        ana.sendText(" ".repeat(3 << 19));
        assertEquals(1009, ana.awaitClose());
        Client stranger = server.open("any");
        stranger.sendText(" ".repeat(1 << 17));
        assertEquals(1008, stranger.awaitClose());
        assertEquals(List.of(), stranger.unasked());
    }

    @Test
    void aStrangersLongMessageIsNotGatheredButOneBehindAHelloIs() {
        Client stranger = server.open("any");
        stranger.sendPart(" ".repeat(1 << 19));
        assertNotEquals(1008, stranger.awaitClose(), "it is cut, and does not just run out of time");
        Client eager = server.open("any");
        eager.sendText("{\"jsonrpc\": \"2.0\", \"method\": \"hello\", \"params\": {\"token\": \"" + server.token("ana")
                + "\"}}");
        eager.refused("invalid", "model.get", "'padding': '" + " ".repeat(1 << 19) + "'");
    }

    @Test
    void operatorsThatDoNotFitAMessageAreFetchedByPath() {
        Client ana = server.create("large");
        ana.call("edit", add("{'type': 'sphere', 'r': 1, 'segments': 120}"));
        String more = ana.call("history", "'with': ['euler']")
                .getJsonArray("entries")
                .getJsonObject(0)
                .getString("more");
        JsonObject entry =
                new JsonObject(new String(server.send(server.request(more)).body(), StandardCharsets.UTF_8));
        assertTrue(entry.getJsonObject("euler").getJsonArray("s").size() > 14_000);
    }

    @Test
    void aClientThatDoesNotReadIsDroppedAndHoldsNobodyUp() {
        Client ana = server.create("slow");
        Client slow = server.connect("slow", "ben");
        slow.call("subscribe", "'with': ['euler']");
        slow.setReading(false);
        ana.call("edit", add("{'type': 'sphere', 'r': 1, 'segments': 80}"));
        for (int i = 0; i < 30; i++) {
            ana.call(i % 2 == 0 ? "undo" : "redo", "");
        }
        slow.setReading(true);
        slow.awaitClose();
        assertTrue(slow.heard("revision").size() < 31);
    }
}
