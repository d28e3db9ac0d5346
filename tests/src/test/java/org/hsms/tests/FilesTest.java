package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Polyhedra;
import org.hsms.representations.fixtures.Shapes;
import org.hsms.representations.formats.mesh.ThreeMfReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
    private static final String CUBE = "v 0 0 0\nv 2 0 0\nv 0 2 0\nv 2 2 0\nv 0 0 2\nv 2 0 2\nv 0 2 2\nv 2 2 2\n";
    private static final List<String> QUADS =
            List.of("-8 -6 -5 -7", "-4 -3 -1 -2", "-8 -7 -3 -4", "-6 -2 -1 -5", "-8 -4 -2 -6", "-7 -5 -1 -3");
    private static final String MODEL = "<model xmlns='" + ThreeMfReader.CORE
            + "' xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06' unit='centimeter'>";

    @TempDir
    Path folder;

    private Cli eval(String name, String text, Object... flags) throws IOException {
        return Cli.run(Stream.concat(
                        Stream.of("eval", "--json", "--validate", Files.writeString(folder.resolve(name), text)),
                        Stream.of(flags))
                .toArray());
    }

    private static double volume(Cli run) {
        assertEquals(0, run.status(), run.out() + run.err());
        return run.jsonLines().get(0).getDouble("volume");
    }

    private static String cube(String low, String high, boolean inward, int faces) {
        return CUBE.replace("0", "L").replace("2", high).replace("L", low)
                + QUADS.stream()
                        .limit(faces)
                        .map(quad -> "f "
                                + (inward
                                        ? new StringBuilder(quad.replace("-", ""))
                                                .reverse()
                                                .toString()
                                                .replaceAll("(\\d)", "-$1")
                                        : quad)
                                + "\n")
                        .collect(Collectors.joining());
    }

    @Test
    void shellsAreUnitedTurnedOrKeptAsVoids() throws IOException {
        assertEquals(15, volume(eval("overlap.obj", cube("0", "2", false, 6) + cube("1", "3", false, 6))));
        assertEquals(27, volume(eval("flush.obj", cube("0", "2", false, 6) + cube("0", "3", false, 6))));
        assertEquals(26, volume(eval("void.obj", cube("0", "3", false, 6) + cube("1", "2", true, 6))));
        Cli turned = eval(
                "inverse.obj",
                cube("0", "3", true, 6)
                        + cube("1", "2", false, 6)
                        + cube("3", "4", false, 6).replace("v 3 3 3", "v 3 3 3,5"));
        assertTrue(volume(turned) > 26 && turned.err().contains("2 inside-out shells"), turned.err());
        assertEquals(8000, volume(eval("scaled.obj", cube("0", "2", false, 6) + "f 1 3 4 2\n", "--units", "cm")));
    }

    @Test
    void aPolygonThatCrossesItselfAndRepeatsACornerIsStillCutUp() {
        Point twice = Point.of(0, 0, 0);
        List<Point> loop = List.of(
                twice, Point.of(4, 0, 0), Point.of(0, 0, 0), Point.of(4, 4, 0), Point.of(4, 2, 1), Point.of(0, 4, 0));
        assertEquals(12, Polyhedra.foldIntoTriangles(loop, Budget.unlimited()).size());
    }

    @Test
    void anOpenMeshIsRefusedUnlessItIsToBeRepaired() throws IOException {
        assertTrue(eval("open.obj", cube("0", "2", false, 5)).out().contains("4 open edges, near [2.0"));
        assertEquals(8, volume(eval("open.obj", cube("0", "2", false, 5), "--repair")));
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
        Shape knife = Shapes.box(2, 2, 5);
        assertEquals(Shapes.digest(Shapes.evaluate(union)), Shapes.digest(Shapes.evaluate(mesh)));
        assertEquals(
                Shapes.digest(Shapes.evaluate(Shapes.combine(Combiner.DIFFERENCE, union, knife))),
                Shapes.digest(Shapes.evaluate(Shapes.combine(Combiner.DIFFERENCE, mesh, knife))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
translate([1, 2]) rotate(90) mirror([1, 0, 0]) scale(2) cube(1);                   | 8     | 0
$fn = 4; rotate(30, [1, 1, 0]) cylinder(d = 2, h = 3);                             | 6     | 1e-12
resize([4, 0, 0], auto = [false, true, false]) cube(2);                            | 32    | 0
minkowski() { cube(2); cube([1, 2, 3]); }                                          | 60    | 0
minkowski() { difference() { cube(4); translate([2, 2, 0]) cube(4); } cube(1); }   | 105   | 0
linear_extrude(1) minkowski() { polygon([[0,0],[4,0],[4,2],[2,2],[2,4],[0,4]]); square(1); } | 21 | 0
linear_extrude(1) offset(delta = 1) square(2);                                     | 16    | 0
linear_extrude(1) offset(r = 1, $fn = 4) square(2);                                | 14    | 0
linear_extrude(1) offset(delta = -1) difference() { square(9); translate([4, 4]) square(1); } | 40 | 0
linear_extrude(1) offset(delta = 1, chamfer = true) square(2);                     | 15.31 | 0.01
linear_extrude(1) projection() rotate([0, 45, 0]) cube(1);                         | 1.414 | 0.001
linear_extrude(1) projection(cut = true) cylinder(h = 2, r1 = 2, r2 = 0, center = true, $fn = 4); | 2 | 0
linear_extrude(10, twist = 90, slices = 40, $fn = 40) square(4, center = true);    | 160   | 0.2
""")
    void typedOpenScadReads(String text, double expected, double within) throws IOException {
        assertEquals(expected, volume(eval("typed.csg", text)), within);
    }

    @Test
    void aFileImportsOneBesideItAndAProgramIsExplained() throws IOException {
        Files.writeString(folder.resolve("part.obj"), cube("0", "2", false, 6));
        assertEquals(7, volume(eval("a.csg", "difference() { import(\"part.obj\"); cube(1); }")));
        assertTrue(eval("a.scad", "w = 3;\ncube(w);").out().contains("openscad -o"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stl", "obj", "off", "3mf", "csg"})
    void anExportReadsBackUnderAnyName(String format) throws IOException {
        Path out = folder.resolve("out." + format);
        double volume = volume(eval(
                "a.csg",
                "difference() { sphere(5); cube(2); rotate(17) translate([3, 0, 0]) cylinder(r = 1, h = 9); }",
                "-o",
                out));
        assertEquals(volume, volume(Cli.run("eval", "--json", Files.move(out, folder.resolve("out.dat")))), 1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "step, BREP_WITH_VOIDS",
        "svg, 'viewBox=\"-1 -4 5 5\"'",
        "dxf, POLYLINE",
        "glb, '\"count\":72'",
        "png, IHDR"
    })
    void theOtherFormatsHoldTheSolid(String format, String mark) throws IOException {
        Path out = folder.resolve("out." + format);
        assertEquals(
                26,
                volume(eval(
                        "a.csg", "difference() { cube(3); translate([1, 1, 1]) cube(1); }", "-o", out, "--width", 40)));
        assertTrue(Files.readString(out, StandardCharsets.ISO_8859_1).contains(mark));
    }

    private Cli threeMf(String root, String other, Object... flags) throws IOException {
        Path file = folder.resolve("a.3mf");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (List<String> part : List.of(
                    List.of("_rels/.rels", "<a><Relationship Type='x/3dmodel' Target='/root.model'/></a>"),
                    List.of("root.model", root),
                    List.of("other.model", other))) {
                zip.putNextEntry(new ZipEntry(part.get(0)));
                zip.write(part.get(1).getBytes(UTF_8));
            }
        }
        return Cli.run(Stream.concat(Stream.of("eval", "--json", file), Stream.of(flags))
                .toArray());
    }

    @Test
    void aPackageMayHaveSeveralPartsButNoEntitiesOrBombs() throws IOException {
        String root = MODEL
                + "<object id='1'><component p:path='/other.model' objectid='5' transform='-2 0 0 0 3 0 0 0 1 0 0 0'/></object><item objectid='1'/></model>";
        String corner = MODEL
                + "<object id='5'><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='0' y='1' z='0'/><vertex x='0' y='0' z='1'/>"
                + "<triangle v1='0' v2='2' v3='1'/><triangle v1='0' v2='1' v3='3'/><triangle v1='1' v2='2' v3='3'/><triangle v1='0' v2='3' v3='2'/></object></model>";
        assertEquals(1000, volume(threeMf(root, corner)));
        assertTrue(threeMf("<!DOCTYPE model [<!ENTITY a 'b'>]>" + root, corner)
                .out()
                .contains("entities"));
        assertTrue(threeMf(root, corner + " ".repeat(2 << 20), "--max-file", 1)
                .out()
                .contains("limit"));
        assertTrue(threeMf(root.replace("/other", "/root").replace("'5'", "'1'"), "")
                .out()
                .contains("themselves"));
    }
}
