package org.hsms.representations.arep;

import static org.hsms.representations.faceting.SampleShapes.BUDGET;
import static org.hsms.representations.faceting.SampleShapes.FACETING;
import static org.hsms.representations.faceting.SampleShapes.ball;
import static org.hsms.representations.faceting.SampleShapes.body;
import static org.hsms.representations.faceting.SampleShapes.box;
import static org.hsms.representations.faceting.SampleShapes.bulgingPatch;
import static org.hsms.representations.faceting.SampleShapes.cone;
import static org.hsms.representations.faceting.SampleShapes.difference;
import static org.hsms.representations.faceting.SampleShapes.extruded;
import static org.hsms.representations.faceting.SampleShapes.moved;
import static org.hsms.representations.faceting.SampleShapes.num;
import static org.hsms.representations.faceting.SampleShapes.points;
import static org.hsms.representations.faceting.SampleShapes.ring;
import static org.hsms.representations.faceting.SampleShapes.rod;
import static org.hsms.representations.faceting.SampleShapes.sewn;
import static org.hsms.representations.faceting.SampleShapes.solids;
import static org.hsms.representations.faceting.SampleShapes.term;
import static org.hsms.representations.faceting.SampleShapes.torus;
import static org.hsms.representations.faceting.SampleShapes.turned;
import static org.hsms.representations.faceting.SampleShapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.JacobianSign;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.query.Classifier;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ArepTest {
    private static Arep.Input input(Shape shape) {
        Term term = term(shape);
        double deviation = Faceting.hasRoundPart(shape) ? FACETING.tolerance() : 0;
        return new Arep.Input(
                Origins.of(List.of(FeatureSides.of("a", Feature.Op.ADD, shape, FACETING)), BUDGET),
                Snapshot.of(sewn(body(shape)), BUDGET),
                term.bounds(),
                deviation);
    }

    private static MomentSums integral(Arep arep, boolean withMoments) {
        return arep.integrate(new MomentSums(Polynomial.ONE, arep.root().box(), withMoments), BUDGET);
    }

    static Stream<Arguments> primitives() {
        return Stream.of(
                Arguments.of(turned(box(1, 2, 3), 10, 20, 30), 1, 6),
                Arguments.of(bulgingPatch().place(new Step.Scale(Vec3.of(-1, 1, 1))), 1, 29.25),
                Arguments.of(rod(2, 3), 5, 12 * Math.PI),
                Arguments.of(cone(2, 0, 3), 5, 4 * Math.PI),
                Arguments.of(ball(3), 7, 36 * Math.PI),
                Arguments.of(torus(3, 1), 20, 6 * Math.PI * Math.PI));
    }

    @ParameterizedTest
    @MethodSource("primitives")
    void naturalPatchesFillTheirPrimitive(Shape shape, int count, double expected) {
        Term term = term(shape);
        Arep arep = Arep.natural(term).orElseThrow();
        assertEquals(count, arep.patches().count());
        assertTrue(arep.patches()
                .allMatch(
                        patch -> patch.volume() > 0 && JacobianSign.find(patch).isEmpty()));
        for (boolean withMoments : List.of(false, true)) {
            MomentSums sums = integral(arep, withMoments);
            assertEquals(expected, sums.total(0), sums.error());
            assertTrue(sums.error() < expected / 100);
        }
        for (V3 at : points(term.bounds(), 50)) {
            assertEquals(Classifier.side(term, at.toPoint()) > 0, arep.holds(at), at.toString());
        }
    }

    @Test
    void otherShapesHaveNoNaturalPatches() {
        Profile triangle = ring(1, 0, 3, 0, 2, 2);
        for (Shape shape : List.of(
                extruded(triangle, 1),
                new Shape.Revolve(triangle, num(360), Shape.ROUND),
                new Shape.Sphere(num(1), 8),
                difference(ball(2), ball(1)))) {
            assertTrue(Arep.natural(term(shape)).isEmpty(), shape.toString());
        }
    }

    @Provide
    Arbitrary<Shape> shapes() {
        return solids();
    }

    @Property(tries = 4, seed = "1")
    void patchesHoldThePointsOfTheSolid(@ForAll("shapes") Shape shape) {
        Arep.Input input = input(shape);
        Arep arep = Arep.derive(input, BUDGET);
        Body body = body(shape);
        MomentSums sums = integral(arep, false);
        assertEquals(volume(body), sums.total(0), sums.error());
        for (V3 at : points(input.bounds(), 60)) {
            if (Nearest.toBody(body, at) > arep.root().fit().distance()) {
                assertEquals(Locator.side(body, at.toPoint()) > 0, arep.holds(at), at.toString());
            }
        }
    }

    @Test
    void patchesOnARoundFaceAreNearerToItThanItsFacets() {
        Shape bored = difference(box(6, 6, 2), moved(rod(2, 2), 3, 3, 0));
        double expected = 72 - 8 * Math.PI;
        assertEquals(
                expected,
                integral(Arep.derive(input(bored), BUDGET), false).total(0),
                Math.abs(volume(bored) - expected) / 20);
    }

    @Test
    void aRefreshKeepsTheBlocksThatAnEditDoesNotMeet() {
        Stream<Shape> pockets = IntStream.range(0, 30).mapToObj(i -> moved(box(1, 1, 1), 2 * i + 0.5, 1, 1));
        Shape before =
                difference(Stream.concat(Stream.of(box(60, 3, 2)), pockets).toArray(Shape[]::new));
        Arep old = Arep.derive(input(before), BUDGET);
        Shape notch = box(0.5, 0.5, 0.5);
        Arep.Input after = input(difference(before, notch));
        assertTrue(old.suits(after.bounds()));
        Arep refreshed = old.refreshed(after, List.of(term(notch).bounds()), BUDGET);
        assertEquals(360 - 30 - 0.125, integral(refreshed, true).total(0), 1e-9);
        List<Block> blocks = old.root().leaves().toList();
        assertTrue(blocks.size() > 2);
        assertEquals(
                blocks.size() - 1,
                refreshed.root().leaves().filter(blocks::contains).count());
    }
}
