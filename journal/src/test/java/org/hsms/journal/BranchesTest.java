package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.pit;
import static org.hsms.journal.Fixtures.pitShape;
import static org.hsms.journal.Fixtures.pits;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.hsms.core.model.Blame;
import org.hsms.core.model.Conflict;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.Difference;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Filter;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BranchesTest {
    @TempDir
    Path data;

    private Workspace workspace;

    @BeforeEach
    void fork() throws IOException {
        workspace = Fixtures.withBlock(Workspace.open(data));
        workspace.edit("m", Fixtures.ANA, Fixtures.pit(0)).join();
        workspace.fork("m", "side", OptionalLong.empty()).join();
    }

    @AfterEach
    void closeAndVerify() throws IOException {
        workspace.close();
        Fixtures.verifyAll(data);
    }

    private void move(String model, int to) {
        workspace
                .edit(model, BEN, List.of(new Edit.SetShape("s", "p0", pitShape(to))))
                .join();
    }

    private List<String> features(String model) {
        return workspace.get(model).join().solids().get("s").features().stream()
                .map(Feature::id)
                .toList();
    }

    @Test
    void aForkSharesItsHashesAndThenGoesItsOwnWay() {
        assertEquals(
                workspace.history("m", 0, 9).join(),
                workspace.history("side", 0, 9).join());
        workspace.edit("side", BEN, pit(1)).join();
        assertEquals(List.of(1, 2), List.of(pits(workspace), pits(workspace, "side")));
        assertEquals(1, workspace.fork("m", "early", OptionalLong.of(1)).join());
        assertEquals(0, pits(workspace, "early"));
        refused(HsmsException.Kind.CONFLICT, workspace.fork("m", "side", OptionalLong.empty()));
    }

    @Test
    void aMergeTakesBothSidesAndIsUndoneAsOne() {
        List<Edit> unnamed = List.of(new Edit.Append("s", Feature.Op.CUT, pitShape(1), null));
        workspace.edit("m", ANA, unnamed).join();
        workspace
                .edit("side", BEN, List.of(new Edit.Append("s", Feature.Op.CUT, pitShape(2), null)))
                .join();
        move("side", 9);
        assertEquals(
                Entry.Kind.MERGE,
                workspace.merge("m", ANA, Merge.of("side")).join().kind());
        assertEquals(3, pits(workspace));
        workspace.undo("m", ANA).join();
        assertEquals(2, pits(workspace));
        workspace.merge("m", ANA, Merge.of("side")).join();
        workspace.merge("side", BEN, Merge.of("m")).join();
        assertEquals(Fixtures.digest(workspace, "m"), Fixtures.digest(workspace, "side"));
        assertEquals(3, pits(workspace, "side"));
    }

    @Test
    void whatWasMergedOnceIsNoConflictLater() {
        move("side", 5);
        workspace.merge("m", ANA, Merge.of("side")).join();
        move("m", 6);
        workspace.edit("side", BEN, pit(1)).join();
        workspace.merge("m", ANA, Merge.of("side")).join();
        assertEquals(
                pitShape(6),
                workspace.get("m").join().solids().get("s").features().get(1).shape());
        assertEquals(List.of("block", "p0", "p1"), features("m"));
    }

    @Test
    void aConflictIsListedChangesNothingAndCanBeSettled() {
        move("m", 5);
        move("side", 6);
        workspace.edit("side", BEN, pit(1)).join();
        assertEquals(
                List.of(new Conflict("s", "p0", "ben", 3, List.of("/shape/place/0/translate/0"))),
                refused(HsmsException.Kind.CONFLICT, workspace.merge("m", ANA, Merge.of("side")))
                        .conflicts());
        assertEquals(3, workspace.get("m").join().revision());
        workspace
                .merge(
                        "m",
                        ANA,
                        new Merge(
                                "side",
                                List.of(),
                                List.of(new Merge.Choice("s", "p0", Merge.Side.THEIRS)),
                                Optional.empty()))
                .join();
        assertEquals(Fixtures.digest(workspace, "side"), Fixtures.digest(workspace, "m"));
    }

    @Test
    void removingASolidThatTheOtherSideChangedIsAConflict() {
        workspace.edit("m", ANA, List.of(new Edit.Remove("s", null))).join();
        workspace.edit("side", BEN, pit(1)).join();
        refused(HsmsException.Kind.CONFLICT, workspace.merge("side", ANA, Merge.of("m")));
        workspace
                .merge("m", ANA, new Merge("side", List.of(), List.of(), Optional.of(Merge.Side.THEIRS)))
                .join();
        assertEquals(2, pits(workspace));
    }

    @Test
    void singleRevisionsCanBeTaken() {
        IntStream.range(1, 4).forEach(n -> workspace.edit("side", BEN, pit(n)).join());
        workspace
                .merge("m", ANA, new Merge("side", List.of(5L, 3L), List.of(), Optional.empty()))
                .join();
        assertEquals(List.of("block", "p0", "p1", "p3"), features("m"));
        workspace.merge("m", ANA, Merge.of("side")).join();
        assertEquals(4, pits(workspace));
    }

    @Test
    void aRestoreIsANewRevisionThatEqualsAnOldOne() {
        String before = Fixtures.digest(workspace, "m");
        workspace.name("m", ANA, "first draft", OptionalLong.empty()).join();
        move("m", 4);
        workspace.edit("m", BEN, pit(1)).join();
        assertEquals(6, workspace.restore("m", ANA, 2).join().revision());
        assertEquals(before, Fixtures.digest(workspace, "m"));
        workspace.undo("m", ANA).join();
        assertEquals(2, pits(workspace));
        assertEquals(
                Optional.of(new Entry.Named("first draft", 2)),
                workspace.versions("m").join().get(0).detail());
    }

    @Test
    void aDiffGivesTheMaterialAddedAndRemoved() {
        move("side", 3);
        workspace.edit("side", BEN, pit(1)).join();
        Difference found = workspace
                .diff("m", 2, "side", OptionalLong.empty(), true)
                .join()
                .get("s");
        assertEquals(
                List.of("p0", "p1"),
                found.features().stream().map(Difference.Change::id).toList());
        assertEquals(
                List.of(1.0, 2.0),
                List.of(found.added().volume(), found.removed().volume()));
        assertEquals(12, found.removed().faces().size());
        assertEquals(
                Map.of(),
                workspace.diff("m", 2, "side", OptionalLong.of(2), false).join());
    }

    @Test
    void blameNamesWhoseChangeOfAFaceStands() {
        move("m", 1);
        Pick wall = new Pick.Near(Vec3.of(3, 1.5, 0.5));
        Blame.Maker maker = workspace.blame("m", "s", wall).join().origins().get(0);
        assertEquals(List.of("p0", "ben", 3L), List.of(maker.feature(), maker.author(), maker.revision()));
        workspace.undo("m", BEN).join();
        assertEquals(
                2,
                workspace
                        .blame("m", "s", new Pick.Near(Vec3.of(2, 1.5, 0.5)))
                        .join()
                        .origins()
                        .get(0)
                        .revision());
    }

    @Test
    void blameNamesALocalFeatureOnce() {
        Edit chamfer = new LocalEdit.Chamfer(
                "s",
                List.of(new Pick.Near(Vec3.of(50, 10, 1))),
                Quantity.of(0.5),
                false,
                Optional.of("bevel"),
                Optional.empty());
        workspace.edit("m", BEN, List.of(chamfer)).join();
        Blame blame = workspace
                .blame("m", "s", new Pick.Near(Vec3.of(50, 9.75, 0.75)))
                .join();
        assertEquals(
                List.of("bevel by ben"),
                blame.origins().stream()
                        .map(maker -> maker.feature() + " by " + maker.author())
                        .toList());
    }

    @Test
    void aHistoryCanBeFiltered() {
        move("m", 1);
        Filter bens = new Filter(Optional.of("ben"), Optional.of("s"), Optional.of(Instant.EPOCH), Optional.empty());
        assertEquals(
                List.of(3L),
                workspace.history("m", 0, 9, bens).join().stream()
                        .map(Entry::revision)
                        .toList());
        assertEquals(
                List.of(),
                workspace
                        .history(
                                "m",
                                0,
                                9,
                                new Filter(
                                        Optional.empty(),
                                        Optional.empty(),
                                        Optional.empty(),
                                        Optional.of(Instant.EPOCH)))
                        .join());
    }

    @Test
    void aDeletedModelComesBackWhole() {
        Deleted deleted = workspace.delete("m", "ana").join();
        refused(HsmsException.Kind.NOT_FOUND, workspace.get("m"));
        workspace.create("m", "ben").join();
        assertEquals(List.of(deleted), workspace.deleted().join());
        refused(HsmsException.Kind.CONFLICT, workspace.undelete("m", Optional.empty(), "m"));
        workspace.undelete("m", Optional.empty(), "old").join();
        assertEquals(1, pits(workspace, "old"));
    }

    @Test
    void anArchiveKeepsEveryHashAndADamagedOneIsRefused() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertEquals(2, workspace.exportArchive("m", out).join());
        byte[] bytes = out.toByteArray();
        workspace
                .importArchive("copy", new ByteArrayInputStream(bytes), 1 << 20)
                .join();
        assertEquals(
                workspace.history("m", 0, 9).join(),
                workspace.history("copy", 0, 9).join());
        refused(HsmsException.Kind.LIMIT, workspace.importArchive("large", new ByteArrayInputStream(bytes), 100));
        refused(
                HsmsException.Kind.INVALID,
                workspace.importArchive("short", new ByteArrayInputStream(bytes, 0, bytes.length - 9), 1 << 20));
        assertEquals(List.of("copy", "m", "side"), workspace.models().join());
    }
}
