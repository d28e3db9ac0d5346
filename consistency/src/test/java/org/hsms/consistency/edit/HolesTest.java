package org.hsms.consistency.edit;

import static java.lang.Math.PI;
import static org.hsms.consistency.edit.Script.box;
import static org.hsms.consistency.edit.Script.edit;
import static org.hsms.consistency.edit.Script.named;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HolesTest {
    private static final String PLATE = edit("add", "plate", box(30, 30, 10, Script.at(-15, -15, -10)));
    private static final double WHOLE = 9000;

    private static String hole(String op, String fields) {
        return edit(op, "h", "{'type':'hole'," + fields + "}");
    }

    private static double disc(double diameter) {
        return PI * diameter * diameter / 4;
    }

    private static double frustum(double wide, double narrow, double height) {
        return PI * height * (wide * wide + wide * narrow + narrow * narrow) / 12;
    }

    private static List<String> roles(Script part) {
        return part.names().stream()
                .filter(name -> name.startsWith("h/"))
                .map(name -> name.replace("h/wall:", ""))
                .toList();
    }

    @Test
    void aScrewsNameGivesTheBoreForEachFit() {
        Script part = new Script(PLATE, hole("cut", "'d':'M6','depth':10")).hasVolume(WHOLE - 10 * disc(6.6));
        Map.of(
                        "'M6','fit':'close'", 6.4,
                        "'M6','fit':'loose'", 7.0,
                        "'M8','fit':'tap'", 6.8,
                        "'M8x1','fit':'tap'", 7.0,
                        "'M10x1.25','fit':'tap'", 8.8,
                        "'M1.6'", 1.8)
                .forEach((size, bore) ->
                        part.then(hole("set", "'depth':10,'d':" + size)).hasVolume(WHOLE - 10 * disc(bore)));
    }

    @Test
    void aSizeIsNoFormulaButAFormulaMayUseAParameterOfThatName() {
        Script part = new Script("'op':'param','name':'M3','value':5", PLATE, hole("cut", "'d':'M3','depth':'M3'"));
        part.hasVolume(WHOLE - 5 * disc(3.4))
                .then(hole("set", "'d':'(M3)','depth':2"))
                .hasVolume(WHOLE - 2 * disc(5));
    }

    @Test
    void facesKeepTheirRolesAsRecessesComeAndGo() {
        Script part = new Script(PLATE, hole("cut", "'d':'M4','depth':9"));
        assertEquals(List.of("bore", "bottom"), roles(part));
        part.then(hole("set", "'d':'M4','depth':9,'counterbore':{}"))
                .hasVolume(WHOLE - 4.4 * disc(8) - 4.6 * disc(4.5));
        assertEquals(List.of("bore", "bottom", "counterbore", "shoulder"), roles(part));
        part.then(hole("set", "'d':4,'depth':9,'counterbore':{'d':9,'depth':2},'countersink':{'d':6}"))
                .hasVolume(WHOLE - 2 * disc(9) - frustum(6, 4, 1) - 6 * disc(4));
        assertEquals(List.of("bore", "bottom", "counterbore", "countersink", "shoulder"), roles(part));
        part.then(hole("set", "'d':'M5','depth':9,'countersink':{}"))
                .hasVolume(WHOLE - frustum(11.2, 5.5, 2.85) - 6.15 * disc(5.5));
        assertEquals(List.of("bore", "bottom", "countersink"), roles(part));
    }

    @Test
    void aChamferLastsWhileItsRimDoes() {
        String chamfer = "'op':'chamfer','id':'%s','distance':0.5," + named("edge", "h/wall:bore&plate/%s");
        Script part = new Script(PLATE, hole("cut", "'d':4,'depth':10"), chamfer.formatted("far", "bottom"));
        part.then(hole("set", "'d':5,'depth':10,'counterbore':{'d':9,'depth':3}"))
                .hasVolume(WHOLE - 3 * disc(9) - 6.5 * disc(5) - frustum(6, 5, 0.5))
                .then(hole("set", "'d':5,'depth':10"))
                .then(chamfer.formatted("near", "top"))
                .then(hole("set", "'d':5,'depth':10,'counterbore':{'d':9,'depth':3}"));
        assertNotEquals("", part.broken("near"));
        assertEquals("", part.broken("far"));
    }

    @Test
    void aHoleShallowerThanItsRecessIsPartOfThat() {
        new Script(PLATE, hole("cut", "'d':4,'depth':2,'counterbore':{'d':9,'depth':3}"))
                .hasVolume(WHOLE - 2 * disc(9))
                .then(hole("set", "'d':4,'depth':1,'countersink':{'d':8}"))
                .hasVolume(WHOLE - frustum(8, 6, 1))
                .then(hole("set", "'d':4,'depth':3,'countersink':{'d':8}"))
                .hasVolume(WHOLE - frustum(8, 4, 2) - disc(4));
    }

    @Test
    void aPinFillsARecessedBoreOfItsSizeExactly() {
        Script part = new Script(
                PLATE,
                hole("cut", "'d':4,'depth':10,'counterbore':{'d':12,'depth':3}"),
                edit("add", "pin", Script.cylinder(2, 7, Script.at(0, 0, -10))));
        assertEquals(0, part.topology().genus());
    }

    @Test
    void whatMakesNoSenseIsRefusedAtItsField() {
        new Script(PLATE)
                .refuses("/shape/d", "no size M9", hole("cut", "'d':'M9','depth':1"))
                .refuses("/shape/d", "is the pitch", hole("cut", "'d':'M8x3','depth':1"))
                .refuses("/shape/d", "is the pitch", hole("cut", "'d':'M8x30','depth':1"))
                .refuses("/shape/d", "\"fit\"", hole("cut", "'d':'M8 tap','depth':1"))
                .refuses("/shape/fit", "names a screw", hole("cut", "'d':8,'fit':'tap','depth':1"))
                .refuses("/shape/counterbore/d", "missing", hole("cut", "'d':8,'depth':9,'counterbore':{'depth':1}"))
                .refuses("/shape/countersink/d", "must exceed", hole("cut", "'d':8,'depth':9,'countersink':{'d':8}"))
                .refuses("/shape/countersink", "has no M24", hole("cut", "'d':'M24','depth':9,'countersink':{}"));
    }
}
