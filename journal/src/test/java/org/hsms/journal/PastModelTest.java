package org.hsms.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Job;
import org.hsms.core.run.Share;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.history.PastModel;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PastModelTest {
    private final List<Object> read = new ArrayList<>();
    private Runnable onRead = () -> {};

    private Log watched(Log log) {
        return (Log) Proxy.newProxyInstance(
                Log.class.getClassLoader(), new Class<?>[] {Log.class}, (proxy, method, args) -> {
                    if (method.getName().equals("read")) {
                        read.add(args[0]);
                        onRead.run();
                    }
                    return method.invoke(log, args);
                });
    }

    @Test
    void aCancelledWalkStopsAndTheNextGoesOnFromThere(@TempDir Path data) throws IOException {
        try (Workspace workspace = Fixtures.withBlock(Workspace.open(data))) {
            for (int n = 0; n < 4; n++) {
                workspace.edit("m", Fixtures.ANA, Fixtures.pit(n)).join();
            }
        }
        try (Log log = new FileStore(data).openForWriting("m")) {
            JournalHead head = JournalHead.load("m", watched(log), Optional.empty());
            PastModel past = new PastModel(head.records(), head.origin());
            Job job = new Job(Share.LOCAL, true);
            read.clear();
            onRead = () -> {
                if (read.size() == 2) {
                    job.cancel();
                }
            };
            HsmsException stop =
                    assertThrows(HsmsException.class, () -> job.within(() -> past.at(4, Optional.empty())));
            assertEquals(HsmsException.Kind.CANCELLED, stop.kind());
            assertEquals(List.of(1L, 2L), read);

            assertEquals(
                    6 + 3 * 4,
                    past.at(4, Optional.empty()).solid("s", "").snapshot().faceCount());
            assertEquals(List.of(1L, 2L, 3L, 4L), read);
        }
    }
}
