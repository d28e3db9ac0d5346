package org.hsms.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.Query;
import org.hsms.journal.log.FileStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release stored this model's blends, pushes, lofts, sweeps and gear as bare facets. */
class ReleasedFeaturesTest {
    private static Workspace opened(Path data) throws IOException {
        Path file = new FileStore(data).fileOf("m");
        Files.createDirectories(file.getParent());
        try (InputStream stored = ReleasedFeaturesTest.class.getResourceAsStream("/format-1-derived.journal")) {
            Files.copy(stored, file);
        }
        return Workspace.open(data);
    }

    private static Answer<Double> volume(Workspace workspace, String solid) {
        return workspace.query("m", Query.of(solid, new Ask.Volume())).join();
    }

    private static void assertHolds(double meant, double widest, Answer<Double> answer) {
        assertEquals(meant, answer.value(), answer.error().orElseThrow() + 1e-9);
        assertTrue(answer.error().orElseThrow() <= widest, answer.toString());
    }

    @Test
    void theirBoundsHoldAgainstWhatWasMeant(@TempDir Path data) throws IOException {
        try (Workspace workspace = opened(data)) {
            assertHolds(16_000 - 20 * (4 - Math.PI), 1, volume(workspace, "filleted"));
            assertHolds(3 * Math.PI * 0.04, 0.3, volume(workspace, "rod"));
            Map.of("bevelled", 15_960, "pushed", 16_800, "frustum", 28, "elbow", 80)
                    .forEach((solid, meant) -> assertHolds(meant, 1e-9, volume(workspace, solid)));
            for (String solid : List.of("ell", "member", "frame")) {
                assertEquals(OptionalDouble.empty(), volume(workspace, solid).error(), solid);
            }
            assertEquals(4511.25, volume(workspace, "ell").value(), 1e-9);
            assertEquals(
                    OptionalDouble.empty(),
                    workspace
                            .query("m", Query.of("filleted", new Ask.Area()))
                            .join()
                            .error());
        }
    }

    @Test
    void derivingThemAgainGivesWhatWasMeant(@TempDir Path data) throws IOException {
        try (Workspace workspace = opened(data)) {
            Answer<Double> gear = volume(workspace, "gear");
            Edit anyParameter = new Edit.Described("param", Map.of("name", "t", "value", BigDecimal.ONE));
            workspace.edit("m", Fixtures.BEN, List.of(anyParameter)).join();
            assertHolds(6500, 1e-6, volume(workspace, "ell"));
            assertHolds(320, 1e-6, volume(workspace, "frame"));
            Query<Double> byPatches = Query.of("gear", new Ask.Volume()).withVia(Form.AREP);
            assertHolds(workspace.query("m", byPatches).join().value(), 4, gear);
        }
    }
}
