package org.hsms.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.consistency.edit.Workbench;
import org.hsms.consistency.query.ModelQueries;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Complex;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Export;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.json.JsonReader;
import org.hsms.journal.Workspace;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.cells.Decomposition;
import org.hsms.representations.cells.PointSet;
import org.hsms.representations.cells.Tetrahedra;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.PositiveWinding;
import org.hsms.representations.fixtures.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComplexTest {
    private static final String SHEET = "{'type': 'sheet', 'points': [[-1, -1, 1], [3, -1, 1], [3, 3, 1], [-1, 3, 1]]}";

    private static String cube(int x, int y, int z) {
        return "{'type': 'box', 'size': [2, 2, 2], 'place': [{'translate': [" + x + ", " + y + ", " + z + "]}]}";
    }

    private static String by(String by, String... of) {
        return "{'type': 'complex', 'by': '" + by + "', 'of': [" + String.join(",", of) + "]}";
    }

    private static Edit entity(String id, String shape) {
        return new Edit.Described(
                "entity",
                Map.of(
                        "name",
                        "c",
                        "id",
                        id,
                        "shape",
                        JsonReader.parse(shape.replace('\'', '"'), Limits.DEFAULT)
                                .value()));
    }

    private static Complex complex(String... shapes) {
        Workbench bench = new Workbench(IntStream.range(0, shapes.length)
                .mapToObj(k -> entity("e" + k, shapes[k]))
                .toArray(Edit[]::new));
        return new ModelQueries(bench.model(), 1)
                .asking(Query.of("c", new Ask.Radial()))
                .apply(new Budget(Limits.DEFAULT))
                .value();
    }

    private static List<Integer> counts(Complex found) {
        return List.of(
                found.vertices().size(),
                found.edges().size(),
                found.faces().size(),
                found.regions().size());
    }

    @Test
    void cubesThatOnlyTouchMeetInAFaceAnEdgeOrAPoint() {
        assertEquals(List.of(4, 4, 1, 0), counts(complex(by("intersection", cube(0, 0, 0), cube(2, 0, 0)))));
        assertEquals(List.of(2, 1, 0, 0), counts(complex(by("intersection", cube(0, 0, 0), cube(2, 2, 0)))));
        assertEquals(List.of(1, 0, 0, 0), counts(complex(by("intersection", cube(0, 0, 0), cube(2, 2, 2)))));
        assertEquals(
                List.of(0, 0, 0, 0),
                counts(complex(by("intersection", cube(0, 0, 0), cube(2, 0, 0))
                        .replace("'by'", "'regularized': true, 'by'"))));
    }

    @Test
    void overlappingCubesKeepTheirInnerWallsUnlessRegularized() {
        Complex found = complex(cube(0, 0, 0), cube(1, 1, 1));
        assertEquals(
                List.of(1L, 7L, 7L),
                found.regions().stream()
                        .map(region -> Math.round(region.volume()))
                        .sorted()
                        .toList());
        assertEquals(
                6,
                found.edges().stream().filter(edge -> edge.faces().size() == 4).count());
        assertEquals(List.of(16, 28, 16, 3), counts(complex(cube(0, 0, 0), cube(1, 0, 0))));
        assertEquals(
                List.of(8, 12, 6, 1),
                counts(complex(
                        by("union", cube(0, 0, 0), cube(1, 0, 0)).replace("'by'", "'regularized': true, 'by'"))));
    }

    @Test
    void aSheetSplitsACubeAndAWireLosesItsInnerPart() {
        assertEquals(List.of(16, 24, 12, 2), counts(complex(cube(0, 0, 0), SHEET)));
        assertEquals(
                List.of(1.0, 3.0),
                complex(by("difference", "{'type': 'wire', 'points': [[-1, 1, 1], [5, 1, 1]]}", cube(0, 0, 0)))
                        .edges()
                        .stream()
                        .map(Complex.Edge::length)
                        .sorted()
                        .toList());
    }

    @Test
    void aWireHasAVertexWhereItPiercesAFaceOrMeetsAnEdgeOrAWire() {
        String upright = "{'type': 'wire', 'points': [[1, 1, -1], [1, 1, 3]]}";
        Complex pierced = complex(cube(0, 0, 0), upright);
        assertEquals(List.of(12, 15, 6, 1), counts(pierced));
        assertEquals(
                List.of(0, 0, 1),
                pierced.edges().stream()
                        .flatMap(edge -> edge.within().stream())
                        .map(Complex.Holder::region)
                        .sorted()
                        .toList());
        assertEquals(List.of(7, 6, 1, 0), counts(complex(SHEET, upright)));
        assertEquals(
                List.of(8, 9, 2, 0), counts(complex(SHEET, "{'type': 'wire', 'points': [[-2, 1, 1], [4, 1, 1]]}")));
        assertEquals(
                List.of(5, 4, 0, 0), counts(complex(upright, "{'type': 'wire', 'points': [[0, 0, 0], [2, 2, 2]]}")));
    }

    @Test
    void whatIsLooseIsKnownToItsRegionOrFace() {
        Complex found = complex(
                cube(0, 0, 0),
                "{'type': 'sheet', 'points': [[0.5, 0.5, 1], [1.5, 0.5, 1], [1, 1.5, 1]]}",
                "{'type': 'point', 'at': [1, 1, 2]}",
                "{'type': 'wire', 'points': [[0.3, 0.4, 0.2], [1.5, 1.1, 0.7]]}");
        assertEquals(List.of(14, 16, 7, 1), counts(found));
        assertEquals(2, found.regions().get(0).shells().size());
        assertEquals(
                1,
                found.faces().stream()
                        .filter(face -> face.back() == 1 && face.front() == 1)
                        .count());
        assertEquals(
                List.of(new Complex.Holder(0, 1)),
                found.edges().stream().flatMap(edge -> edge.within().stream()).toList());
        int top = found.vertices().stream()
                .flatMap(vertex -> vertex.within().stream())
                .findFirst()
                .orElseThrow()
                .face();
        assertEquals(1, Math.abs(found.faces().get(top - 1).normal().get(2)));
    }

    @Test
    void sheetsThatCloseAreARegionWithNoMaterial() {
        assertEquals(
                -1,
                complex(
                                "{'type': 'sheet', 'points': [[0,0,0],[1,0,0],[0,1,0],[0,0,1]], 'faces': [[0,1,2],[0,1,3],[1,2,3],[0,2,3]]}")
                        .regions()
                        .get(0)
                        .id());
    }

    /**
     * The cells are positive, each inner triangle is shared from both sides, and the free ones are the solid's very
     * boundary. So the cells tile it, and their volumes add up to its own exactly.
     */
    @Property(tries = 40, seed = "9")
    void theCellsFillASolidExactly(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<Shape> part = () -> (random.nextBoolean() ? Shapes.box(2, 3, 2) : Shapes.cylinder(1.5, 3, 7))
                .place(
                        Shapes.turn(random.nextInt(3) * 45, 0, 0),
                        Shapes.at(random.nextInt(3), random.nextInt(3), random.nextInt(3)));
        Shape shape =
                Shapes.combine(Combiner.DIFFERENCE, Shapes.combine(Combiner.UNION, part.get(), part.get()), part.get());
        Budget budget = Budget.unlimited();
        double longest = List.of(2.0, 100.0, Double.POSITIVE_INFINITY).get(random.nextInt(3));
        Decomposition convex = new Decomposition(
                new PointSet.Lump(Evaluator.evaluate(shape, new Faceting(1), budget)), longest, budget);
        Tetrahedra mesh = random.nextBoolean() ? new Tetrahedra(convex, budget) : Tetrahedra.forDoubles(convex, budget);
        Set<List<Integer>> free = new HashSet<>();
        for (int index = 0; index < mesh.count(3); index++) {
            IntList c = mesh.simplex(3, index);
            List<Point> at = c.intStream().mapToObj(mesh.points()::get).toList();
            assertEquals(1, Plane.through(at.get(0), at.get(1), at.get(2)).side(at.get(3)));
            assertTrue(at.stream()
                    .allMatch(a -> at.stream().allMatch(b -> V3.of(a).distance(V3.of(b)) <= longest)));
            for (List<Integer> side : List.of(List.of(0, 2, 1), List.of(0, 1, 3), List.of(1, 2, 3), List.of(0, 3, 2))) {
                List<Integer> triangle =
                        new ArrayList<>(side.stream().map(c::getInt).toList());
                Collections.rotate(triangle, -triangle.indexOf(Collections.min(triangle)));
                assertTrue(
                        free.remove(List.of(triangle.get(0), triangle.get(2), triangle.get(1))) || free.add(triangle));
            }
        }
        assertEquals(mesh.count(2), free.size());
        Body skin = PositiveWinding.of(
                free.stream().flatMap(List::stream).map(mesh.points()::get).toList(), budget);
        assertEquals(Shapes.digest(Shapes.evaluate(shape)), Shapes.digest(Sewing.sew(skin, budget)));
        assertEquals(Shapes.volume(Shapes.evaluate(shape)), mesh.volume(Budget.unlimited()), 1e-10);
    }

    @Test
    void improvedCellsHaveBetterAnglesAndStillFollowWallsWiresAndPoints() {
        Budget budget = Budget.unlimited();
        Point loose = Point.of(0.25, 0.5, 1.75);
        PointSet entity = new PointSet.Combined(
                Combiner.UNION,
                false,
                List.of(
                        new PointSet.Lump(Evaluator.evaluate(Shapes.box(2, 2, 2), new Faceting(1), budget)),
                        new PointSet.Sheet(new Body(List.of(
                                Face.convex(Point.of(0.5, 0.5, 1), Point.of(3.5, 0.5, 1), Point.of(0.5, 1.5, 1))))),
                        new PointSet.Wire(List.of(Point.of(0.25, 0.25, 0.25), Point.of(2.5, 1.1875, 0.25))),
                        new PointSet.Wire(List.of(loose))));
        Tetrahedra plain = new Tetrahedra(new Decomposition(entity, Double.POSITIVE_INFINITY, budget), budget);
        Tetrahedra mesh = new Tetrahedra(new Decomposition(entity, 1, budget), budget);
        ApproxAffine still = ApproxAffine.of(Affine.IDENTITY);
        assertTrue(mesh.describe(0, 1, still, Budget.unlimited()).medianLeastAngle()
                > Math.max(30, plain.describe(0, 1, still, Budget.unlimited()).medianLeastAngle()));
        assertEquals(8, mesh.volume(Budget.unlimited()), 1e-12);
        assertEquals(
                0, Point.compare(loose, mesh.points().get(mesh.simplex(0, 0).getInt(0))));
        List<Set<Integer>> cells = IntStream.range(0, mesh.count(3))
                .mapToObj(k -> Set.copyOf(mesh.simplex(3, k)))
                .toList();
        double[] measures = new double[3];
        for (int dimension = 0; dimension < 3; dimension++) {
            for (int k = 0; k < mesh.count(dimension); k++) {
                IntList corners = mesh.simplex(dimension, k);
                List<V3> at = corners.intStream()
                        .mapToObj(mesh.points()::get)
                        .map(V3::of)
                        .toList();
                assertEquals(
                        at.stream().allMatch(point -> point.x() <= 2),
                        cells.stream().anyMatch(cell -> cell.containsAll(corners)));
                measures[dimension] += dimension == 2
                        ? Polygons.vectorArea(at).length()
                        : at.get(0).distance(at.get(dimension));
            }
        }
        assertArrayEquals(new double[] {0, 39.0 / 16, 24 + 1.5}, measures, 1e-12);
    }

    @Test
    void aComplexIsStoredUndoneAskedAndWritten(@TempDir Path data) throws IOException {
        try (Workspace workspace = Workspace.open(data)) {
            Request ana = Request.by("ana");
            workspace.create("m", "ana").join();
            workspace
                    .edit(
                            "m",
                            ana,
                            List.of(
                                    Shapes.add("a", Shapes.box(2, 2, 2)),
                                    new Edit.SetField("s", "heat", List.of(new Monomial(BigDecimal.ONE, 1, 0, 0))),
                                    entity("block", "{'type': 'named', 'name': 's'}")))
                    .join();
            workspace.edit("m", ana, List.of(entity("crack", SHEET))).join();
            assertTrue(new String(
                            workspace
                                    .export("m", "c", Export.as(Export.Format.MSH))
                                    .join()
                                    .bytes(),
                            UTF_8)
                    .contains(" 4 2 2 2 "));
            workspace.undo("m", ana).join();
            assertEquals(
                    List.of(8, 12, 6, 1),
                    counts(workspace
                            .query("m", Query.of("c", new Ask.Radial()))
                            .join()
                            .value()));
            assertEquals(
                    List.of(Found.Side.IN, Found.Side.ON, Found.Side.OUT),
                    workspace
                            .query(
                                    "m",
                                    Query.of(
                                                    "s",
                                                    new Ask.Contains(List.of(
                                                            Vec3.of(1, 1, 1), Vec3.of(2, 1, 1), Vec3.of(3, 1, 1))))
                                            .withVia(Form.CELLS))
                            .join()
                            .value());
            for (String file : List.of("s.vtk:10", "s.patches.vtk:79", "s.voxels.vtk:11")) {
                String text = new String(
                        workspace
                                .export("m", "s", Export.as(Export.Format.of(file.replaceFirst(":.*", ""))))
                                .join()
                                .bytes(),
                        UTF_8);
                assertTrue(
                        text.contains(file.replaceFirst(".*:", "") + "\nCELL_DATA") && text.contains("SCALARS heat"),
                        file);
            }
            assertTrue(assertThrows(
                            CompletionException.class,
                            workspace.export(
                                    "m", "s", Export.as(Export.Format.VTK).withMaxEdge(0.001))::join)
                    .getMessage()
                    .contains("10 million"));
        }
        assertEquals(0, Cli.run("verify", "--data", data).status());
    }
}
