package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.pitShape;
import static org.hsms.journal.Fixtures.pits;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Merge;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Features on faces, suppression and order, under undo, merge, replay and verify. */
class FeatureListHistoryTest {
    private static final Pick TOP = new Pick.Name("block/top");

    @TempDir
    Path data;

    private Workspace workspace;

    @BeforeEach
    void open() throws IOException {
        workspace = Fixtures.withBlock(Workspace.open(data));
        IntStream.range(0, 3).forEach(n -> workspace.edit("m", ANA, pit(n)).join());
    }

    @AfterEach
    void reopenAndVerify() throws IOException {
        ModelState state = workspace.get("m").join();
        workspace.close();
        Fixtures.verifyAll(data);
        try (Workspace again = Workspace.open(data)) {
            assertEquals(state, again.get("m").join());
        }
    }

    private Entry edit(String model, Request by, Edit... edits) {
        return workspace.edit(model, by, List.of(edits)).join();
    }

    private String order(String model) {
        return workspace.get(model).join().solids().get("s").features().stream()
                .map(Feature::id)
                .collect(Collectors.joining(" "));
    }

    private static Edit slot(int n) {
        return new Edit.Append("s", Feature.Op.CUT, pitShape(n), "slot")
                .on(TOP)
                .withFormula("/shape/size/2", "through");
    }

    private static Edit block(double height, Step... steps) {
        return new Edit.SetShape("s", "block", new Shape.Box(Vec3.of(100, 10, height), false).place(steps));
    }

    private double volume() {
        return workspace.query("m", Query.of("s", new Ask.Volume())).join().value();
    }

    @Test
    void theHistoryShowsTheReferenceAndAFeatureOnASlantedFaceIsStoredExactly() {
        Edit.Described shown = (Edit.Described) edit("m", BEN, slot(5)).edits().get(0);
        assertEquals(
                new Pick.Reference(List.of(new Pick.Origin("block", "top")), 1, 1),
                Vocabulary.PICK.read(JsonNode.root(shown.fields()).get("on")));
        edit("m", ANA, block(3, new Step.Translate(Vec3.of(0, 0, 50)), new Step.Rotate(Vec3.of(31, 0, 0))));
        assertEquals(2997, volume(), 1e-9);
        workspace.undo("m", BEN).join();
        workspace.redo("m", BEN).join();
        assertEquals(2997, volume(), 1e-9);
    }

    @Test
    void aFeatureOnAFaceIsMergedOntoTheFaceAsItNowIs() {
        workspace.fork("m", "side", OptionalLong.empty()).join();
        edit("side", BEN, slot(5), new Edit.Suppress("s", "p1"));
        edit("m", ANA, block(4));
        workspace.merge("m", ANA, Merge.of("side")).join();
        assertEquals(4000 - 2 - 4, volume(), 1e-9);
    }

    @Test
    void aMoveLeavesTheStepsOfOthersFreeToUndo() {
        edit("m", ANA, new Edit.Remove("s", "p1"));
        edit("m", BEN, Edit.Reorder.before("s", "p2", "block"));
        assertEquals(1, pits(workspace));
        workspace.undo("m", ANA).join();
        assertEquals("p2 block p0 p1", order("m"));
        workspace.undo("m", BEN).join();
        assertEquals("block p0 p1 p2", order("m"));
        assertEquals(3, pits(workspace));
    }

    @Test
    void movesOfBothSidesMergeAndMergeBack() {
        workspace.fork("m", "side", OptionalLong.empty()).join();
        workspace.edit("m", ANA, pit(3)).join();
        workspace.edit("side", BEN, pit(4)).join();
        edit("m", ANA, Edit.Reorder.before("s", "p2", "block"), new Edit.SetShape("s", "p0", pitShape(9)));
        edit("side", BEN, Edit.Reorder.after("s", "p0", "p4"));
        workspace.merge("m", ANA, Merge.of("side")).join();
        assertEquals("p2 block p1 p3 p4 p0", order("m"));
        edit("side", BEN, Edit.Reorder.after("s", "p0", "block"));
        workspace.merge("side", BEN, Merge.of("m")).join();
        assertEquals("p2 block p0 p1 p4 p3", order("side"));
        assertEquals(Fixtures.digest(workspace, "m"), Fixtures.digest(workspace, "side"));
    }

    @Test
    void oneFeatureMovedTwoWaysIsAConflict() {
        workspace.fork("m", "side", OptionalLong.empty()).join();
        edit("m", ANA, Edit.Reorder.before("s", "p2", "block"));
        edit("side", BEN, Edit.Reorder.before("s", "p2", "p1"));
        assertEquals(
                "p2",
                refused(HsmsException.Kind.CONFLICT, workspace.merge("m", ANA, Merge.of("side")))
                        .conflicts()
                        .get(0)
                        .part());
    }
}
