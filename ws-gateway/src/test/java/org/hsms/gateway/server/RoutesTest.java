package org.hsms.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Optional;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.fixtures.SampleEdits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest {
    private static LocalServer server;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        server = new LocalServer(data);
        server.create("m").edit(SampleEdits.BLOCK);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    private static HttpResponse<byte[]> put(String path, byte[] body) {
        return server.send(server.request(path)
                .setHeader("Authorization", "Bearer " + server.token("olga", "--role", "owner"))
                .PUT(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    private static String post(String message) {
        HttpResponse<byte[]> response = server.send(
                server.request("/api/v1/rpc").POST(HttpRequest.BodyPublishers.ofString(message.replace('\'', '"'))));
        return response.statusCode() + " " + new String(response.body(), UTF_8).replace('"', '\'');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        model.get    | 'revison': 1                                  | invalid   | /revison
        model.get    | 'revision': 1.5                               | invalid   | /revision
        model.get    | 'revision': 'v9'                              | not_found | /revision
        restore      | 'key': 'k'                                    | invalid   | /revision
        diff         | 'from': 0, 'to': 'v9'                         | not_found | /to
        diff         | 'from': 0, 'to': 'v9', 'other': 'absent'      | not_found | /other
        diff         | 'from': 0, 'with': ['euler']                  | invalid   | /with/0
        history      | 'since': 'yesterday'                          | invalid   | /since
        subscribe    | 'hash': 'ab'                                  | invalid   | /hash
        cancel       | 'id': []                                      | invalid   | /id
        model.merge  | 'source': 'm', 'only': []                     | invalid   | /only
        model.merge  | 'source': 'm', 'resolve': [{'solid': 's'}]    | invalid   | /resolve/0/part
        blame        | 'solid': 's', 'face': {'near': [1]}           | invalid   | /face/near
        query        | 'solid': 's', 'ask': 'weight'                 | invalid   | /ask
        query        | 'solid': 's', 'ask': 'volume', 'points': []   | invalid   | /points
        query        | 'solid': 's', 'ask': 'volume', 'via': 'guess' | invalid   | /via
        token.create | 'name': 'ben', 'seconds': 0                   | invalid   | /seconds
        token.revoke | 'token': 'x'                                  | invalid   | /token
        """)
    void aBadParamIsNamed(String method, String params, String kind, String path) {
        Client owner = server.connect("m", "olga", "--role", "owner");
        assertEquals(
                path, owner.refused(kind, method, params).getJsonObject("data").getString("path"));
    }

    @Test
    void theRightIsCheckedBeforeTheParamsAreRead() {
        server.connect("m", "vic", "--role", "viewer").refused("forbidden", "edit", "'edits': 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'id': 3, 'jsonrpc'                                 | 'id':3,'error':{'code':-32700
        {'id': 3, 'jsonrpc': '1.0', 'method': 'ping'}       | 'code':-32600
        {'id': 3, 'jsonrpc': '2.0', 'method': 'pong'}       | 'code':-32601
        {'jsonrpc': '2.0', 'method': 'ping'}                | 204
        [{'id': 3, 'jsonrpc': '2.0', 'method': 'ping'}, 1]  | 200 [{'jsonrpc':'2.0','id':3,'result':{}},{
        [1, 2, 3, 4, 5]                                     | a batch passes the limit of 4
        """)
    void messagesAreAnsweredAsJsonRpcSays(String message, String part) {
        String answer = post(message);
        assertTrue(answer.contains(part), answer);
    }

    @ParameterizedTest
    @CsvSource({
        "/, 200",
        "/studio/main.js, 200",
        "/three/build/three.core.js, 200",
        "/studio/absent.js, 404",
        "/api/v1/ws, 400",
        "/api/v1/models/m/solids/s.svg?section=z%3D0.5, 200",
        "/api/v1/models/m/solids/s.png?width=x, 400",
        "/api/v1/models/m/solids/s.stl?revision=x, 400",
        "/api/v1/models/m/solids/absent.stl, 404",
        "/api/v1/models/m/revisions/1?with=mesh, 200",
        "/api/v1/models/m/revisions/9, 404"
    })
    void eachPathHasItsStatus(String path, int status) {
        assertEquals(status, server.send(server.request(path)).statusCode());
    }

    @Test
    void aRequestWithNoTokenIsAskedForOne() {
        HttpResponse<byte[]> response =
                server.send(HttpRequest.newBuilder(URI.create(server.url() + "/api/v1/models/m/archive")));
        assertEquals(401, response.statusCode());
        assertEquals(Optional.of("Bearer"), response.headers().firstValue("WWW-Authenticate"));
    }

    @Test
    void anUploadsCirclesCanBeMadeRound() {
        Client lathe = server.create("lathe");
        byte[] rod = "cylinder($fn = 12, r = 1, h = 1);".getBytes(UTF_8);
        assertEquals(200, put("/api/v1/models/lathe/solids/s.csg?round=13", rod).statusCode());
        assertEquals(3, lathe.volume(), 1e-9);
        assertEquals(200, put("/api/v1/models/lathe/solids/s.csg?round=12", rod).statusCode());
        assertEquals(Math.PI, lathe.volume(), 0.05);
        assertEquals(
                400, put("/api/v1/models/lathe/solids/s.csg?round=yes", rod).statusCode());
    }

    @Test
    void aSolidAndAnArchiveComeBackAsTheyLeft() {
        byte[] archive = server.send(server.request("/api/v1/models/m/archive")).body();
        assertEquals(200, put("/api/v1/models/copy/archive", archive).statusCode());
        Client copy = server.connect("copy", "ana");
        assertEquals(1000, copy.volume());
        byte[] stl =
                server.send(server.request("/api/v1/models/m/solids/s.stl")).body();
        assertEquals(200, put("/api/v1/models/copy/solids/s.stl?units=cm", stl).statusCode());
        assertEquals(1e6, copy.volume());
        assertEquals(400, put("/api/v1/models/copy/solids/s", stl).statusCode());
    }
}
