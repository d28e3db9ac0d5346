package org.hsms.representations.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.hsms.representations.fixtures.Shapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Polyhedra;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.mesh.StlReader;
import org.hsms.representations.formats.mesh.ThreeMfReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignReaderTest {
    private static final int MOST_BYTES = 1 << 16;
    private static final String CORNER = "v 0 0 0;v 6 0 0;v 0 1 0;v 0 0 1;";
    private static final String MODEL = "<model xmlns='" + ThreeMfReader.CORE + "' unit='centimeter'"
            + " xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06'>";
    private static final String ROOT_PART = MODEL + """
        <object id='1'><component p:path='/other.model' objectid='5' transform='-2 0 0 0 3 0 0 0 1 0 0 0'/></object>
        <item objectid='1'/></model>""";
    private static final String OTHER_PART = MODEL + """
        <object id='5'><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/>
        <vertex x='0' y='1' z='0'/><vertex x='0' y='0' z='1'/>
        <triangle v1='0' v2='2' v3='1'/><triangle v1='0' v2='1' v3='3'/>
        <triangle v1='1' v2='2' v3='3'/><triangle v1='0' v2='3' v3='2'/></object></model>""";

    /** A semicolon ends a line, and @ stands for the four points of a tetrahedron of volume 1. */
    private static byte[] lines(String text) {
        return text.replace("@", CORNER).replace(';', '\n').getBytes(UTF_8);
    }

    private static Design read(String name, byte[] bytes, boolean repair) {
        ReadOptions options = new ReadOptions(Unit.MM, repair, MOST_BYTES, file -> lines(cube(0, 2, false)));
        return DesignReader.read(name, bytes, options, new Budget(Limits.DEFAULT));
    }

    private static double volumeOf(Design design) {
        return volume(valid(design.shape()));
    }

    private static void assertRefused(String cause, String name, byte[] bytes) {
        String message = assertThrows(HsmsException.class, () -> read(name, bytes, false))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    /** As OBJ, with relative indexes, so that several can follow each other. */
    private static String cube(int low, int high, boolean inward) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < 8; k++) {
            V3 corner = V3.cornerOf(new Bounds(low, low, low, high, high, high), k);
            text.append("v " + corner.x() + " " + corner.y() + " " + corner.z() + ";");
        }
        for (String quad : List.of("8657", "4312", "8734", "6215", "8426", "7513")) {
            text.append("f" + (inward ? new StringBuilder(quad).reverse().toString() : quad).replaceAll("[1-8]", " -$0")
                    + ";");
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        @f 1 3 2;f 1 2 4;f 2 3 4;f 1 4 3                                              |
        @vn 0 0 1;f 1/1/1 3//1 2 # base;f -4 -3 -1;f 2 3 4;f 1 4 3                    |
        v 0 0 0;v 6,0 0 0;v 0, 1, 0;v 0 0 1;f 1 3 2;f 1 2 4;f 2 3 4;f 1 4 3           |
        OFF;4 4 0;0 0 0;6 0 0;0 1 0;0 0 1;3 0 2 1;3 0 1 3;3 1 2 3 255 0 0;3 0 3 2     |
        @f 1 3 2;f 1 2 4;f 2 3 4;f 1 4 3;f 1 1 2                                      | 1 zero-area triangle is
        @f 1 3 2;f 1 2 4;f 2 3 4;f 1 4 3;f 3 2 1                                      | 1 duplicate triangle is
        @f 1 2 3;f 1 2 4;f 2 3 4;f 1 4 3                                              | 1 flipped triangle is
        @f 1 2 3;f 1 4 2;f 2 4 3;f 1 3 4                                              | 1 inside-out shell is
        @v 0 0 1.0000001;f 1 3 2;f 1 2 4;f 2 3 4;f 1 5 3                              | 1 stray corner is
        @v 3 0 0;f 1 3 2;f 1 5 4;f 5 2 4;f 2 3 4;f 1 4 3                              | 1 seam is
        """)
    void aMeshIsReadAndWhatWasMendedIsTold(String text, String warning) {
        Design design = read("a", lines(text), false);
        assertEquals(1, volumeOf(design));
        assertEquals(
                warning == null ? 0 : 1,
                design.warnings().size(),
                design.warnings().toString());
        design.warnings().forEach(told -> assertTrue(told.startsWith(warning), told));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.stl | ''                                    | the file is empty
        a.off | nonsense                              | does not begin as .off
        a.stp | ISO-10303-21                          | the file is cut off
        a     | @                                     | holds no triangles
        a     | @f 1 3 2;f 1 2 4;f 2 3 4              | 3 open edges, near [
        a     | @f 1 2 9                              | line 5: a face has the point 9
        a     | @f 1 2                                | line 5: a face needs three corners
        a     | @f 1 2 x                              | "x" is not a whole number
        a     | @surf 0 1                             | free-form
        a     | v 1 2                                 | a point needs three numbers
        a     | v 1 2 z                               | "z" is not a number
        a     | v 1 2 1e16                            | limit of 1e15
        a     | OFF BINARY                            | binary OFF
        a     | OFF;3 1 0;0 0 0                       | ends after 1 of 3 points
        a     | OFF;1 1 0;0 0 0;3 0 0                 | the rest of face 1 of 1
        a     | solid;facet;vertex 0 0 0;endfacet     | line 4: a facet needs three corners
        a     | solid;facet;vertex 0 0 0              | ends within a facet
        a     | solid;facet;vortex                    | "vortex" is no keyword
        """)
    void aRefusalNamesItsCause(String name, String text, String cause) {
        assertRefused(cause, name, lines(text));
    }

    @Test
    void shellsAreUnitedTurnedOrKeptAsVoids() {
        assertEquals(15, volumeOf(read("a", lines(cube(0, 2, false) + cube(1, 3, false)), false)));
        assertEquals(27, volumeOf(read("a", lines(cube(0, 2, false) + cube(0, 3, false)), false)));
        assertEquals(26, volumeOf(read("a", lines(cube(0, 3, false) + cube(1, 2, true)), false)));
        Design turned = read("a", lines(cube(0, 3, true) + cube(1, 2, false) + cube(3, 4, false)), false);
        assertEquals(27, volumeOf(turned));
        assertEquals(List.of("2 inside-out shells are turned round"), turned.warnings());
    }

    @Test
    void repairClosesOnlySmallHoles() {
        assertEquals(1, volumeOf(read("a", lines("@f 1 3 2;f 1 2 4;f 2 3 4"), true)));
        HsmsException refusal = assertThrows(HsmsException.class, () -> read("a", lines("@f 1 3 2"), true));
        assertTrue(refusal.reason().contains("too large"), refusal.reason());
    }

    @Test
    void aConcaveFaceIsCutWithinItsOutline() {
        String dart = "v 0 0 0;v 2 1 0;v 4 0 0;v 2 4 0;v 2 2 3;f 1 4 3 2;f 1 2 5;f 2 3 5;f 3 4 5;f 4 1 5";
        assertEquals(6, volumeOf(read("a", lines(dart), false)));
    }

    @Test
    void aTextStlReadsInAnyCaseAndEncoding() {
        String text = Stream.of("021", "013", "123", "032")
                .map(face -> "FACET normal 0 0 0;outer loop;"
                        + face.chars()
                                .mapToObj(c -> CORNER.split(";", -1)[c - '0'].replace("v", "Vertex") + ";")
                                .collect(Collectors.joining())
                        + "endloop;endfacet;")
                .collect(Collectors.joining("", "solid peça;", "endsolid"))
                .replace(";", "\r\n");
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16, StandardCharsets.ISO_8859_1)) {
            assertEquals(1, volumeOf(read("a", text.getBytes(charset), false)), charset.name());
        }
    }

    @Test
    void aBinaryStlThatIsCutShortOrNotFiniteIsRefused() {
        ByteBuffer file = ByteBuffer.allocate(StlReader.HEADER_BYTES + StlReader.TRIANGLE_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        assertRefused("after 1 of 2 triangles", "a", file.putInt(80, 2).array());
        assertRefused("byte 96", "a", file.putInt(80, 1).putFloat(96, Float.NaN).array());
    }

    @Test
    void aCsgFileImportsAMeshAndNamesTheLineOfABadShape() {
        byte[] importing =
                "difference() { import('a.obj'); cube(1); }".replace('\'', '"').getBytes(UTF_8);
        assertEquals(7, volume(read("a", importing, false).evaluate(new Faceting(1), UNLIMITED)));
        Design open = read("a", "cube(1);\npolyhedron([[0,0,0],[1,0,0],[0,1,0]], [[0,1,2]]);".getBytes(UTF_8), false);
        HsmsException refusal = assertThrows(HsmsException.class, () -> open.evaluate(new Faceting(1), UNLIMITED));
        assertTrue(refusal.reason().startsWith("line 2: polyhedron"), refusal.reason());
    }

    private static byte[] threeMf(String root, String other) throws IOException {
        String relations = "<a><Relationship Type='x/3dmodel' Target='/root.model'/></a>";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : Map.of(
                            "_rels/.rels", relations, "root.model", root, "other.model", other)
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aPackageMayHaveSeveralPartsButNoEntitiesOrBombs() throws IOException {
        assertEquals(1000, volumeOf(read("a", threeMf(ROOT_PART, OTHER_PART), false)));
        assertRefused("entities", "a", threeMf("<!DOCTYPE model [<!ENTITY a 'b'>]>" + ROOT_PART, OTHER_PART));
        assertRefused("limit", "a", threeMf(ROOT_PART, OTHER_PART + " ".repeat(MOST_BYTES)));
        assertRefused(
                "themselves", "a", threeMf(ROOT_PART.replace("/other", "/root").replace("'5'", "'1'"), ""));
        assertRefused("damaged", "a", Arrays.copyOf(threeMf(ROOT_PART, OTHER_PART), 100));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        centimeter       | furlong                         | is not one of
        unit=            | requiredextensions='slice' x=   | needs the extension slice
        /other           | /lost                           | no part
        objectid='5'     | objectid='6'                    | has no object
        '-2 0            | '-2                             | needs 12 numbers
        '-2 0            | '0 0                            | holds no solid
        v1='1'           | v1='4'                          | line 4: a triangle has the vertex 4
        v1='1'           | v4='1'                          | triangle has no v1
        v1='1'           | v1='0'                          | object 5: the mesh is open
        </object>        | </objects>                      | root.model, line 1
        """)
    void aBadPackageIsRefusedWithItsCause(String good, String bad, String cause) throws IOException {
        assertRefused(cause, "a", threeMf(ROOT_PART.replace(good, bad), OTHER_PART.replace(good, bad)));
    }

    @Test
    void aPolygonThatCrossesItselfAndRepeatsACornerIsStillCutUp() {
        Point twice = Point.of(0, 0, 0);
        List<Point> loop = List.of(
                twice, Point.of(4, 0, 0), Point.of(0, 0, 0), Point.of(4, 4, 0), Point.of(4, 2, 1), Point.of(0, 4, 0));
        assertEquals(12, Polyhedra.foldIntoTriangles(loop, Budget.unlimited()).size());
    }

    @Property(tries = 60, seed = "7")
    void aMeshOfTwoShellsIsTheirUnion(@ForAll long seed) {
        Random random = new Random(seed);
        List<Vec3> points = new ArrayList<>();
        List<List<Integer>> faces = new ArrayList<>();
        List<Shape> hulls = new ArrayList<>();
        while (hulls.size() < 3) {
            List<Vec3> corners = Stream.generate(() -> Vec3.of(random.nextInt(4), random.nextInt(4), random.nextInt(4)))
                    .limit(4)
                    .toList();
            List<V3> at = corners.stream().map(V3::of).toList();
            if (at.get(1)
                            .minus(at.get(0))
                            .cross(at.get(2).minus(at.get(0)))
                            .dot(at.get(3).minus(at.get(0)))
                    > 0) {
                List<List<Integer>> sides =
                        List.of(List.of(0, 2, 1), List.of(0, 1, 3), List.of(1, 2, 3), List.of(0, 3, 2));
                sides.forEach(side ->
                        faces.add(side.stream().map(k -> k + points.size()).toList()));
                points.addAll(corners);
                hulls.add(new Shape.Polyhedron(corners, sides));
            }
        }
        Shape mesh = new Shape.Mesh(points, faces);
        Shape union = new Shape.Combined(Combiner.UNION, hulls);
        Shape knife = new Shape.Box(Vec3.of(2, 2, 5), false);
        assertEquals(digest(valid(union)), digest(valid(mesh)));
        assertEquals(
                digest(valid(combine(Combiner.DIFFERENCE, union, knife))),
                digest(valid(combine(Combiner.DIFFERENCE, mesh, knife))));
    }
}
