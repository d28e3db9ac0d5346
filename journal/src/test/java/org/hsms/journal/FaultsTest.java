package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.pits;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.live.MaintenanceSchedule;
import org.hsms.journal.live.ModelRegistry;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.FileDisk;
import org.hsms.journal.log.FileLog;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Log;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FaultsTest {
    private static final int EDITS = 4;

    @TempDir
    Path data;

    /** Returns the size of the file before the last of its revisions. */
    private long write(int pits) throws IOException {
        try (Workspace workspace = Fixtures.withBlock(Workspace.open(data))) {
            workspace.create("other", "ana").join();
            long size = 0;
            for (int n = 0; n < pits; n++) {
                size = Files.size(file());
                workspace.edit("m", ANA, pit(n)).join();
            }
            return size;
        }
    }

    private Path file() {
        return new FileStore(data).fileOf("m");
    }

    @ParameterizedTest
    @EnumSource(FaultyDisk.Fault.class)
    void aFaultAtAnyWriteOrSyncLeavesTheOldStateOrTheNew(FaultyDisk.Fault fault) throws IOException {
        for (int call = 0; call <= 2 * EDITS; call++) {
            Path folder = data.resolve("run" + call);
            Fixtures.withBlock(Workspace.open(folder)).close();
            AtomicInteger callsLeft = new AtomicInteger(call);
            int acknowledged = editUntilRefused(
                    new Workspace(new ModelRegistry(
                            folder,
                            new FileStore(folder, file -> new FaultyDisk(FileDisk.forWriting(file), callsLeft, fault)),
                            Limits.DEFAULT,
                            MaintenanceSchedule.USUAL)),
                    fault);
            try (Workspace again = Workspace.open(folder)) {
                int found = pits(again);
                assertTrue(
                        found == acknowledged || (found == acknowledged + 1 && fault != FaultyDisk.Fault.FAILS_ONCE),
                        "call " + call);
                IntStream.range(0, EDITS)
                        .forEach(n ->
                                again.edit("m", ANA.withKey("k" + n), pit(n)).join());
                assertEquals(EDITS + 1, again.get("m").join().revision());
            }
            assertEquals(
                    EDITS + 1,
                    Verifier.verify(new FileStore(folder).fileOf("m"), true).revision());
        }
    }

    private static int editUntilRefused(Workspace workspace, FaultyDisk.Fault fault) {
        int acknowledged = 0;
        CompletableFuture<Entry> edit = workspace.edit("m", ANA.withKey("k0"), pit(0));
        while (edit.handle((entry, failure) -> entry != null).join()) {
            acknowledged++;
            edit = workspace.edit("m", ANA.withKey("k" + acknowledged), pit(acknowledged));
        }
        refused(HsmsException.Kind.UNAVAILABLE, edit);
        if (fault == FaultyDisk.Fault.FAILS_ONCE) {
            assertEquals(acknowledged, pits(workspace));
        }
        try {
            workspace.close();
        } catch (IOException deadDisk) {
            assertNotEquals(FaultyDisk.Fault.FAILS_ONCE, fault);
        }
        return acknowledged;
    }

    @Test
    void aTornLastRecordIsDropped() throws IOException {
        long whole = write(2);
        byte[] bytes = Files.readAllBytes(file());
        for (int length = (int) whole + 1; length < bytes.length; length += 37) {
            Files.write(file(), Arrays.copyOf(bytes, length));
            assertEquals(length - whole, Verifier.verify(file(), false).tornBytes());
            try (Workspace workspace = Workspace.open(data)) {
                assertEquals(1, pits(workspace));
            }
            assertEquals(whole, Files.size(file()));
        }
    }

    @Test
    void everyChangedBitIsFound() throws IOException {
        write(1);
        byte[] bytes = Files.readAllBytes(file());
        for (int at = 0; at < bytes.length; at++) {
            byte[] damaged = bytes.clone();
            damaged[at] ^= (byte) (1 << (at % 8));
            Files.write(file(), damaged);
            assertThrows(IOException.class, () -> Verifier.verify(file(), false), "byte " + at);
        }
    }

    @Test
    void damageStopsOneModelAndLeavesItsFile() throws IOException {
        long lastStart = write(3);
        byte[] bytes = Files.readAllBytes(file());
        bytes[(int) lastStart - 50] ^= 1;
        Files.write(file(), bytes);
        try (Workspace workspace = Workspace.open(data)) {
            assertTrue(refused(HsmsException.Kind.UNAVAILABLE, workspace.history("m", 2, 10))
                    .getMessage()
                    .contains("revision 3"));
            refused(HsmsException.Kind.UNAVAILABLE, workspace.edit("m", ANA, pit(9)));
            assertEquals(
                    1,
                    workspace.edit("other", ANA, List.of(Fixtures.BLOCK)).join().revision());
        }
        assertArrayEquals(bytes, Files.readAllBytes(file()));
    }

    @Test
    void verifyFindsARecordWhoseOperatorsDoNotMatchItsEdits() throws IOException {
        long lastStart = write(2);
        try (Log log = new FileLog(FileDisk.forWriting(file()))) {
            log.scan((number, frame) -> {});
            Revision last = Revision.decode(3, log.read(3).payload());
            SolidRecord section = last.sections().get(0);
            Revision forged = last.withSections(
                    List.of(new SolidRecord(section.effect().outline(), section.marks(), section.naming())));
            Files.write(file(), Arrays.copyOf(Files.readAllBytes(file()), (int) lastStart));
            try (Log shorter = new FileLog(FileDisk.forWriting(file()))) {
                shorter.scan((number, frame) -> {});
                shorter.append(forged.encode());
            }
        }
        assertEquals(
                3,
                assertThrows(Damage.class, () -> Verifier.verify(file(), false)).revision());
    }
}
