package org.hsms.journal;

import static org.awaitility.Awaitility.await;
import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.withBlock;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.Query;
import org.hsms.core.model.Status;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.journal.history.Checkpoint;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.log.FileDisk;
import org.hsms.journal.log.FileLog;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaintenanceTest {
    @TempDir
    Path data;

    private static boolean isFresh(Status status) {
        return status.forms().values().stream().allMatch(form -> form.state() == Status.State.FRESH);
    }

    @Test
    void formsComeBackFreshUnaskedAndAreKeptOverARestart() throws IOException {
        try (Workspace workspace = withBlock(Workspace.open(data))) {
            List<Status> heard = new CopyOnWriteArrayList<>();
            workspace
                    .subscribe("m", new Subscriber() {
                        @Override
                        public void onRevision(Entry entry) {}

                        @Override
                        public void onStatus(String solid, Status status) {
                            heard.add(status);
                        }
                    })
                    .join();
            await().atMost(Duration.ofMinutes(1)).until(() -> heard.stream().anyMatch(MaintenanceTest::isFresh));
            heard.clear();
            workspace.edit("m", ANA, pit(0)).join();
            await().atMost(Duration.ofMinutes(1)).until(() -> heard.stream().anyMatch(MaintenanceTest::isFresh));
            assertEquals(
                    new Status.Standing(Status.State.STALE, 1),
                    heard.get(0).forms().get(Form.SOE));
        }
        try (Workspace workspace = Workspace.open(data)) {
            assertTrue(isFresh(workspace.status("m", "s").join()));
        }
    }

    @Test
    void aCheckpointStandsForAllTheRecordsBeforeIt() throws IOException {
        try (Workspace workspace = withBlock(Workspace.open(data))) {
            IntStream.range(0, 3)
                    .forEach(n ->
                            workspace.edit("m", ANA.withKey("k" + n), pit(n)).join());
        }
        Path file = new FileStore(data).fileOf("m");
        Optional<Checkpoint> checkpoint;
        try (Log log = new FileLog(FileDisk.forWriting(file))) {
            checkpoint = Optional.of(Checkpoint.decode(JournalHead.load("m", log, Optional.empty())
                    .checkpoint()
                    .orElseThrow()
                    .encode()));
        }
        try (Log log = new FileLog(FileDisk.forWriting(file))) {
            JournalHead head = JournalHead.load("m", log, checkpoint);
            assertEquals(4, head.start());
            assertEquals(
                    3, head.edit(ANA.withKey("k1"), pit(1), Budget.unlimited()).revision());
            assertEquals(
                    4, head.revert(ANA, Entry.Kind.UNDO, Budget.unlimited()).reverts());
            head.edit(BEN, pit(7), Budget.unlimited());
        }
        assertEquals(6, Verifier.verify(file, true).revision());
    }

    @Test
    void whatWasKeptOfAnotherHistoryIsNotTrusted() throws IOException {
        for (int n = 0; n < 2; n++) {
            try (Workspace workspace = withBlock(Workspace.open(data.resolve("run" + n)))) {
                workspace.edit("m", ANA, pit(n)).join();
                assertTrue(workspace.check("m", "s").join().consistent());
            }
        }
        Files.copy(
                new FileStore(data.resolve("run1")).fileOf("m"),
                new FileStore(data.resolve("run0")).fileOf("m"),
                StandardCopyOption.REPLACE_EXISTING);
        try (Workspace workspace = Workspace.open(data.resolve("run0"))) {
            workspace.status("m", "s").join();
            for (Form form : Form.kept()) {
                assertEquals(
                        List.of(Found.Side.IN, Found.Side.OUT),
                        workspace
                                .query(
                                        "m",
                                        Query.of(
                                                        "s",
                                                        new Ask.Contains(List.of(
                                                                Vec3.of(1.6, 1.6, 0.6), Vec3.of(3.6, 1.6, 0.6))))
                                                .withVia(form))
                                .join()
                                .value());
            }
        }
    }
}
