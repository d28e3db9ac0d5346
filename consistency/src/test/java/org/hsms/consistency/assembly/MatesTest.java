package org.hsms.consistency.assembly;

import static org.hsms.core.model.AssemblyEdit.Mate.Type.AGAINST;
import static org.hsms.core.model.AssemblyEdit.Mate.Type.CONCENTRIC;
import static org.hsms.core.model.AssemblyEdit.Mate.Type.DISTANCE;
import static org.hsms.core.model.AssemblyEdit.Mate.Type.FLUSH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.exact.Moves;
import org.hsms.core.model.Ask;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Definition;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.V3;
import org.junit.jupiter.api.Test;

class MatesTest {
    private static final double COARSE = 0.1;

    private static Step shift(double x, double y, double z) {
        return new Step.Translate(Vec3.of(x, y, z));
    }

    private static Step turn(double x, double y, double z) {
        return new Step.Rotate(Vec3.of(x, y, z));
    }

    private static Shape box(double x, double y, double z) {
        return new Shape.Box(Vec3.of(x, y, z), false);
    }

    private static Shape rod(double r, double h, Step... place) {
        return new Shape.Cylinder(BigDecimal.valueOf(r), BigDecimal.valueOf(h), false, Shape.ROUND).place(place);
    }

    private static Edit add(String solid, Shape shape) {
        return new Edit.Append(solid, Feature.Op.ADD, shape, "body");
    }

    private static Edit cut(String solid, String id, Shape shape) {
        return new Edit.Append(solid, Feature.Op.CUT, shape, id);
    }

    private static Edit instance(String name, String of, String parent, Step... place) {
        return new AssemblyEdit.Instance(
                name, of, Optional.ofNullable(parent), Optional.of(Parametric.of(List.of(place))));
    }

    private static Edit group(String name, Step... place) {
        return new AssemblyEdit.Group(name, Optional.empty(), Optional.of(Parametric.of(List.of(place))));
    }

    private static Edit move(String name, Step... steps) {
        return new Edit.Move(name, List.of(steps));
    }

    private static AssemblyEdit.Mate mate(
            String instance, String face, AssemblyEdit.Mate.Type type, String other, String otherFace) {
        return AssemblyEdit.Mate.of(instance, type, new Pick.Name(face), other, new Pick.Name(otherFace));
    }

    /** A pin, made askew and far away, and seated in the blind hole of a base at (10, 12, 5). */
    private static Workbench seatedPin() {
        return new Workbench(
                COARSE,
                add("base", box(40, 30, 10)),
                cut("base", "hole", rod(3, 5, shift(10, 12, 5))),
                add("rod", rod(3, 20, shift(0, 0, 0))),
                instance("pin", "rod", null, turn(20, 0, 0), shift(70, 0, 0)),
                mate("pin", "body/wall", CONCENTRIC, "base", "hole/wall").withId("axis"),
                mate("pin", "body/bottom", AGAINST, "base", "hole/bottom").withId("seat"));
    }

    private static Placement worldOf(Workbench bench, String name) {
        return bench.model().view(name, "", 0).placement();
    }

    private static void assertPlaced(Workbench bench, String name, Step... steps) {
        assertEquals(Moves.compose(Placement.IDENTITY, List.of(steps)), worldOf(bench, name));
    }

    private static V3 pointOf(Workbench bench, String name, double x, double y, double z) {
        return PlainPlacements.approximate(worldOf(bench, name)).apply(new V3(x, y, z));
    }

    private static Map<String, String> broken(Workbench bench) {
        return bench.model().state(0).mates().stream()
                .filter(mate -> mate.broken().isPresent())
                .collect(Collectors.toMap(
                        ModelState.Mate::id, mate -> mate.broken().orElseThrow()));
    }

    private static boolean clash(Workbench bench, String one, String other) {
        return bench.answer(Query.of(one, new Ask.Interferes(other)).withVia(Form.BREP))
                .value();
    }

    @Test
    void aPinIsSeatedExactlyAndFollowsItsHoleThroughAChain() {
        Workbench bench = seatedPin();
        assertPlaced(bench, "pin", shift(10, 12, 5));
        bench.apply(
                new Definition.Parameter("gap", Optional.of(Quantity.of(1))),
                instance("cap", "rod", null),
                mate("cap", "body/wall", CONCENTRIC, "pin", "body/wall"),
                mate("cap", "body/bottom", DISTANCE, "pin", "body/top").withValue(Quantity.of("gap / 2")));
        bench.apply(new Edit.SetShape("base", "hole", rod(3, 5, shift(25.1, 12, 5))));
        assertPlaced(bench, "cap", shift(25.1, 12, 25.5));
        bench.apply(new Definition.Parameter("gap", Optional.of(Quantity.of(0.2))));
        bench.apply(move("base", turn(90, 0, 0)));
        assertPlaced(bench, "cap", shift(25.1, 12, 25.1), turn(90, 0, 0));
    }

    @Test
    void aMatedInstanceMovesOnlyWithinItsFreedom() {
        Workbench bench = seatedPin();
        bench.apply(move("pin", turn(0, 0, 90), shift(3, 4, 5)));
        assertPlaced(bench, "pin", turn(0, 0, 90), shift(10, 12, 5));
        bench.apply(new Edit.Remove("pin", "seat"), move("pin", shift(3, 4, 5)));
        assertPlaced(bench, "pin", turn(0, 0, 90), shift(10, 12, 10));
    }

    @Test
    void aMateThatCannotHoldIsRefusedByNameAndChangesNothing() {
        Workbench bench = seatedPin();
        ModelState before = bench.model().state(0);
        HsmsException refusal = assertThrows(
                HsmsException.class,
                () -> bench.apply(
                        mate("pin", "body/top", FLUSH, "base", "body/top").withId("level")));
        assertEquals("the mate \"level\" fails: it cannot hold together with the mate \"seat\"", refusal.reason());
        assertEquals(
                Optional.of("/edits/0/to/face"),
                assertThrows(
                                HsmsException.class,
                                () -> bench.apply(mate("pin", "body/top", AGAINST, "base", "hole/wall")))
                        .path());
        assertEquals(before, bench.model().state(0));
    }

    @Test
    void aMateWhoseFaceIsGoneIsBrokenUntilItComesBack() {
        Workbench bench = seatedPin();
        bench.apply(new Edit.Suppress("base", "hole"));
        assertEquals(
                "the face that it is mated to, on \"hole\", is gone",
                broken(bench).get("seat"));
        assertPlaced(bench, "pin", shift(10, 12, 5));
        bench.apply(move("base", shift(1, 0, 0)), new Edit.Unsuppress("base", "hole"));
        assertEquals(Map.of(), broken(bench));
        assertPlaced(bench, "pin", shift(11, 12, 5));
        bench.apply(new Edit.Remove("base", null));
        bench.apply(add("base", box(1, 1, 1)));
        assertEquals("what it is mated to is gone", broken(bench).get("axis"));
    }

    @Test
    void aMateFollowsAFaceThatIsSplitOrPushed() {
        Workbench bench = seatedPin();
        bench.apply(mate("pin", "body/top", FLUSH, "base", "body/top")
                .withId("seat")
                .withValue(Quantity.of(16)));
        bench.apply(cut("base", "slot", box(2, 30, 2).place(shift(30, 0, 8))));
        assertEquals(Map.of(), broken(bench));
        bench.apply(new Edit.Remove("base", "slot"));
        bench.apply(new LocalEdit.Push(
                "base", new Pick.Name("body/top"), Quantity.of(2), Optional.empty(), Optional.empty()));
        assertPlaced(bench, "pin", shift(10, 12, 8));
    }

    @Test
    void matesOutlastRenamingAndReparentingAndAreCopiedWithinAGroup() {
        Workbench bench = seatedPin();
        bench.apply(
                group("unit", turn(0, 90, 0)),
                instance("cap", "rod", "unit"),
                mate("cap", "body/bottom", AGAINST, "pin", "body/top").withId("end"),
                new AssemblyEdit.Reparent("pin", Optional.of("unit")),
                new AssemblyEdit.Rename("base", "plate"),
                new AssemblyEdit.Duplicate("unit", "spare"));
        bench.apply(move("plate", shift(0, 0, 1)), move("spare pin", shift(0, 0, 7)));
        assertEquals(
                List.of("cap pin", "pin plate", "pin plate", "spare cap spare pin"),
                bench.model().state(0).mates().stream()
                        .map(mate -> mate.solid() + " " + mate.to().solid())
                        .toList());
        assertEquals(26, pointOf(bench, "cap", 0, 0, 0).z());
        assertEquals(32, pointOf(bench, "spare cap", 0, 0, 0).z());
    }

    @Test
    void aGroupCanMoveAsOneWithItsInstance() {
        Workbench bench = seatedPin();
        bench.apply(
                group("fork", turn(90, 0, 0)),
                instance("left", "rod", "fork", shift(1, 2, 3)),
                instance("right", "rod", "fork", shift(11, 2, 3)),
                mate("left", "body/wall", CONCENTRIC, "pin", "body/wall").withGroup("fork"),
                mate("left", "body/bottom", AGAINST, "pin", "body/top").withGroup("fork"));
        assertPlaced(bench, "right", shift(20, 12, 25));
    }

    @Test
    void aSolidThatIsMadeAgainKeepsItsMatesOnTheSameFaces() {
        Workbench bench = new Workbench(
                COARSE,
                add("base", new Shape.Combined(Combiner.UNION, List.of(box(9, 9, 1), rod(1, 5, shift(4, 4, 0))))),
                add("block", box(1, 1, 1)),
                instance("tip", "block", null),
                AssemblyEdit.Mate.of(
                        "tip", AGAINST, new Pick.Name("body/bottom"), "base", new Pick.Near(Vec3.of(4, 4, 5))));
        bench.apply(
                new Edit.Remove("base", null),
                add("base", new Shape.Combined(Combiner.UNION, List.of(rod(1, 6, shift(4, 4, 0)), box(9, 9, 1)))),
                new Edit.Remove("tip", null),
                instance("tip", "block", null));
        assertPlaced(bench, "tip", shift(0, 0, 6));
    }

    private static Stream<Edit> bar(String name, double length) {
        return Stream.of(
                add(name + " bar", box(length + 10, 10, 2).place(shift(-5, -5, 0))),
                cut(name + " bar", "near", rod(2, 2, shift(0, 0, 0))),
                cut(name + " bar", "far", rod(2, 2, shift(length, 0, 0))),
                instance(name, name + " bar", null, turn(0, 0, name.equals("frame") ? 0 : 90)));
    }

    private static Stream<Edit> hinge(String link, String other, String hole) {
        return Stream.of(
                mate(link, "near/wall", CONCENTRIC, other, hole + "/wall"),
                mate(link, "body/bottom", AGAINST, other, "body/top"));
    }

    @Test
    void aCrankDrivesAFourBarLinkageRoundWithoutAFlip() {
        Workbench bench = new Workbench(
                COARSE,
                Stream.of(
                                bar("frame", 60),
                                bar("crank", 15),
                                bar("rocker", 40),
                                bar("coupler", 60),
                                hinge("crank", "frame", "near"),
                                hinge("rocker", "frame", "far"),
                                hinge("coupler", "crank", "far"))
                        .flatMap(edits -> edits)
                        .toArray(Edit[]::new));
        bench.apply(
                mate("coupler", "far/wall", CONCENTRIC, "rocker", "far/wall").withId("closing"));
        V3 start = pointOf(bench, "rocker", 40, 0, 2);
        for (int step = 0; step < 12; step++) {
            bench.apply(move("crank", turn(0, 0, 30)));
            assertEquals(0, pointOf(bench, "coupler", 60, 0, 0).distance(pointOf(bench, "rocker", 40, 0, 2)), 1e-8);
        }
        assertEquals(0, start.distance(pointOf(bench, "rocker", 40, 0, 2)), 1e-7);
        bench.apply(
                new Edit.SetShape("frame bar", "body", box(300, 10, 2).place(shift(-5, -5, 0))),
                new Edit.SetShape("frame bar", "far", rod(2, 2, shift(200, 0, 0))));
        assertEquals(Set.of("closing"), broken(bench).keySet());
    }

    @Property(tries = 25, seed = "17")
    void blocksThatAreMatedTouchAndDoNotClashHoweverTheyAreTurned(
            @ForAll @IntRange(max = 359) int x,
            @ForAll @IntRange(max = 359) int y,
            @ForAll @IntRange(max = 359) int z,
            @ForAll boolean isOblique) {
        Workbench bench = new Workbench(
                add("base", box(40, 30, 10).place(isOblique ? turn(11, 22, 33) : shift(0, 0, 0))),
                add("block", box(5, 6, 7)),
                group("rack", turn(x, y, z), shift(900, 0.1, 0)),
                instance("shelf", "base", "rack"),
                instance("load", "block", null, turn(z, x, y)),
                mate("load", "body/left", AGAINST, "shelf", "body/top"),
                mate("load", "body/top", FLUSH, "shelf", "body/front"),
                mate("load", "body/back", FLUSH, "shelf", "body/left").withValue(Quantity.of(0)));
        bench.apply(move("rack", turn(y, z, x)));
        assertEquals(Map.of(), broken(bench));
        assertFalse(clash(bench, "load", "shelf"));
        bench.apply(mate("load", "body/left", DISTANCE, "shelf", "body/top")
                .withId("m1")
                .withValue(Quantity.of(-1e-6)));
        assertTrue(clash(bench, "load", "shelf"));
    }
}
