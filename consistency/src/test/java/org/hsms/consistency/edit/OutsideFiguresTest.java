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

import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.junit.jupiter.api.Test;

/** Sketches that use the edges, vertices and centres of the solid beneath them. */
class OutsideFiguresTest {
    private static final String TOP = named("on", "body/top");
    private static final String BODY = edit("add", "body", box(30, 20, 8));

    /** A circle of radius 2 about the point c. */
    private static String eye(String drawnAt, String outside, String constraints, String height, String... steps) {
        return ("{'type':'extrude','h':%s,'place':[%s],'profile':{'type':'sketch','points':{'c':%s},"
                        + "'curves':{'eye':{'circle':'c','r':2}},'outside':{%s},'constraints':{%s}}}")
                .formatted(height, String.join(",", steps), drawnAt, outside, constraints);
    }

    private static String distance(String to, double value) {
        return "'to %s':{'type':'distance','of':['c','%s'],'value':%s}".formatted(to, to, value);
    }

    private static void assertCentre(Script part, String id, double x, double y) {
        V3 centre = part.bench.view().forms().tools().stream()
                .filter(tool -> tool.id().equals(id))
                .map(tool -> V3.centreOf(tool.bounds(Budget.unlimited())))
                .findFirst()
                .orElseThrow();
        assertEquals(0, Math.hypot(centre.x() - x, centre.y() - y), 1e-9, centre::toString);
    }

    @Test
    void aBoreKeepsItsDistanceFromTwoEdgesEvenIfOnePassesIt() {
        String edges = "'end':{%s},'back':{%s}".formatted(near("edge", 30, 9, 8), named("edge", "body/back&body/top"));
        String bore = eye("[24,15]", edges, distance("end", 5) + "," + distance("back", 4), "'through'");
        Script part = new Script(BODY).then(edit("cut", "bore", bore, TOP), edit("set", "body", box(12, 50, 9)));
        assertCentre(part.hasVolume(5400 - 36 * PI), "bore", 7, 46);
    }

    @Test
    void aBossStaysOnTheCentreOfARimUnderItsOwnPlacement() {
        String boss = eye(
                "[0,0]",
                "'rim':{%s}".formatted(near("centre", 11, 10, 8)),
                "'same':{'type':'coincident','of':['c','rim']}",
                "3",
                "{'rotate':[0,0,90]}",
                at(3, 1, 0));
        Script part =
                new Script(BODY, edit("cut", "bore", cylinder(1, 8, at(10, 10, 0))), edit("add", "boss", boss, TOP));
        assertCentre(part.then(edit("set", "bore", cylinder(1.5, 8, at(21, 7, 0)))), "boss", 21, 7);
        part.then(op("suppress", "bore"));
        assertTrue(part.broken("boss").endsWith("is gone; \"bore\" is suppressed"), part.broken("boss"));
        part.then(op("unsuppress", "bore")).hasVolume(4800 - 18 * PI + 12 * PI);
        part.refuses("/before", "stands on \"bore\"", op("reorder", "boss") + ",'before':'bore'");
    }

    @Test
    void aVertexOnARoundFaceIsTheTrueOne() {
        String pin = eye(
                "[3,4]",
                "'v':{%s}".formatted(near("vertex", 3, 4, 8)),
                "'same':{'type':'coincident','of':['c','v']}",
                "1");
        Script part = new Script(
                edit("add", "body", cylinder(5, 8)),
                "'op':'slice','normal':[1,0,0],'offset':3",
                edit("add", "pin", pin, TOP));
        assertCentre(part.then(edit("set", "body", cylinder(7, 8))), "pin", 3, Math.sqrt(40));
    }

    @Test
    void aSketchThatNoLongerFitsIsBrokenAndABadPickIsRefused() {
        String edges = "'end':{%s},'start':{%s}".formatted(near("edge", 30, 9, 8), near("edge", 0, 9, 8));
        Script part = new Script(
                BODY,
                edit("add", "boss", eye("[10,9]", edges, distance("end", 20) + "," + distance("start", 10), "3"), TOP));
        part.then(edit("set", "body", box(31, 20, 8)));
        assertTrue(part.broken("boss").contains("to end"), part.broken("boss"));
        part.then(edit("set", "body", box(30, 20, 9))).hasVolume(5400 + 12 * PI);
        part.refuses(
                "/shape/profile/outside/e/centre",
                "has no centre",
                edit("add", "x", eye("[1,1]", "'e':{%s}".formatted(near("centre", 0, 9, 9)), "", "1"), TOP));
    }
}
