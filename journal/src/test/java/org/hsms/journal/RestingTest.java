package org.hsms.journal;

import static org.awaitility.Awaitility.await;
import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.journal.live.LiveModel;
import org.hsms.journal.live.MaintenanceSchedule;
import org.hsms.journal.live.ModelRegistry;
import org.hsms.journal.log.Disk;
import org.hsms.journal.log.FileDisk;
import org.hsms.journal.log.FileStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a library does while nobody calls it. */
class RestingTest {
    private static final Duration SOON = Duration.ofMillis(30);

    @TempDir
    Path data;

    @Test
    void anIdleModelUnloadsAndItsSubscribersMissNothing() throws IOException {
        Fixtures.withBlock(Workspace.open(data)).close();
        try (ModelRegistry registry = new ModelRegistry(
                data,
                new FileStore(data),
                Limits.DEFAULT,
                new MaintenanceSchedule(SOON, Duration.ofDays(1), Duration.ofDays(1)))) {
            LiveModel model = registry.model("m");
            List<Long> heard = new CopyOnWriteArrayList<>();
            model.using(() ->
                            model.subscribe(OptionalLong.of(1), Optional.empty(), entry -> heard.add(entry.revision())))
                    .join();
            for (int n = 0; n < 3; n++) {
                await().atMost(Duration.ofMinutes(1)).until(() -> !model.isLoaded());
                List<Edit> edits = pit(n);
                model.using(() -> model.change((head, budget) -> head.edit(ANA, edits, budget)))
                        .join();
            }
            await().until(() -> heard.equals(List.of(2L, 3L, 4L)));
        }
        Fixtures.verifyAll(data);
    }

    @Test
    void aScanFindsDamageThatNoCallReads() throws IOException {
        try (Workspace workspace = Fixtures.withBlock(new Workspace(new ModelRegistry(
                data, new FileStore(data), Limits.DEFAULT, new MaintenanceSchedule(Duration.ofDays(1), SOON, SOON))))) {
            Path file = new FileStore(data).fileOf("m");
            long inFirst = Files.size(file) - 50;
            workspace.edit("m", ANA, pit(0)).join();
            try (Disk disk = FileDisk.forWriting(file)) {
                disk.write(inFirst, new byte[] {(byte) ~disk.read(inFirst, 1)[0]});
            }
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> workspace
                            .get("m")
                            .handle((state, failure) -> failure != null)
                            .join());
            assertTrue(refused(HsmsException.Kind.UNAVAILABLE, workspace.get("m"))
                    .getMessage()
                    .contains("revision 1"));
            assertEquals(0, workspace.create("other", "ana").join());
        }
    }
}
