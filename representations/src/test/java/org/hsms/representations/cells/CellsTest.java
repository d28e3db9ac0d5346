package org.hsms.representations.cells;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.difference;
import static org.hsms.representations.faceting.SampleShapes.moved;
import static org.hsms.representations.faceting.SampleShapes.points;
import static org.hsms.representations.faceting.SampleShapes.solids;
import static org.hsms.representations.faceting.SampleShapes.turned;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Complex;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.junit.jupiter.api.Test;

class CellsTest {
    private static final double ANY_LENGTH = Double.POSITIVE_INFINITY;
    private static final ApproxAffine IN_PLACE = ApproxAffine.of(Affine.IDENTITY);

    private static PointSet lump(Shape shape) {
        return new PointSet.Lump(body(shape));
    }

    private static PointSet joined(Combiner by, boolean regularized, PointSet... parts) {
        return new PointSet.Combined(by, regularized, List.of(parts));
    }

    private static Complex complex(PointSet entity) {
        return RadialEdges.of(new Decomposition(entity, ANY_LENGTH, BUDGET), IN_PLACE);
    }

    /** Vertices, edges, faces and regions. */
    private static List<Integer> counts(Complex complex) {
        return Stream.of(complex.vertices(), complex.edges(), complex.faces(), complex.regions())
                .map(List::size)
                .toList();
    }

    /** Every cell is exactly positive, and the triangles that only one cell has are the boundary. */
    private static void assertConforming(Tetrahedra mesh) {
        Map<Set<Integer>, Integer> uses = new HashMap<>();
        for (int cell = 0; cell < mesh.count(3); cell++) {
            List<Integer> nodes = mesh.simplex(3, cell);
            List<Point> at = nodes.stream().map(mesh.points()::get).toList();
            assertEquals(1, Plane.through(at.get(0), at.get(1), at.get(2)).side(at.get(3)));
            for (int k = 0; k < 4; k++) {
                uses.merge(Set.of(nodes.get(k), nodes.get((k + 1) % 4), nodes.get((k + 2) % 4)), 1, Integer::sum);
            }
        }
        uses.values().removeIf(count -> count == 2);
        assertEquals(
                uses.keySet(),
                IntStream.range(0, mesh.count(2))
                        .mapToObj(t -> Set.copyOf(mesh.simplex(2, t)))
                        .collect(Collectors.toSet()));
    }

    @Provide
    Arbitrary<Shape> shapes() {
        return solids();
    }

    @Property(tries = 4, seed = "1")
    void tetrahedraFillTheSolid(@ForAll("shapes") Shape shape) {
        Body body = Evaluator.evaluate(shape, new Faceting(1), BUDGET);
        Tetrahedra mesh = Tetrahedra.forDoubles(new Decomposition(new PointSet.Lump(body), ANY_LENGTH, BUDGET), BUDGET);
        assertEquals(volume(body), mesh.volume(BUDGET), 1e-9);
        assertConforming(mesh);
        ToIntFunction<Point> classifier = mesh.classifier();
        Stream.concat(
                        points(body.bounds(), 40).stream().map(V3::toPoint),
                        body.points().stream().limit(5))
                .forEach(at -> assertEquals(Locator.side(body, at), classifier.applyAsInt(at)));
    }

    @Test
    void aLongestEdgeIsKeptAndTheCellsAreWellShaped() {
        PointSet notched = lump(difference(box(3, 3, 2), turned(box(2, 2, 2), 0, 0, 30)));
        Tetrahedra mesh = new Tetrahedra(new Decomposition(notched, 1.5, BUDGET), BUDGET);
        assertConforming(mesh);
        Complex.Meshed meshed = mesh.describe(0, Integer.MAX_VALUE, IN_PLACE, BUDGET);
        assertEquals(complex(notched).regions().get(0).volume(), meshed.volume(), 1e-9);
        assertTrue(meshed.medianLeastAngle() > 25, "the median is " + meshed.medianLeastAngle());
        for (Complex.Tetrahedron cell : meshed.items()) {
            List<V3> at = cell.points().stream()
                    .map(p -> new V3(p.get(0), p.get(1), p.get(2)))
                    .toList();
            assertTrue(at.stream().allMatch(one -> at.stream().allMatch(other -> one.distance(other) <= 1.5)));
        }
    }

    @Test
    void aMeshTooLargeIsRefusedBeforeItIsMade() {
        assertEquals(
                HsmsException.Kind.LIMIT,
                assertThrows(HsmsException.class, () -> new Decomposition(lump(box(1, 1, 1)), 1e-4, BUDGET))
                        .kind());
    }

    @Test
    void onlyARegularizedBooleanDropsASharedWall() {
        PointSet left = lump(box(1, 1, 1));
        PointSet right = lump(moved(box(1, 1, 1), 1, 0, 0));
        assertEquals(List.of(12, 20, 11, 2), counts(complex(joined(Combiner.UNION, false, left, right))));
        assertEquals(List.of(8, 12, 6, 1), counts(complex(joined(Combiner.UNION, true, left, right))));
        assertEquals(List.of(4, 4, 1, 0), counts(complex(joined(Combiner.INTERSECTION, false, left, right))));
        assertEquals(List.of(0, 0, 0, 0), counts(complex(joined(Combiner.INTERSECTION, true, left, right))));
    }

    @Test
    void aCavityIsARegionAndASecondShell() {
        Complex hollow =
                complex(joined(Combiner.DIFFERENCE, true, lump(box(3, 3, 3)), lump(moved(box(1, 1, 1), 1, 1, 1))));
        assertEquals(
                List.of(-1, 1),
                hollow.regions().stream().map(Complex.Region::id).toList());
        assertEquals(26, hollow.regions().get(1).volume(), 1e-12);
        assertEquals(2, hollow.regions().get(1).shells().size());
    }

    @Test
    void aWireThroughASolidHasAVertexInEachFace() {
        PointSet wire = new PointSet.Wire(List.of(Point.of(-1, 0.5, 1), Point.of(3, 1.5, 1)));
        Complex pierced = complex(joined(Combiner.UNION, false, lump(box(2, 2, 2)), wire));
        assertEquals(List.of(12, 15, 6, 1), counts(pierced));
        assertEquals(
                3,
                pierced.edges().stream()
                        .filter(edge -> edge.within().isPresent())
                        .count());
    }

    @Test
    void fourFacesMeetWhereASheetLeavesASolid() {
        Face square = Face.convex(Point.of(-1, -1, 1), Point.of(3, -1, 1), Point.of(3, 3, 1), Point.of(-1, 3, 1));
        PointSet parted =
                joined(Combiner.UNION, false, lump(box(2, 2, 2)), new PointSet.Sheet(new Body(List.of(square))));
        Complex complex = complex(parted);
        assertEquals(List.of(16, 24, 12, 2), counts(complex));
        assertEquals(
                4,
                complex.edges().stream()
                        .filter(edge -> edge.faces().size() == 4)
                        .count());
        assertEquals(8, new Tetrahedra(new Decomposition(parted, ANY_LENGTH, BUDGET), BUDGET).volume(BUDGET), 1e-12);
    }
}
