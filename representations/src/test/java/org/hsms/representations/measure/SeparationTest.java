package org.hsms.representations.measure;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.turn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origins;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Flat;
import org.junit.jupiter.api.Test;

class SeparationTest {
    private static final Faceting FACETING = new Faceting(0.05);
    private static final String BALL = "{'type': 'sphere', 'r': 2}";
    private static final String ROD = "{'type': 'cylinder', 'r': 2, 'h': 10}";
    private static final String CONE = "{'type': 'cone', 'r1': 3, 'r2': 0, 'h': 4}";
    private static final String RING = "{'type': 'torus', 'major': 4, 'minor': 1}";
    private static final String PLATE =
            "{'type': 'difference', 'of': [{'type': 'box', 'size': [20, 20, 4], 'center': true},"
                    + " {'type': 'cylinder', 'r': 5, 'h': 4, 'center': true}]}";
    private static final String TEE = "{'type': 'difference', 'of': [" + ROD + ","
            + " {'type': 'cylinder', 'r': 1, 'h': 6, 'place': [{'rotate': [0, 90, 0]}, {'translate': [-3, 0, 5]}]}]}";
    private static final Map<String, TrueFaces> SOLIDS = new ConcurrentHashMap<>();

    private static TrueFaces solid(String json) {
        return SOLIDS.computeIfAbsent(json, absent -> {
            Shape shape = Bodies.shape(json);
            return TrueFaces.of(
                    Snapshot.of(Bodies.valid(Evaluator.evaluate(shape, FACETING, UNLIMITED)), UNLIMITED),
                    Origins.of(List.of(FeatureSides.of("f", Feature.Op.ADD, shape, FACETING)), UNLIMITED),
                    UNLIMITED);
        });
    }

    private static ApproxAffine map(Step... steps) {
        return ApproxAffine.of(Steps.compose(List.of(steps), UNLIMITED));
    }

    private static Figure round(String json, Step... steps) {
        return face(json, face -> !(face.surface() instanceof Flat), steps);
    }

    private static Figure top(String json, Step... steps) {
        return face(
                json,
                face -> face.surface() instanceof Flat && face.normalAt(V3.ZERO).z() == 1,
                steps);
    }

    private static Figure face(String json, Predicate<TrueFace> test, Step... steps) {
        return Figure.of(
                solid(json),
                solid(json).faces().stream().filter(test).findFirst().orElseThrow(),
                map(steps));
    }

    private static Figure upperRim(String json, Step... steps) {
        return Figure.of(
                solid(json).edges().stream()
                        .filter(edge -> edge.curve() instanceof Curve.Arc arc
                                && arc.centre().z() > 0)
                        .findFirst()
                        .orElseThrow(),
                map(steps));
    }

    private static Separation assertApart(double distance, Figure from, Figure to) {
        Separation found = Separation.between(from, to, UNLIMITED);
        assertEquals(distance, found.distance(), found.error());
        assertEquals(distance, found.from().distance(found.to()), found.error());
        assertEquals(distance, Separation.between(to, from, UNLIMITED).distance(), found.error());
        assertTrue(found.error() < 1e-9, found.toString());
        return found;
    }

    @Test
    void parallelAndCoaxialFiguresHaveOneDistanceAtManyPoints() {
        assertEquals(
                OptionalDouble.of(0),
                assertApart(3, round(PLATE), round(ROD, at(0, 0, -5))).angle());
        assertApart(3, top(PLATE), top(PLATE, at(1, 2, 3)));
        assertApart(Math.hypot(3, 8), upperRim(PLATE), upperRim(ROD));
        assertApart(2, round(BALL), round(BALL, new Step.Scale(Vec3.of(2, 2, 2))));
        assertApart(1, round(RING), round(ROD, at(0, 0, -5)));
        assertApart(1.5, round(ROD), round(ROD, at(5.5, 0, 7)));
    }

    @Test
    void theNearestPointsMayLieWithinBothFaces() {
        Separation skew = assertApart(0.25, round(ROD), round(ROD, at(0, 0, -5), turn(30, 0, 0), at(4.25, 0, 4)));
        assertEquals(0, skew.from().distance(new V3(2, 0, 4)), 1e-6);
        assertEquals(30, skew.angle().orElseThrow(), 1e-12);
        assertApart(13 - 4, round(BALL), round(BALL, at(3, 4, 12)));
        assertApart(2, round(RING, turn(30, 0, 0), at(7, 10, 7)), top(PLATE));
        assertApart(
                4 - Math.sqrt(2.5),
                round(BALL, new Step.Scale(Vec3.of(1, 0.5, 0.5)), turn(0, 45, 0), at(7, 7, 6)),
                top(PLATE));
    }

    @Test
    void aFaceEndsAtItsEdges() {
        assertApart(Math.hypot(5, 3) - 2, round(BALL, at(0, 0, 5)), top(PLATE));
        assertApart(Math.hypot(3, 4) - 2, round(BALL, at(13, 0, 6)), top(PLATE));
        assertApart(3, round(CONE, at(7, 7, -5)), top(PLATE));
    }

    @Test
    void whatTouchesOrCrossesHasNoDistance() {
        assertEquals(
                0,
                assertApart(0, round(BALL, turn(11, 23, 0), at(7, 7, 4)), top(PLATE))
                        .distance());
        assertEquals(
                0,
                assertApart(0, round(BALL, turn(11, 23, 0), at(7, 7, 3.999)), top(PLATE))
                        .distance());
        assertEquals(
                0,
                assertApart(0, round(ROD, turn(10, 0, 0), at(7, 7, -3)), top(PLATE))
                        .distance());
        assertEquals(
                OptionalDouble.of(90), assertApart(0, round(PLATE), top(PLATE)).angle());
    }

    /** A figure, and many points of it. */
    private record Sampled(Figure figure, List<V3> points) {}

    private static Sampled any(Random random) {
        TrueFaces solid = solid(List.of(BALL, ROD, CONE, RING, PLATE, TEE).get(random.nextInt(6)));
        double stretch = random.nextInt(5) == 0 ? 1.5 : 1;
        ApproxAffine map = map(
                new Step.Scale(Vec3.of(random.nextBoolean() ? stretch : -stretch, 1, 1)),
                turn(random.nextInt(360), random.nextInt(360), random.nextInt(360)),
                at(random.nextInt(12), random.nextInt(12), random.nextInt(12)));
        int kind = random.nextInt(6);
        if (kind == 0 && !solid.vertices().isEmpty()) {
            TrueVertex vertex =
                    solid.vertices().get(random.nextInt(solid.vertices().size()));
            return new Sampled(Figure.of(vertex, map), List.of(map.apply(vertex.at())));
        } else if (kind == 1 && !solid.edges().isEmpty()) {
            TrueEdge edge = solid.edges().get(random.nextInt(solid.edges().size()));
            return new Sampled(Figure.of(edge, map), along(edge).map(map::apply).toList());
        }
        TrueFace face = solid.faces().get(random.nextInt(solid.faces().size()));
        Figure figure = Figure.of(solid, face, map);
        List<V3> points = new ArrayList<>(solid.edgesOf(face).stream()
                .flatMap(SeparationTest::along)
                .map(map::apply)
                .toList());
        List<List<V3>> triangles = figure.face().orElseThrow().triangles();
        for (int k = 0; k < 1000; k++) {
            List<V3> corners = triangles.get(k % triangles.size());
            points.add(corners.get(0)
                    .toward(corners.get(1), random.nextDouble())
                    .toward(corners.get(2), 1 - Math.sqrt(random.nextDouble())));
        }
        return new Sampled(figure, points);
    }

    private static Stream<V3> along(TrueEdge edge) {
        return IntStream.rangeClosed(0, 100).mapToObj(k -> edge.curve().at(k / 100.0));
    }

    @Property(tries = 25, seed = "15")
    void noPointOfOneFigureIsNearerToTheOther(@ForAll long seed) {
        Random random = new Random(seed);
        Sampled first = any(random);
        Sampled second = any(random);
        Separation found = Separation.between(first.figure, second.figure, UNLIMITED);
        assertEquals(
                found.distance(),
                Separation.between(second.figure, first.figure, UNLIMITED).distance(),
                found.error());
        V3 nearest = found.from();
        for (V3 point : first.points) {
            for (V3 other : second.points) {
                assertTrue(point.distance(other) > found.distance() - 3 * FACETING.tolerance());
            }
            nearest = random.nextInt(10) == 0 ? first.figure.nearest(point) : nearest;
        }
        // Alternating projection finds a local minimum by other means.
        for (int step = 0; step < 30; step++) {
            nearest = first.figure.nearest(second.figure.nearest(nearest));
        }
        assertTrue(nearest.distance(second.figure.nearest(nearest)) >= found.distance() - found.error());
        assertEquals(found.distance(), found.to().distance(first.figure.nearest(found.to())), found.error());
        first.figure
                .face()
                .ifPresent(face ->
                        assertEquals(0, face.onFacets(found.from()).distance(found.from()), 3 * FACETING.tolerance()));
    }
}
