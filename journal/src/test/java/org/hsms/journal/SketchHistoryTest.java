package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sketch given in Java is solved, stored, undone and merged like any other shape. */
class SketchHistoryTest {
    private static final Sketch WASHER = new Sketch(
            Map.of("m", Vec2.of(1, 1)),
            Map.of("rim", new Sketch.Circle("m", 9), "bore", new Sketch.Circle("m", 2)),
            Map.of(
                    "centred", new Sketch.Constraint(Sketch.Type.COINCIDENT, "m", "origin"),
                    "size", new Sketch.Constraint(Sketch.Type.RADIUS, Quantity.of("d / 2"), "bore"),
                    "wall", new Sketch.Constraint(Sketch.Type.DISTANCE, Quantity.of("wall"), "bore", "rim")));

    private static Edit parameter(String name, int value) {
        return new Edit.Described("param", Map.of("name", name, "value", value));
    }

    private static void assertWasher(Workspace workspace, int bore, int rim) {
        Sketch.Solution solution = workspace.solve("m", WASHER).join();
        assertEquals(Map.of("bore", BigDecimal.valueOf(bore), "rim", BigDecimal.valueOf(rim)), solution.radii());
        assertEquals(
                Math.PI * (rim * rim - bore * bore),
                workspace.query("m", Query.of("s", new Ask.Volume())).join().value(),
                1e-6);
    }

    @Test
    void aSketchFollowsItsParametersThroughAMergeAnUndoAndARestart(@TempDir Path data) throws IOException {
        try (Workspace workspace = Workspace.open(data)) {
            workspace.create("m", "ana", 0.1).join();
            Shape washer = new Shape.Extrude(WASHER, BigDecimal.ONE, Vec2.of(1, 1), 1);
            workspace
                    .edit(
                            "m",
                            ANA,
                            List.of(
                                    parameter("d", 6),
                                    parameter("wall", 4),
                                    new Edit.Append("s", Feature.Op.ADD, washer, "w")))
                    .join();
            assertWasher(workspace, 3, 7);
            workspace.fork("m", "side", OptionalLong.empty()).join();
            workspace.edit("side", BEN, List.of(parameter("wall", 1))).join();
            workspace.edit("m", ANA, List.of(parameter("d", 40))).join();
            workspace.merge("m", BEN, Merge.of("side")).join();
            assertWasher(workspace, 20, 21);
        }
        try (Workspace workspace = Workspace.open(data)) {
            assertWasher(workspace, 20, 21);
            workspace.undo("m", BEN).join();
            assertWasher(workspace, 20, 24);
        }
        Fixtures.verifyAll(data);
    }
}
