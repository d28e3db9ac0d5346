package org.hsms.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hsms.core.model.Ask;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Query;
import org.hsms.core.run.Budget;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Frames;
import org.hsms.journal.log.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A journal of each format version is kept as it was written, and must open whole in every later release. */
class StoredFormatsTest {
    private static byte[] stored(String name) throws IOException {
        try (InputStream stored = StoredFormatsTest.class.getResourceAsStream("/" + name)) {
            return stored.readAllBytes();
        }
    }

    private static Path install(String name, Path data, String model) throws IOException {
        Path file = new FileStore(data).fileOf(model);
        Files.createDirectories(file.getParent());
        return Files.write(file, stored(name));
    }

    @Test
    void format1(@TempDir Path data) throws IOException {
        Path file = install("format-1.journal", data, "m");
        assertEquals(
                "cb55ee5f0dc187d4c23c1f3785b2bef554afe508ef263d21d7eb1e34bd97b988",
                Verifier.verify(file, true).hash());
        try (Workspace workspace = Workspace.open(data)) {
            assertEquals(
                    "8943394ac087a25388a47bc5ab2babb2d24de35f80191e3f0d1017a4735c1dd2",
                    workspace
                            .query("m", Query.of("s", new Ask.Fingerprint()))
                            .join()
                            .value());
            assertEquals(14, workspace.history("m", 0, 100).join().size());
            assertEquals(12, workspace.undo("m", Fixtures.BEN).join().reverts());
        }
    }

    @Test
    void format1WithLocalEditsAssembliesAndMerges(@TempDir Path data) throws IOException {
        assertEquals(
                "04e5377de50ffc9abff4a5b50ba58168648793c7aabbc6df032f83f126ae7216",
                Verifier.verify(install("format-1-wide.journal", data, "wide"), true)
                        .hash());
        try (Workspace workspace = Workspace.open(data)) {
            assertEquals(
                    "9dbb2ce7f5c01406b25cd920df483978f2e7062f5fe38f7b1ee128cd320afff1",
                    Fixtures.digest(workspace, "wide"));
            assertEquals(
                    355.0 / 36,
                    workspace
                            .query("wide", Query.of("i", new Ask.Volume()))
                            .join()
                            .value(),
                    1e-12);
            assertEquals(
                    1,
                    workspace
                            .query("wide", Query.of("c", new Ask.Radial()))
                            .join()
                            .value()
                            .edges()
                            .size());
            assertEquals(1, workspace.versions("wide").join().size());
        }
    }

    /** The first release lost the moved, empty solid "s" from memory after revision 4, and took it for new in 5. */
    @Test
    void format1AsARefusalLeftIt(@TempDir Path data) throws IOException {
        Path file = install("format-1-stranded.journal", data, "m");
        String hash = "714fcb54c3536ed9bc320db99e3c2e893e3c980bb79b1cdce592001bca5fcc4e";
        for (int start = 0; start < 2; start++) {
            try (Workspace workspace = Workspace.open(data)) {
                assertEquals(
                        7,
                        workspace
                                .query("m", Query.of("s", new Ask.Volume()))
                                .join()
                                .value());
                assertEquals(
                        Placement.IDENTITY,
                        workspace.get("m").join().solids().get("s").placement());
                workspace.restore("m", Fixtures.BEN, 4).join();
                assertEquals(
                        5,
                        workspace
                                .get("m")
                                .join()
                                .solids()
                                .get("s")
                                .placement()
                                .entries()
                                .get(3)
                                .intValue());
                workspace.undo("m", Fixtures.BEN).join();
                assertEquals(hash, workspace.history("m", 5, 1).join().get(0).hash());
                for (int revision = 6; revision >= 4; revision--) {
                    assertEquals(
                            revision - 4,
                            workspace
                                    .get("m", revision)
                                    .join()
                                    .solids()
                                    .get("s")
                                    .features()
                                    .size());
                }
            }
        }
        assertEquals(10, Verifier.verify(file, true).revision());
    }

    @Test
    void format2WithIdsLabelsInvitersAndMerges(@TempDir Path data) throws IOException {
        assertEquals(
                "904e88690a53e3ed6b2e0ffffda4f02e61679e85628bb402c6da4aa6c785e32d",
                Verifier.verify(install("format-2.journal", data, "two"), true).hash());
        try (Workspace workspace = Workspace.open(data)) {
            assertEquals(
                    30,
                    workspace
                            .query("two", Query.of("c", new Ask.Volume()))
                            .join()
                            .value(),
                    1e-9);
            assertEquals(
                    Map.of("f1", "block"),
                    workspace.get("two").join().solids().get("s").labels());
            assertEquals(
                    Optional.of("root"),
                    workspace.history("two", 1, 1).join().get(0).invitedBy());
            assertEquals(
                    Map.of("s", "u"), workspace.redo("two", Fixtures.BEN).join().renamed());
        }
    }

    @Test
    void format2WithSketchesShellsMatesAndStep(@TempDir Path data) throws IOException {
        assertEquals(
                "75cb6bcb385a64c254543d0f9ff505fe57727f5141dc7d9730ae7a4220935bb0",
                Verifier.verify(install("format-2-design.journal", data, "design"), true)
                        .hash());
        try (Workspace workspace = Workspace.open(data)) {
            assertEquals(
                    2587.924658,
                    workspace
                            .query("design", Query.of("s", new Ask.Volume()))
                            .join()
                            .value(),
                    1e-6);
            ModelState state = workspace.get("design").join();
            assertEquals(
                    Set.of("coil", "pin", "plate", "s", "spacer"),
                    state.solids().keySet());
            assertEquals(Optional.empty(), state.mates().get(0).broken());
            assertEquals(14, workspace.undo("design", Fixtures.BEN).join().reverts());
        }
    }

    @Test
    void tables1() throws IOException {
        Postgres database = new Postgres();
        database.run(new String(stored("tables-1.sql"), UTF_8));
        try (Store store = database.store()) {
            assertEquals(
                    "53f3482e3f1368606455778a6a973502f1b0ebe10c8305a7995fd707755a0a97",
                    Verifier.verify(() -> store.openForReading("branch"), true, Map.of(), Budget.unlimited())
                            .hash());
            assertEquals(1, store.revocations().size());
            assertTrue(store.create("new", Frames.of(new byte[1])));
        }
    }
}
