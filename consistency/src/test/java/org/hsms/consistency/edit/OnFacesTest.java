package org.hsms.consistency.edit;

import static java.lang.Math.PI;
import static org.hsms.consistency.edit.Script.at;
import static org.hsms.consistency.edit.Script.box;
import static org.hsms.consistency.edit.Script.cylinder;
import static org.hsms.consistency.edit.Script.edit;
import static org.hsms.consistency.edit.Script.named;
import static org.hsms.consistency.edit.Script.near;
import static org.hsms.consistency.edit.Script.op;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.consistency.features.Tool;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.junit.jupiter.api.Test;

class OnFacesTest {
    private static final String THROUGH = "'through'";
    private static final String TOP = named("on", "body/top");
    private static final String BODY = edit("add", "body", box(30, 20, 8));
    private static final String POCKET = edit("cut", "pocket", box(4, 4, 2, at(5, 5, -2)), near("on", 1, 1, 8));
    private static final String BORE = edit("cut", "bore", cylinder(2, THROUGH, at(20, 10, 0)), TOP);

    private static String body(double height) {
        return edit("set", "body", box(30, 20, height));
    }

    @Test
    void aPocketAndABoreFollowTheirFaceAndKeepTheirNames() {
        Script part = new Script(BODY, POCKET, BORE).hasVolume(4800 - 32 - 32 * PI);
        List<String> names = part.names();
        part.then(body(140)).hasVolume(84000 - 32 - 560 * PI);
        assertEquals(names, part.names());
        part.then(edit("set", "pocket", box(4, 4, 3, at(5, 5, -3))))
                .then(body(5))
                .hasVolume(3000 - 48 - 20 * PI);
        assertEquals(names, part.names());
    }

    @Test
    void theAxesOfEachSideAreThoseOfTheSolidLaidIntoIt() {
        Map.of(
                        "right",
                        List.of(30.5, 3.5, 2.5),
                        "left",
                        List.of(-0.5, 3.5, -2.5),
                        "back",
                        List.of(3.5, 20.5, -2.5),
                        "front",
                        List.of(3.5, -0.5, 2.5),
                        "bottom",
                        List.of(3.5, -2.5, -8.5))
                .forEach((side, centre) -> {
                    Script part = new Script(
                            edit("add", "body", box(30, 20, 16, at(0, 0, -8))),
                            edit("add", "stud", box(1, 1, 1, at(3, 2, 0)), named("on", "body/" + side)));
                    V3 found =
                            V3.centreOf(part.bench.view().forms().tools().get(1).bounds(Budget.unlimited()));
                    assertEquals(0, found.distance(new V3(centre.get(0), centre.get(1), centre.get(2))), 1e-9, side);
                });
    }

    @Property(tries = 12, seed = "17")
    void onATurnedPlateADepthOfItsThicknessLeavesNoSkinAndABossNoGap(
            @ForAll @IntRange(min = -179, max = 179) int x,
            @ForAll @IntRange(min = -80, max = 80) int y,
            @ForAll @IntRange(min = 1, max = 89) int z) {
        String turn = "{'rotate':[%s,%s,%s]}".formatted(x, y, z);
        Script part = new Script(
                edit("add", "body", box(40, 40, 3, at(-20, -20, 1.7), turn, at(0.3, 0.1, 0.2))),
                edit("cut", "slot", box(2, 2, 3, at(4, 4, -3)), TOP),
                edit("add", "boss", box(3, 3, 5, at(-6, -6, 0)), TOP),
                edit("cut", "pit", box(1, 1, 5, at(-5, -5, -5)), named("on", "boss/top")));
        assertEquals(
                List.of(1, 1, 20),
                List.of(
                        part.topology().shells(),
                        part.topology().genus(),
                        part.topology().faces()));
        part.hasVolume(4800 - 12 + 45 - 5);
    }

    @Test
    void aSlantedWallOfAnExtrusionIsStoodOnExactly() {
        String wedge = "{'type':'extrude','h':20,'profile':[[[0,0],[%s,0],[0,17.1]]]}";
        Script part = new Script(
                edit("add", "body", wedge.formatted(30.7)),
                edit("add", "boss", box(2, 2, 3, at(6, -9, 0)), near("on", 15, 9, 10)),
                edit("cut", "pit", box(2, 2, 1, at(1, -9, -1)), near("on", 15, 9, 15)));
        part.then(edit("set", "body", wedge.formatted(23))).hasVolume(23 * 171 + 12 - 4);
        assertEquals(
                List.of(1, 15),
                List.of(part.topology().shells(), part.topology().faces()));
    }

    @Test
    void aFeatureFollowsItsFaceThroughPushesWhereverTheyStand() {
        String push = "'op':'push','id':'%s','distance':%s,'face':{'near':[1,1,50]}";
        Script part = new Script(
                BODY,
                push.formatted("up", 3),
                edit("cut", "pocket", box(4, 4, 2, at(5, 5, -2)), named("on", "up/face")));
        part.hasVolume(6600 - 32).then(op("suppress", "up")).hasVolume(4800 - 32);
        part.then(push.formatted("down", -5).replace("50", "8"))
                .then(op("remove", "down"))
                .then(op("unsuppress", "up"))
                .hasVolume(6600 - 32);
        part.then(op("reorder", "pocket") + ",'before':'up'").hasVolume(6600 - 32 - 48);
        part.then(op("reorder", "up") + ",'after':'body'").hasVolume(6600 - 32);
        part.then(op("remove", "up")).hasVolume(4800 - 32);
        assertEquals(11, part.topology().faces());
    }

    @Test
    void aFeatureFollowsACopyInAPatternAndBreaksWhileThatIsGone() {
        String posts = "{'type':'pattern','count':'n','step':['gap',0,0],'shape':%s}".formatted(box(4, 4, "'gap'"));
        Script part = new Script(
                "'op':'param','name':'n','value':3",
                "'op':'param','name':'gap','value':10",
                edit("add", "posts", posts),
                edit("add", "tab", box(1, 1, 2), named("on", "posts/copy2/right")));
        part.then("'op':'param','name':'gap','value':12").hasVolume(3 * 192 + 2);
        assertEquals(30, part.bench.view().forms().brep().snapshot().bounds().highX(), 1e-9);
        part.then("'op':'param','name':'n','value':2");
        assertEquals("its face on \"posts\" is gone", part.broken("tab"));
        assertEquals(2 * 192, part.bench.volume("s"), 1e-9);
        part.then("'op':'param','name':'n','value':3").hasVolume(3 * 192 + 2);
    }

    @Test
    void aCoveredFaceBreaksWhatStandsOnItUntilItShowsOrAnotherIsPicked() {
        Script part = new Script(
                BODY,
                edit("add", "lid", box(2, 20, 1, at(0, 0, 8))),
                edit("intersect", "trim", box(99, 99, 6, at(-9, -9, -6)), TOP));
        part.hasVolume(3600).then(edit("set", "lid", box(30, 20, 1, at(0, 0, 8))));
        assertEquals("its face on \"body\" is gone", part.broken("trim"));
        assertEquals(5400, part.bench.volume("s"), 1e-9);
        part.then(edit("set", "lid", box(29.99, 20, 1, at(0, 0, 8))))
                .hasVolume(3600)
                .then(edit("set", "lid", box(30, 20, 1, at(0, 0, 8))));
        part.refuses("/on", "is gone", edit("set", "trim", box(99, 99, 5, at(-9, -9, -5))));
        part.then(edit("set", "trim", box(99, 99, 5, at(-9, -9, -5)), near("on", 1, 1, 9)))
                .hasVolume(3000);
    }

    @Test
    void aSplitFaceStillCarriesItsFeatures() {
        Script part = new Script(BODY, edit("cut", "groove", box(2, 5, 1, at(12, 0, 7))), POCKET);
        part.then(edit("set", "groove", box(2, 20, 1, at(12, 0, 7)))).hasVolume(4800 - 40 - 32);
    }

    @Test
    void aPickThatIsSentAgainSeesTheSolidBeforeItsFeature() {
        Script part = new Script(BODY, BORE, edit("add", "boss", box(3, 3, 3), TOP));
        part.then(edit("set", "bore", cylinder(3, THROUGH, at(20, 10, 0)), near("on", 20, 10, 8)))
                .hasVolume(4827 - 72 * PI);
        part.refuses(
                "/on",
                "\"boss\" does not come before it",
                edit("set", "bore", cylinder(3, THROUGH), near("on", 1, 1, 11)));
        part.refuses("/on", "must be flat", edit("cut", "x", box(1, 1, 1), named("on", "bore/wall")));
        part.refuses("/on/name", "has no face", edit("cut", "x", box(1, 1, 1), named("on", "bore/top")));
        part.refuses("/shape/size/0", "must be positive", edit("cut", "x", box("'-1'", 1, THROUGH), TOP));
    }

    @Test
    void throughNeedsNoFaceAndRunsAlongEachCopy() {
        String spokes = "{'type':'pattern','count':4,'shape':%s}"
                .formatted(box(2, 2, THROUGH, at(-1, -1, 3), "{'rotate':[0,90,0]}"));
        Script part = new Script(edit("add", "body", box(20, 20, 8, at(-10, -10, -4))), edit("cut", "spokes", spokes));
        part.hasVolume(3200 - 4 * 28)
                .then(edit("set", "body", box(20, 90, 8, at(-10, -10, -4))))
                .hasVolume(14400 - 3 * 28 - 77 * 4);
        part.then(edit("cut", "both", "{'type':'box','size':[1,1,'through'],'center':true}"))
                .hasVolume(14400 - 3 * 28 - 77 * 4 - 8);
        part.refuses("/shape/h", "no material ahead", edit("cut", "x", cylinder(1, THROUGH, at(0, 0, 4))));
    }

    @Test
    void anAddAndATaperEndLevelWithTheFarthestMaterial() {
        String cone = "{'type':'cone','r1':3,'r2':1,'h':'through','place':[%s]}".formatted(at(20, 10, 0));
        Script part = new Script(
                BODY,
                edit("add", "wall", box(2, 20, 10, at(0, 0, 8))),
                edit("add", "post", box(2, 2, THROUGH, at(9, 9, 0)), TOP),
                edit("cut", "taper", cone, TOP));
        part.then(edit("set", "wall", box(2, 20, 13, at(0, 0, 8)))).hasVolume(4800 + 520 + 52 - PI * 8 * 13 / 3);
    }

    @Test
    void aParameterCalledThroughKeepsItsMeaning() {
        Script part =
                new Script("'op':'param','name':'through','value':3", BODY, edit("cut", "pit", box(2, 2, THROUGH)));
        part.hasVolume(4788).then("'op':'param','name':'through','value':4").hasVolume(4784);
        part.refuses("", "a parameter of that name", "'op':'param','name':'through'");
        new Script(BODY, BORE).refuses("", "a parameter of that name", "'op':'param','name':'through','value':3");
    }

    @Test
    void aPostRunsUpToARoofWhetherThatIsLevelOrSlanted() {
        Script part = new Script(
                BODY,
                edit("add", "roof", roof(20)),
                edit("add", "post", cylinder(2, THROUGH, at(10, 10, 0)), TOP, near("to", 9, 9, 20)));
        List<String> names = part.hasVolume(4800 + 12000 + 48 * PI).names();
        part.then(edit("set", "roof", roof(27))).hasVolume(4800 + 9900 + 4 * PI * (12 + 7.0 / 3));
        assertEquals(names, part.names());
        assertEquals(1, part.topology().shells());
        part.then(edit("set", "post", cylinder(1, THROUGH, at(15, 10, 0)))).hasVolume(4800 + 9900 + PI * 15.5);
        part.then(edit("add", "other", box(2, 2, THROUGH, at(2, 2, 0)), TOP, near("to", 9, 9, 22)))
                .hasVolume(4800 + 9900 + PI * 15.5 + 4 * 12.7);
        assertTrue(part.names().contains("other/left"), part.names()::toString);
        part.then(edit("set", "post", cylinder(1, 2, at(15, 10, 0)))).hasVolume(4800 + 9900 + PI * 2 + 4 * 12.7);
        part.refuses("/to", "needs a shape", edit("add", "x", box(1, 1, 1), TOP, near("to", 9, 9, 22)));
        part.refuses("/to", "runs along", edit("add", "x", box(1, 1, THROUGH), TOP, named("to", "body/left")));
    }

    @Test
    void aHoleStopsAtTheInsideOfOneWall() {
        String hole = "{'type':'hole','d':4,'depth':'through','place':[%s]}".formatted(at(20, 10, 0));
        Script part = new Script(
                BODY,
                edit("cut", "gap", box(28, 20, 4, at(2, 0, 2))),
                edit("cut", "hole", hole, TOP, named("to", "gap/top")));
        part.then(body(11)).hasVolume(6600 - 2240 - 20 * PI);
    }

    @Test
    void aRibRunsUpToARodAndOutToTheInsideOfARing() {
        String rib = box(2, 2, THROUGH, at(-1, -1, 0), "{'rotate':[0,90,0]}", at(0, 0, 3));
        String ring = edit("add", "ring", cylinder(12, 6));
        // Twice the area under the circle of radius 10, from -1 to 1.
        double chord = 2 * (Math.sqrt(99) + 100 * Math.asin(0.1));
        Script wheel = new Script(
                ring, edit("cut", "bore", cylinder(11, 6)), edit("add", "rib", rib, named("to", "bore/wall")));
        wheel.then(edit("set", "bore", cylinder(10, 6))).hasVolume(44 * 6 * PI + chord);
        assertEquals(9, wheel.names().size());
        Script rod = new Script(
                edit("add", "rod", cylinder(10, 6, at(25, 0, 0))), edit("add", "rib", rib, named("to", "rod/wall")));
        rod.hasVolume(600 * PI + 100 - chord).then(edit("set", "rod", cylinder(10, 3, at(25, 0, 0))));
        assertTrue(rod.broken("rib").contains("does not land wholly"), rod.broken("rib"));
    }

    @Test
    void anEditDerivesOnlyWhatItMoves() {
        Script part = new Script(BODY, POCKET, BORE, edit("add", "boss", box(3, 3, 3), TOP));
        List<Tool> before = part.bench.view().forms().tools();
        part.then(edit("set", "pocket", box(4, 4, 3, at(5, 5, -3))));
        assertEquals(before.subList(2, 4), part.bench.view().forms().tools().subList(2, 4));
    }

    @Test
    void copiesRunThroughTheSolidWhereTheyStand() {
        String spoke = box(2, 2, THROUGH, at(-1, -1, 3), "{'rotate':[0,90,0]}");
        Script part = new Script(
                edit("add", "body", box(20, 20, 8, at(-10, -10, -4))),
                edit("add", "arm", box(6, 5, 8, at(-3, 10, -4))),
                edit("cut", "spoke", spoke),
                "'op':'repeat','of':['spoke'],'count':4");
        part.hasVolume(3440 - 3 * 28 - 48)
                .then(edit("set", "arm", box(6, 50, 8, at(-3, 10, -4))))
                .hasVolume(5600 - 3 * 28 - 228);
    }

    @Test
    void copiesInARowEachRunUpToTheFaceAndAMirrorImageDoesNot() {
        Script part = new Script(
                BODY,
                edit("add", "roof", roof(26)),
                edit("add", "post", box(2, 2, THROUGH, at(4, 4, 0)), TOP, near("to", 9, 9, 21)));
        part.then("'op':'repeat','id':'row','of':['post'],'count':3,'step':[5,0,0]")
                .hasVolume(4800 + 10200 + 4 * (13 + 14 + 15));
        assertTrue(part.names().contains("row/part2:post/left"), part.names()::toString);
        part.then("'op':'mirror','of':['post'],'normal':[1,0,0],'offset':15")
                .hasVolume(4800 + 10200 + 4 * (13 + 14 + 15 + 13));
    }

    /** Its underside rises from 20 to a height. */
    private static String roof(double height) {
        return "{'type':'extrude','h':20,'profile':[[[0,20],[30,%s],[30,40],[0,40]]],'place':[%s,%s]}"
                .formatted(height, "{'rotate':[90,0,0]}", at(0, 20, 0));
    }

    @Test
    void aFeatureFollowsThePushOfItsOwnPieceOfAFace() {
        String groove = edit("cut", "groove", box(2, 20, 1, at(12, 0, 7)));
        String push = "'op':'push','id':'up','distance':3," + near("face", 25, 1, 8);
        String right = edit("cut", "right", box(2, 2, 1, at(20, 5, -1)), near("on", 25, 1, 8));
        Script part = new Script(BODY, groove, POCKET, right, push, op("reorder", "up") + ",'after':'groove'");
        part.then(edit("cut", "late", box(1, 1, 1, at(1, 1, -1)), TOP)).hasVolume(4760 + 960 - 32 - 4 - 1);
        assertEquals(1, part.topology().shells());
        part.then(op("remove", "up")).hasVolume(4760 - 32 - 4 - 1);
        Script unsplit = new Script(BODY, POCKET, groove, push, op("reorder", "pocket") + ",'after':'up'");
        assertTrue(unsplit.broken("pocket").contains("a part of it pushed"), unsplit.broken("pocket"));
    }

    @Test
    void aFeatureFollowsItsFaceThroughADraftAndIntoAShell() {
        String draft =
                "'op':'draft','id':'lean','angle':45,'face':[{'name':'body/right'}],'neutral':{'name':'body/bottom'}";
        Script part = new Script(BODY, draft, edit("add", "stud", box(1, 1, 1, at(15, 9, 0)), near("on", 26, 9, 4)));
        part.hasVolume(4800 - 640 + 1)
                .then(op("suppress", "lean"))
                .then(op("unsuppress", "lean"))
                .hasVolume(4161);
        assertEquals(
                List.of(1, 11),
                List.of(part.topology().shells(), part.topology().faces()));
        String shell = "'op':'shell','id':'hollow','thickness':'wall','open':[{'name':'body/top'}]";
        new Script(
                        "'op':'param','name':'wall','value':1",
                        BODY,
                        shell,
                        edit("add", "boss", box(2, 2, 3, at(9, 9, 0)), near("on", 9, 9, 1)))
                .then("'op':'param','name':'wall','value':2")
                .hasVolume(4800 - 26 * 16 * 6 + 12);
    }

    @Test
    void aNameTakesOneFlatFacetOfAWallWithManySegments() {
        Script part = new Script(edit("add", "nut", "{'type':'cylinder','r':20,'h':10,'segments':12,'center':true}"));
        part.then(edit("add", "stud", box(1, 1, 1), named("on", "nut/wall3"))).hasVolume(12001);
        assertEquals(1, part.topology().shells());
    }

    @Test
    void aFeatureFollowsADraftThatOnlyItsNeutralFaceMoves() {
        String draft =
                "'op':'draft','id':'lean','angle':45,'face':[{'name':'body/right'}],'neutral':{'name':'foot/bottom'}";
        Script part = new Script(
                BODY,
                edit("add", "foot", box(2, 2, 1, at(0, 0, -1))),
                draft,
                edit("add", "stud", box(1, 1, 1, at(15, 9, 0)), near("on", 25, 9, 4)));
        part.then(edit("set", "foot", box(2, 2, 3, at(0, 0, -3)))).hasVolume(4800 + 12 - 640 - 480 + 1);
    }

    @Test
    void aPatternOfHolesKeepsItsNamesOnAnotherFaceAndUpToASlantedOne() {
        String hole = "{'type':'hole','d':2,'depth':'through','counterbore':{'d':3,'depth':1},'place':[%s]}";
        String row = "{'type':'pattern','count':2,'step':[5,0,0],'shape':%s}";
        Script part = new Script(
                edit("add", "roof", roof(20)),
                edit("cut", "row", row.formatted(hole.formatted(at(9, 9, 0))), near("on", 1, 1, 40)));
        Supplier<List<String>> own = () ->
                part.names().stream().filter(name -> name.startsWith("row")).toList();
        List<String> names = own.get();
        part.then(edit("set", "row", row.formatted(hole.formatted(at(9, 9, 0))), near("to", 9, 9, 20)));
        part.then(edit("set", "roof", roof(26))).hasVolume(10200 - PI * (18.2 + 17.2 + 2 * 1.25));
        assertEquals(names, own.get());
        part.then(edit(
                "set",
                "row",
                row.formatted(hole.formatted(at(9, 33, 0))),
                near("on", 9, 0, 30),
                near("to", 9, 20, 30)));
        assertEquals(names, own.get());
    }
}
