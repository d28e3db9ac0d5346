package org.hsms.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hsms.journal.Fixtures.ANA;
import static org.hsms.journal.Fixtures.BEN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Ask;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Export;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Imported;
import org.hsms.core.model.Merge;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Span;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.journal.live.FileImport;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.ImportedPart;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.surface.Side;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tree of parts comes into a model as a group of instances. The parts are boxes, so that every figure is plain. */
class ImportTest {
    private static final double[] STILL = shifted(0);

    @TempDir
    Path data;

    private Workspace workspace;

    @BeforeEach
    void open() throws IOException {
        workspace = Workspace.open(data);
        workspace.create("m", "ana").join();
    }

    @AfterEach
    void verify() throws IOException {
        workspace.close();
        Fixtures.verifyAll(data);
    }

    private static double[] shifted(double x) {
        return new double[] {1, 0, 0, x, 0, 1, 0, 0, 0, 0, 1, 0};
    }

    /** A box of so many by 2 by 3, as a reader would give it. */
    private static Shape read(double length) {
        Body box = Body.box(new Bounds(0, 0, 0, length, 2, 3));
        return CurvedBody.of(
                SidedBody.of(box, i -> Side.flat("face" + i, box.faces().get(i).plane())), Budget.unlimited());
    }

    private static PartTree<ImportedPart> part(String name, double length) {
        return new PartTree.Part<>(name, new ImportedPart(read(length)));
    }

    private static PartTree.Occurrence<ImportedPart> at(double[] rows, PartTree<ImportedPart> node) {
        return new PartTree.Occurrence<>("", rows, node);
    }

    /** A frame, and two axles of two wheels each. */
    private static PartTree<ImportedPart> cart(double wheelLength) {
        PartTree<ImportedPart> wheel = part("wheel", wheelLength);
        PartTree<ImportedPart> axle = new PartTree.Group<>("axle", List.of(at(STILL, wheel), at(shifted(10), wheel)));
        return new PartTree.Group<>(
                "cart", List.of(at(shifted(-20), part("frame", 9)), at(STILL, axle), at(shifted(100), axle)));
    }

    private CompletableFuture<Imported> start(Request request, String model, PartTree<ImportedPart> tree) {
        return workspace.importFile(
                model, new FileImport(request, "s", (faceting, budget) -> Design.of(tree, List.of())));
    }

    private Entry put(PartTree<ImportedPart> tree) {
        return start(ANA, "m", tree).join().entry();
    }

    private ModelState state() {
        return workspace.get("m").join();
    }

    private <T> T ask(String solid, Ask<T> ask) {
        return workspace.query("m", Query.of(solid, ask)).join().value();
    }

    private void edit(Edit... edits) {
        workspace.edit("m", BEN, List.of(edits)).join();
    }

    private static Edit instance(String name, String of, Optional<String> parent) {
        return new AssemblyEdit.Instance(name, of, parent, Optional.empty());
    }

    @Test
    void anAssemblyIsOneRevisionOfSharedSolids() throws IOException {
        assertEquals(1, put(cart(1)).revision());
        ModelState imported = state();
        assertEquals(Set.of("frame", "wheel"), imported.solids().keySet());
        assertEquals(
                Set.of("s", "frame-1", "axle-1", "axle-2", "wheel-1", "wheel-2", "wheel-3", "wheel-4"),
                imported.assembly().keySet());
        assertEquals(
                List.of(110.0, 0.0, 0.0),
                ask("wheel-4", new Ask.Extents()).orElseThrow().min());
        assertEquals(
                List.of(),
                workspace.clashes("m", Optional.empty(), 1).join().get(0).clashes());
        workspace.undo("m", ANA).join();
        assertEquals(Map.of(), state().solids());
        assertEquals(Map.of(), state().assembly());
        workspace.redo("m", ANA).join();
        workspace.close();
        workspace = Workspace.open(data);
        assertEquals(imported.solids(), state().solids());
        assertEquals(imported.assembly(), state().assembly());
    }

    @Test
    void aNewVersionKeepsTheNamesThePlaceAndTheUsersOwnSolids() {
        put(cart(1));
        edit(
                new Edit.Move("s", List.of(new Step.Translate(Vec3.of(0, 0, 50)))),
                new Edit.Append("own", Feature.Op.ADD, Fixtures.pitShape(0), "part"),
                instance("own-1", "own", Optional.of("s")),
                instance("spare", "wheel", Optional.empty()));
        put(cart(2));
        assertEquals(Set.of("frame", "wheel", "own"), state().solids().keySet());
        assertEquals(
                new Span(List.of(110.0, 0.0, 50.0), List.of(112.0, 2.0, 53.0)),
                ask("wheel-4", new Ask.Extents()).orElseThrow());
        assertEquals(12, ask("spare", new Ask.Volume()));
        put(part("rod", 5));
        assertEquals(Set.of("s", "wheel", "own"), state().solids().keySet());
        assertEquals(Set.of("spare"), state().assembly().keySet());
        put(cart(3));
        assertEquals(
                Set.of("frame", "wheel", "wheel_2", "own"), state().solids().keySet());
    }

    @Test
    void aRetryIsAnsweredFromTheJournal() {
        Request keyed = ANA.withKey("k");
        assertEquals(1, start(keyed, "m", cart(1)).join().entry().revision());
        assertEquals(1, start(keyed, "m", cart(1)).join().entry().revision());
        Fixtures.refused(HsmsException.Kind.CONFLICT, start(keyed, "m", cart(2)));
    }

    @Test
    void anImportIsMergedLikeAnyEdit() {
        workspace.fork("m", "side", OptionalLong.empty()).join();
        edit(new Edit.Append("own", Feature.Op.ADD, Fixtures.pitShape(0), null));
        start(ANA, "side", cart(1)).join();
        workspace.merge("m", ANA, Merge.of("side")).join();
        start(ANA, "side", cart(2)).join();
        workspace.merge("m", ANA, Merge.of("side")).join();
        assertEquals(Set.of("frame", "wheel", "own"), state().solids().keySet());
        assertEquals(12, ask("wheel-3", new Ask.Volume()));
    }

    @Test
    void twoVersionsOfAnAssemblyConflictInAMerge() {
        workspace.fork("m", "side", OptionalLong.empty()).join();
        put(cart(1));
        start(ANA, "side", cart(2)).join();
        Fixtures.refused(HsmsException.Kind.CONFLICT, workspace.merge("m", ANA, Merge.of("side")));
        workspace
                .merge("m", ANA, new Merge("side", List.of(), List.of(), Optional.of(Merge.Side.THEIRS)))
                .join();
        assertEquals(Set.of("frame", "wheel"), state().solids().keySet());
        assertEquals(12, ask("wheel-3", new Ask.Volume()));
    }

    @Test
    void namesAreMadeLegalAndUniqueAndStayAsLabels() {
        List<String> names = List.of("a/b", "a\\b", "..", "", "s", "歯車\n1", "x".repeat(300));
        put(new PartTree.Group<>(
                "", names.stream().map(name -> at(STILL, part(name, 1))).toList()));
        assertEquals(
                Set.of("a_b", "a_b_2", "part", "part_2", "s_2", "歯車 1", "x".repeat(190)),
                state().solids().keySet());
        assertEquals(Map.of("part", "a\\b"), state().solids().get("a_b_2").labels());
    }

    @Test
    void coloursBecomePaint() {
        put(new PartTree.Part<>("p", new ImportedPart(read(1), Optional.of("#ff0000"), Map.of("face2", "#00ff00"))));
        assertEquals(Set.of("", "body/face2"), state().solids().get("s").paint().keySet());
        assertEquals(
                List.of(Optional.of("#00ff00")),
                ask("s", new Ask.Painted()).values().stream()
                        .map(Found.Paint::colour)
                        .toList());
    }

    @Test
    void aMirroredOrScaledOccurrenceGetsASolidOfItsOwn() {
        PartTree<ImportedPart> wedge = part("p", 1);
        PartTree<ImportedPart> inner = new PartTree.Group<>("g", List.of(at(shifted(5), wedge)));
        put(new PartTree.Group<>(
                "",
                List.of(
                        at(STILL, wedge),
                        at(new double[] {-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}, inner),
                        at(new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0}, wedge),
                        at(new double[] {0, -2, 0, 0, 2, 0, 0, 0, 0, 0, 2, 0}, wedge))));
        assertEquals(Set.of("p", "p_2", "p_3"), state().solids().keySet());
        assertEquals(
                new Span(List.of(-6.0, 0.0, 0.0), List.of(-5.0, 2.0, 3.0)),
                ask("p_2-1", new Ask.Extents()).orElseThrow());
        assertEquals(
                new Span(List.of(0.0, 0.0, -3.0), List.of(1.0, 2.0, 0.0)),
                ask("p_2-2", new Ask.Extents()).orElseThrow());
        assertEquals(
                new Span(List.of(-4.0, 0.0, 0.0), List.of(0.0, 2.0, 6.0)),
                ask("p_3-1", new Ask.Extents()).orElseThrow());
        assertEquals(
                3 * 6 + 48,
                signedVolume(workspace
                        .export("m", Export.as(Export.Format.STL))
                        .join()
                        .bytes()),
                1e-9);
    }

    /** A part that is inside out counts against the rest. */
    private static double signedVolume(byte[] stl) {
        ByteBuffer file = ByteBuffer.wrap(stl).order(ByteOrder.LITTLE_ENDIAN);
        IntFunction<V3> corner = at -> new V3(file.getFloat(at), file.getFloat(at + 4), file.getFloat(at + 8));
        return IntStream.range(0, file.getInt(80))
                .map(triangle -> 96 + 50 * triangle)
                .mapToDouble(at -> corner.apply(at).dot(corner.apply(at + 12).cross(corner.apply(at + 24))) / 6)
                .sum();
    }

    @Test
    void everyTurnIsKept() {
        List<Double> angles = List.of(0.0, 90.0, -90.0, 180.0, 31.7, 89.9999999);
        PartTree<ImportedPart> box = part("p", 1);
        List<PartTree.Occurrence<ImportedPart>> turned = new ArrayList<>();
        for (int k = 0; k < 216; k++) {
            Step turn = new Step.Rotate(Vec3.of(angles.get(k % 6), angles.get(k / 6 % 6), angles.get(k / 36)));
            turned.add(at(Steps.compose(List.of(turn), Budget.unlimited()).toDoubles(), box));
        }
        put(new PartTree.Group<>("", turned));
        Map<String, ModelState.Member> members = state().assembly();
        for (int k = 0; k < turned.size(); k++) {
            assertArrayEquals(
                    turned.get(k).affine().toDoubles(),
                    Affine.of(members.get("p-" + (k + 1)).placement().entries()).toDoubles(),
                    1e-12);
        }
    }

    @Test
    void anAssemblyThatDoublesAtEachLevelIsRefusedAtOnce() {
        PartTree<ImportedPart> tree = part("p", 1);
        for (int level = 0; level < 60; level++) {
            tree = new PartTree.Group<>("g", List.of(at(STILL, tree), at(shifted(level), tree)));
        }
        Fixtures.refused(HsmsException.Kind.LIMIT, start(ANA, "m", tree));
    }

    @Test
    void aFileThatCannotHoldAGroupDoesNotReplaceOne() {
        edit(new AssemblyEdit.Group("rack", Optional.empty(), Optional.empty()));
        Fixtures.refused(
                HsmsException.Kind.CONFLICT, workspace.importFile("m", ANA, "rack", "cube(1);".getBytes(UTF_8)));
    }

    @Test
    void anyFormatComesInAsBytes() {
        Imported done = workspace
                .importFile("m", ANA, "s", "cube([1, 2, 3]); cube(0);".getBytes(UTF_8))
                .join();
        assertEquals(1, done.warnings().size());
        assertEquals(6, ask("s", new Ask.Volume()));
        Fixtures.refused(HsmsException.Kind.INVALID, workspace.importFile("m", ANA, "s", "text(1);".getBytes(UTF_8)));
    }
}
