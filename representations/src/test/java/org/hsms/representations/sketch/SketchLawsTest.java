package org.hsms.representations.sketch;

import static java.util.Objects.requireNonNull;
import static org.hsms.core.model.Sketch.Type.ANGLE;
import static org.hsms.core.model.Sketch.Type.DISTANCE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;

/** Laws of the solver, on random sketches whose solutions are known. */
class SketchLawsTest {
    private static final double NOISE = 0.5;

    private static V3 at(Sketch.Solution solution, String point) {
        Vec2 at = requireNonNull(solution.points().get(point));
        return new V3(at.x().doubleValue(), at.y().doubleValue(), 0);
    }

    private static Sketch with(Sketch sketch, Consumer<Map<String, Sketch.Constraint>> change) {
        Map<String, Sketch.Constraint> constraints = new TreeMap<>(sketch.constraints());
        change.accept(constraints);
        return new Sketch(sketch.points(), sketch.curves(), constraints);
    }

    private static String anyDimension(Sketch sketch, long seed) {
        List<String> names = sketch.constraints().entrySet().stream()
                .filter(entry -> entry.getValue().value().isPresent())
                .map(Map.Entry::getKey)
                .toList();
        return names.get(Math.floorMod(seed, names.size()));
    }

    private static Sketch.Constraint scaled(Sketch sketch, String dimension, double factor) {
        Sketch.Constraint given = requireNonNull(sketch.constraints().get(dimension));
        double value = ((Quantity.Literal) given.value().orElseThrow()).number().doubleValue() * factor;
        return new Sketch.Constraint(
                given.type(),
                given.of(),
                Optional.of(Quantity.of(
                        given.type() == ANGLE ? Math.min(value, given.of().size() == 1 ? 350 : 175) : value)),
                given.along());
    }

    @Property(tries = 150, seed = "1")
    void aDisturbedDrawingComesBackToItsSolution(@ForAll long seed) {
        RandomSketch random = new RandomSketch(seed, 25, NOISE);
        Sketch.Solution solution = SketchBuilder.solve(random.build());
        assertEquals(List.of(), solution.conflicting());
        assertEquals(List.of(), solution.redundant());
        assertEquals(List.of(), solution.free());
        assertEquals(0, solution.freedom());
        random.truth.forEach((name, truth) -> assertEquals(0, at(solution, name).distance(truth), 1e-9, name));
    }

    /** Each step from the first drawing must end where a small step from the last solution does. */
    @Property(tries = 20, seed = "2")
    void nothingFlipsAsADimensionChangesInSmallSteps(@ForAll long seed, @ForAll boolean grows) {
        Sketch first = new RandomSketch(seed, 12, NOISE).build();
        String dimension = anyDimension(first, seed);
        Sketch.Solution last = SketchBuilder.solve(first);
        for (int step = 1; step <= 40; step++) {
            double factor = Math.pow(grows ? 1.03 : 0.97, step);
            Sketch changed = with(first, all -> all.put(dimension, scaled(first, dimension, factor)));
            Sketch.Solution stepped = SketchBuilder.solve(redrawn(changed, last));
            if (!stepped.conflicting().isEmpty()) {
                assertTrue(stepped.conflicting().contains(dimension));
                return;
            }
            Sketch.Solution direct = SketchBuilder.solve(changed);
            first.points()
                    .keySet()
                    .forEach(name -> assertEquals(0, at(direct, name).distance(at(stepped, name)), 1e-7, name));
            last = stepped;
        }
    }

    private static Sketch redrawn(Sketch sketch, Sketch.Solution solution) {
        Map<String, Sketch.Curve> curves = new HashMap<>(sketch.curves());
        curves.replaceAll((name, curve) -> curve instanceof Sketch.Circle circle
                ? new Sketch.Circle(
                        circle.centre(), requireNonNull(solution.radii().get(name)), false)
                : curve);
        return new Sketch(solution.points(), curves, sketch.constraints());
    }

    @Property(tries = 60, seed = "3")
    void aDimensionLeftOutIsOneFreedomAndOneSaidTwiceIsRedundant(@ForAll long seed) {
        Sketch sketch = new RandomSketch(seed, 15, NOISE).build();
        String dimension = anyDimension(sketch, seed);
        Sketch.Solution loose = SketchBuilder.solve(with(sketch, all -> all.remove(dimension)));
        assertEquals(1, loose.freedom());
        assertFalse(loose.free().isEmpty() || loose.free().contains("a"));
        Sketch.Solution twice =
                SketchBuilder.solve(with(sketch, all -> all.put("twice", scaled(sketch, dimension, 1))));
        assertEquals(List.of("twice"), twice.redundant());
        assertEquals(0, twice.freedom());
    }

    @Property(tries = 25, seed = "4")
    void aConflictCannotHoldButAnyFewerOfItsConstraintsCan(@ForAll long seed) {
        RandomSketch random = new RandomSketch(seed, 8, NOISE);
        String far = random.truth.keySet().stream().reduce((one, next) -> next).orElseThrow();
        double wrong = requireNonNull(random.truth.get(far)).distance(requireNonNull(random.truth.get("a"))) + 3;
        Sketch sketch = with(
                random.build(), all -> all.put("wrong", new Sketch.Constraint(DISTANCE, Quantity.of(wrong), "a", far)));
        List<String> conflict = new SolvedSketch(sketch, Optional.empty(), "", Budget.unlimited()).conflicts.get(0);
        assertTrue(conflict.contains("wrong"), conflict::toString);
        Sketch alone = with(sketch, all -> all.keySet().retainAll(conflict));
        assertFalse(SketchBuilder.solve(alone).conflicting().isEmpty());
        conflict.forEach(name -> assertEquals(
                List.of(),
                SketchBuilder.solve(with(alone, all -> all.remove(name))).conflicting(),
                name));
    }

    /** A strip of triangles is drawn with one shape and dimensioned with another, of up to 100 times the size. */
    @Property(tries = 300, seed = "5")
    void evenThinTrianglesKeepTheirSides(@ForAll long seed) {
        Random random = new Random(seed);
        List<V3> drawn = new ArrayList<>(List.of(V3.ZERO, V3.along(0)));
        List<V3> wanted = new ArrayList<>(List.of(V3.ZERO, V3.along(0).times(Math.pow(10, random.nextDouble(-2, 2)))));
        SketchBuilder strip = new SketchBuilder()
                .point("0", 0, 0)
                .point("1", 1, 0)
                .rule("base", DISTANCE, "0 1", wanted.get(1).x());
        for (int k = 2; k < 6; k++) {
            double side = random.nextBoolean() ? 1 : -1;
            for (List<V3> points : List.of(drawn, wanted)) {
                V3 base = points.get(k - 1).minus(points.get(k - 2));
                double height = side * Math.pow(10, random.nextDouble(-2.5, 0.3));
                points.add(points.get(k - 2)
                        .plus(base.times(random.nextDouble(-1, 2)))
                        .plus(V3.along(2).cross(base).times(height)));
            }
            strip.point("" + k, drawn.get(k).x(), drawn.get(k).y());
            for (int other = k - 2; other < k; other++) {
                strip.rule(
                        other + "-" + k,
                        DISTANCE,
                        other + " " + k,
                        wanted.get(k).distance(wanted.get(other)));
            }
        }
        Sketch.Solution solution = strip.solve();
        List<V3> solved = IntStream.range(0, drawn.size())
                .mapToObj(k -> at(solution, "" + k))
                .toList();
        assertEquals(List.of(), solution.conflicting());
        assertEquals(sides(drawn), sides(solved));
    }

    private static List<Boolean> sides(List<V3> strip) {
        return IntStream.range(2, strip.size())
                .mapToObj(k -> strip.get(k - 1)
                                .minus(strip.get(k - 2))
                                .cross(strip.get(k).minus(strip.get(k - 2)))
                                .z()
                        > 0)
                .toList();
    }
}
