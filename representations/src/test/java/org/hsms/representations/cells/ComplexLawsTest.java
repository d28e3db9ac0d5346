package org.hsms.representations.cells;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Complex;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.Shapes;

/** Random lumps, sheets and wires on a small grid, so that they often touch, overlap and cross. */
class ComplexLawsTest {
    private static final Budget BUDGET = Budget.unlimited();
    private static final ApproxAffine STILL = ApproxAffine.of(Affine.IDENTITY);

    private static PointSet leaf(Random random) {
        List<Point> at = Stream.generate(() -> Point.of(random.nextInt(4), random.nextInt(4), random.nextInt(4)))
                .limit(3)
                .toList();
        int kind = Point.collinear(at.get(0), at.get(1), at.get(2)) ? 0 : random.nextInt(3);
        return switch (kind) {
            case 0 ->
                new PointSet.Lump(Evaluator.evaluate(
                        Shapes.box(2, 2, 2).place(Shapes.at(random.nextInt(2), random.nextInt(2), random.nextInt(3))),
                        new Faceting(1),
                        BUDGET));
            case 1 -> new PointSet.Sheet(new Body(List.of(Face.convex(at.toArray(Point[]::new)))));
            default -> new PointSet.Wire(at);
        };
    }

    private static PointSet entity(long seed) {
        Random random = new Random(seed);
        Combiner by = List.of(Combiner.UNION, Combiner.INTERSECTION, Combiner.DIFFERENCE)
                .get(random.nextInt(3));
        return new PointSet.Combined(
                Combiner.UNION,
                false,
                List.of(
                        leaf(random),
                        leaf(random),
                        new PointSet.Combined(by, false, List.of(leaf(random), leaf(random)))));
    }

    private static List<Object> outline(Complex found) {
        return List.of(
                found.vertices().stream()
                        .map(vertex -> vertex.edges().size())
                        .sorted()
                        .toList(),
                found.edges().stream().map(edge -> edge.faces().size()).sorted().toList(),
                found.faces().stream().map(face -> face.edges().size()).sorted().toList(),
                found.regions().stream()
                        .map(region -> region.shells().size())
                        .sorted()
                        .toList());
    }

    @Property(tries = 60, seed = "11")
    void aComplexDoesNotDependOnHowSpaceWasCut(@ForAll long seed) {
        assertEquals(
                outline(RadialEdges.of(new Decomposition(entity(seed), Double.POSITIVE_INFINITY, BUDGET), STILL)),
                outline(RadialEdges.of(new Decomposition(entity(seed), 1.3, BUDGET), STILL)));
    }

    @Property(tries = 60, seed = "12")
    void improvingAMeshMovesNoWallAndNoWire(@ForAll long seed) {
        Decomposition convex = new Decomposition(entity(seed), 10, BUDGET);
        Complex found = RadialEdges.of(convex, STILL);
        Tetrahedra mesh = new Tetrahedra(convex, BUDGET);
        assertEquals(
                found.regions().stream()
                        .filter(region -> region.id() > 0)
                        .mapToDouble(Complex.Region::volume)
                        .sum(),
                mesh.volume(Budget.unlimited()),
                1e-9);
        assertEquals(
                found.faces().stream().mapToDouble(Complex.Face::area).sum(),
                measure(mesh, 2, at -> Polygons.vectorArea(at).length()),
                1e-9);
        assertEquals(
                found.edges().stream()
                        .filter(edge -> edge.faces().isEmpty())
                        .mapToDouble(Complex.Edge::length)
                        .sum(),
                measure(mesh, 1, at -> at.get(0).distance(at.get(1))),
                1e-9);
    }

    private static double measure(Tetrahedra mesh, int dimension, ToDoubleFunction<List<V3>> ofOne) {
        return IntStream.range(0, mesh.count(dimension))
                .mapToObj(k -> mesh.simplex(dimension, k)
                        .intStream()
                        .mapToObj(mesh.points()::get)
                        .map(V3::of)
                        .toList())
                .mapToDouble(ofOne)
                .sum();
    }
}
