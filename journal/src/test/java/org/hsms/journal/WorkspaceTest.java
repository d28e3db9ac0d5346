package org.hsms.journal;

import static org.awaitility.Awaitility.await;
import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.pitShape;
import static org.hsms.journal.Fixtures.pits;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceTest {
    @TempDir
    Path data;

    private Workspace workspace;

    @BeforeEach
    void open() throws IOException {
        workspace = Fixtures.withBlock(Workspace.open(data));
    }

    @AfterEach
    void closeAndVerify() throws IOException {
        workspace.close();
        Fixtures.verifyAll(data);
    }

    private void restart() throws IOException {
        workspace.close();
        workspace = Workspace.open(data);
    }

    @Test
    void undoTakesBackMyEditBeneathYoursAfterARestart() throws IOException {
        workspace.edit("m", ANA, pit(0)).join();
        workspace.edit("m", BEN, pit(1)).join();
        restart();
        assertEquals(2, workspace.undo("m", ANA).join().reverts());
        assertEquals(
                List.of("block", "p1"),
                workspace.get("m").join().solids().get("s").features().stream()
                        .map(Feature::id)
                        .toList());
        restart();
        workspace.redo("m", ANA).join();
        assertEquals(2, pits(workspace));
        refused(HsmsException.Kind.NOT_FOUND, workspace.redo("m", ANA));
    }

    @Test
    void aConflictNamesWhoAndWhenAndCanBeSkipped() {
        workspace.edit("m", ANA, pit(0)).join();
        workspace.edit("m", ANA, pit(1)).join();
        List<Edit> moved = List.of(new Edit.SetShape("s", "p1", pitShape(5)));
        workspace.edit("m", BEN, moved).join();
        String message =
                refused(HsmsException.Kind.CONFLICT, workspace.undo("m", ANA)).getMessage();
        assertTrue(message.contains("ben") && message.contains("revision 4"), message);
        refused(HsmsException.Kind.CONFLICT, workspace.edit("m", ANA.withBase(3), moved));
        assertTrue(workspace.undo("m", ANA.withSkip()).join().skipped());
        assertEquals(2, workspace.undo("m", ANA).join().reverts());
    }

    @Test
    void aKeyIsBoundToItsAuthorAndItsEdits() throws IOException {
        Entry first = workspace.edit("m", ANA.withKey("k"), pit(0)).join();
        restart();
        assertEquals(first, workspace.edit("m", ANA.withKey("k"), pit(0)).join());
        refused(HsmsException.Kind.CONFLICT, workspace.edit("m", ANA.withKey("k"), pit(1)));
        assertEquals(3, workspace.edit("m", BEN.withKey("k"), pit(1)).join().revision());
    }

    @Test
    void anyPastRevisionAnswers() {
        IntStream.range(0, 6).forEach(n -> workspace.edit("m", ANA, pit(n)).join());
        for (int revision : new int[] {6, 5, 1, 7, 3}) {
            assertEquals(
                    1001 - revision,
                    workspace
                            .query("m", Query.of("s", new Ask.Volume()).withRevision(revision))
                            .join()
                            .value());
        }
        refused(HsmsException.Kind.NOT_FOUND, workspace.get("m", 8));
    }

    @Test
    void aBadEditNamesItsPlaceAndChangesNothing() {
        Shape open = new Shape.Polyhedron(
                List.of(Vec3.of(0, 0, 0), Vec3.of(1, 0, 0), Vec3.of(0, 1, 0)), List.of(List.of(0, 1, 2)));
        List<Edit> edits = List.of(pit(0).get(0), new Edit.Append("t", Feature.Op.ADD, open, null));
        assertEquals(
                Optional.of("/edits/1/shape/faces"),
                refused(HsmsException.Kind.INVALID, workspace.edit("m", ANA, edits))
                        .path());
        assertEquals(workspace.get("m", 1).join(), workspace.get("m").join());
        assertEquals(0, pits(workspace));
    }

    @Test
    void aRemovedSolidComesBackWhereItStood() {
        workspace
                .edit("m", ANA, List.of(new Edit.Move("s", List.of(new Step.Translate(Vec3.of(5, 0, 0))))))
                .join();
        workspace.edit("m", ANA, List.of(new Edit.Remove("s", null))).join();
        assertEquals(Map.of(), workspace.get("m").join().solids());
        workspace.undo("m", ANA).join();
        assertEquals(
                List.of(105.0, 10.0, 1.0),
                workspace
                        .query("m", Query.of("s", new Ask.Extents()))
                        .join()
                        .value()
                        .orElseThrow()
                        .max());
    }

    @Test
    void aLateSubscriberHearsEveryRevisionOnce() {
        List<Long> heard = new CopyOnWriteArrayList<>();
        List<CompletableFuture<Entry>> edits = IntStream.range(0, 40)
                .mapToObj(n -> workspace.edit("m", ANA, pit(n)))
                .toList();
        edits.get(10).join();
        workspace.subscribe("m", 0, entry -> heard.add(entry.revision())).join();
        workspace.undo("m", ANA).join();
        await().until(() -> heard.size() >= 42);
        assertEquals(LongStream.rangeClosed(1, 42).boxed().toList(), heard);
    }

    @Test
    void aNameIsAnyOrdinaryText() throws IOException {
        List<String> names = List.of("%2e%2e", "CON", "M", "m", "peça <b>: 零件 🔩", "ü".repeat(200));
        names.stream()
                .filter(name -> !name.equals("m"))
                .forEach(name -> workspace.create(name, "ana").join());
        restart();
        assertEquals(names, workspace.models().join());
        refused(HsmsException.Kind.INVALID, workspace.create("../out", "ana"));
        refused(HsmsException.Kind.CONFLICT, workspace.create("m", "ana"));
    }

    @Test
    void aFolderHasOneWorkspace() {
        assertTrue(assertThrows(IOException.class, () -> Workspace.open(data))
                .getMessage()
                .contains("in use"));
    }
}
