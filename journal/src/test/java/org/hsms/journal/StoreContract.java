package org.hsms.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.pits;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Budget;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.live.MaintenanceSchedule;
import org.hsms.journal.live.ModelRegistry;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Frames;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every store must do. */
abstract class StoreContract {
    @TempDir
    Path data;

    /** The same journals each time, within a test. */
    abstract Store store() throws IOException;

    /** Changes a stored revision of the only model, behind the store's back. */
    abstract void damage(byte[] payload) throws IOException;

    Workspace workspace(String folder) throws IOException {
        return new Workspace(
                new ModelRegistry(data.resolve(folder), store(), Limits.DEFAULT, MaintenanceSchedule.USUAL));
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    static List<String> payloads(Store store, String model) throws IOException {
        List<String> found = new ArrayList<>();
        try (Log log = store.openForReading(model)) {
            assertEquals(0, log.scan((revision, frame) -> found.add(new String(frame.payload(), UTF_8))));
        }
        return found;
    }

    static Log writing(Store store, String model) throws IOException {
        Log log = store.openForWriting(model);
        log.scan((revision, frame) -> {});
        log.startWriting();
        return log;
    }

    @Test
    void namesAreAnyTextAndEachIsTakenOnce() throws IOException {
        List<String> names = List.of("'; DROP TABLE hsms_models; --", "A", "a", "a ", "e\u0301", "é", "歯車 🙂");
        try (Store store = store()) {
            for (String name : names) {
                assertFalse(store.exists(name));
                assertTrue(store.create(name, Frames.of(bytes(name))));
                assertFalse(store.create(name, Frames.of(bytes("again"))));
                assertEquals(List.of(name), payloads(store, name));
            }
            assertEquals(names, store.names());
        }
    }

    @Test
    void aModelAppearsWholeOrNotAtAll() throws IOException {
        try (Store store = store()) {
            assertThrows(
                    IOException.class,
                    () -> store.create("m", visitor -> {
                        Frames.of(new byte[9 << 20]).each(visitor);
                        throw new IOException("the source failed");
                    }));
            assertEquals(List.of(), store.names());
        }
    }

    @Test
    void framesAreReadBeforeAndAfterTheirSyncAndCanBeSkipped() throws IOException {
        List<String> written = IntStream.range(0, 2500)
                .mapToObj(n -> n % 1000 == 7 ? "x".repeat(5 << 20) : "frame " + n)
                .toList();
        try (Store store = store()) {
            store.create("m", Frames.of(bytes(written.get(0))));
            try (Log log = writing(store, "m");
                    Log resumed = store.openForReading("m")) {
                String hash = log.append(bytes(written.get(1))).hexHash();
                long[] index = log.index();
                for (String text : written.subList(2, written.size())) {
                    log.append(bytes(text));
                }
                for (long synced : List.of(0L, 2499L)) {
                    log.syncThrough(synced);
                    assertEquals(synced, log.synced());
                    assertArrayEquals(bytes("frame 1"), log.read(1).payload());
                    assertEquals(hash, log.hashOf(1));
                }
                assertFalse(resumed.resume(index, 1, log.hashOf(2)));
                assertTrue(resumed.resume(index, 1, hash));
                List<Long> rest = new ArrayList<>();
                resumed.scan((revision, frame) -> rest.add(revision));
                assertEquals(LongStream.range(2, 2500).boxed().toList(), rest);
                assertTrue(store.create("copy", log.through(2499)));
            }
            assertEquals(written, payloads(store, "copy"));
            assertTrue(store.size("m") > 15 << 20);
        }
    }

    @Test
    void damageNamesItsRevision() throws IOException {
        try (Store store = store()) {
            store.create("m", Frames.of(bytes("origin")));
            try (Log log = writing(store, "m")) {
                log.append(bytes("the victim"));
                log.append(bytes("a later one"));
                log.syncThrough(2);
                damage(bytes("the victim"));
                assertEquals(1, assertThrows(Damage.class, () -> log.read(1)).revision());
            }
            assertEquals(
                    1, assertThrows(Damage.class, () -> payloads(store, "m")).revision());
        }
    }

    @Test
    void aDeletedModelFreesItsNameAndComesBack() throws IOException {
        Deleted deleted = new Deleted("m", Instant.ofEpochMilli(1_700_000_000_123L));
        try (Store store = store()) {
            store.create("m", Frames.of(bytes("first")));
            store.delete(deleted);
            assertTrue(store.create("m", Frames.of(bytes("second"))));
            assertEquals(List.of(deleted), store.deleted());
            assertFalse(store.undelete(deleted, "m"));
            assertTrue(store.undelete(deleted, "old"));
            assertEquals(List.of(), store.deleted());
            assertEquals(List.of("first"), payloads(store, "old"));
            assertEquals(List.of("second"), payloads(store, "m"));
        }
    }

    @Test
    void revocationsAreKept() throws IOException {
        try (Store store = store()) {
            store.revoke("zoë/1");
            store.revoke("zoë/1");
        }
        try (Store store = store()) {
            assertEquals(List.of("zoë/1"), store.revocations());
        }
    }

    @Test
    void aWorkspaceFindsItsWorkAgainWithOrWithoutItsCache() throws IOException {
        try (Workspace workspace = Fixtures.withBlock(workspace("one"))) {
            IntStream.range(0, 30)
                    .mapToObj(n -> workspace.edit("m", ANA.withKey("k" + n), pit(n)))
                    .toList()
                    .forEach(CompletableFuture::join);
            workspace.fork("m", "f", OptionalLong.of(5)).join();
            workspace.edit("f", BEN, pit(40)).join();
        }
        for (String cache : List.of("one", "two")) {
            try (Workspace workspace = workspace(cache)) {
                workspace.status("f", "s").join();
                assertEquals(
                        9, workspace.edit("m", ANA.withKey("k7"), pit(7)).join().revision());
                workspace.undo("m", ANA).join();
                assertEquals(cache.equals("one") ? 29 : 28, pits(workspace));
                assertEquals(5, pits(workspace, "f"));
            }
        }
        try (Store store = store()) {
            assertEquals(
                    33,
                    Verifier.verify(() -> store.openForReading("m"), true, Map.of(), Budget.unlimited())
                            .revision());
        }
    }
}
