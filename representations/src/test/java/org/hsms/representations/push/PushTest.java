package org.hsms.representations.push;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.vocabulary.Scope;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.Measures;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.fixtures.Shapes;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the cases of {@code pushes.txt}, whose head tells how they are written. */
class PushTest {
    private static final double TOLERANCE = 0.2;

    record Case(String name, List<String> lines) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Case> cases() {
        try (InputStream in = PushTest.class.getResourceAsStream("pushes.txt")) {
            return Arrays.stream(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n\n", -1))
                    .skip(1)
                    .map(text -> text.lines().toList())
                    .map(lines -> new Case(lines.get(0), lines.subList(1, lines.size())))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static List<Step> frame(Random random) {
        return List.of(
                new Step.Scale(Vec3.of(random.nextBoolean() ? 1 : -1, 1, 1)),
                Shapes.turn(random.nextInt(360), random.nextInt(360), random.nextInt(360)),
                Shapes.at(random.nextInt(50), random.nextInt(50), random.nextInt(50)));
    }

    static void run(Case example, Random random, List<Step> frame) {
        PushedPart part = new PushedPart(TOLERANCE, frame);
        Map<String, Object> known = new HashMap<>();
        ToDoubleFunction<String> value = formula -> new Scope(name -> Optional.ofNullable(known.get(name)), UNLIMITED)
                .valueOf(new Quantity.Formula(formula), "")
                .doubleValue();
        Function<String, V3> point = text -> {
            double[] at = Arrays.stream(text.split(",", -1)).mapToDouble(value).toArray();
            return new V3(at[0], at[1], at[2]);
        };
        Deque<String> digests = new ArrayDeque<>();
        for (String line : example.lines) {
            String[] word = line.split(" ", 3);
            String rest = line.substring(word[0].length()).trim();
            switch (word[0]) {
                case "add", "cut", "intersect" ->
                    part.apply(Feature.Op.valueOf(word[0].toUpperCase(Locale.ROOT)), Bodies.shape(rest));
                case "let" -> {
                    double[] ends = Arrays.stream(word[2].split(" to ", -1))
                            .mapToDouble(value)
                            .toArray();
                    known.put(
                            word[1],
                            ends.length == 1
                                    ? word[2]
                                    : BigDecimal.valueOf(
                                            Math.round(1000 * (ends[0] + random.nextDouble() * (ends[1] - ends[0]))),
                                            3));
                }
                case "push" -> part.push(value.applyAsDouble(word[1]), point.apply(word[2]));
                case "fillet", "chamfer" ->
                    part.blend(
                            word[0].equals("fillet"),
                            value.applyAsDouble(word[1]),
                            Arrays.stream(word[2].split(" ", -1)).map(point).toList());
                case "weigh" ->
                    known.put(word[1], BigDecimal.valueOf(volumeOf(part.faces()).value()));
                case "refuse" -> {
                    String[] more = word[2].split(" ", 2);
                    String reason = assertThrows(
                                    HsmsException.class,
                                    () -> part.push(value.applyAsDouble(word[1]), point.apply(more[0])))
                            .reason();
                    assertTrue(reason.contains(more[1]), reason);
                }
                case "mark" -> digests.push(Shapes.digest(part.boundary()));
                case "same" -> assertEquals(digests.pop(), Shapes.digest(part.boundary()));
                case "is" ->
                    expect(
                            part.faces(),
                            word[1].equals("?") ? Double.NaN : value.applyAsDouble(word[1]),
                            word[2],
                            known + " " + frame);
                default -> throw new IllegalArgumentException(line);
            }
        }
    }

    private static Measures.Bounded volumeOf(TrueFaces solid) {
        return new Measures(solid, solid.doubts(), UNLIMITED).volume();
    }

    private static void expect(TrueFaces solid, double volume, String kinds, String context) {
        assertEquals(
                kinds,
                solid.faces().stream()
                        .collect(Collectors.groupingBy(
                                face -> face.surface().type(), TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(kind -> kind.getValue() + " " + kind.getKey())
                        .collect(Collectors.joining(", ")),
                context);
        Measures.Bounded measured = volumeOf(solid);
        assertEquals(0, measured.error(), 1e-5 * measured.value(), context);
        if (!Double.isNaN(volume)) {
            assertEquals(volume, measured.value(), 1e-9 * volume + measured.error(), context);
        }
        for (TrueFace face : solid.faces()) {
            for (FaceView facet : face.facets()) {
                List<V3> corners = Triangulation.of(
                                facet.plane(), facet.near(facet.bounds()).edges())
                        .stream()
                        .map(V3::of)
                        .toList();
                assertEquals(
                        0,
                        Deviations.sampled(face.surface(), corners.subList(0, 3)),
                        face.deviation() + 1e-9,
                        face + " " + context);
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> everyCaseHolds() {
        return cases().stream()
                .map(example -> DynamicTest.dynamicTest(example.name, () -> run(example, new Random(1), List.of())));
    }

    @Property(tries = 6, seed = "15")
    void casesHoldAtOtherSizesTurnedAndMirrored(@ForAll long seed) {
        Random random = new Random(seed);
        run(cases().get(random.nextInt(cases().size())), random, frame(random));
    }
}
