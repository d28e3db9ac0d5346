package org.hsms.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.fixtures.LongCalls;
import org.hsms.gateway.json.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A whole model goes out as one file, and comes in again. */
class AssemblyFilesTest {
    private static final String MODEL = "cart v1.2";
    private static final String PATH = "/api/v1/models/cart%20v1.2";

    @TempDir
    static Path folder;

    private static LocalServer server;

    /** A loose plate of 200 mm³, and a turned group with two red instances of a peg of 6 mm³. */
    @BeforeAll
    static void start() throws IOException {
        server = new LocalServer(folder.resolve("data"));
        Client client = server.create(MODEL);
        client.edit("{'op': 'add', 'solid': 'plate', 'shape': {'type': 'box', 'size': [20, 10, 1]}}");
        client.edit(
                "{'op': 'add', 'solid': 'ось', 'shape': {'type': 'box', 'size': [1, 2, 3]}}",
                "{'op': 'paint', 'solid': 'ось', 'colour': '#ff0000'}",
                "{'op': 'group', 'solid': 'pegs', 'place': [{'rotate': [0, 0, 90]}, {'translate': [0, 0, 5]}]}",
                "{'op': 'group', 'solid': 'unused'}",
                "{'op': 'instance', 'solid': 'left', 'of': 'ось', 'parent': 'pegs'}",
                "{'op': 'instance', 'solid': 'right', 'of': 'ось', 'parent': 'pegs',"
                        + " 'place': [{'translate': [30, 0, 0]}]}");
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    private static HttpResponse<byte[]> get(String path) {
        return server.send(server.request(path));
    }

    private static Path saved(String path, String name) throws IOException {
        HttpResponse<byte[]> response = get(path);
        assertEquals(200, response.statusCode(), () -> new String(response.body(), UTF_8));
        return Files.write(folder.resolve(name), response.body());
    }

    private static JsonObject evaluated(Path file) {
        return Cli.run("eval", "--json", file).jsonLines().get(0);
    }

    private static void assertHolds(double volume, String bounds, Path file) {
        JsonObject report = evaluated(file);
        assertEquals(volume, report.getDouble("volume"), 1e-9, report.encode());
        assertEquals(bounds, report.getValue("bounds").toString().replaceAll("\\.0\\b|\"", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"step", "stl", "3mf", "obj", "off"})
    void everyPartIsThereInItsPlace(String extension) throws IOException {
        String name = "out." + extension;
        assertHolds(212, "[[-2,0,0],[20,31,8]]", saved(PATH + "." + extension, name));
        assertHolds(12, "[[-2,0,5],[0,31,8]]", saved(PATH + "/solids/pegs." + extension, name));
        assertHolds(6, "[[-2,30,5],[0,31,8]]", saved(PATH + "/solids/right." + extension, name));
        assertHolds(200, "[[0,0,0],[20,10,1]]", saved(PATH + "." + extension + "?revision=1", name));
    }

    @Test
    void aStepAssemblyComesBackWithItsTreeNamesAndPaint() {
        Client copy = server.create("again");
        byte[] file = get(PATH + ".step").body();
        for (int revision = 1; revision <= 2; revision++) {
            HttpResponse<byte[]> answer = server.send(server.request("/api/v1/models/again/solids/cart.step")
                    .PUT(HttpRequest.BodyPublishers.ofByteArray(file)));
            assertEquals(
                    JsonObject.of("revision", revision, "warnings", new JsonArray()),
                    new JsonObject(new String(answer.body(), UTF_8)));
            JsonObject state = copy.call("model.get", "'brief': true");
            assertEquals(Set.of("plate", "ось"), state.getJsonObject("solids").fieldNames());
            assertEquals(
                    Set.of("cart", "pegs", "left", "right", "plate-1"),
                    state.getJsonObject("assembly").fieldNames());
            assertEquals(
                    "pegs",
                    state.getJsonObject("assembly").getJsonObject("left").getString("parent"));
            assertTrue(
                    state.getJsonObject("solids").getJsonObject("ось").encode().contains("#ff0000"));
        }
    }

    @Test
    void evalListsThePlacedSolidsAndConvertsThemAsAWhole() throws IOException {
        Path file = saved(PATH + ".step", "listed.step");
        assertEquals(
                "[{'name':'left','volume':6},{'name':'right','volume':6},{'name':'plate','volume':200}]",
                evaluated(file).getJsonArray("parts").encode().replace('"', '\''));
        for (String name : List.of("converted.3mf", "converted.step", "converted.csg")) {
            assertEquals(0, Cli.run("eval", file, "-o", folder.resolve(name)).status());
            assertHolds(212, "[[-2,0,0],[20,31,8]]", folder.resolve(name));
        }
    }

    @Test
    void aGlbHasTheTreeAndOneMeshForBothInstances() {
        ByteBuffer file = ByteBuffer.wrap(get(PATH + ".glb").body()).order(ByteOrder.LITTLE_ENDIAN);
        JsonObject scene = new JsonObject(new String(file.array(), 20, file.getInt(12), UTF_8));
        JsonArray nodes = scene.getJsonArray("nodes");
        assertEquals(
                List.of(MODEL + " [1,4] null", "pegs [2,3] null", "left null 0", "right null 0", "plate null 1"),
                IntStream.range(0, nodes.size())
                        .mapToObj(nodes::getJsonObject)
                        .map(node ->
                                node.getString("name") + " " + node.getValue("children") + " " + node.getValue("mesh"))
                        .toList());
        assertEquals(30, nodes.getJsonObject(3).getJsonArray("matrix").getDouble(12));
        assertEquals("ось", scene.getJsonArray("meshes").getJsonObject(0).getString("name"));
        assertTrue(scene.getJsonArray("materials").getJsonObject(0).encode().contains("[1.0,0.0,0.0,1]"));
    }

    @ParameterizedTest
    @CsvSource({
        ".png, 400",
        ".exe, 400",
        "x.stl, 404",
        ".stl?revision=0, 404",
        ".stl?revision=9, 404",
        "/solids/unused.stl, 404"
    })
    void whatCannotBeWrittenIsRefused(String rest, int status) {
        assertEquals(status, get(PATH + rest).statusCode());
    }

    @Test
    void theRoleIsThatInTheModelBeforeTheExtension() {
        ToIntFunction<String> status = model -> server.send(server.request(PATH + ".stl")
                        .setHeader(
                                "Authorization", "Bearer " + server.token("vic", "--role", "viewer", "--model", model)))
                .statusCode();
        assertEquals(200, status.applyAsInt(MODEL));
        assertEquals(403, status.applyAsInt(MODEL + ".stl"));
    }

    @Test
    void headersCarryAnyScript() {
        assertEquals(
                Optional.of("attachment; filename=\"cart v1.2-___.stl\";"
                        + " filename*=UTF-8''cart%20v1.2-%D0%BE%D1%81%D1%8C.stl"),
                get(PATH + "/solids/%D0%BE%D1%81%D1%8C.stl").headers().firstValue("Content-Disposition"));
        assertEquals(
                "attachment; filename=\"a_b_.stl\"; filename*=UTF-8''a_b_.stl", FileHeaders.attachment("a\"b:.stl"));
        assertEquals(List.of("%D1%8C is 5%25%0A"), FileHeaders.warnings(List.of("ь is 5%\n")));
        List<String> many = FileHeaders.warnings(Collections.nCopies(100, "x".repeat(1000)));
        assertEquals("and 97 more", many.get(3));
    }

    @Test
    void theShellCarriesFilesBothWays() throws IOException {
        Path file = folder.resolve("all.3mf");
        Cli out = shell(MODEL, "export file=" + Json.write(file.toString()));
        assertEquals(Files.size(file), out.jsonLines().get(0).getLong("bytes"));
        Cli in = shell("copy", "import file=" + Json.write(file.toString()) + "\nvolume all");
        assertEquals(212, in.jsonLines().get(1).getDouble("value"));
        assertTrue(shell("copy", "import file=absent.step").err().contains("there is no file absent.step"));
        assertTrue(shell("copy", "export absent file=x.stl").err().contains("there is no solid"));
    }

    private static Cli shell(String model, String commands) throws IOException {
        Path script = Files.writeString(folder.resolve("script.txt"), commands);
        return Cli.run("shell", model, script, "--url", server.url(), "--data", folder.resolve("data"));
    }

    @Test
    void anUploadTellsItsSocketOfProgressAndCanBeCancelled() {
        server.create("slow");
        Client client = server.open("slow");
        String session =
                client.hello(server.token("ana")).getJsonObject("result").getString("session");
        String lattice = new JsonObject("{" + LongCalls.LATTICE.replace('\'', '"') + "}")
                .getJsonArray("edits")
                .getJsonObject(0)
                .getJsonObject("shape")
                .encode();
        CompletableFuture<HttpResponse<byte[]>> upload = CompletableFuture.supplyAsync(
                () -> server.send(server.request("/api/v1/models/slow/solids/s.json?id=up&session=" + session)
                        .PUT(HttpRequest.BodyPublishers.ofString(lattice))));
        new LongCalls(client, "slow").awaitWorking("up");
        client.call("cancel", "'id': 'up'");
        assertEquals(499, upload.join().statusCode());
        assertEquals(0, client.call("model.get", "").getInteger("revision"));
    }

    @Test
    void replayWritesTheWholeModel() {
        Path file = folder.resolve("replayed.stl");
        assertEquals(
                0,
                Cli.run("replay", MODEL, "--data", folder.resolve("data"), "-o", file)
                        .status());
        assertEquals(212, evaluated(file).getDouble("volume"));
    }
}
