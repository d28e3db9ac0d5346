package org.hsms.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Query;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.log.Journals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A journal of each format version is kept as it was written, and must open whole in every later release. */
class StoredFormatsTest {
    @Test
    void format1(@TempDir Path data) throws IOException {
        Path file = new Journals(data).fileOf("m");
        Files.createDirectories(file.getParent());
        try (InputStream stored = StoredFormatsTest.class.getResourceAsStream("/format-1.journal")) {
            Files.copy(stored, file);
        }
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
}
