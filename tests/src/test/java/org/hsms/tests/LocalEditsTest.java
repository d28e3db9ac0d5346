package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.Client;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalEditsTest {
    private static final String CUBE =
            "{'op': 'add', 'solid': 's', 'id': 'base', 'shape': {'type': 'box', 'size': [10, 10, 10]}}";

    private static ServerProcess server;
    private static Path data;
    private Client ana;
    private String model;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        data = folder;
        server = new ServerProcess(data);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void create() {
        model = UUID.randomUUID().toString();
        ana = server.create(model);
        ana.edit(CUBE);
    }

    @AfterEach
    void verify() {
        Cli run = Cli.run("verify", model, "--every", "--data", data);
        assertEquals(0, run.status(), run.out());
    }

    private static String edit(String op, String fields) {
        return "{'op': '" + op + "', 'solid': 's'" + (fields.isEmpty() ? "" : ", " + fields) + "}";
    }

    private static String base(String size) {
        return edit("set", "'id': 'base', 'shape': {'type': 'box', 'size': " + size + "}");
    }

    private String refusal(String kind, String edit) {
        return ana.refused(kind, "edit", "'edits': [" + edit + "]").getString("message");
    }

    private JsonObject feature(int index) {
        return ana.call("model.get", "")
                .getJsonObject("solids")
                .getJsonObject("s")
                .getJsonArray("features")
                .getJsonObject(index);
    }

    private int faces() {
        return ana.query("topology", "").getJsonObject("value").getInteger("faces");
    }

    @Test
    void aConcaveEdgeGainsMaterialAndSeveralEdgesAreMitred() {
        ana.edit(
                edit("cut", "'shape': {'type': 'box', 'size': [5, 10, 5]}"),
                edit("chamfer", "'edge': {'near': [5, 5, 5]}, 'distance': 2"));
        assertEquals(770, ana.volume());
        ana.edit(edit("chamfer", "'edge': [{'near': [5, 0, 10]}, {'near': [10, 5, 10]}], 'distance': 1"));
        assertEquals(770 - 10 + 1.0 / 3, ana.volume(), 1e-9);
        assertEquals(11, faces());
    }

    @Test
    void theRimOfAHoleIsRoundedAsOneAndFollowsItsRadius() {
        String hole =
                "'id': 'hole', 'shape': {'type': 'cylinder', 'r': 2, 'h': 10, 'place': [{'translate': [5, 5, 0]}]}";
        ana.edit(edit("cut", hole), edit("fillet", "'edge': {'near': [7, 5, 10]}, 'radius': 1"));
        DoubleUnaryOperator volume = r -> 1000 - 10 * Math.PI * r * r - (1 - Math.PI / 4) * 2 * Math.PI * (r + 0.2234);
        assertEquals(volume.applyAsDouble(2), ana.volume(), 1);
        ana.edit(edit("set", hole.replace("'r': 2", "'r': 3")));
        assertNull(feature(2).getString("broken"));
        assertEquals(volume.applyAsDouble(3), ana.volume(), 1.5);
        assertTrue(ana.call("check", "'solid': 's'").getBoolean("consistent"));
    }

    @Test
    void theHistoryNamesAParameter() {
        ana.edit("{'op': 'param', 'name': 'wall', 'value': 2}");
        String listed = Cli.run("history", model, "--data", data).out();
        assertTrue(listed.contains("param wall"), listed);
    }

    @Test
    void aFeatureWhoseFaceIsGoneOrSplitIsBrokenAndMendsWithAnUndo() {
        ana.edit(
                edit("cut", "'id': 'slot', 'shape': {'type': 'box', 'size': [1, 1, 1]}"),
                edit("push", "'face': {'near': [5, 5, 10]}, 'distance': 2"));
        ana.edit(edit(
                "set",
                "'id': 'slot', 'shape': {'type': 'box', 'size': [1, 10, 1], 'place': [{'translate': [4, 0, 9]}]}"));
        assertTrue(feature(2).getString("broken").contains("ambiguous"));
        assertEquals(990, ana.volume());
        ana.call("undo", "");
        assertEquals(1199, ana.volume());
        assertTrue(refusal("invalid", edit("push", "'face': {'near': [5, 5, 12]}, 'distance': -13"))
                .contains("through the whole solid near"));
        assertTrue(refusal("invalid", edit("chamfer", "'edge': {'near': [5, 10, 12]}, 'distance': 11"))
                .contains("near"));
    }

    @Test
    void followingIsNobodysChangeAndSurvivesAMerge() {
        Client ben = server.connect(model, "ben");
        ben.edit(edit("chamfer", "'edge': {'near': [5, 10, 10]}, 'distance': 4"));
        ana.edit(base("[20, 10, 10]"));
        ben.call("undo", "");
        assertEquals(2000, ana.volume());
        ana.call("model.fork", "'as': '" + model + " side'");
        server.connect(model + " side", "ben")
                .edit(
                        "{'op': 'param', 'name': 'd', 'value': 2}",
                        edit("chamfer", "'edge': {'near': [5, 10, 10]}, 'distance': 'd'"));
        ana.edit(base("[30, 10, 10]"));
        ana.call("model.merge", "'source': '" + model + " side'");
        assertEquals(2940, ana.volume());
        ana.call("restore", "'revision': 2");
        assertEquals(920, ana.volume());
    }

    @Test
    void aSplitStaysUntilItIsTidiedAndIsNotInTheDigest() {
        String digest = ana.query("digest", "").getString("value");
        JsonArray loop = ana.query("tables", "")
                .getJsonObject("value")
                .getJsonArray("items")
                .getJsonObject(0)
                .getJsonArray("loops")
                .getJsonArray(0);
        IntFunction<String> corner = k -> "[" + loop.getJsonObject(k).getInteger("vertex") + ", "
                + loop.getJsonObject(k).getInteger("id") + "]";
        ana.edit(edit(
                "euler",
                "'ops': [{'op': 'MEF', 'edge': 99, 'face': 99, 'from': " + corner.apply(0) + ", 'to': "
                        + corner.apply(2) + "}]"));
        assertEquals(
                List.of(7, digest), List.of(faces(), ana.query("digest", "").getString("value")));
        ana.edit(edit("tidy", ""));
        assertEquals(6, faces());
        ana.call("undo", "");
        assertEquals(7, faces());
        ana.edit(edit("slice", "'normal': [1, 1, 1], 'offset': 15"));
        assertEquals(500, ana.volume());
    }

    @Test
    void oneParameterDrivesEveryFormulaAndCannotBreakOne() {
        ana.edit(
                "{'op': 'param', 'name': 't', 'value': 2}",
                "{'op': 'param', 'name': 'w', 'value': '(t + 3) * 2^1'}",
                base("['w', 10, 't']"),
                edit(
                        "cut",
                        "'shape': {'type': 'pattern', 'count': 't', 'step': [2, 0, 0], 'shape': {'type': 'box', 'size': [1, 1, 't']}}"));
        assertEquals(196, ana.volume());
        ana.edit("{'op': 'param', 'name': 't', 'value': 3}");
        assertEquals(351, ana.volume());
        assertTrue(
                refusal("invalid", "{'op': 'param', 'name': 't', 'value': 0}").contains("base"));
        assertTrue(
                refusal("invalid", "{'op': 'param', 'name': 't', 'value': 'w'}").contains("itself"));
        ana.call("undo", "");
        assertEquals(196, ana.volume());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
'type': 'part', 'family': 'l_block', 'with': {'width': 10}                                        | 3840 | 0
'type': 'part', 'family': 'hex_nut'                                                               | 625  | 2
'type': 'part', 'family': 'washer'                                                                | 233  | 1
'type': 'part', 'family': 'spur_gear'                                                             | 9480 | 150
'type': 'sweep', 'profile': [[[-1,-1],[1,-1],[1,1],[-1,1]]], 'path': [[0,0,0],[0,0,10],[10,0,10]] | 80   | 1e-9
'type': 'sweep', 'profile': [[[0,0],[3,0],[3,3],[0,3]]], 'path': [[0,0,0],[0,-1,0]], 'scale': 0   | 3    | 1e-9
'type': 'loft', 'sections': [{'z': 0, 'profile': [[[0,0],[2,0],[2,2],[0,2]]]}, {'z': 3, 'profile': [[[0,0],[1,0],[1,1],[0,1]]]}] | 7 | 0
'type': 'swept', 'shape': {'type': 'box', 'size': [1,1,1]}, 'path': [[0,0,0],[4,0,0],[4,4,0]]     | 9    | 0
""")
    void describedShapesHaveTheirVolumes(String fields, double volume, double within) {
        ana.edit(edit("set", "'id': 'base', 'shape': {" + fields + "}"));
        assertEquals(volume, ana.volume(), within);
    }

    @Test
    void aProfileThatCrossesItselfIsRefusedWithThePoint() {
        assertTrue(refusal(
                        "invalid",
                        edit(
                                "add",
                                "'shape': {'type': 'sweep', 'profile': [[[0,0],[2,2],[2,0],[0,2]]], 'path': [[0,0,0],[0,0,1]]}"))
                .contains("[1.00000, 1.00000"));
    }

    private double lowX(String solid) {
        return ana.call("query", "'solid': '" + solid + "', 'ask': 'bounds'")
                .getJsonArray("value")
                .getJsonArray(0)
                .getDouble(0);
    }

    @Test
    void anInstanceFollowsItsParametersUntilItIsMoved() {
        ana.edit(
                "{'op': 'param', 'name': 't', 'value': 2}",
                "{'op': 'group', 'solid': 'g', 'place': [{'translate': ['100 / t', 0, 0]}]}",
                "{'op': 'instance', 'solid': 'a', 'of': 's', 'parent': 'g', 'place': [{'translate': ['t', 0, 0]}]}",
                "{'op': 'duplicate', 'solid': 'g', 'as': 'h'}",
                "{'op': 'rename', 'solid': 'h', 'as': 'copy'}",
                "{'op': 'move', 'solid': 'a', 'place': [{'translate': ['10 * t', 0, 0]}]}");
        assertEquals(List.of(72.0, 52.0), List.of(lowX("a"), lowX("h a")));
        ana.edit("{'op': 'param', 'name': 't', 'value': 4}");
        assertEquals(List.of(47.0, 29.0), List.of(lowX("a"), lowX("h a")));
        assertTrue(
                refusal("invalid", "{'op': 'param', 'name': 't', 'value': 0}").contains("the place of"));
        assertTrue(refusal("invalid", "{'op': 'param', 'name': 't'}").contains("no parameter"));
        ana.call("undo", "");
        assertEquals(52, lowX("h a"));
    }

    @Test
    void voxelsFieldsAndMovesTakeFormulas() {
        ana.edit(
                "{'op': 'param', 'name': 't', 'value': 2}",
                edit("carve", "'size': 't', 'cells': [[0, 0, 't - 2']]"),
                edit("field", "'name': 'heat', 'terms': [['t', 0, 0, 0]]"),
                edit("move", "'place': [{'translate': ['t', 0, 0]}]"));
        ana.edit("{'op': 'param', 'name': 't', 'value': 3}");
        assertEquals(List.of(973.0, 2.0), List.of(ana.volume(), lowX("s")));
        assertEquals(2 * 973, ana.query("integral", "'field': 'heat'").getDouble("value"), 1e-9);
    }

    @Test
    void instancesMoveInTheModelsAxesAndClashAlongAMotion() {
        ana.edit(
                "{'op': 'group', 'solid': 'arm', 'place': [{'rotate': [0, 0, 90]}]}",
                "{'op': 'instance', 'solid': 'a', 'of': 's', 'parent': 'arm'}",
                "{'op': 'instance', 'solid': 'b', 'of': 's'}",
                "{'op': 'move', 'solid': 'a', 'place': [{'translate': [-20, 0, 0]}]}",
                "{'op': 'motion', 'name': 'go', 'tracks': {'arm': [{'time': 0}, {'time': 1, 'translate': [50, 0, 0]}]}}",
                "{'op': 'rename', 'solid': 'arm', 'as': 'boom'}",
                edit("rename", "'as': 'cube'"));
        assertEquals(
                "[[-30,0,0],[-20,10,10]]",
                ana.call("query", "'solid': 'a', 'ask': 'bounds'")
                        .getJsonArray("value")
                        .encode());
        assertEquals(
                List.of(0, 0, 0, 1, 0, 0),
                ana.call("clashes", "'motion': 'go', 'steps': 5").getJsonArray("frames").stream()
                        .map(frame ->
                                ((JsonObject) frame).getJsonArray("clashes").size())
                        .toList());
        refusal("invalid", "{'op': 'reparent', 'solid': 'boom', 'parent': 'boom'}");
        refusal("conflict", "{'op': 'remove', 'solid': 'cube'}");
        ana.edit(
                "{'op': 'duplicate', 'solid': 'boom', 'as': 'twin'}",
                "{'op': 'reparent', 'solid': 'a'}",
                "{'op': 'remove', 'solid': 'boom'}");
        assertEquals(
                "[[\"a\",\"twin a\"]]",
                ana.call("clashes", "")
                        .getJsonArray("frames")
                        .getJsonObject(0)
                        .getJsonArray("clashes")
                        .encode());
        ana.call("undo", "");
        ana.call("undo", "");
        assertEquals(1000, ana.volume());
    }

    @Test
    void paintOutlastsABooleanAndReachesTheFiles() {
        ana.edit(edit("paint", "'face': {'near': [5, 5, 10]}, 'colour': '#ff0000', 'material': 'brass'"));
        assertEquals(
                12,
                new String(
                                server.send(server.request("/api/v1/models/" + model + "/solids/s.schlegel.svg"))
                                        .body(),
                                UTF_8)
                        .chars()
                        .filter(c -> c == 'L')
                        .count());
        ana.edit(edit("cut", "'shape': {'type': 'box', 'size': [1, 10, 1], 'place': [{'translate': [4, 0, 9]}]}"));
        assertEquals(2, ana.query("paint", "").getJsonObject("value").size());
        byte[] file = server.send(server.request("/api/v1/models/" + model + "/solids/s.glb"))
                .body();
        JsonObject scene = new JsonObject(new String(
                file, 20, ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(12), UTF_8));
        assertTrue(scene.getJsonArray("materials").encode().contains("\"brass\""));
    }

    @Test
    void oneScriptBuildsAChessSet(@TempDir Path folder) throws IOException {
        Cli run = Cli.run(
                "shell",
                model,
                "../examples/chess.txt",
                Files.writeString(folder.resolve("more"), "param tall value=2\nbounds pawn\nfillet rook radius=[\n"),
                "--url",
                server.url(),
                "--data",
                data);
        assertTrue(run.out().contains("[14,14,64]"), run.out() + run.err());
        assertTrue(run.err().contains("more, line 3"), run.err());
    }
}
