package org.hsms.journal;

import static org.awaitility.Awaitility.await;
import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.pits;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Transaction;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Query;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.journal.live.MaintenanceSchedule;
import org.hsms.journal.live.ModelRegistry;
import org.hsms.journal.log.FileStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged model is named as such, and gives up all that is sound in it. */
class DamageTest {
    private static final String MODEL = "Gear ü";

    @TempDir
    Path data;

    private Path file;

    /** Revision n has n − 1 pits. Returns the size of the journal after each revision. */
    private List<Long> write() throws IOException {
        file = new FileStore(data).fileOf(MODEL);
        List<Long> sizes = new ArrayList<>();
        try (Workspace workspace = Workspace.open(data)) {
            workspace.create(MODEL, "ana").join();
            for (int n = 0; n < 5; n++) {
                sizes.add(Files.size(file));
                workspace
                        .edit(MODEL, ANA, n == 0 ? List.of(Fixtures.BLOCK) : pit(n))
                        .join();
            }
        }
        return sizes;
    }

    private byte[] flip(long at) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[(int) at] ^= 1;
        Files.write(file, bytes);
        return bytes;
    }

    @Test
    void itIsReadAndForkedUpToItsLastSoundRevision() throws IOException {
        byte[] bytes = flip(write().get(3) + 20);
        try (Workspace workspace = Workspace.open(data)) {
            await().until(() -> !workspace.damaged().join().isEmpty());
            assertEquals(Optional.of(3L), workspace.damaged().join().get(MODEL).soundThrough());
            assertEquals(3, workspace.history(MODEL, 0, 100).join().size());
            assertEquals(
                    3,
                    workspace.get(MODEL, 3).join().solids().get("s").features().size());
            assertEquals(
                    999,
                    workspace
                            .query(MODEL, Query.of("s", new Ask.Volume()).withRevision(2))
                            .join()
                            .value());
            for (CompletableFuture<?> call : List.of(
                    workspace.get(MODEL),
                    workspace.get(MODEL, 4),
                    workspace.history(MODEL, 3, 100),
                    workspace.fork(MODEL, "all", OptionalLong.empty()),
                    workspace.edit(MODEL, ANA, pit(9)),
                    workspace.exportArchive(MODEL, OutputStream.nullOutputStream()))) {
                assertTrue(
                        refused(HsmsException.Kind.UNAVAILABLE, call).reason().contains("revision 4 is damaged"));
            }
            workspace.fork(MODEL, "rescued", OptionalLong.of(3)).join();
            workspace.edit("rescued", ANA, pit(9)).join();
            assertEquals(3, pits(workspace, "rescued"));
            workspace.delete(MODEL, "ana").join();
            workspace.undelete(MODEL, Optional.empty(), MODEL).join();
        }
        assertArrayEquals(bytes, Files.readAllBytes(file));
    }

    /** In the mark, the format, the name's length, the name, and its hash. */
    @ParameterizedTest
    @ValueSource(ints = {0, 7, 11, 17, 30})
    void damageBeforeTheFirstRevisionLosesAtMostTheName(int at) throws IOException {
        write();
        flip(at);
        try (Workspace workspace = Workspace.open(data)) {
            String name = at == 17 ? file.getFileName().toString() : MODEL;
            assertEquals(List.of(name), workspace.models().join());
            await().until(() -> workspace.damaged().join().containsKey(name));
            assertEquals(Optional.of(5L), workspace.damaged().join().get(name).soundThrough());
            workspace.fork(name, "rescued", OptionalLong.of(5)).join();
            assertEquals(4, pits(workspace, "rescued"));
        }
    }

    /** Each stands for a fault that changes memory behind the journal's back. */
    static Stream<Consumer<Model>> faults() {
        Function<Edit, Consumer<Model>> unrecorded = edit -> model -> {
            Transaction transaction = new Transaction(model, Budget.unlimited());
            transaction.apply(List.of(edit));
            transaction.commit();
        };
        return Stream.of(
                        pit(7).get(0),
                        new Edit.SetShape("s", "p1", Fixtures.pitShape(7)),
                        new Edit.Remove("s", null),
                        new Edit.Move("s", List.of(new Step.Translate(Vec3.of(1, 0, 0)))),
                        new Edit.Described("duplicate", Map.of("solid", "s", "as", "t")))
                .map(unrecorded);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void whereMemoryLeavesTheJournalTheEditFailsAndTheModelIsReadAgain(Consumer<Model> fault) throws IOException {
        write();
        try (ModelRegistry registry =
                new ModelRegistry(data, new FileStore(data), Limits.DEFAULT, MaintenanceSchedule.USUAL)) {
            Workspace workspace = ServerEntry.workspaceOf(registry);
            List<Edit> edit = List.of(new Edit.Append("s", Feature.Op.ADD, Fixtures.pitShape(2), null));
            CompletableFuture<Entry> failed = registry.model(MODEL).onHead(head -> {
                fault.accept(head.model());
                return head.edit(ANA, edit, Budget.unlimited());
            });
            assertTrue(assertThrows(CompletionException.class, failed::join)
                    .getMessage()
                    .contains("disagree"));
            assertEquals(6, workspace.edit(MODEL, ANA, edit).join().revision());
            assertEquals(3, pits(workspace, MODEL));
        }
        Fixtures.verifyAll(data);
    }
}
