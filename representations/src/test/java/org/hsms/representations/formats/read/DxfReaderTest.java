package org.hsms.representations.formats.read;

import static org.hsms.representations.formats.read.DrawingSamples.EVERY_ENTITY;
import static org.hsms.representations.formats.read.DrawingSamples.area;
import static org.hsms.representations.formats.read.DrawingSamples.assertRefused;
import static org.hsms.representations.formats.read.DrawingSamples.assertWarns;
import static org.hsms.representations.formats.read.DrawingSamples.binaryDxf;
import static org.hsms.representations.formats.read.DrawingSamples.box;
import static org.hsms.representations.formats.read.DrawingSamples.dxf;
import static org.hsms.representations.formats.read.DrawingSamples.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DxfReaderTest {
    private static final String DISC = " 0 CIRCLE 10 0 20 0 40 10 ";
    private static final String CORNER =
            "0 SECTION 2 BLOCKS 0 BLOCK 2 c 10 1 20 1 0 LWPOLYLINE 70 1 10 1 20 1 10 3 20 1 10 1 20 2 0 ENDSEC ";

    private static ImportedProfile read(String before, String entities, DrawingOptions options) {
        return DrawingSamples.read(dxf(before + " 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF"), options);
    }

    private static ImportedProfile read(String entities) {
        return read("", entities, DrawingOptions.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [[[5,2],{via:[3,4]},[1,2],{via:[3,0]}]]     | 0 CIRCLE 10 3 20 2 40 2
            [[[-5,2],{via:[-3,4]},[-1,2],{via:[-3,0]}]] | 0 CIRCLE 10 3 20 2 40 2 210 0 220 0 230 -1
            [[[5,2],{via:[3,4]},[1,2],{via:[3,0]}]]     | 0 ARC 10 3 20 2 40 2 50 0 51 360
            [[[0,0],{via:[2,-1]},[4,0],[4,3.5]]]        | 0 LWPOLYLINE 70 1 10 0 20 0 42 0.5 10 4 20 0 10 4 20 3,5
            [[[0,0],[4,0],{via:[2,-2]}]] | 0 POLYLINE 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 4 20 0 42 -1 0 SEQEND
            [[[0,2],[0,-2],{via:[2,0]}]] | 0 LINE 10 0.004 20 2 11 0 21 -2 0 ARC 10 0 20 0 40 2 50 270 51 90
            """)
    void arcsAndCirclesStayTrue(String profile, String entities) {
        assertEquals(profile, json(read(entities)));
    }

    @Test
    void ellipsesAndSplinesAreFitted() {
        String half = "0 LINE 10 -6 20 0 11 6 21 0 0 ELLIPSE 10 0 20 0 11 6 21 0 40 0.5 41 0 42 3.141592653589793";
        assertEquals(9 * Math.PI, area(read(half).profile()), 0.05);
        assertEquals("[[-6,-3],[6,0]]", box(read(half + " 230 -1")));
        String base = "0 LINE 10 0 20 0 11 6 21 0 0 SPLINE ";
        String parabola = "71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 3 20 10 10 6 20 0";
        assertEquals(20, area(read(base + parabola).profile()), 0.05);
        // The natural spline through three such points is 3/2 t - 1/2 t³ on each half.
        assertEquals(15, area(read(base + "11 0 21 0 11 3 21 4 11 6 21 0").profile()), 0.05);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [[10,20],[12,21]]   | 1 | 10 10 20 20
            [[7,20],[10,24]]    | 6 | 10 10 20 20 41 2 42 3 50 90
            [[-12,20],[-10,21]] | 1 | 10 10 20 20 230 -1
            [[-8,0],[0,12]]     | 6 | 50 90 70 3 71 2 44 5 45 7
            """)
    void anInsertPlacesItsBlock(String box, double area, String groups) {
        ImportedProfile read = read(CORNER, "0 INSERT 2 C " + groups, DrawingOptions.DEFAULT);
        assertEquals(box, box(read));
        assertEquals(area, area(read.profile()), 1e-9);
    }

    @Test
    void theUnitIsTheFilesUnlessOneIsGiven() {
        String inches = "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC";
        assertEquals("[[-254,-254],[254,254]]", box(read(inches, DISC, DrawingOptions.DEFAULT)));
        assertEquals("[[-10,-10],[10,10]]", box(read(inches, DISC, DrawingOptions.DEFAULT.withUnits("mm"))));
        assertWarns(read(inches.replace("70 1", "70 6"), DISC, DrawingOptions.DEFAULT), "one unit is 1000 mm");
    }

    @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
    void looseLinesChainInAnyOrderAndDirection(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] corners = {{0, 0}, {10, 0}, {10, 5}, {10.002, 5}, {10.002, 10}, {0, 10}};
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < corners.length; i++) {
            int first = random.nextInt(2);
            double[] from = corners[(i + first) % corners.length];
            double[] to = corners[(i + 1 - first) % corners.length];
            double miss = i == 0 ? random.nextDouble(0.009) : 0;
            lines.add("0 LINE 10 " + (from[0] + miss) + " 20 " + from[1] + " 11 " + to[0] + " 21 " + to[1]);
        }
        Collections.shuffle(lines, random);
        ImportedProfile read = read(String.join(" ", lines));
        assertEquals(
                corners.length, ((Profile.Rings) read.profile()).rings().get(0).size());
        assertEquals(100.01, area(read.profile()), 0.05);
        assertWarns(read);
    }

    @Test
    void anOpenOuterOutlineIsNotTakenForItsHoles() {
        String open = "0 ARC 10 0 20 0 40 20 50 0 51 359.9" + DISC;
        assertRefused("ARC: the outer outline is open from [20, 0] to [19.99997, -0.034907]", () -> read(open));
        assertEquals(
                300 * Math.PI,
                area(read("", open, DrawingOptions.DEFAULT.withGap(0.04)).profile()),
                1.5);
    }

    @Test
    void whatIsLeftOutIsNamed() {
        String tables =
                "0 SECTION 2 TABLES 0 LTYPE 2 CENTER 49 2 49 -1 0 LAYER 2 off 62 -7 0 LAYER 2 axes 6 center 0 ENDSEC";
        String entities = DISC + DISC + "0 CIRCLE 8 off 10 0 20 0 40 1 0 CIRCLE 8 axes 10 0 20 0 40 2"
                + " 0 CIRCLE 67 1 10 0 20 0 40 3 0 CIRCLE 10 0 20 0 40 4 210 1 230 0"
                + " 0 MTEXT 0 HATCH 0 INSERT 2 gone 0 LINE 10 10 20 0 11 15 21 0 31 2";
        ImportedProfile read = read(tables, entities, DrawingOptions.DEFAULT);
        assertEquals(read(DISC).profile(), read.profile());
        assertWarns(
                read,
                "hidden is left out: line 48, CIRCLE on \"off\"",
                "a dashed line",
                "paper space",
                "tilted",
                "MTEXT",
                "HATCH",
                "\"gone\" is not in this file",
                "not flat",
                "drawn twice",
                "LINE from [10, 0] to [15, 0]");
        assertEquals(
                "[[-2,-2],[2,2]]", box(read(tables, entities, DrawingOptions.DEFAULT.withLayers(List.of("AXES")))));
        assertWarns(read(DISC + "0 CIRCLE 10 12 20 0 40 10"), "outlines cross or touch");
    }

    @Test
    void aLayersNameIsReadInTheFilesCodePage() {
        String header = "0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 0 ENDSEC";
        DrawingOptions options = DrawingOptions.DEFAULT.withLayers(List.of("Рез"));
        for (String name : List.of("Ðåç", "\\U+0420\\U+0435\\U+0437")) {
            assertEquals("[[-1,-1],[1,1]]", box(read(header, DISC + "0 CIRCLE 10 0 20 0 40 1 8 " + name, options)));
        }
        assertRefused("no layer \"Рез\"; it has \"0\"", () -> read(header, DISC, options));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBinaryFileReadsAsItsText(boolean hasWideCodes) {
        assertEquals(
                DrawingSamples.read(dxf(EVERY_ENTITY), DrawingOptions.DEFAULT).profile(),
                DrawingSamples.read(binaryDxf(EVERY_ENTITY, hasWideCodes), DrawingOptions.DEFAULT)
                        .profile());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            line 12: "ten" is no number      | 0 CIRCLE 10 0 20 0 40 ten
            line 6, CIRCLE: it has no radius | 0 CIRCLE 10 0 20 0
            line 7: "x" is no group code     | 0 CIRCLE x 0
            it has 2 knots, and needs 4      | 0 SPLINE 71 1 40 0 40 1 10 0 20 0 10 1 20 1
            outlines branch at [1, 0] | 0 LWPOLYLINE 10 1 20 0 42 1 10 2 20 0 42 1 10 1 20 0 10 2 20 0
            """)
    void aFaultIsRefusedAtItsPlace(String reason, String entities) {
        assertRefused(reason, () -> read(entities));
    }

    @Test
    void aFileThatIsCutShortOrNeverEndsIsRefused() {
        assertRefused(
                "cut short", () -> DrawingSamples.read(dxf("0 SECTION 2 ENTITIES" + DISC), DrawingOptions.DEFAULT));
        String blocks = "0 SECTION 2 BLOCKS 0 BLOCK 2 none 0 ENDBLK 0 BLOCK 2 self 0 INSERT 2 self 0 ENDSEC";
        assertRefused("holds itself", () -> read(blocks, "0 INSERT 2 self", DrawingOptions.DEFAULT));
        assertRefused(
                "1000000 elements", () -> read(blocks, "0 INSERT 2 none 70 30000 71 30000", DrawingOptions.DEFAULT));
    }
}
