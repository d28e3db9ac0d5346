package org.hsms.journal;

import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.hsms.journal.Fixtures.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.Ask;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Conflict;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.vocabulary.Vocabulary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two users who change different fields of one feature, or different parts that one mate follows. */
class FieldsTest {
    @TempDir
    Path data;

    private Workspace workspace;

    /** Revision 1 has the box "block" of 10 by 20 by 30. */
    @BeforeEach
    void open() throws IOException {
        workspace = Workspace.open(data);
        workspace.create("m", "ana").join();
        edit("m", ANA, new Edit.Append("s", Feature.Op.ADD, box(10, 20, 30), "block"));
    }

    @AfterEach
    void closeAndVerify() throws IOException {
        workspace.close();
        Fixtures.verifyAll(data);
    }

    private static Shape box(double x, double y, double z) {
        return new Shape.Box(Vec3.of(x, y, z), false);
    }

    private static Edit set(Shape shape) {
        return new Edit.SetShape("s", "block", shape);
    }

    private Entry edit(String model, Request request, Edit... edits) {
        return workspace.edit(model, request, List.of(edits)).join();
    }

    private void fork() {
        workspace.fork("m", "side", OptionalLong.empty()).join();
    }

    private CompletableFuture<Entry> merge(Merge.Side otherwise) {
        return workspace.merge("m", ANA, new Merge("side", List.of(), List.of(), Optional.ofNullable(otherwise)));
    }

    private List<Feature> features() {
        return workspace.get("m").join().solids().get("s").features();
    }

    private Shape block() {
        return features().get(0).shape();
    }

    private double volume() {
        return workspace.query("m", Query.of("s", new Ask.Volume())).join().value();
    }

    private static List<Conflict> conflicts(CompletableFuture<?> call) {
        return refused(HsmsException.Kind.CONFLICT, call).conflicts();
    }

    @Test
    void aStaleSetChangesOnlyItsOwnFieldsAndIsToldAsItWasApplied() throws IOException {
        edit("m", ANA, set(box(11, 20, 30)));
        Entry entry = edit("m", BEN.withBase(1).withKey("k"), set(box(10, 21, 30)), set(box(10, 22, 30)));
        assertEquals(box(11, 22, 30), block());
        assertEquals(List.of(set(box(11, 21, 30)), set(box(11, 22, 30))), entry.edits());
        workspace.close();
        workspace = Workspace.open(data);
        assertEquals(entry, edit("m", BEN.withBase(1).withKey("k"), set(box(10, 21, 30)), set(box(10, 22, 30))));
    }

    @Test
    void aConflictNamesTheFieldAndWhoChangedThatOne() {
        edit("m", ANA, set(box(11, 20, 30)));
        edit("m", BEN, set(box(11, 22, 30)));
        assertEquals(
                List.of(new Conflict("s", "block", "ana", 2, List.of("/shape/size/0"))),
                conflicts(workspace.edit("m", BEN.withBase(1), List.of(set(box(12, 20, 33))))));
        assertEquals(
                List.of(new Conflict("s", "block", "ben", 3, List.of("/shape/size/1"))),
                conflicts(workspace.edit("m", ANA.withBase(2), List.of(set(new Shape.Sphere(BigDecimal.ONE, 8))))));
    }

    @Test
    void undoAndRedoKeepTheOtherUsersFieldAndItsBlame() {
        edit("m", ANA, set(box(11, 20, 30)));
        edit("m", BEN, set(box(11, 22, 30)));
        workspace.undo("m", ANA).join();
        assertEquals(box(10, 22, 30), block());
        assertEquals(List.of(new Conflict("s", "block", "ben", 3)), conflicts(workspace.undo("m", ANA)));
        workspace.undo("m", BEN).join();
        workspace.redo("m", ANA).join();
        assertEquals(box(11, 20, 30), block());
        workspace.undo("m", ANA).join();
        workspace.undo("m", ANA).join();
        assertEquals(Map.of(), workspace.get("m").join().solids());
    }

    @Test
    void undoIsAConflictWhileAnotherUsersChangeOfTheSameFieldStands() {
        edit("m", ANA, set(box(11, 20, 30)));
        edit("m", BEN, set(box(10, 20, 30)));
        assertEquals(
                List.of(new Conflict("s", "block", "ben", 3, List.of("/shape/size/0"))),
                conflicts(workspace.undo("m", ANA)));
    }

    @Test
    void aChoiceInAMergeSettlesOnlyTheFieldsInConflict() {
        fork();
        edit("m", ANA, set(box(11, 22, 30)));
        edit("side", BEN, set(box(12, 20, 33)));
        assertEquals(List.of(new Conflict("s", "block", "ana", 2, List.of("/shape/size/0"))), conflicts(merge(null)));
        merge(Merge.Side.THEIRS).join();
        assertEquals(box(12, 22, 33), block());
    }

    private static Shape ring(double major, double minor) {
        return new Shape.Torus(BigDecimal.valueOf(major), BigDecimal.valueOf(minor), 6);
    }

    @Test
    void fieldsThatAreWrongTogetherAreRefusedWithTheCause() {
        edit("m", ANA, set(ring(10, 2)));
        fork();
        edit("m", ANA, set(ring(4, 2)));
        edit("side", BEN, set(ring(10, 5)));
        for (HsmsException refusal : List.of(
                refused(HsmsException.Kind.INVALID, workspace.edit("m", BEN.withBase(2), List.of(set(ring(10, 5))))),
                refused(HsmsException.Kind.CONFLICT, merge(null)))) {
            assertTrue(refusal.getMessage().contains("/shape/minor: must not exceed major"), refusal.getMessage());
        }
        assertEquals(ring(4, 2), block());
        merge(Merge.Side.THEIRS).join();
        assertEquals(ring(10, 5), block());
    }

    private Edit setBevel(String field, Object value, long seenAt) {
        Map<String, Object> source = new TreeMap<>(workspace
                .get("m", seenAt)
                .join()
                .solids()
                .get("s")
                .features()
                .get(1)
                .recipe()
                .orElseThrow()
                .source());
        source.put(field, value);
        return new Edit.SetShape("s", "bevel", new Shape.Described(source));
    }

    @Test
    void aBlendsSizeAndItsEdgesAreTwoFields() {
        edit(
                "m",
                ANA,
                new LocalEdit.Chamfer(
                        "s",
                        List.of(new Pick.Near(Vec3.of(0, 0, 9))),
                        Quantity.of(1),
                        false,
                        Optional.of("bevel"),
                        Optional.empty()));
        Pick other =
                new Pick.Reference(List.of(new Pick.Origin("block", "back"), new Pick.Origin("block", "top")), 1, 1);
        edit("m", ANA, setBevel("distance", 2, 2));
        edit("m", BEN.withBase(2), setBevel("edge", Vocabulary.PICK.write(other), 2));
        assertEquals(6000 - 2 * 10, volume(), 1e-9);
        workspace.undo("m", ANA).join();
        assertEquals(6000 - 0.5 * 10, volume(), 1e-9);
    }

    private List<String> listed() {
        return features().stream()
                .map(feature -> feature.id() + (feature.suppressed() ? " off" : ""))
                .toList();
    }

    @Test
    void aFeaturesPlaceAndItsSwitchAreFieldsToo() {
        edit("m", ANA, Fixtures.pit(0).get(0), Fixtures.pit(1).get(0));
        fork();
        edit("m", ANA, new Edit.SetShape("s", "p1", Fixtures.pitShape(2)));
        edit("m", BEN.withBase(2), Edit.Reorder.before("s", "p1", "p0"), new Edit.Suppress("s", "p1"));
        workspace.undo("m", ANA).join();
        assertEquals(List.of("block", "p1 off", "p0"), listed());
        assertEquals(Fixtures.pitShape(1), features().get(1).shape());
        edit("side", BEN, new Edit.SetShape("s", "p1", Fixtures.pitShape(3)));
        merge(null).join();
        workspace.undo("m", BEN).join();
        assertEquals(List.of("block", "p0", "p1"), listed());
        assertEquals(Fixtures.pitShape(3), features().get(2).shape());
    }

    private double heightOfLid() {
        return workspace
                .get("m")
                .join()
                .assembly()
                .get("lid")
                .placement()
                .entries()
                .get(11)
                .doubleValue();
    }

    @Test
    void whatAMateMovesIsNobodysChange() {
        edit(
                "m",
                ANA,
                new AssemblyEdit.Instance("lid", "s", Optional.empty(), Optional.empty()),
                AssemblyEdit.Mate.of(
                        "lid",
                        AssemblyEdit.Mate.Type.AGAINST,
                        new Pick.Name("block/bottom"),
                        "s",
                        new Pick.Name("block/top")));
        fork();
        edit("m", ANA, set(box(10, 20, 31)));
        edit("m", BEN, new Edit.Move("s", List.of(new Step.Translate(Vec3.of(0, 0, 2)))));
        edit("side", BEN, new Edit.Move("lid", List.of(new Step.Translate(Vec3.of(5, 0, 9)))));
        merge(null).join();
        assertEquals(33, heightOfLid());
        workspace.undo("m", ANA).join();
        workspace.undo("m", ANA).join();
        assertEquals(32, heightOfLid());
        workspace.restore("m", ANA, 3).join();
        assertEquals(31, heightOfLid());
        edit("m", ANA.withBase(2), new Edit.Remove("lid", "m1"));
        assertEquals(
                List.of(new Conflict("/model", "/mate/lid/m1", "ana", 9)),
                conflicts(workspace.edit("m", BEN.withBase(2), List.of(new Edit.Remove("lid", "m1")))));
    }
}
