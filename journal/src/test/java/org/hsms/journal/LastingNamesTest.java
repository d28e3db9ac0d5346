package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Blame;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Found;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The matching of old sides to new ones is part of the history. */
class LastingNamesTest {
    private static final List<List<Integer>> RING =
            List.of(List.of(0, 0), List.of(30, 0), List.of(30, 20), List.of(0, 20));

    @TempDir
    Path data;

    private Workspace workspace;

    @BeforeEach
    void create() throws IOException {
        workspace = Workspace.open(data);
        workspace.create("m", "ana").join();
        edit("m", ANA, "param", Map.of("name", "h", "value", 10));
    }

    @AfterEach
    void closeAndVerify() throws IOException {
        workspace.close();
        Fixtures.verifyAll(data);
    }

    /** One block, with its ring listed from another corner. */
    private static Map<String, Object> block(int first, Object height) {
        List<List<Integer>> ring = new ArrayList<>(RING);
        Collections.rotate(ring, -first);
        return Map.of("type", "extrude", "profile", List.of(ring), "h", height);
    }

    private long edit(String model, Request who, String op, Map<String, Object> fields) {
        return workspace
                .edit(model, who, List.of(new Edit.Described(op, fields)))
                .join()
                .revision();
    }

    private long shape(String model, Request who, String op, Map<String, Object> shape) {
        return edit(model, who, op, Map.of("solid", "s", "id", "base", "shape", shape));
    }

    private void bevelTheFront(String model, Request who) {
        edit(model, who, "chamfer", Map.of("solid", "s", "edge", Map.of("near", List.of(15, 0, 10)), "distance", 2));
    }

    private void assertFrontIsBevelled(String solid) {
        Ask.Contains corners = new Ask.Contains(
                List.of(Vec3.of(15, 0.1, 9.9), Vec3.of(29.9, 10, 9.9), Vec3.of(15, 19.9, 9.9), Vec3.of(0.1, 10, 9.9)));
        assertEquals(
                List.of(Found.Side.OUT, Found.Side.IN, Found.Side.IN, Found.Side.IN),
                workspace.query("m", Query.of(solid, corners)).join().value());
    }

    /** Setting a parameter derives every dependant again, from the names that are stored. */
    private void assertNamesHold() {
        edit(
                "m",
                Request.by("cem"),
                "param",
                Map.of("name", "unused", "value", workspace.get("m").join().revision()));
        assertFrontIsBevelled("s");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesSurviveUndoMergeRestoreCopyAndRestart(boolean hasFormula) throws IOException {
        Object height = hasFormula ? "h" : 10;
        shape("m", ANA, "add", block(0, height));
        shape("m", ANA, "set", block(1, height));
        workspace.fork("m", "side", OptionalLong.empty()).join();
        bevelTheFront("m", BEN);
        workspace.undo("m", ANA).join();
        assertNamesHold();

        shape("side", ANA, "set", block(2, height));
        long merged = workspace
                .merge("m", ANA, new Merge("side", List.of(), List.of(), Optional.of(Merge.Side.THEIRS)))
                .join()
                .revision();
        assertNamesHold();

        shape("m", ANA, "set", block(3, height));
        workspace.restore("m", ANA, merged).join();
        assertNamesHold();

        edit("m", ANA, "duplicate", Map.of("solid", "s", "as", "twin"));
        workspace.close();
        workspace = Workspace.open(data);
        assertNamesHold();
        assertFrontIsBevelled("twin");
    }

    @Test
    void aFamilyThatIsWrittenAnotherWayKeepsItsNames() {
        edit("m", ANA, "family", Map.of("name", "block", "shape", block(0, "h")));
        shape("m", ANA, "add", Map.of("type", "part", "family", "block"));
        bevelTheFront("m", BEN);
        edit("m", ANA, "family", Map.of("name", "block", "shape", block(1, "h")));
        assertNamesHold();
        workspace.undo("m", ANA).join();
        assertNamesHold();
    }

    @Test
    void blameGoesByTheWholeTrueFace() {
        Map<String, Object> rod = Map.of("type", "cylinder", "r", 2, "h", 5);
        shape("m", ANA, "add", rod);
        Map<String, Object> above = new HashMap<>(rod);
        above.putAll(Map.of(
                "place", List.of(Map.of("rotate", List.of(0, 0, 1)), Map.of("translate", List.of(0, 0, 5)))));
        edit("m", BEN, "add", Map.of("solid", "s", "id", "more", "shape", above));
        for (Pick wall : List.of(new Pick.Near(Vec3.of(2, 0, 1)), new Pick.Name("base/wall"))) {
            assertEquals(
                    List.of("ben", "ana"),
                    workspace.blame("m", "s", wall).join().origins().stream()
                            .map(Blame.Maker::author)
                            .toList());
        }
    }
}
