package org.hsms.consistency.edit;

import static java.lang.Math.PI;
import static org.hsms.consistency.edit.Script.box;
import static org.hsms.consistency.edit.Script.edit;
import static org.hsms.consistency.edit.Script.named;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.query.SketchQuery;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Found;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.fixtures.Bodies;
import org.junit.jupiter.api.Test;

/** Sketches as the profiles of features. */
class SketchedFeaturesTest {
    private static final String WIDE = "'op':'param','name':'w','value':";

    private static String rule(String name, String type, String of, Object... value) {
        return "'%s':{'type':'%s','of':['%s']%s}"
                .formatted(name, type, of.replace(" ", "','"), value.length == 0 ? "" : ",'value':" + value[0]);
    }

    /** A rectangle from [2, 0], with some more curves about its corner a or its point m. */
    private static String rectangle(Object width, Object height, String curves) {
        return "{'type':'sketch','points':{'a':[2,0],'b':[27,2],'c':[29,18],'d':[1,22],'m':[4,2]},'curves':{" + curves
                + "'south':{'line':['a','b']},'east':{'line':['b','c']},"
                + "'north':{'line':['c','d']},'west':{'line':['a','d']}},'constraints':{"
                + String.join(
                        ",",
                        rule("pin", "fixed", "a"),
                        rule("h", "horizontal", "south north"),
                        rule("v", "vertical", "east west"),
                        rule("width", "distance", "south", width),
                        rule("height", "distance", "east", height))
                + "}}";
    }

    private static String extrude(String profile) {
        return "{'type':'extrude','h':4,'profile':" + profile + "}";
    }

    /** A slot of radius 5 at an angle, whose curves are joined by constraints. */
    private static String slot(double degrees) {
        return "{'type':'sketch','points':{'p':[0,0],'q':[20,1],'a':[0,-4],'b':[21,-5],'c':[20,6],'d':[1,5],"
                + "'e':[20,-4]},'curves':{"
                + "'low':{'line':['a','e']},'high':{'line':['c','d']},"
                + "'left':{'arc':['p','d','a']},'right':{'arc':['q','b','c']}},'constraints':{"
                + String.join(
                        ",",
                        rule("pin", "fixed", "p"),
                        rule("j", "coincident", "b e"),
                        rule("r", "radius", "left right", 5),
                        rule("long", "distance", "p q", 20),
                        rule("lean", "angle", "low", degrees),
                        rule("t1", "tangent", "low left"),
                        rule("t2", "tangent", "low right"),
                        rule("t3", "tangent", "high left"),
                        rule("t4", "tangent", "high right"))
                + "}}";
    }

    private static double areaOf(Script part, String curve) {
        return part.bench.value(new Ask.Faces(0, 100)).items().stream()
                .filter(face -> face.name().endsWith(curve))
                .mapToDouble(Found.Face::area)
                .sum();
    }

    @Test
    void curvesNameTheirWallsThroughChangesOfSizeAndAddedCurves() {
        Script part = new Script(WIDE + 30, edit("add", "p", extrude(rectangle("'w'", 20, "")))).hasVolume(2400);
        assertEquals(
                List.of("p/bottom", "p/top", "p/wall:east", "p/wall:north", "p/wall:south", "p/wall:west"),
                part.names());
        part.then("'op':'chamfer','id':'c','distance':1," + named("edge", "p/wall:east&p/wall:north"))
                .hasVolume(2398);
        part.then(WIDE + 5).hasVolume(398);
        part.then(edit("set", "p", extrude(rectangle(90, 6, "'bore':{'circle':'m','r':1},"))))
                .hasVolume(2158 - 4 * PI);
        assertEquals(8 * PI, areaOf(part, "p/wall:bore"), 1e-9);
        assertEquals(20, areaOf(part, "p/wall:east"), 1e-9);
        part.then(edit("set", "p", extrude(rectangle(90, 6, "").replace("east", "other"))));
        assertFalse(part.broken("c").isEmpty());
    }

    @Test
    void tangentJoinsAreTangentEdgesAlongWhichAFilletRuns() {
        Script part = new Script(edit("add", "p", extrude(slot(37)))).hasVolume(4 * (200 + 25 * PI));
        assertEquals(
                4,
                part.bench.value(new Ask.Edges(0, 100)).items().stream()
                        .filter(Found.Edge::tangent)
                        .count());
        part.then("'op':'fillet','id':'f','radius':1,'chain':true," + named("edge", "p/top&p/wall:low"));
        double corner = 1 - PI / 4;
        double inward = (10 - 3 * PI) / (12 - 3 * PI);
        part.hasVolume(4 * (200 + 25 * PI) - corner * (40 + 2 * PI * (5 - inward)));
    }

    @Test
    void everyShapeWithAProfileTakesASketchAndKeepsItsNames() {
        Map.of(
                        "{'type':'revolve','profile':%s}",
                        PI * (32 * 32 - 4) * 3,
                        "{'type':'sweep','path':[[0,0,0],[0,0,7]],'profile':%s}",
                        630.0,
                        "{'type':'loft','sections':[{'z':0,'profile':%1$s},{'z':2,'profile':%1$s}]}",
                        180.0,
                        extrude("{'type':'union','of':[%s,{'type':'circle','r':1}],'place':[{'rotate':[0,0,30]}]}"),
                        360 + 4 * PI)
                .forEach((shape, volume) -> {
                    Script part = new Script(edit("add", "p", shape.formatted(rectangle(3, 30, ""))));
                    List<String> names = part.names();
                    double east = areaOf(part, "east");
                    part.then(edit("set", "p", shape.formatted(rectangle(30, 3, ""))))
                            .hasVolume(volume);
                    assertEquals(names, part.names());
                    assertTrue(east > 0 && (shape.contains("revolve") || areaOf(part, "east") < east / 9), shape);
                });
    }

    @Test
    void aLoftsWallsFollowTheirCurvesWhenTheseChangePlaces() {
        String loft = "{'type':'loft','sections':[{'z':0,'profile':%1$s},{'z':2,'profile':%1$s}]}";
        String swapped = rectangle(30, 3, "")
                .replace("east", "EAST")
                .replace("south", "east")
                .replace("EAST", "south");
        Script part = new Script(edit("add", "p", loft.formatted(rectangle(30, 3, ""))))
                .then(edit("set", "p", loft.formatted(swapped)));
        assertEquals(60, areaOf(part, "/east"), 1e-9);
    }

    @Test
    void aFamilyHasItsOwnParameters() {
        Script part = new Script(WIDE + 30);
        part.bench.apply(Vocabulary.EDIT.read(Bodies.json("{'op':'family','name':'tile','parameters':{'w':1},'shape':"
                + extrude(rectangle("'w'", 2, "")) + "}")));
        part.then(edit("add", "p", "{'type':'part','family':'tile','with':{'w':'w / 10'}}"))
                .hasVolume(24);
    }

    @Test
    void aHoleKeepsItsDistanceFromEdgesThatMovePastIt() {
        String sketch = "{'type':'sketch','points':{'m':[34,6]},'curves':{'bore':{'circle':'m','r':1}},"
                + "'outside':{'end':{'edge':{'near':[40,10,4]}},'side':{'edge':{'near':[20,0,4]}}},'constraints':{"
                + String.join(
                        ",",
                        rule("x", "distance", "m end", 5),
                        rule("y", "distance", "m side", 5),
                        rule("r", "radius", "bore", 2))
                + "}}";
        Script part = new Script(
                WIDE + 40,
                edit("add", "body", box("'w'", 20, 4)),
                edit("cut", "h", "{'type':'extrude','h':'through','profile':" + sketch + "}", named("on", "body/top")));
        Sketch.Solution solved = SketchQuery.of(
                        part.bench.model(),
                        0,
                        new Parametric.Written<>(Bodies.json(sketch).value()),
                        Optional.of(new Sketch.Support("s", new Pick.Name("body/top"))),
                        Optional.empty())
                .apply(Budget.unlimited());
        assertEquals(Vec2.of(35, 5), solved.points().get("m"));
        part.then(WIDE + 12).hasVolume(960 - 16 * PI);
    }

    @Test
    void aFaultIsRefusedAtItsPlace() {
        new Script(WIDE + 30, edit("add", "p", extrude(rectangle("'w'", 20, ""))))
                .refuses(
                        "/shape/profile/constraints/width/value",
                        "no parameter",
                        edit("add", "q", extrude(rectangle("'v'", 20, ""))))
                .refuses(
                        "/shape/profile/curves/stray",
                        "no other curve ends",
                        edit("add", "q", extrude(rectangle(9, 9, "'stray':{'line':['a','m']},"))))
                .refuses(
                        "/shape/profile/curves/odd",
                        "line, arc and circle",
                        edit("add", "q", extrude(rectangle(9, 9, "'odd':{},"))));
    }
}
