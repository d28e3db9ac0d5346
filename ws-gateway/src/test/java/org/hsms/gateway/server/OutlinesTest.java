package org.hsms.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.json.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways by which lettering and drawings come into a model. The readers have tests of their own. */
class OutlinesTest {
    private static final String WASHER = "<svg width='20mm' viewBox='0 0 20 20'><text/>"
            + "<path fill-rule='evenodd' d='M0 0h20v20h-20zM5 10a5 5 0 0 0 10 0a5 5 0 0 0-10 0'/></svg>";
    private static final double AREA = 400 - 25 * Math.PI;

    @TempDir
    static Path folder;

    private static LocalServer server;

    @BeforeAll
    static void start() throws IOException {
        server = new LocalServer(folder.resolve("data"));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    private static String send(String method, String path, byte[] file) {
        HttpRequest.Builder request =
                server.request("/api/v1/models/" + path).method(method, HttpRequest.BodyPublishers.ofByteArray(file));
        return new String(server.send(request).body(), UTF_8);
    }

    @Test
    void anUploadWithAHeightIsASolidWithTrueArcs() {
        Client client = server.create("put");
        byte[] file = WASHER.getBytes(UTF_8);
        assertTrue(send("PUT", "put/solids/s.svg", file).contains("give a `height`"));
        assertTrue(send("PUT", "put/solids/s.svg?height=tall", file).contains("/height: must be a number"));
        assertTrue(send("PUT", "put/solids/s.svg?height=2", file).contains("text is left out"));
        assertEquals(2 * AREA, client.query("volume", "'tolerance': 1e-6").getDouble("value"), 1e-6);
    }

    @Test
    void httpAndTheProtocolGiveOneProfile() {
        Client client = server.create("read");
        JsonObject posted = new JsonObject(send("POST", "read/profile?units=cm", WASHER.getBytes(UTF_8)));
        String base64 = Base64.getEncoder().encodeToString(WASHER.getBytes(UTF_8));
        assertEquals(posted, client.call("profile.read", "'units': 'cm', 'base64': '" + base64 + "'"));
        assertEquals("[[0,0],[200,200]]", posted.getJsonArray("bounds").encode());
        client.refused("invalid", "profile.read", "'text': 'cube(1);'");
        client.refused("invalid", "profile.read", "'base64': '?'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"svg", "dxf"})
    void aSectionReadsBackWhereItWas(String extension) {
        Client client = server.create(extension);
        client.edit(
                "{'op': 'add', 'solid': 's', 'shape': {'type': 'box', 'size': [9, 7, 1], 'place': [{'translate': [5, -20, 0]}]}}",
                "{'op': 'cut', 'solid': 's', 'shape': {'type': 'box', 'size': [1, 2, 1], 'place': [{'translate': [6, -19, 0]}]}}");
        String path = extension + "/solids/s." + extension;
        byte[] section = server.send(server.request("/api/v1/models/" + path)).body();
        assertEquals("{\"revision\":2,\"warnings\":[]}\n", send("PUT", path + "?height=2", section));
        assertEquals(122, client.volume(), 1e-9);
        assertEquals(
                "[[5,-20,0],[14,-13,2]]",
                client.query("bounds", "").getJsonArray("value").encode());
    }

    @Test
    void theShellPutsTheProfileInPlaceOfThePath() throws IOException {
        Path file = Files.writeString(folder.resolve("washer.svg"), WASHER);
        Path script = Files.writeString(
                folder.resolve("script"),
                "add s extrude h=1 profile={file:" + Json.write(file.toString()) + ",place:[{scale:[2,2,1]}]}\n");
        Cli run = Cli.run("shell", "typed", script, "--url", server.url(), "--data", folder.resolve("data"));
        assertTrue(run.out().contains("washer.svg: text is left out"), run.out() + run.err());
        Client client = server.connect("typed", "ann");
        assertEquals(4 * AREA, client.query("volume", "'tolerance': 1e-6").getDouble("value"), 1e-6);
        assertFalse(client.call("history", "").encode().contains("washer"));
    }

    @Test
    void evalPrintsAProfileOrExtrudesIt() throws IOException {
        Path file = Files.writeString(folder.resolve("drawing"), WASHER);
        assertEquals(
                "[[[0,20],[20,20],[20,0],[0,0]],[[5,10],{\"via\":[10,5]},[15,10],{\"via\":[10,15]}]]",
                Cli.run("eval", "--profile", file).out().strip());
        assertEquals(
                3 * AREA,
                Cli.run("eval", "--json", "--height", 3, file)
                        .jsonLines()
                        .get(0)
                        .getDouble("volume"),
                1);
        assertTrue(Cli.run("eval", "--height", 0, file).err().contains("--height: must be positive"));
    }

    @Test
    void aTextIsNoFormulaButItsSizeIs() {
        Client client = server.create("label");
        client.edit(
                "{'op': 'param', 'name': 'H', 'value': 10}",
                "{'op': 'add', 'solid': 's', 'shape': {'type': 'extrude', 'h': 1, 'profile': {'type': 'text', 'text': 'H', 'size': 'H'}}}");
        assertEquals(30.357, client.volume(), 0.005);
        client.edit("{'op': 'param', 'name': 'H', 'value': 20}");
        assertEquals(4 * 30.357, client.volume(), 0.02);
        JsonObject refusal = client.refused(
                "invalid",
                "edit",
                "'edits': [{'op': 'add', 'solid': 's', 'shape': {'type': 'extrude', 'h': 1, 'profile': {'type': 'text', 'text': '☃', 'size': 1}}}]");
        assertTrue(refusal.encode().contains("/edits/0/shape/profile/text"), refusal.encode());
    }
}
