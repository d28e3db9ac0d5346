package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Conflict;
import org.hsms.core.model.Difference;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** A name is a label: work on a solid or a member follows it through renames, undo and merges. */
class IdentityTest {
    @TempDir
    static Path data;

    private static Workspace workspace;
    private String main;
    private String fork;

    @BeforeAll
    static void open() throws IOException {
        workspace = Workspace.open(data);
    }

    @AfterAll
    static void close() throws IOException {
        workspace.close();
        Fixtures.verifyAll(data);
    }

    @BeforeEach
    void create(TestInfo test) {
        main = test.getDisplayName();
        fork = main + " fork";
        workspace.create(main, "ana").join();
        edit(main, ANA, cube("s", 10));
    }

    private static Edit cube(String solid, int side) {
        return new Edit.Append(solid, Feature.Op.ADD, new Shape.Box(Vec3.of(side, side, side), false), null);
    }

    private static Edit hole(String solid) {
        return new Edit.Append(solid, Feature.Op.CUT, new Shape.Box(Vec3.of(1, 1, 1), false), "hole");
    }

    private static Edit rename(String solid, String as) {
        return new Edit.Described("rename", Map.of("solid", solid, "as", as));
    }

    private static Edit instance(String name, String of) {
        return new Edit.Described("instance", Map.of("solid", name, "of", of));
    }

    private static Edit beamOf(String solid) {
        return new Edit.Described(
                "entity", Map.of("name", "beam", "id", "e", "shape", Map.of("type", "named", "name", solid)));
    }

    private static Edit shift(String name) {
        return new Edit.Move(name, List.of(new Step.Translate(Vec3.of(5, 0, 0))));
    }

    private static Entry edit(String model, Request by, Edit... edits) {
        return workspace.edit(model, by, List.of(edits)).join();
    }

    private long volume(String name) {
        return Math.round(
                workspace.query(main, Query.of(name, new Ask.Volume())).join().value());
    }

    private Map<String, Long> volumes() {
        return workspace.get(main).join().solids().keySet().stream()
                .collect(Collectors.toMap(name -> name, this::volume));
    }

    private void fork() {
        workspace.fork(main, fork, OptionalLong.empty()).join();
    }

    private CompletableFuture<Entry> merge(Merge.Choice... choices) {
        return workspace.merge(main, ANA, new Merge(fork, List.of(), List.of(choices), Optional.empty()));
    }

    private static Conflict conflictOf(CompletableFuture<?> call) {
        return refused(HsmsException.Kind.CONFLICT, call).conflicts().get(0);
    }

    @Test
    void undoingARenameKeepsLaterWork() {
        assertEquals(Map.of("s", "t"), edit(main, ANA, rename("s", "t")).renamed());
        edit(main, BEN, hole("t"));
        workspace.undo(main, ANA).join();
        assertEquals(Map.of("s", 999L), volumes());
        workspace.undo(main, BEN).join();
        assertEquals(Map.of("s", 1000L), volumes());
    }

    @Test
    void undoingARenameIsAConflictOnceTheOldNameIsTaken() {
        edit(main, ANA, rename("s", "t"));
        edit(main, BEN, cube("s", 2));
        assertEquals(new Conflict("s", "/name", "ben", 3), conflictOf(workspace.undo(main, ANA)));
    }

    @Test
    void undoingTheMakingOfASolidIsAConflictWhileOthersHaveWorkOnIt() {
        for (Edit later : List.of(hole("s"), shift("s"), rename("s", "t"), instance("i", "s"), beamOf("s"))) {
            edit(main, BEN, later);
            refused(HsmsException.Kind.CONFLICT, workspace.undo(main, ANA));
            workspace.undo(main, BEN).join();
        }
        workspace.undo(main, ANA).join();
        assertEquals(Map.of(), volumes());
    }

    @Test
    void undoingARemovalIsAConflictOnceTheModelIsRestoredToBeforeTheSolid() {
        edit(main, ANA, new Edit.Remove("s", null));
        workspace.restore(main, BEN, 0).join();
        assertEquals("ben", conflictOf(workspace.undo(main, ANA)).author());
    }

    @Test
    void skipDropsAStepThatLaterWorkRestsOn() {
        edit(main, BEN, instance("i", "s"));
        assertTrue(workspace.undo(main, ANA.withSkip()).join().skipped());
    }

    @Test
    void linksFollowASwapOfNames() {
        edit(
                main,
                ANA,
                cube("u", 2),
                instance("i", "s"),
                beamOf("s"),
                new Edit.Described(
                        "motion", Map.of("name", "lift", "tracks", Map.of("s", List.of(Map.of("time", 0))))));
        edit(main, ANA, rename("s", "t"), rename("u", "s"), rename("t", "u"));
        assertEquals(Map.of("s", 8L, "u", 1000L), volumes());
        assertEquals(List.of(1000L, 1000L), List.of(volume("i"), volume("beam")));
        assertEquals(
                Set.of("u"), ((Map<?, ?>) workspace.get(main).join().motions().get("lift")).keySet());
        refused(HsmsException.Kind.CONFLICT, workspace.edit(main, BEN.withBase(2), List.of(shift("s"))));
    }

    @Test
    void aComplexThatLostItsSolidTakesTheNextOfItsLastName() {
        edit(main, ANA, beamOf("s"), rename("s", "t"), cube("s", 2));
        edit(main, ANA, new Edit.Remove("t", null));
        refused(HsmsException.Kind.NOT_FOUND, workspace.query(main, Query.of("beam", new Ask.Volume())));
        edit(main, ANA, cube("t", 3));
        edit(main, ANA, rename("t", "u"));
        assertEquals(27, volume("beam"));
    }

    @Test
    void aRenameMergesWithEditsOfTheSolidAndOfItsInstances() {
        edit(main, ANA, instance("i", "s"));
        fork();
        edit(main, ANA, rename("s", "t"), shift("i"));
        edit(fork, BEN, hole("s"), instance("k", "s"), rename("i", "j"), beamOf("s"));
        merge().join();
        assertEquals(Map.of("t", 999L), volumes());
        assertEquals(List.of(999L, 999L), List.of(volume("k"), volume("beam")));
        assertEquals(
                5,
                workspace
                        .get(main)
                        .join()
                        .assembly()
                        .get("j")
                        .placement()
                        .entries()
                        .get(3)
                        .intValue());
    }

    @Test
    void anEditOfARemovedSolidDoesNotMergeIntoItsNamesake() {
        fork();
        edit(main, ANA, new Edit.Remove("s", null));
        edit(main, ANA, cube("s", 2));
        edit(fork, BEN, hole("s"));
        assertEquals("/existence", conflictOf(merge()).part());
        merge(new Merge.Choice("s", "/existence", Merge.Side.THEIRS), new Merge.Choice("s", "/name", Merge.Side.OURS))
                .join();
        assertEquals(Map.of("s", 8L, "s (2)", 999L), volumes());
    }

    @Test
    void aMemberThatOneSideKeepsHasItsNameThoughTheOtherTookItBack() {
        edit(main, ANA, instance("i", "s"));
        fork();
        workspace.undo(main, ANA).join();
        edit(fork, BEN, shift("i"));
        merge(new Merge.Choice("/model", "/node/i", Merge.Side.THEIRS)).join();
        assertEquals(1000, volume("i"));
    }

    @Test
    void twoRenamesOfOneSolidConflict() {
        fork();
        edit(main, ANA, rename("s", "t"));
        edit(fork, BEN, rename("s", "u"));
        assertEquals(new Conflict("t", "/name", "ana", 2), conflictOf(merge()));
        merge(new Merge.Choice("t", "/name", Merge.Side.THEIRS)).join();
        assertEquals(Map.of("u", 1000L), volumes());
    }

    @Test
    void whatBothSidesMakeUnderOneNameIsOneSolidInEveryLaterMerge() {
        fork();
        edit(main, ANA, cube("new", 2), cube("draft", 3), rename("draft", "ours"));
        edit(fork, BEN, cube("new", 4), cube("draft", 5), rename("draft", "theirs"));
        merge().join();
        edit(main, ANA, rename("new", "both"));
        edit(fork, BEN, hole("new"));
        merge().join();
        assertEquals(Map.of("s", 1000L, "both", 63L, "ours", 27L, "theirs", 125L), volumes());
        workspace.merge(fork, BEN, Merge.of(main)).join();
        assertEquals(volumes().keySet(), workspace.get(fork).join().solids().keySet());
    }

    @Test
    void aDiffFollowsARename() {
        edit(main, ANA, rename("s", "t"), hole("t"));
        Map<String, Difference> diff =
                workspace.diff(main, 1, main, OptionalLong.empty(), false).join();
        assertEquals(Set.of("t"), diff.keySet());
        assertEquals(Optional.of("s"), diff.get("t").renamedFrom());
        assertEquals(1, diff.get("t").removed().volume());
    }

    @Test
    void aLabelMergesWithAChangeOfItsFeatureAndGoesWithIt() {
        edit(main, ANA, new Edit.Append("s", Feature.Op.CUT, Fixtures.pitShape(0), "pit", "M3 / left"));
        fork();
        edit(main, ANA, new Edit.SetShape("s", "pit", Fixtures.pitShape(1)));
        edit(fork, BEN, new Edit.Described("label", Map.of("solid", "s", "id", "pit", "label", "M4")));
        assertEquals(
                Map.of("pit", "M3 / left"),
                workspace.get(main).join().solids().get("s").labels());
        merge().join();
        assertEquals(
                Map.of("pit", "M4"),
                workspace.get(main).join().solids().get("s").labels());
        edit(main, ANA, new Edit.Remove("s", "pit"), new Edit.Append("s", Feature.Op.CUT, Fixtures.pitShape(0), "pit"));
        assertEquals(Map.of(), workspace.get(main).join().solids().get("s").labels());
    }
}
