package org.hsms.journal;

import static org.awaitility.Awaitility.await;
import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.pits;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hsms.consistency.cache.Cache;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Status;
import org.hsms.journal.live.MaintenanceSchedule;
import org.hsms.journal.live.ModelRegistry;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Frames;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.ModelIds;
import org.hsms.journal.log.Store;
import org.hsms.journal.postgres.Address;
import org.hsms.journal.postgres.Migration;
import org.hsms.journal.postgres.PostgresStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresStoreTest extends StoreContract {
    private final Postgres database = new Postgres();

    PostgresStoreTest() throws IOException {}

    @Override
    PostgresStore store() throws IOException {
        return database.store();
    }

    @Override
    void damage(byte[] payload) throws IOException {
        database.run(
                "UPDATE hsms_frames SET payload = set_bit(payload, 0, 1 - get_bit(payload, 0)) WHERE payload = decode('"
                        + HexFormat.of().formatHex(payload) + "', 'hex')");
    }

    @Test
    void ofTwoWritersOnlyOneFollowsARevision() throws IOException {
        try (Store store = store()) {
            store.create("m", Frames.of(bytes("origin")));
            Log first = writing(store, "m");
            Log second = writing(store, "m");
            first.append(bytes("first"));
            second.append(bytes("second"));
            second.append(bytes("and a free revision"));
            first.syncThrough(1);
            assertThrows(IOException.class, () -> second.syncThrough(2));
            assertTrue(second.isBroken());
            assertEquals(List.of("origin", "first"), payloads(store, "m"));

            store.delete(new Deleted("m", Instant.EPOCH));
            first.append(bytes("too late"));
            assertThrows(IOException.class, () -> first.syncThrough(2));
        }
    }

    /** Its background work is done, and so cannot notice another server's revision before an edit does. */
    private static Workspace atRestWithBlock(Workspace workspace) {
        // A status waits for the cache, whose opening starts that work anew.
        workspace.create("first", "ana").join();
        workspace.edit("first", ANA, List.of(Fixtures.BLOCK)).join();
        workspace.status("first", "s").join();
        Fixtures.withBlock(workspace);
        await().until(() -> workspace.status("m", "s").join().forms().values().stream()
                .allMatch(form -> form.state() == Status.State.FRESH));
        return workspace;
    }

    @Test
    void twoServersThatBothThinkTheyOwnAModelShowOneHistory() throws IOException {
        try (Workspace one = atRestWithBlock(workspace("one"));
                Workspace two = workspace("two")) {
            List<Long> heard = new CopyOnWriteArrayList<>();
            one.subscribe("m", 0, entry -> heard.add(entry.revision())).join();
            await().until(() -> heard.equals(List.of(1L)));
            two.edit("m", BEN, pit(0)).join();
            refused(HsmsException.Kind.UNAVAILABLE, one.edit("m", ANA.withKey("k"), pit(1)));
            assertEquals(3, one.edit("m", ANA.withKey("k"), pit(1)).join().revision());
            assertEquals(3, two.history("m", 0, 10).join().size());
            two.edit("m", BEN, pit(2)).join();
            assertEquals(3, pits(one));
            await().until(() -> heard.equals(List.of(1L, 2L, 3L, 4L)));

            two.delete("m", "ben").join();
            refused(HsmsException.Kind.NOT_FOUND, one.get("m"));
        }
    }

    @Test
    void aServerThatHasNeverSeenALongHistoryOpensItFromTheSharedCheckpoint() throws IOException {
        try (Workspace one = Fixtures.withBlock(workspace("one"));
                Store store = store()) {
            one.edit("m", ANA.withKey("k"), pit(0)).join();
            Edit ball = new Edit.Append("ball", Feature.Op.ADD, new Shape.Sphere(BigDecimal.TEN, 64), null);
            while (store.size("m") <= Store.QUICK_TO_REPLAY) {
                one.edit("m", BEN, List.of(ball)).join();
                one.undo("m", BEN).join();
            }
        }
        // A replay would stop here, and so would a scan for damage.
        database.run("UPDATE hsms_frames SET payload = '' WHERE revision = 3");
        Duration never = Duration.ofDays(1);
        MaintenanceSchedule withNoScan = new MaintenanceSchedule(never, never, never);
        try (Workspace two =
                new Workspace(new ModelRegistry(data.resolve("two"), store(), Limits.DEFAULT, withNoScan))) {
            assertEquals(2, two.edit("m", ANA.withKey("k"), pit(0)).join().revision());
            two.undo("m", ANA).join();
            assertEquals(0, pits(two));
        }
        database.run("UPDATE hsms_checkpoints SET state = state || 'x'::bytea");
        try (Workspace three = workspace("three")) {
            assertTrue(refused(HsmsException.Kind.UNAVAILABLE, three.get("m"))
                    .getMessage()
                    .contains("revision 3"));
        }
    }

    @Test
    void aCheckpointIsSharedOnlyWhereItSavesMuchAndIsOfThatHistory() throws IOException {
        try (Store store = store()) {
            store.create("m", Frames.of(bytes("origin")));
            Log log = writing(store, "m");
            Cache.Mark early = new Cache.Mark(1, log.append(bytes("short")).hexHash());
            Cache.Mark late = new Cache.Mark(
                    2, log.append(new byte[(int) Store.QUICK_TO_REPLAY]).hexHash());
            Cache.Mark foreign = new Cache.Mark(2, early.hash());
            log.syncThrough(2);
            store.shareCheckpoint("m", early, bytes("early"));
            store.shareCheckpoint("m", foreign, bytes("foreign"));
            assertTrue(store.sharedCheckpoint("m", Optional.empty()).isEmpty());
            store.shareCheckpoint("m", late, bytes("late"));
            store.shareCheckpoint("m", early, bytes("early"));
            for (Cache.Mark held : List.of(early, foreign)) {
                assertArrayEquals(
                        bytes("late"),
                        store.sharedCheckpoint("m", Optional.of(held)).orElseThrow());
            }
            assertTrue(store.sharedCheckpoint("m", Optional.of(late)).isEmpty());
            database.run("UPDATE hsms_checkpoints SET layout = layout + 1");
            assertTrue(store.sharedCheckpoint("m", Optional.empty()).isEmpty());
        }
    }

    @Test
    void tablesAreMadeOnceAndThoseOfALaterReleaseAreRefused() throws IOException {
        assertThrows(IOException.class, () -> PostgresStore.openExisting(database.address()));
        store().close();
        store().close();
        PostgresStore.openExisting(database.address()).close();
        database.run("INSERT INTO hsms_schema VALUES (99)");
        assertTrue(assertThrows(IOException.class, this::store).getMessage().contains("version 99"));
    }

    @Test
    void aFolderIsCopiedWithItsHashesItsDeletedModelsAndItsRevocations() throws IOException {
        FileStore folder = new FileStore(data);
        List<Entry> history;
        try (Workspace workspace = Fixtures.withBlock(Workspace.open(data))) {
            workspace.delete("m", "ana").join();
            Fixtures.withBlock(workspace).edit("m", BEN, pit(0)).join();
            history = workspace.history("m", 0, 10).join();
            workspace.create("clash", "ana").join();
        }
        folder.revoke("ben");
        try (PostgresStore store = store()) {
            store.create("clash", Frames.of(bytes("another history")));
            for (int run = 0; run < 2; run++) {
                List<String> report = new ArrayList<>();
                assertFalse(new Migration(folder, store, report::add).run());
                assertEquals(
                        List.of(true, false, false),
                        report.stream().map(line -> line.contains("not copied")).toList());
            }
            assertEquals(folder.deleted(), store.deleted());
            assertEquals(List.of(ModelIds.noteOf(folder.deleted().get(0)), "ben"), store.revocations());
        }
        try (Workspace workspace = workspace("node")) {
            assertEquals(
                    history.stream().map(Entry::hash).toList(),
                    workspace.history("m", 0, 10).join().stream()
                            .map(Entry::hash)
                            .toList());
            workspace.undelete("m", Optional.empty(), "old").join();
            assertEquals(0, pits(workspace, "old"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mysql://u:hunter2@h/d",
                "postgresql://u:hunter2@h",
                "postgresql://u:hunter2%@h/d",
                "postgresql://u@h/d?hunter2=1"
            })
    void aBadAddressIsRefusedAndNotRepeated(String url) {
        assertFalse(assertThrows(IOException.class, () -> new Address(url))
                .getMessage()
                .contains("hunter2"));
    }
}
