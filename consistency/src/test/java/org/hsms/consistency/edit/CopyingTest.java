package org.hsms.consistency.edit;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.fixtures.Bodies;
import org.junit.jupiter.api.Test;

class CopyingTest {
    private static final String PLATE = "'op':'add','id':'plate','shape':{'type':'box','size':[60,20,4]}";
    private static final String BOSS = "'op':'add','id':'boss','shape':" + cylinder(4, 10);
    private static final String PILOT = "'op':'cut','id':'pilot','shape':" + cylinder(1.5, 10);
    private static final String FOOT = "'op':'fillet','id':'foot','radius':1,'edge':{'near':[14,10,4]}";
    private static final String CUBE = "'op':'add','id':'cube','shape':{'type':'box','size':[20,20,20]}";

    private static String cylinder(double r, double x) {
        return "{'type':'cylinder','r':%s,'h':12,'place':[{'translate':[%s,10,0]}]}".formatted(r, x);
    }

    private static String mirror(String of, double x) {
        return "'op':'mirror','id':'m','of':[%s],'normal':[1,0,0],'offset':%s".formatted(of, x);
    }

    private static Workbench bench(String... edits) {
        return then(new Workbench(0.05), edits);
    }

    private static Workbench then(Workbench bench, String... edits) {
        for (String fields : edits) {
            bench.apply(Vocabulary.EDIT.read(Bodies.json("{'solid':'s'," + fields + "}")));
        }
        return bench;
    }

    private static List<Found.Face> faces(Workbench bench) {
        return bench.value(new Ask.Faces(0, 1000)).items();
    }

    private static List<String> names(Workbench bench) {
        return faces(bench).stream().map(Found.Face::name).sorted().toList();
    }

    private static void assertVolume(double expected, Workbench bench) {
        assertEquals(expected, bench.volume("s"), 1e-5);
    }

    /** By Pappus, of a fillet of radius 1 around a boss. */
    private static double foot(double radius) {
        return 2 * PI * (radius * (1 - PI / 4) + 5.0 / 6 - PI / 4);
    }

    @Test
    void aMirrorFollowsItsSourcesAndKeepsItsNames() {
        Workbench bench = bench(PLATE, BOSS, PILOT, FOOT, mirror("'foot','pilot','boss'", 30));
        List<String> names = names(bench);
        assertTrue(names.contains("m/part1:pilot/wall"), names::toString);

        then(bench, "'op':'set','id':'boss','shape':" + cylinder(5, 11));
        assertVolume(4800 + 2 * (PI * (25 * 8 - 2.25 * 12) + foot(5)), bench);
        then(bench, "'op':'set','id':'plate','shape':{'type':'box','size':[60,20,6]}");
        assertVolume(7200 + 2 * (PI * (25 * 6 - 2.25 * 12) + foot(5)), bench);
        assertEquals(names, names(bench));
    }

    @Test
    void aBlendWithNoEdgeAtItsCopyIsRefused() {
        Workbench bench = bench(PLATE, BOSS, FOOT);
        HsmsException refusal = assertThrows(HsmsException.class, () -> then(bench, mirror("'foot'", 30)));
        assertTrue(refusal.getMessage().contains("/of/0: a copy of \"foot\" does not fit"), refusal::getMessage);
    }

    @Test
    void aCopiedBossDoesNotPlugTheHoleOfItsSource() {
        Workbench bench = bench(PLATE, BOSS, PILOT, mirror("'boss','pilot'", 12));
        double lens = 32 * PI / 3 - 8 * Math.sqrt(3);
        assertVolume(4800 + 8 * (32 * PI - lens) - 2 * 12 * 2.25 * PI, bench);
    }

    @Test
    void aMissingSourceBreaksTheCopy() {
        Workbench bench = bench(PLATE, BOSS, PILOT, mirror("'boss','pilot'", 30), "'op':'remove','id':'pilot'");
        Feature mirror = bench.model().state(0).solids().get("s").features().get(2);
        assertTrue(mirror.recipe().orElseThrow().broken().orElseThrow().contains("no feature \"pilot\""));
        assertVolume(4800 + 8 * 16 * PI, bench);
    }

    @Test
    void aSliceIsMirroredOnTheSolidButAHalfIsMirroredWhole() {
        assertVolume(
                8000 - 2 * 1000 / 6.0,
                bench(CUBE, "'op':'slice','id':'cut','normal':[1,1,1],'offset':50", mirror("'cut'", 10)));

        Workbench half = bench(
                CUBE,
                "'op':'slice','id':'cut','normal':[1,1,1],'offset':10",
                "'op':'mirror','of':['cube','cut'],'normal':[1,1,1],'offset':10");
        assertVolume(2 * 1000 / 6.0, half);
        assertEquals(6, faces(half).size());
    }

    @Test
    void aRepeatFollowsItsFormulaAndCopiesPaint() {
        Workbench bench = new Workbench(0.05, Vocabulary.EDIT.read(Bodies.json("{'op':'param','name':'n','value':2}")));
        then(
                bench,
                PLATE,
                PILOT,
                "'op':'repeat','of':['pilot'],'count':'n','step':[10,0,0]",
                "'op':'paint','face':{'name':'pilot/wall'},'colour':'#ff0000'");
        bench.apply(Vocabulary.EDIT.read(Bodies.json("{'op':'param','name':'n','value':4}")));

        assertVolume(4800 - 4 * 4 * 2.25 * PI, bench);
        Set<Integer> bores = faces(bench).stream()
                .filter(face -> face.surface().type().equals("cylinder"))
                .flatMap(face -> face.facets().stream())
                .collect(Collectors.toSet());
        assertEquals(bores, bench.value(new Ask.Painted()).keySet());
    }

    @Property(tries = 25, seed = "17")
    void aRepeatIsItsSourcesInOrderAtEveryPlace(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> given = new ArrayList<>(List.of(PLATE));
        List<String> longhand = new ArrayList<>(given);
        for (int k = 0; k < 4; k++) {
            String op = "'op':'" + (random.nextBoolean() ? "add" : "cut") + "','id':'k" + k + "','shape':";
            String box = "{'type':'box','size':%s,'place':[{'translate':%s}]}"
                    .formatted(
                            random.ints(3, 2, 9).boxed().toList(),
                            random.ints(3, 0, 5).boxed().toList());
            given.add(op + box);
            longhand.add(op + "{'type':'pattern','count':3,'step':[4,1,0],'shape':" + box + "}");
        }
        given.add("'op':'repeat','of':['k0','k1','k2','k3'],'count':3,'step':[4,1,0]");
        assertEquals(
                bench(longhand.toArray(String[]::new)).value(new Ask.Fingerprint()),
                bench(given.toArray(String[]::new)).value(new Ask.Fingerprint()));
    }
}
