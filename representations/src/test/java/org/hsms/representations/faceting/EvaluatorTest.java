package org.hsms.representations.faceting;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.combined;
import static org.hsms.representations.faceting.SampleShapes.difference;
import static org.hsms.representations.faceting.SampleShapes.extruded;
import static org.hsms.representations.faceting.SampleShapes.intersection;
import static org.hsms.representations.faceting.SampleShapes.moved;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.ring;
import static org.hsms.representations.faceting.SampleShapes.sewn;
import static org.hsms.representations.faceting.SampleShapes.union;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.brep.body.Body;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
    private static final Profile ELL = ring(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2);
    private static final Profile SQUARE = ring(0, 0, 2, 0, 2, 2, 0, 2);

    @Test
    void aHalfspaceCutsWhereverItIsPlacedAndIsUnboundedAlone() {
        Shape below = new Shape.Halfspace(Vec3.of(0, 0, 1), num(1));
        assertEquals(8, volume(intersection(box(2, 2, 4), moved(below, 0, 0, 1))));
        assertTrue(Evaluator.isUnbounded(body(below).bounds()));
        assertThrows(BadShape.class, () -> body(combined(Combiner.HULL, below, box(1, 1, 1))));
    }

    @Test
    void aRepeatedShapeStandsInEachOfItsPlaces() {
        Shape[] cubes = IntStream.range(0, 9)
                .mapToObj(i -> moved(box(1, 1, 1), 2 * i, 0, 0))
                .toArray(Shape[]::new);
        assertEquals(18 - 9, volume(difference(box(18, 1, 1), union(cubes))));
    }

    @Provide
    Arbitrary<List<Point>> clouds() {
        Arbitrary<Integer> grid = Arbitraries.integers().between(0, 3);
        return Combinators.combine(grid, grid, grid)
                .as((x, y, z) -> Point.of(x, y, z))
                .list()
                .ofMinSize(12)
                .ofMaxSize(30);
    }

    @Property(tries = 30, seed = "1")
    void aHullIsConvexHoldsItsPointsAndAddsNone(@ForAll("clouds") List<Point> cloud) {
        List<Point> all = new ArrayList<>(cloud);
        all.addAll(body(box(1, 1, 1)).points());
        Body hull = Hull.of(all, BUDGET);
        assertTrue(all.stream()
                .allMatch(at ->
                        hull.faces().stream().allMatch(face -> face.plane().side(at) <= 0)));
        assertTrue(sewn(hull).points().stream()
                .allMatch(at -> all.stream().anyMatch(given -> Point.compare(at, given) == 0)));
    }

    @Test
    void aHullFillsANotchAndIsEmptyForFlatPoints() {
        assertFalse(Convex.isConvex(body(extruded(ELL, 1)), BUDGET));
        assertEquals(3.5, volume(combined(Combiner.HULL, extruded(ELL, 1))));
        assertTrue(Hull.of(List.of(Point.of(0, 0, 0), Point.of(1, 0, 0), Point.of(0, 1, 0), Point.of(1, 1, 0)), BUDGET)
                .isEmpty());
    }

    @Test
    void aMinkowskiSumKeepsANotchInEitherOrder() {
        assertEquals(24, volume(combined(Combiner.MINKOWSKI, box(1, 2, 3), box(1, 1, 1))));
        assertEquals(16, volume(combined(Combiner.MINKOWSKI, extruded(ELL, 1), box(1, 1, 1))));
        assertEquals(16, volume(combined(Combiner.MINKOWSKI, box(1, 1, 1), extruded(ELL, 1))));
    }

    @ParameterizedTest
    @CsvSource({"UNION, 7", "INTERSECTION, 1", "DIFFERENCE, 3", "HULL, 8", "MINKOWSKI, 16"})
    void profilesCombine(Combiner by, double area) {
        Profile other = new Profile.Placed(SQUARE, List.of(new Step.Translate(Vec3.of(1, 1, 0))));
        assertEquals(area, volume(extruded(new Profile.Combined(by, List.of(SQUARE, other)), 1)));
    }

    @Test
    void aMirroredProfileKeepsItsAreaAndOneSeenEdgeOnHasNone() {
        Profile diamond = new Profile.Circle(num(1), 4);
        assertEquals(2, volume(extruded(new Profile.Placed(diamond, List.of(new Step.Scale(Vec3.of(-1, 1, 1)))), 1)));
        assertTrue(body(extruded(new Profile.Placed(diamond, List.of(new Step.Rotate(Vec3.of(90, 0, 0)))), 1))
                .isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"1, SHARP, 16, 1e-12", "1, CUT, 15.3137085, 1e-6", "1, ROUND, 15.1415927, 0.01", "-0.5, ROUND, 1, 1e-12"
    })
    void anOffsetGoesAroundCorners(double distance, DerivedProfiles.Join join, double area, double error) {
        assertEquals(area, volume(extruded(DerivedProfiles.offset(SQUARE, distance, join, 64, BUDGET), 1)), error);
    }

    @Test
    void aBodyHasAShadowAndASection() {
        Body frustum = body(new Shape.Cone(num(3), num(1), num(2), true, 4));
        assertEquals(18, volume(extruded(DerivedProfiles.projection(frustum, false, BUDGET), 1)));
        assertEquals(8, volume(extruded(DerivedProfiles.projection(frustum, true, BUDGET), 1)));
        assertEquals(8, DerivedProfiles.sizeOf(ELL, BUDGET).perimeter());
    }
}
