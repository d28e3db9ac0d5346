package org.hsms.consistency.edit;

import static org.hsms.consistency.edit.Script.at;
import static org.hsms.consistency.edit.Script.box;
import static org.hsms.consistency.edit.Script.edit;
import static org.hsms.consistency.edit.Script.named;
import static org.hsms.consistency.edit.Script.op;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;
import org.junit.jupiter.api.Test;

class FeatureOrderTest {
    private static final String BODY = edit("add", "body", box(30, 20, 8));
    private static final String PIT = edit("cut", "pit", box(4, 4, 8, at(5, 5, 0)));
    private static final String PLUG = edit("add", "plug", box(4, 2, 8, at(5, 5, 0)));
    private static final String BEVEL = "'op':'chamfer','id':'bevel','distance':1,'edge':{'near':[15,0,8]}";

    private static String move(String id, String where, String other) {
        return op("reorder", id) + ",'%s':'%s'".formatted(where, other);
    }

    private static List<String> ids(Script part) {
        return part.features().stream().map(Feature::id).toList();
    }

    @Test
    void everyKindOfFeatureIsSuppressedAndComesBack() {
        Script part = new Script(
                BODY,
                PIT,
                BEVEL,
                "'op':'slice','id':'half','normal':[1,0,0],'offset':20",
                "'op':'paint','face':{'name':'pit/left'},'colour':'#ff0000'",
                op("label", "pit") + ",'label':'vent'");
        List<String> names = part.hasVolume(3200 - 128 - 10).names();
        part.then(op("suppress", "half")).hasVolume(4800 - 128 - 15);
        part.then(op("suppress", "bevel"), op("suppress", "pit")).hasVolume(4800);
        part.then(edit("set", "pit", box(4, 5, 8, at(5, 5, 0)))).hasVolume(4800);
        part.then(op("unsuppress", "pit"), op("unsuppress", "bevel"), op("unsuppress", "half"))
                .hasVolume(3200 - 160 - 10);
        assertEquals(names, part.names());
        assertEquals(
                1,
                part.bench
                        .view()
                        .paints()
                        .facets(
                                part.bench.view().forms().tools(),
                                () -> part.bench.view().forms().trueFaces(Budget.unlimited()),
                                Budget.unlimited())
                        .size());
        assertEquals(
                Map.of("pit", "vent"),
                part.bench.model().solid("s", "").contents().labels());
    }

    @Test
    void whatStandsOnASuppressedFeatureIsBrokenAndTheSolidStays() {
        Script part = new Script(BODY, BEVEL, edit("add", "boss", box(2, 2, 2, at(9, 9, 0)), named("on", "body/top")));
        part.then(op("suppress", "body"));
        assertEquals("its face on \"body\" is gone; \"body\" is suppressed", part.broken("boss"));
        assertEquals("its edge on \"body\" is gone; \"body\" is suppressed", part.broken("bevel"));
        assertEquals(0, part.bench.volume("s"));
        part.then(edit("set", "body", box(30, 20, 9)))
                .then(op("unsuppress", "body"))
                .hasVolume(5400 - 15 + 8);
    }

    @Test
    void aSuppressedFeatureCatchesUpWithItsParameters() {
        Script part = new Script(
                "'op':'param','name':'w','value':2", BODY, edit("cut", "pit", box("'w'", 1, 1)), op("suppress", "pit"));
        part.then("'op':'param','name':'w','value':-1").refuses("", "must be positive", op("unsuppress", "pit"));
        part.then("'op':'param','name':'w','value':5")
                .then(op("unsuppress", "pit"))
                .hasVolume(4795);
    }

    @Test
    void aFaultyShapeIsRefusedEvenForASuppressedFeature() {
        String open = "{'type':'polyhedron','points':[[0,0,0],[1,0,0],[0,1,0]],'faces':[[0,1,2]]}";
        new Script(BODY, PIT, op("suppress", "pit")).refuses("/shape/faces", "do not bound", edit("set", "pit", open));
    }

    @Test
    void orderDecidesWhatIsLeft() {
        Script part = new Script(BODY, BEVEL, PIT, PLUG).hasVolume(4800 - 15 - 64);
        part.then(move("plug", "before", "pit")).hasVolume(4800 - 15 - 128);
        part.then(move("bevel", "after", "pit"), move("pit", "before", "body")).hasVolume(4800 - 15);
        assertEquals(List.of("pit", "body", "plug", "bevel"), ids(part));
        part.then(edit("cut", "last", box(1, 1, 1)))
                .then(move("pit", "after", "bevel"))
                .hasVolume(4800 - 15 - 128 - 1);
        assertEquals(List.of("body", "plug", "bevel", "pit", "last"), ids(part));
        part.then("'op':'duplicate','as':'t'");
        assertEquals(
                part.features(), part.bench.model().solid("t", "").contents().features());
    }

    @Test
    void aFeatureNeverPassesItsSources() {
        Script part = new Script(
                BODY,
                PIT,
                BEVEL,
                edit("cut", "vent", box(1, 1, 1), named("on", "pit/left")),
                "'op':'mirror','id':'twin','of':['pit'],'normal':[1,0,0],'offset':15");
        part.refuses("/before", "\"bevel\" stands on \"body\"", move("bevel", "before", "body"));
        part.refuses("/after", "\"vent\" stands on \"pit\"", move("pit", "after", "vent"));
        part.refuses("/after", "\"twin\" copies \"pit\"", move("twin", "after", "body"));
        part.refuses("/after", "another feature", move("pit", "after", "pit"));
        part.refuses("/after", "no feature", move("pit", "after", "none"));
        part.refuses("/before", "either", op("reorder", "pit"));
    }

    @Property(tries = 25, seed = "17")
    void theListIsWhatTheMovesMakeIt(@ForAll @Size(12) List<@IntRange(max = 71) Integer> moves) {
        Script part = new Script(BODY);
        List<String> expected = new ArrayList<>(List.of("body"));
        for (int i = 1; i < 6; i++) {
            part.then(edit(i % 2 == 0 ? "add" : "cut", "f" + i, box(3, 3 + i, 9, at(i, 0, 0))));
            expected.add("f" + i);
        }
        for (int move : moves) {
            String id = expected.get(move % 6);
            String other = expected.get(move / 6 % 6);
            if (!id.equals(other)) {
                part.then(move(id, move < 36 ? "before" : "after", other));
                expected.remove(id);
                expected.add(expected.indexOf(other) + move / 36, id);
                assertEquals(expected, ids(part));
            }
        }
    }
}
