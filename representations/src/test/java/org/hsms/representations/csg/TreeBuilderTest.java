package org.hsms.representations.csg;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.ball;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.bulgingPatch;
import static org.hsms.representations.faceting.SampleShapes.combined;
import static org.hsms.representations.faceting.SampleShapes.cone;
import static org.hsms.representations.faceting.SampleShapes.difference;
import static org.hsms.representations.faceting.SampleShapes.intersection;
import static org.hsms.representations.faceting.SampleShapes.moved;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.ring;
import static org.hsms.representations.faceting.SampleShapes.rod;
import static org.hsms.representations.faceting.SampleShapes.term;
import static org.hsms.representations.faceting.SampleShapes.torus;
import static org.hsms.representations.faceting.SampleShapes.turned;
import static org.hsms.representations.faceting.SampleShapes.union;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.csg.query.Classifier;
import org.hsms.representations.csg.query.Integrator;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.csg.tree.SolidOfRevolution;
import org.hsms.representations.csg.tree.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TreeBuilderTest {
    static Stream<Arguments> closedForms() {
        double pi = Math.PI;
        Profile triangle = ring(1, 0, 3, 0, 2, 2);
        return Stream.of(
                Arguments.of(turned(box(1, 2, 3), 10, 20, 30), 6),
                Arguments.of(ball(1).place(new Step.Scale(Vec3.of(1, -2, 3))), 8 * pi),
                Arguments.of(turned(torus(2, 1), 30, 0, 0), 4 * pi * pi),
                Arguments.of(cone(2, 0, 3), 4 * pi),
                Arguments.of(new Shape.Revolve(triangle, num(90), Shape.ROUND), 2 * pi),
                Arguments.of(new Shape.Revolve(ring(-1, 0, -3, 0, -2, 2), num(270), Shape.ROUND), 6 * pi),
                Arguments.of(difference(ball(2.5), moved(rod(1.5, 8), 0, 0, -4)), 32 * pi / 3),
                Arguments.of(
                        intersection(moved(rod(1, 4), 0, 0, -2), turned(moved(rod(1, 4), 0, 0, -2), 90, 0, 0)),
                        16 / 3.0),
                Arguments.of(intersection(ball(3), new Shape.Halfspace(Vec3.of(1, 2, 3), num(0))), 18 * pi),
                Arguments.of(
                        union(difference(box(4, 4, 1), moved(rod(1, 1), 2, 2, 0)), moved(rod(1, 1), 2, 2, 0)), 16));
    }

    private static MomentSums integral(Term term, boolean withMoments, double wanted) {
        return Integrator.of(
                term,
                term.bounds(),
                new MomentSums(Polynomial.ONE, term.bounds(), withMoments),
                sums -> wanted,
                BUDGET);
    }

    private static double skin(Term term) {
        return term.leaves().stream()
                .map(leaf -> leaf.source().accuracy())
                .reduce(LeafSource.Accuracy.EXACT, LeafSource.Accuracy::and)
                .skin();
    }

    @ParameterizedTest
    @MethodSource("closedForms")
    void theIntegralAndTheFacetsAreWithinTheirBoundsOfTheTrueVolume(Shape shape, double expected) {
        Term term = term(shape);
        MomentSums sums = integral(term, false, expected / 100);
        assertTrue(sums.error() <= expected / 100, "the bound is " + sums.error());
        assertEquals(expected, sums.total(0), sums.error());
        assertEquals(expected, volume(shape), skin(term) + 1e-12);
    }

    @Test
    void shapesKnownByTheirFacetsStillBoundTheirTrueVolume() {
        Map<Shape, Double> volumes = Map.of(
                bulgingPatch(),
                29.25,
                combined(Combiner.HULL, rod(1, 1), moved(rod(1, 1), 3, 0, 0)),
                Math.PI + 6,
                combined(Combiner.MINKOWSKI, rod(1, 1), box(1, 1, 1)),
                2 * (Math.PI + 5));
        volumes.forEach((shape, expected) -> {
            MomentSums sums = integral(term(shape), false, expected);
            assertEquals(expected, sums.total(0), sums.error());
            assertEquals(expected, volume(shape), skin(term(shape)));
        });
    }

    @Test
    void aHemispheresCentroidIsAtThreeEighths() {
        MomentSums sums = integral(term(intersection(ball(1), moved(box(4, 4, 4), -2, -2, 0))), true, 0.01);
        assertEquals(0.375, sums.centre().z() + sums.total(3) / sums.total(0), 0.005);
    }

    @Test
    void solidsOfRevolutionKnowTheirOwnMeasures() {
        SolidOfRevolution cone = (SolidOfRevolution) term(cone(3, 0, 4));
        assertEquals(12 * Math.PI, cone.ownVolume(), 1e-12);
        assertEquals(24 * Math.PI, cone.ownArea(), 1e-12);
        assertEquals(8 * Math.PI * Math.PI, ((SolidOfRevolution) term(torus(2, 1))).ownArea(), 1e-12);
    }

    @Test
    void aShapeWithSegmentsIsExactlyItsPolyhedron() {
        Shape octahedron = new Shape.Sphere(num(1), 4);
        for (Shape shape : List.of(octahedron, new Shape.Cylinder(num(1), num(1), true, 4))) {
            assertEquals(0, skin(term(shape)));
            assertEquals(0, Classifier.side(term(shape), Point.of(0.5, 0.5, 0)));
        }
    }
}
