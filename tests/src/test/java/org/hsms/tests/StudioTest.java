package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hsms.gateway.fixtures.Client;
import org.hsms.gateway.fixtures.LongCalls;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class StudioTest {
    private static final String VOLUME = "[data-measure=Volume]";
    private static final String PLATE =
            "{'op': 'add', 'solid': 's', 'id': 'plate', 'shape': {'type': 'box', 'size': [40, 40, 5]}}";

    private static ServerProcess server;
    private static Browser ana;
    private static Browser ben;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        assumeTrue(
                Browser.isInstalled() || System.getenv("CI") != null, "chromium and chromedriver are not on the PATH");
        server = new ServerProcess(data);
        ana = new Browser();
        ben = new Browser();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
            Stream.of(ana, ben).filter(Objects::nonNull).forEach(Browser::close);
        }
    }

    @AfterEach
    void nothingWentWrongInThePages() {
        assertEquals(List.of(List.of(), List.of()), List.of(ana.errors(), ben.errors()));
    }

    private static Client openPlate(String model, String... bensFlags) {
        Client client = server.create(model);
        client.edit(PLATE);
        String page = server.url() + "/#model=" + URLEncoder.encode(model, UTF_8) + "&token=";
        ana.open(page + server.token("ana", "--role", "owner"));
        ben.open(page + server.token(bensFlags));
        ana.draws(1);
        ben.draws(1);
        return client;
    }

    private static void draftPocket(Browser browser, int right, String depth) {
        browser.click(right, -20);
        browser.sees(".inspector", "by ana, in revision 1");
        browser.press("Box");
        browser.choose("Operation", "cut");
        browser.type("Size x", "2");
        browser.type("Size y", "2");
        browser.type("Size z", depth);
    }

    @Test
    void oneCutsTheOtherSeesAndEachUndoesTheirOwn() {
        openPlate("together", "ben");
        ana.sees(".people", "ben");
        draftPocket(ana, -80, "5");
        ana.press("Create");
        ben.sees(VOLUME, "7980 mm");
        ben.draws(2);
        assertEquals("10", ben.script("return document.querySelector('canvas').dataset.faces"));
        draftPocket(ben, 80, "2,5");
        ben.press("Create");
        ana.sees(VOLUME, "7970 mm");
        ana.keys("canvas", Keys.chord(Keys.CONTROL, "z"));
        ben.sees(VOLUME, "7990 mm");

        ben.keys("[aria-label=Revision]", Keys.ARROW_LEFT);
        ben.sees(VOLUME, "7970 mm");
        ben.press("Compare");
        ben.keys("[aria-label=Revision]", Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        ben.sees(".comparison", "−30 mm");
        ben.press("Restore");
        ana.sees(VOLUME, "8000 mm");
    }

    @Test
    void aLongCallShowsItsStageAndCanBeCancelled() {
        LongCalls other = new LongCalls(openPlate("long", "ben"), "long");
        draftPocket(ana, 0, "5");
        other.start("ahead", "edit", LongCalls.LATTICE);
        ana.press("Create");
        ana.sees(".long-calls", "Waiting");
        ana.keys(".long-calls button", Keys.ENTER);
        ana.sees(".inspector", "The call was cancelled");
        other.cancel("ahead");
        LongCalls.eventually(
                () -> Boolean.TRUE.equals(ana.script("return document.querySelector('.long-calls').hidden")));
        assertEquals(1, other.client().call("model.get", "").getInteger("revision"));
    }

    @Test
    void anEditOutlivesARestartOfTheServer() throws IOException {
        openPlate("restarted", "ben");
        draftPocket(ana, 0, "5");
        server.kill();
        ana.press("Create");
        ana.sees(".link-state", "Reconnecting");
        server.start();
        ben.sees(VOLUME, "7980 mm");
        ana.draws(2);
        assertEquals(2, server.connect("restarted", "ana").call("model.get", "").getInteger("revision"));
    }

    @Test
    void aViewerHasNoToolsAndNamesStayText() {
        String name = "<img src=x onerror=alert(1)>";
        openPlate(name, "<b>vic", "--role", "viewer");
        ben.sees("h1", name);
        ana.sees(".people", "<b>vic");
        assertEquals(0L, ben.script("return document.querySelectorAll('.toolbar, input[type=file], h1 img').length"));
        for (String form : List.of("CSG:operands", "Octree:cells", "Patches:patches", "Cells:tetrahedra")) {
            ben.press(form.replaceFirst(":.*", ""));
            ben.sees(".legend", form.replaceFirst(".*:", ""));
        }
    }

    @Test
    void aRefusalIsShownBesideItsCause() {
        Client client = openPlate("refused", "ben");
        ben.press("plate");
        ben.type("Size z", "-1" + Keys.ENTER);
        ben.sees(".inspector", "Size must be positive");
        client.edit(PLATE.replace("add", "set").replace("5]", "6]"));
        ben.draws(2);
        ben.type("Size z", "7" + Keys.ENTER);
        ben.sees(".inspector", "ana changed /shape/size/2 of the feature \"plate\"");
    }

    @Test
    void aNewUserOpensAnExampleSketchesAndShares() {
        ana.open(server.url() + "/#token=" + server.token("ana", "--role", "owner"));
        ana.press("Bracket");
        ana.draws(1);
        ana.press("Sketch");
        ana.keys("textarea", "0 0\n10,5 0\n0 4");
        ana.press("Place it");
        ana.choose("Operation", "new");
        ana.press("Create");
        ana.sees(VOLUME, "210 mm");
        ana.press("Share");
        ana.type("Their name", "guest");
        ana.press("Make a link");
        ben.open(ana.value("Link"));
        ben.draws(2);
        ben.sees(".me", "guest");
    }

    @Test
    void localEditsParametersAndMotionsHaveAPlace() {
        Client client = openPlate("local", "ben");
        client.edit("{'op': 'param', 'name': 't', 'value': 1}");
        ana.draws(2);
        ana.click(0, -20);
        ana.sees(".inspector", "by ana");
        ana.press("Push");
        ana.type("Distance", "2 * t" + Keys.ENTER);
        ben.sees(VOLUME, "11200 mm");
        ben.type("t", "2" + Keys.ENTER);
        ana.sees(VOLUME, "14400 mm");
        ana.draws(4);
        ana.press("Chamfer");
        ana.click(0, -40);
        ana.sees(".inspector", "Picked: 1");
        ana.press("Apply");
        ben.sees(VOLUME, "14380 mm");
        ana.draws(5);
        ana.click(0, -20);
        ana.sees(".inspector", "push edit, by ana");
        client.edit(
                "{'op': 'paint', 'solid': 's', 'face': {'near': [20, 20, 9]}, 'colour': '#ff0000'}",
                "{'op': 'instance', 'solid': 'a', 'of': 's'}");
        ana.draws(6);
        ana.choose("More tools", "Instance");
        ana.press("Apply");
        ana.sees(".features", "Assembly");
        client.edit(
                "{'op': 'motion', 'name': 'go', 'tracks': {'a': [{'time': 0}, {'time': 1, 'translate': [30, 0, 0]}]}}");
        ben.draws(8);
        ben.press("Play go");
        ben.sees("[aria-label=Clashes]", "a and s 1 clash");
    }

    @Test
    void wholeTrueFacesAndEdgesArePickedAndABlendRunsOnAlongTangents() {
        Client client = openPlate("round", "ben");
        client.edit("{'op': 'add', 'solid': 's', 'id': 'boss', 'shape': {'type': 'extrude', 'h': 12, 'profile':"
                + " [[[12, 12], [20, 12], {'via': [28, 20]}, [20, 28], [12, 28]]]}}");
        ana.draws(2);
        ana.hover(20, 0, "face \\d+ of s, in 32 parts");
        ana.press("Fillet");
        ana.hover(20, -40, "edge \\d+ of s, in 32 parts");
        ana.click(20, -40);
        ana.sees(".inspector", "Picked: 1");
        ana.press("Apply");
        ana.draws(3);
        List<String> kinds =
                client
                        .call("query", "'solid': 's', 'ask': 'faces'")
                        .getJsonObject("value")
                        .getJsonArray("items")
                        .stream()
                        .map(face ->
                                ((JsonObject) face).getJsonObject("surface").getString("type"))
                        .filter(kind -> !kind.equals("plane"))
                        .sorted()
                        .toList();
        assertEquals(List.of("cylinder", "cylinder", "cylinder", "torus"), kinds);
        ana.click(20, 10);
        ana.sees(".inspector", "add extrude, by ana, in revision 2");
        ana.click(20, -45);
        ana.sees(".inspector", "fillet edit, by ana, in revision 3");
    }

    @Test
    void aFeatureIsLabelledAndItsSolidRenamed() {
        openPlate("names", "ben");
        ana.press("plate");
        ana.press("Label");
        ana.type("Name", "Base plate" + Keys.ENTER);
        ben.sees(".features", "Base plate");
        ana.sees(".inspector", "Base plate");

        ana.press("s");
        ana.press("Rename");
        ana.type("Name", "lid" + Keys.ENTER);
        ben.sees(".features", "lid");
        ben.sees(".features", "Base plate");
        ben.draws(3);
        ben.sees(VOLUME, "8000 mm");
        ana.sees(".inspector", "lid");
    }

    @Test
    void aComplexIsDrawn() {
        openPlate("complex", "ben")
                .edit("{'op': 'entity', 'name': 'complex', 'id': 'a', 'shape': {'type': 'named', 'name': 's'}}");
        ana.draws(2);
        ana.choose("More tools", "Complex: add a wire");
        ana.press("Apply");
        ben.draws(3);
        ben.press("complex");
        ben.sees("[aria-label=Complexes]", "faces 6 (4000 mm²), edges 14");
    }

    @Test
    void aDroppedFileBecomesFeatures() {
        openPlate("imported", "ben");
        ana.keys(
                "input[type=file]",
                Path.of("../examples/bracket.csg").toAbsolutePath().normalize().toString());
        ana.choose("Circles", "12");
        ana.press("Import");
        ana.sees(".features", "cylinder1");
        ben.draws(2);
    }

    @Test
    void aDroppedAssemblyBecomesAGroupAndGoesOutWhole() {
        openPlate("assembled", "ben");
        ana.keys(
                "input[type=file]",
                Path.of("../examples/spacers.step").toAbsolutePath().normalize().toString());
        ana.sees(".features [aria-current=true]", "spacers");
        ben.sees(".features", "right");
        ben.draws(2);
        ben.script("""
                let saved;
                URL.createObjectURL = (blob) => ((saved = blob), '#');
                HTMLAnchorElement.prototype.click = async function () {
                  const text = await saved.text();
                  const members = text.match(/NEXT_ASSEMBLY_USAGE_OCCURRENCE/g).length;
                  document.querySelector('.banner').append(`${this.download} has ${members} members`);
                };""");
        ben.choose("Export", "model:step");
        ben.sees(".banner", "assembled.step has 5 members");
        ana.press("Remove");
        ben.draws(3);
        assertEquals(1L, ben.script("return document.querySelectorAll('.features .solid').length"));
    }
}
