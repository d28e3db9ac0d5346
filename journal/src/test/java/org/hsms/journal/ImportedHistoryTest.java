package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.representations.fixtures.ImportedShapes.arch;
import static org.hsms.representations.fixtures.ImportedShapes.bullet;
import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Query;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The journal keeps an imported part's surfaces and edges, so that it needs no reader. */
class ImportedHistoryTest {
    private static final double COARSE = 0.05;

    private static List<Object> facesAndEdges(Workspace workspace) {
        return Stream.<Ask<?>>of(new Ask.Faces(0, 100), new Ask.Edges(0, 100), new Ask.Painted())
                .<Object>map(
                        ask -> workspace.query("m", Query.of("s", ask)).join().value())
                .toList();
    }

    @Test
    void aPartIsTheSameAfterAnUndoAndReopening(@TempDir Path data) throws IOException {
        Edit chamfer = new Edit.Described(
                "chamfer", Map.of("solid", "s", "edge", Map.of("near", List.of(0, 5, 0)), "distance", 1));
        Edit paint = new LocalEdit.Paint(
                "s", Optional.of(new Pick.Near(Vec3.of(0, 0, 13))), Optional.of("#ff0000"), Optional.empty());
        List<Object> before;
        try (Workspace workspace = Workspace.open(data)) {
            workspace.create("m", "ana", COARSE).join();
            workspace
                    .edit(
                            "m",
                            ANA,
                            List.of(add(bullet(1e-4, COARSE)), add(arch(COARSE).place(at(30, 0, 0))), paint))
                    .join();
            before = facesAndEdges(workspace);
            workspace.edit("m", ANA, List.of(chamfer)).join();
            assertNotEquals(before, facesAndEdges(workspace));
            workspace.undo("m", ANA).join();
        }
        try (Workspace workspace = Workspace.open(data)) {
            assertEquals(before, facesAndEdges(workspace));
        }
        Fixtures.verifyAll(data);
    }
}
