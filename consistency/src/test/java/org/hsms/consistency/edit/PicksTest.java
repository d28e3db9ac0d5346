package org.hsms.consistency.edit;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.LocalFeatures;
import org.hsms.consistency.local.Paints;
import org.hsms.consistency.local.Referring;
import org.hsms.consistency.local.UpstreamSolid;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Found;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.Shapes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Picks, references and paint. A small chamfer shows which edge a reference stands for. */
class PicksTest {
    private static final double TOLERANCE = 0.05;
    private static final Edit PLATE = add("plate", box(30, 20, 10));
    private static final String RED = "#ff0000";

    private Workbench bench = new Workbench(TOLERANCE);

    private static Pick near(double x, double y, double z) {
        return new Pick.Near(Vec3.of(x, y, z));
    }

    private static Pick released(int nth, int of, String... featuresAndSides) {
        return new Pick.Reference(Paints.origins(List.of(featuresAndSides)).toList(), nth, of);
    }

    private static Edit chamfer(Pick edge) {
        return new LocalEdit.Chamfer(
                "s", List.of(edge), Quantity.of(0.5), false, Optional.of("bevel"), Optional.empty());
    }

    private static Edit paint(Pick face, @Nullable String colour) {
        return new LocalEdit.Paint("s", Optional.of(face), Optional.ofNullable(colour), Optional.empty());
    }

    private static Edit set(String id, Shape shape) {
        return new Edit.SetShape("s", id, shape);
    }

    private static Shape prism(double... xy) {
        List<Vec2> ring = IntStream.range(0, xy.length / 2)
                .mapToObj(k -> new Vec2(Shapes.mm(xy[2 * k]), Shapes.mm(xy[2 * k + 1])))
                .toList();
        return new Shape.Extrude(
                new Profile.Rings(List.of(ring)), BigDecimal.TEN, new Vec2(BigDecimal.ONE, BigDecimal.ONE), 1);
    }

    private static Shape row(int count) {
        Shape pocket = box(2, 4, 5).place(at(2, 8, 5));
        return new GeneratedShape.Pattern(pocket, count, Optional.of(Vec3.of(5, 0, 0)), Optional.empty());
    }

    private boolean holds(double x, double y, double z) {
        return bench.value(new Ask.Contains(List.of(Vec3.of(x, y, z)))).get(0) == Found.Side.IN;
    }

    private List<Found.Face> faces() {
        return bench.value(new Ask.Faces(0, 1000)).items();
    }

    private List<Found.Edge> edges() {
        return bench.value(new Ask.Edges(0, 1000)).items();
    }

    /** By name, the colours of the faces that have one. All facets of a face must agree. */
    private Map<String, String> colours() {
        Map<Integer, Found.Paint> painted = bench.value(new Ask.Painted());
        Map<String, String> colours = new TreeMap<>();
        for (Found.Face face : faces()) {
            assertEquals(1, face.facets().stream().map(painted::get).distinct().count());
            Optional.ofNullable(painted.get(face.facets().get(0)))
                    .ifPresent(paint -> colours.put(face.name(), paint.colour().orElseThrow()));
        }
        return colours;
    }

    /** What a pick is kept as. The solid stays as it is. */
    private Pick.Reference reference(Pick pick, Ask.Element kind) {
        Transaction transaction = new Transaction(bench.model(), Budget.unlimited());
        SolidDraft draft = transaction.existing("s", "");
        UpstreamSolid upstream = new Regeneration(transaction, draft).upstreamOf(Long.MAX_VALUE);
        return new Referring(upstream, draft.solid().snapshot(), "/at").referTo(pick, kind);
    }

    private List<String> sides(Pick pick, Ask.Element kind) {
        return reference(pick, kind).origins().stream()
                .map(origin -> origin.feature() + "/" + origin.side())
                .sorted()
                .toList();
    }

    private void paintAsReleased(String key) {
        Transaction transaction = new Transaction(bench.model(), Budget.unlimited());
        transaction
                .existing("s", "")
                .set(Attribute.PAINT + key, Optional.of(new Attribute.Value(Map.of("colour", RED))));
        transaction.commit();
    }

    /** A large solid is looked at through windows, and a small one as a whole. */
    @Property(tries = 3, seed = "15")
    void farAwayFacetsChangeNoReference(@ForAll long seed) {
        Random random = new Random(seed);
        Step turned = turn(random.nextInt(90), random.nextInt(90), 0);
        bench = new Workbench(
                TOLERANCE,
                add("plate", box(30, 20, 10).place(turned)),
                add("wing", box(10, 10, 10).place(at(30, 0, 0), turned)),
                cut("slot", box(2, 20, 3).place(at(20, 0, 7), turned)),
                cut("bore", cylinder(2, 40, 0).place(turn(0, 90, 0), at(0, 5, 7), turned)));
        Affine placement = Steps.compose(List.of(turned), Budget.unlimited());
        List<Pick> picks = Stream.generate(
                        () -> new V3(40 * random.nextDouble(), 20 * random.nextDouble(), 12 * random.nextDouble()))
                .limit(5)
                .map(ApproxAffine.of(placement)::apply)
                .map(point -> near(point.x(), point.y(), point.z()))
                .toList();
        Supplier<List<Pick.Reference>> references = () -> picks.stream()
                .flatMap(pick -> Stream.of(reference(pick, Ask.Element.FACE), reference(pick, Ask.Element.EDGE)))
                .toList();
        List<Pick.Reference> inTheWhole = references.get();
        bench.apply(add("far", cylinder(5, 1, 600).place(at(200, 0, 0))));
        assertEquals(inTheWhole, references.get());
    }

    @Test
    void aPointChoosesByTheTrueFaceAndEdge() {
        bench.apply(add("rod", cylinder(10, 10, 0)));
        // Midway between two corners of the rim, where the facets lie farthest inside.
        double angle = Math.PI / new Faceting(TOLERANCE).steps(Faceting.asCone((Shape.Cylinder) cylinder(10, 10, 0)));
        BiFunction<Double, Double, Pick> onRay = (r, z) -> near(r * Math.cos(angle), r * Math.sin(angle), z);
        assertEquals(List.of("rod/top"), sides(onRay.apply(9.96, 9.99), Ask.Element.FACE));
        assertEquals(List.of("rod/wall"), sides(onRay.apply(9.999, 9.99), Ask.Element.FACE));
        assertEquals(List.of("rod/top", "rod/wall"), sides(near(10, 0, 5.5), Ask.Element.EDGE));
        bench.apply(cut("bore", cylinder(9, 10, 0)));
        assertEquals(List.of("bore/wall", "rod/top"), sides(onRay.apply(9.49, 10.0), Ask.Element.EDGE));
    }

    @Test
    void aWallOfManySegmentsIsPickedWholeAndOneOfFewIsNot() {
        bench.apply(
                add("many", cylinder(5, 10, 12)), add("few", cylinder(5, 10, 11).place(at(20, 0, 0))));
        assertEquals(List.of("many/top", "many/wall"), sides(near(5, 0, 6), Ask.Element.EDGE));
        assertEquals(List.of("few/wall1", "few/wall11"), sides(near(25, 0, 6), Ask.Element.EDGE));
        bench.apply(paint(new Pick.Name("many/wall3"), RED));
        assertEquals(12, colours().size());
    }

    @Test
    void everyNameAndIdPicksItsOwnFaceOrEdge() {
        bench.apply(
                PLATE,
                add("wing", box(10, 10, 10).place(at(30, 0, 0))),
                cut("slot", box(2, 20, 3).place(at(20, 0, 7))),
                cut("bore", cylinder(2, 10, 0).place(at(5, 5, 0))));
        assertEquals(
                edges().size(),
                edges().stream()
                        .map(edge -> reference(new Pick.Name(edge.name()), Ask.Element.EDGE))
                        .distinct()
                        .count());
        Set<Pick> references = new HashSet<>();
        for (Found.Face face : faces()) {
            assertTrue(references.add(reference(new Pick.Name(face.name()), Ask.Element.FACE)), face.name());
        }
        Found.Face bore = faces().stream()
                .filter(face -> face.name().equals("bore/wall"))
                .findFirst()
                .orElseThrow();
        assertEquals(List.of("bore/wall"), sides(new Pick.Id(bore.facets().get(3)), Ask.Element.FACE));
        assertEquals(
                reference(near(0, 0, 0), Ask.Element.VERTEX),
                reference(new Pick.Name("plate/bottom&plate/front&plate/left"), Ask.Element.VERTEX));
        HsmsException refusal =
                assertThrows(HsmsException.class, () -> bench.apply(chamfer(new Pick.Name("plate/top"))));
        assertEquals(Optional.of("/edits/0/edge/name"), refusal.path());
    }

    @Test
    void aBallHasNoEdgeToPick() {
        bench.apply(add("ball", Shapes.ball(3)));
        assertTrue(assertThrows(HsmsException.class, () -> bench.apply(chamfer(near(3, 0, 0))))
                .reason()
                .contains("no edges"));
        assertTrue(assertThrows(HsmsException.class, () -> bench.apply(chamfer(new Pick.Id(1))))
                .reason()
                .contains("one round face"));
    }

    @Test
    void oneOfTwoLikeEdgesIsFollowedThroughAHalfTurn() {
        Shape slot = box(2, 20, 3).place(at(14, 0, 7));
        bench.apply(PLATE, cut("slot", slot), chamfer(near(5, 0, 10)));
        bench.apply(set("plate", box(30, 20, 10).place(turn(0, 0, 180))), set("slot", slot.place(turn(0, 0, 180))));
        assertEquals(List.of(false, true), List.of(holds(-5, -0.1, 9.9), holds(-25, -0.1, 9.9)));
    }

    @Test
    void anEdgeIsFoundWhereALaterFeatureHasGrownOverIt() {
        bench.apply(PLATE, add("rib", box(5, 5, 5)), chamfer(near(15, 0, 10)));
        bench.apply(set("rib", box(40, 20, 10)));
        assertFalse(holds(35, 0.1, 9.9));
    }

    @Test
    void paintColoursAWholeTrueFaceAndGivesWayToNewPaint() {
        bench.apply(
                PLATE,
                add("wing", box(10, 10, 10).place(at(30, 0, 0))),
                cut("dimple", Shapes.ball(4).place(at(10, 10, 10))));
        bench.apply(paint(near(10, 10, 6), RED), paint(near(35, 5, 10), RED));
        assertEquals(Map.of("dimple/wall", RED, "plate/top", RED), colours());
        bench.apply(paint(near(2, 2, 10), "#0000ff"));
        assertEquals(Map.of("dimple/wall", RED, "plate/top", "#0000ff"), colours());
        bench.apply(paint(near(35, 5, 10), null));
        assertEquals(Map.of("dimple/wall", RED), colours());
    }

    @Test
    void aReleasedReferenceIsTranslatedBeforeItsShapeChanges() {
        bench.apply(add("base", prism(0, 0, 30, 0, 30, 20, 0, 20)));
        Pick front = released(1, 1, "base/edge 1 of 4", "base/0,0,1 1 of 1");
        bench.apply(chamfer(front));
        bench.apply(set("base", prism(0, 20, 30, 20, 30, 0, 0, 0)));
        assertEquals(List.of(false, true), List.of(holds(15, 0.1, 9.9), holds(15, 19.9, 9.9)));
        Map<String, Object> larger = Map.of("type", "chamfer", "edge", Vocabulary.PICK.write(front), "distance", 3);
        bench.apply(set("bevel", new Shape.Described(larger)));
        assertEquals(6000 - 4.5 * 30, bench.volume("s"), 1e-9);
    }

    @Test
    void aReleasedRankOutlastsALongerPattern() {
        bench.apply(PLATE, cut("row", row(3)));
        bench.apply(chamfer(released(1, 1, "plate/0,0,1 1 of 1", "row/1,0,0 2 of 3")));
        bench.apply(set("row", row(5)));
        assertEquals(
                List.of(true, false, true), List.of(holds(4.1, 10, 9.9), holds(9.1, 10, 9.9), holds(14.1, 10, 9.9)));
    }

    @Test
    void paintMovesWithAPushedFaceAndItsFillet() {
        bench.apply(add("block", box(20, 10, 10)));
        bench.apply(new Edit.Described(
                "fillet", Map.of("solid", "s", "radius", 2, "edge", Map.of("near", List.of(10, 0, 10)))));
        bench.apply(paint(near(10, 5, 10), RED), paint(near(10, 0.6, 9.4), "#0000ff"));
        for (int distance : new int[] {3, -5}) {
            bench.apply(new Edit.Described(
                    "push", Map.of("solid", "s", "distance", distance, "face", Map.of("near", List.of(10, 5, 14)))));
            assertEquals(
                    List.of("#0000ff", RED),
                    colours().values().stream().sorted().toList());
        }
    }

    @Test
    void releasedPaintShowsAndIsReplacedFaceByFace() {
        bench.apply(PLATE, cut("row", row(2)), cut("bore", cylinder(2, 10, 0).place(at(25, 5, 0))));
        paintAsReleased("bore/round");
        paintAsReleased("row/0,0,-1 1 of 1");
        assertEquals(
                Set.of("bore/wall", "row/bottom", "row/copy1/bottom"), colours().keySet());
        bench.apply(paint(near(3, 10, 5), null));
        assertEquals(Set.of("bore/wall", "row/copy1/bottom"), colours().keySet());
    }

    @Test
    void paintOnAFacetOfAStoredFilletSpreadsOverItWhenItIsDerivedAgain() {
        bench.apply(
                PLATE,
                new LocalEdit.Fillet(
                        "s", List.of(near(15, 0, 10)), Quantity.of(4), false, Optional.of("round"), Optional.empty()));
        Tool cut = bench.model().solid("s", "").features.both("round").get(1);
        Shape facets = LocalFeatures.shapeOf(cut.body(Budget.unlimited()), Budget.unlimited());
        Slot stored = new Slot(cut.order(), Slot.cutOf("round", facets));
        bench.model()
                .replay(new Effect(
                        bench.model().solid("s", "").id(),
                        true,
                        true,
                        List.of(cut.slot()),
                        List.of(stored),
                        List.of(),
                        List.of()));
        bench.apply(paint(near(15, 1.1, 8.9), RED));
        bench.apply(set("plate", box(40, 20, 11)));
        assertEquals(
                List.of("cylinder"),
                faces().stream()
                        .filter(face -> colours().containsKey(face.name()))
                        .map(face -> face.surface().type())
                        .toList());
    }

    @Test
    void aBadShapeInASetIsRefusedWithItsPlace() {
        bench.apply(PLATE);
        Shape open = new Shape.Mesh(
                List.of(Vec3.of(0, 0, 0), Vec3.of(1, 0, 0), Vec3.of(0, 1, 0)), List.of(List.of(0, 1, 2)));
        assertEquals(
                Optional.of("/edits/0/shape/faces"),
                assertThrows(HsmsException.class, () -> bench.apply(set("plate", open)))
                        .path());
    }
}
