package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.json;
import static org.hsms.representations.fixtures.Bodies.shape;
import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.FlushShapes.ASKEW;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.hsms.representations.fixtures.Shapes.volume;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Export;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.approx.V3;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.FlushShapes;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.read.DesignReader;
import org.hsms.representations.formats.read.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
    private static final Faceting FACETING = new Faceting(Faceting.DEFAULT_TOLERANCE);
    private static final Shape CUBE = shape("{'type': 'box', 'size': [3, 3, 3]}");
    private static final Shape HOLLOW = combine(Combiner.DIFFERENCE, CUBE, boxAt(1, 1, 1, 1));

    private static Shape boxAt(double x, double y, double z, double side) {
        return new Shape.Box(Vec3.of(side, side, side), false).place(new Step.Translate(Vec3.of(x, y, z)));
    }

    /** Face 0 is red brass, and the field "heat" is x. */
    private static Export.Written write(Shape shape, Export export) {
        Found.Paint brass = new Found.Paint(Optional.of("#ff0000"), Optional.of("<brass>"));
        Polynomial x = new Polynomial(List.of(new Monomial(BigDecimal.ONE, 1, 0, 0)));
        return new ExportedSolid(
                        "Zoë's",
                        valid(shape),
                        Affine.IDENTITY,
                        Optional.of(shape),
                        FACETING,
                        () -> TreeBuilder.of("f", shape, Affine.IDENTITY, FACETING, UNLIMITED),
                        face -> Optional.of(brass).filter(any -> face == 0),
                        Map.of("heat", x))
                .write(export, UNLIMITED);
    }

    private static String text(Shape shape, Export.Format format) {
        return new String(write(shape, Export.as(format)).bytes(), UTF_8);
    }

    private static Design roundTrip(Shape shape, Export.Format format) {
        ReadOptions options = new ReadOptions(Unit.MM, false, 1 << 20, file -> new byte[0]);
        return DesignReader.read("a", write(shape, Export.as(format)).bytes(), options, new Budget(Limits.DEFAULT));
    }

    private static long count(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().count();
    }

    @ParameterizedTest
    @EnumSource(names = {"STL", "OBJ", "OFF", "THREE_MF", "CSG"})
    void shortDecimalsComeBackExactly(Export.Format format) {
        Shape shape = combine(Combiner.UNION, HOLLOW, boxAt(3, 3, 0.1, 0.7), boxAt(0.1, 0.2, 3, 0.3));
        Design back = roundTrip(shape, format);
        assertEquals(List.of(), back.warnings());
        assertEquals(digest(valid(shape)), digest(valid(back.shape())));
    }

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void anySolidComesBackWithItsVolume(@ForAll long seed) {
        Random random = new Random(seed);
        Shape shape = combine(Combiner.UNION, CUBE, new FlushShapes(random).tree(1));
        Export.Format format =
                Export.Format.of(List.of(".stl", ".obj", ".off", ".3mf", ".csg").get(random.nextInt(5)));
        assertEquals(volume(valid(shape)), volume(valid(roundTrip(shape, format).shape())), 1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        cylinder       | 'cylinder', 'r': 1, 'h': 2
        linear_extrude | 'extrude', 'h': 2, 'profile': {'type': 'circle', 'r': 1, 'segments': 5}
        hull           | 'extrude', 'h': 2, 'profile': {'type': 'hull', 'of': [[[[0, 0], [2, 0], [0, 1]]]]}
        rotate_extrude | 'revolve', 'segments': 5, 'profile': [[[1, 0], [2, 0], [1, 1]]]
        polyhedron     | 'revolve', 'angle': 90, 'segments': 8, 'profile': [[[1, 0], [2, 0], [1, 1]]]
        polyhedron     | 'torus', 'major': 2, 'minor': 1, 'segments': 5
        polyhedron     | 'voxels', 'size': 1, 'cells': [[0, 0, 0], [1, 0, 0]]
        """)
    void aShapeThatOpenScadLacksBecomesAPolyhedron(String statement, String fields) {
        Shape shape = shape("{'type': " + fields + "}").place(ASKEW);
        assertEquals(1, count(statement + "\\(", text(shape, Export.Format.CSG)));
        assertEquals(
                volume(valid(shape)),
                volume(valid(roundTrip(shape, Export.Format.CSG).shape())),
                1e-9);
    }

    /** A pocket's edge touches a slanted wall from within, and so leaves a slit in the wall. */
    @ParameterizedTest
    @EnumSource(names = {"STL", "OBJ", "THREE_MF"})
    void aFaceWithASlitGivesAClosedMesh(Export.Format format) {
        Shape wedge = shape("{'type': 'extrude', 'h': 2, 'profile': [[[0, 0], [2, 2], [-2, 2]]]}");
        Shape slit = combine(Combiner.DIFFERENCE, wedge, boxAt(0, 1, 0, 1));
        assertEquals(List.of(), write(slit, Export.as(format)).warnings());
        assertEquals(digest(valid(slit)), digest(valid(roundTrip(slit, format).shape())));
    }

    /** Each seed gives a face that has one of its vertices within one of its edges. */
    @ParameterizedTest
    @ValueSource(longs = {112, 120, 239, 247, 611})
    void aFaceThatTouchesItsOwnEdgeGivesAClosedMesh(long seed) {
        Shape shape = combine(Combiner.DIFFERENCE, boxAt(0, 0, 0, 4), new FlushShapes(seed).tree(1));
        assertEquals(List.of(), write(shape, Export.as(Export.Format.OBJ)).warnings());
        assertEquals(
                volume(valid(shape)),
                volume(valid(roundTrip(shape, Export.Format.STL).shape())),
                1e-4);
    }

    @Test
    void aTreeWithAHalfspaceIsOnePolyhedron() {
        Shape half =
                combine(Combiner.INTERSECTION, CUBE, shape("{'type': 'halfspace', 'normal': [0, 0, 1], 'offset': 1}"));
        assertEquals(9, volume(valid(roundTrip(half, Export.Format.CSG).shape())));
    }

    @Test
    void whatFloatsCannotHoldIsMendedOrTold() {
        Shape nicked = combine(Combiner.DIFFERENCE, CUBE, boxAt(3 - 1e-9, 3 - 1e-9, 3 - 1e-9, 1));
        assertEquals(
                digest(valid(CUBE)),
                digest(valid(roundTrip(nicked, Export.Format.STL).shape())));
        List<String> warnings =
                write(boxAt(1e9, 1e9, 1e9, 1), Export.as(Export.Format.STL)).warnings();
        assertTrue(warnings.get(0).contains("too coarse"), warnings.toString());
    }

    @ParameterizedTest
    @EnumSource(names = {"STL", "OBJ", "OFF", "THREE_MF", "GLB", "CSG", "STEP", "SVG", "DXF", "VTK", "MSH"})
    void anEmptySolidIsWrittenWithAWarning(Export.Format format) {
        assertEquals(
                "the solid is empty",
                write(combine(Combiner.DIFFERENCE, CUBE, CUBE), Export.as(format))
                        .warnings()
                        .get(0));
    }

    @Test
    void aGlbHasOnePrimitiveForEachPaint() {
        ByteBuffer file = ByteBuffer.wrap(
                        write(HOLLOW, Export.as(Export.Format.GLB)).bytes())
                .order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(file.capacity(), file.getInt(8));
        JsonNode scene = json(new String(file.array(), 20, file.getInt(12), UTF_8));
        assertEquals(
                List.of(16, 6, 66),
                scene.get("accessors").list(one -> one.get("count").count()));
        assertEquals(
                List.of("<brass>", "plain"),
                scene.get("materials").list(one -> one.get("name").text()));
    }

    @Test
    void aStepFileHasEachEntityOnceAndNestsItsVoids() {
        String step = text(combine(Combiner.UNION, HOLLOW, boxAt(1.25, 1.25, 1.25, 0.5)), Export.Format.STEP);
        assertEquals(
                List.of(24L, 36L, 18L, 1L, 1L),
                Stream.of("VERTEX_POINT", "EDGE_CURVE", "ADVANCED_FACE", "BREP_WITH_VOIDS", "MANIFOLD_SOLID_BREP")
                        .map(entity -> count("=" + entity, step))
                        .toList());
        Pattern.compile("#\\d+").matcher(step).results().forEach(used -> assertTrue(step.contains(used.group() + "=")));
        assertEquals(1, count("FILE_NAME\\('Zo\\\\X2\\\\00EB\\\\X0\\\\''s','\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}'", step));
    }

    @Test
    void aSectionHasTheLoopsInItsPlane() {
        assertEquals(2, count("M[^Z]*Z", text(HOLLOW, Export.Format.SVG)));
        assertEquals(8, count("VERTEX", text(HOLLOW, Export.Format.DXF)));
        assertEquals(
                List.of("the plane x=7 misses the solid"),
                write(HOLLOW, Export.as(Export.Format.SVG).withSection("x=7")).warnings());
    }

    @Test
    void aSchlegelDiagramHasEveryEdgeAndNeedsOneShell() {
        String drawing = text(combine(Combiner.UNION, CUBE, boxAt(1, 1, 3, 1)), Export.Format.SCHLEGEL);
        assertEquals(24, count(" L", drawing));
        assertEquals(
                16,
                Pattern.compile("[-\\d.]+,[-\\d.]+")
                        .matcher(drawing)
                        .results()
                        .map(place -> place.group())
                        .distinct()
                        .count());
        assertThrows(HsmsException.class, () -> text(HOLLOW, Export.Format.SCHLEGEL));
    }

    @Test
    void aPictureShowsTheSolidOnAClearGround() throws IOException {
        byte[] png = write(CUBE, Export.as(Export.Format.PNG).withWidth(40)).bytes();
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        assertEquals(List.of(30, 0, 0xff), List.of(image.getHeight(), image.getRGB(0, 0), image.getRGB(20, 15) >>> 24));
    }

    /** The rows of numbers that follow a heading. */
    private static List<double[]> rows(String text, String heading) {
        return text.substring(text.indexOf(heading))
                .lines()
                .skip(1)
                .takeWhile(line -> line.matches("[-\\d].*"))
                .map(line -> Stream.of(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void theTetrahedraOfAnMshFileFillTheSolid() {
        String msh = text(HOLLOW, Export.Format.MSH);
        List<V3> nodes = rows(msh, "$Nodes").stream()
                .skip(1)
                .map(row -> new V3(row[1], row[2], row[3]))
                .toList();
        double volume = 0;
        for (double[] row : rows(msh, "$Elements")) {
            if (row.length > 1 && row[1] == 4) {
                IntFunction<V3> edge = k -> nodes.get((int) row[5 + k] - 1).minus(nodes.get((int) row[5] - 1));
                volume += edge.apply(1).cross(edge.apply(2)).dot(edge.apply(3)) / 6;
            }
        }
        assertEquals(26, volume, 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"VTK, 10", "VOXELS, 11", "PATCHES, 79"})
    void aVtkFileHasItsKindOfCellAndTheFieldAtEachPoint(Export.Format format, int cellType) {
        String vtk = text(new Shape.Box(Vec3.of(64, 2, 2), false), format);
        assertEquals(
                Set.of((double) cellType),
                rows(vtk, "CELL_TYPES").stream().map(row -> row[0]).collect(Collectors.toSet()));
        List<double[]> heat = rows(vtk.substring(vtk.indexOf("SCALARS heat")), "LOOKUP_TABLE");
        assertArrayEquals(
                rows(vtk, "POINTS").stream().mapToDouble(row -> row[0]).toArray(),
                heat.stream().mapToDouble(row -> row[0]).toArray(),
                1e-9);
    }
}
