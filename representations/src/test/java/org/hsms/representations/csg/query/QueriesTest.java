package org.hsms.representations.csg.query;

import static java.util.Objects.requireNonNull;
import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.FACETING;
import static org.hsms.representations.faceting.SampleShapes.ball;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.bulgingPatch;
import static org.hsms.representations.faceting.SampleShapes.cone;
import static org.hsms.representations.faceting.SampleShapes.difference;
import static org.hsms.representations.faceting.SampleShapes.intersection;
import static org.hsms.representations.faceting.SampleShapes.moved;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.points;
import static org.hsms.representations.faceting.SampleShapes.rod;
import static org.hsms.representations.faceting.SampleShapes.solids;
import static org.hsms.representations.faceting.SampleShapes.term;
import static org.hsms.representations.faceting.SampleShapes.torus;
import static org.hsms.representations.faceting.SampleShapes.union;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.csg.tree.RayCrossing;
import org.hsms.representations.csg.tree.Term;
import org.junit.jupiter.api.Test;

class QueriesTest {
    private static int side(Shape shape, double x, double y, double z) {
        return Classifier.side(term(shape), Point.of(x, y, z));
    }

    private static RayCast.Outcome cast(Shape shape, V3 from, V3 direction) {
        Term term = term(shape);
        return RayCast.of(
                term,
                term.bounds(),
                new ExactRay(from.toPoint(), from.plus(direction).toPoint()));
    }

    private static BranchAndBound search(Shape shape) {
        Term term = term(shape);
        return new BranchAndBound(term, term.bounds(), 1e-4, 100_000, BUDGET);
    }

    private static void assertEncloses(double expected, Interval found) {
        assertTrue(
                found.lo() <= expected && expected <= found.hi() && found.hi() - found.lo() < 2e-4, found.toString());
    }

    @Provide
    Arbitrary<Shape> shapes() {
        return solids();
    }

    @Test
    void aPointIsClassifiedExactlyOnARoundSurface() {
        for (Shape shape : List.of(ball(5), moved(rod(5, 2), 0, 0, -1), torus(4, 1), cone(6, 4, 2))) {
            assertEquals(0, side(shape, 3, 4, 0));
            assertEquals(1, side(shape, 3, Math.nextDown(4.0), 0));
            assertEquals(-1, side(shape, 3, Math.nextUp(4.0), 0));
        }
        assertEquals(1, side(rod(1, 2), 0, 0, 1));
    }

    @Test
    void aSurfaceThatOperandsShareIsNoBoundary() {
        assertEquals(1, side(union(box(1, 1, 1), moved(box(1, 1, 1), 1, 0, 0)), 1, 0.5, 0.5));
        assertEquals(-1, side(difference(ball(5), ball(5)), 3, 4, 0));
        assertEquals(-1, side(difference(torus(4, 1), torus(4, 1)), 3, 4, 0));
        assertEquals(1, side(union(difference(rod(9, 2), rod(5, 2)), rod(5, 2)), 3, 4, 1));
        assertEquals(0, side(union(ball(1), moved(ball(1), 2, 0, 0)), 1, 0, 0));
    }

    @Test
    void aHyperpatchIsClassifiedByItsTrueSide() {
        assertEquals(1, side(bulgingPatch(), 1.5, 1.5, 3.562));
        assertEquals(-1, side(bulgingPatch(), 1.5, 1.5, 3.563));
        assertEquals(0, side(bulgingPatch(), 0, 1, 1));
        RayCrossing hit = requireNonNull(
                cast(bulgingPatch(), new V3(1, 1.25, 9), new V3(0, 0, -1)).hit());
        assertEquals(6 - 9 * (2 / 9.0) * (1.25 * 1.75 / 9), hit.distance(), 1e-6);
    }

    @Property(tries = 8, seed = "1")
    void theTreeAgreesWithTheFacetsAwayFromThem(@ForAll("shapes") Shape shape) {
        Term term = term(shape);
        Body body = body(shape);
        for (V3 at : points(term.bounds(), 60)) {
            if (Nearest.toBody(body, at) > 2 * FACETING.tolerance()) {
                assertEquals(Locator.side(body, at.toPoint()), Classifier.side(term, at.toPoint()), at.toString());
            }
        }
    }

    @Property(tries = 15, seed = "2")
    void aRayFromOutsideEntersWhereItHits(@ForAll("shapes") Shape shape) {
        Term term = term(shape);
        V3 from = new V3(-7.1, 9.3, 11.7);
        for (V3 through : points(term.bounds(), 20)) {
            ExactRay ray = new ExactRay(from.toPoint(), through.toPoint());
            RayCrossing hit = RayCast.of(term, term.bounds(), ray).hit();
            if (Classifier.side(term, through.toPoint()) > 0) {
                assertTrue(hit != null && hit.distance() < from.distance(through));
            }
            if (hit != null) {
                assertEquals(-1, Classifier.side(term, ray.pointAt(hit.distance() - 1e-7)));
                assertEquals(1, Classifier.side(term, ray.pointAt(hit.distance() + 1e-7)));
                assertTrue(hit.normal().dot(ray.direction()) < 0);
            }
        }
    }

    @Test
    void aRayHitsWithinItsBound() {
        Shape halfBall = intersection(ball(9), new Shape.Halfspace(Vec3.of(-1, 0, 0), num(4)));
        for (Shape shape : List.of(ball(5), torus(4, 1), cone(6, 4, 2), halfBall)) {
            RayCast.Outcome outcome = cast(shape, new V3(-10, 3, 0), V3.along(0));
            assertTrue(outcome.error() < 1e-9);
            assertEquals(6, requireNonNull(outcome.hit()).distance(), outcome.error());
        }
    }

    @Test
    void aRayThatGrazesProvesNothingAndOneThatMissesDoes() {
        assertEquals(
                Double.POSITIVE_INFINITY,
                cast(ball(5), new V3(-10, 3, 4), V3.along(0)).error());
        RayCast.Outcome throughHole = cast(torus(4, 1), new V3(0, 1, -9), V3.along(2));
        assertNull(throughHole.hit());
        assertTrue(throughHole.error() < 1e-9);
    }

    @Test
    void searchesEncloseExtentsAndDistances() {
        BranchAndBound lens = search(intersection(moved(ball(5), 4, 0, 0), moved(ball(5), -4, 0, 0)));
        assertEncloses(-3, lens.least(V3.along(1)));
        assertEncloses(2, lens.distance(new V3(3, 0, 0), 1));
        assertEncloses(0.5, lens.distance(new V3(0.5, 0, 0), -1));
    }

    @Test
    void touchingIsNoVolumeAndAThinOverlapIs() {
        assertFalse(search(intersection(ball(1), moved(ball(1), 1.2, 1.6, 0)))
                .anyVolume()
                .found());
        assertFalse(search(difference(rod(1, 1), rod(1, 2))).anyVolume().found());
        assertTrue(search(intersection(ball(1), moved(ball(1), 1.2, 1.59, 0)))
                .anyVolume()
                .found());
    }

    @Test
    void manyOperandsAreFoundThroughTheirIndex() {
        Stream<Shape> holes = IntStream.range(0, 20).mapToObj(i -> moved(rod(0.25, 1), i + 0.5, 0.5, 0));
        Term plate =
                term(difference(Stream.concat(Stream.of(box(20, 1, 1)), holes).toArray(Shape[]::new)));
        assertEquals(-1, Classifier.side(plate, Point.of(13.5, 0.5, 0.5)));
        assertEquals(1, Classifier.side(plate, Point.of(13, 0.5, 0.5)));
        assertSame(Term.FULL, plate.prune(new V3(13, 0.5, 0.5).around(0.1)));
        assertEquals(21, plate.leaves().size());
    }
}
