package org.hsms.tests.bench;

import static java.util.Objects.requireNonNull;
import static org.hsms.core.model.Sketch.Type.DISTANCE;
import static org.hsms.core.model.Sketch.Type.FIXED;
import static org.hsms.core.model.Sketch.Type.HORIZONTAL;
import static org.hsms.core.model.Sketch.Type.RADIUS;
import static org.hsms.core.model.Sketch.Type.TANGENT;
import static org.hsms.core.model.Sketch.Type.VERTICAL;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.hsms.core.model.Sketch;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.Json;
import org.hsms.representations.approx.V3;
import org.hsms.representations.sketch.SketchBuilder;

/** Solving sketches beside PlaneGCS, which is looked for in the npm folder that HSMS_PLANEGCS names. */
final class SketchBench {
    private static final int LARGEST_FOR_THE_PEER = 500;
    private static final double NOISE = 0.5;
    private static final long WARM_UP_NANOS = 3_000_000_000L;

    private final Map<String, V3> truth = new HashMap<>();
    private final SketchBuilder sketch = new SketchBuilder();
    private final Random random = new Random(1);
    private int rules;

    private SketchBench() {}

    static void run() throws IOException, InterruptedException {
        Optional<String> peer = Optional.ofNullable(System.getenv("HSMS_PLANEGCS"));
        if (peer.isEmpty()) {
            System.out.println(
                    "The peer is left out: set HSMS_PLANEGCS to a folder with npm's @salusoft89/planegcs 1.3.0.\n");
        }
        Map<String, ObjIntConsumer<SketchBench>> kinds = new TreeMap<>(Map.of(
                "Stair", SketchBench::stair, "Serpentine", SketchBench::serpentine, "Truss", SketchBench::truss));
        // A server is warm, so the compiler's first seconds are left out.
        List<Sketch> small =
                kinds.values().stream().map(kind -> of(kind, 50).sketch.build()).toList();
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            small.forEach(SketchBuilder::solve);
        }
        Measure.head(
                "Sketch",
                "Unknowns",
                "HSMS, ms",
                "µs per unknown",
                "Error, mm",
                "PlaneGCS, ms",
                "Error, mm",
                "HSMS / peer");
        for (Map.Entry<String, ObjIntConsumer<SketchBench>> kind : kinds.entrySet()) {
            for (int size : new int[] {50, 500, 5000}) {
                of(kind.getValue(), size).report(kind.getKey(), peer.filter(folder -> size <= LARGEST_FOR_THE_PEER));
            }
        }
    }

    private static SketchBench of(ObjIntConsumer<SketchBench> kind, int unknowns) {
        SketchBench bench = new SketchBench();
        kind.accept(bench, unknowns);
        return bench;
    }

    private void report(String kind, Optional<String> peer) throws IOException, InterruptedException {
        Sketch drawn = sketch.build();
        Sketch.Solution solution = SketchBuilder.solve(drawn);
        int unknowns = 2 * solution.points().size() + solution.radii().size();
        double ours = Measure.best(() -> SketchBuilder.solve(drawn));
        List<Object> cells = new ArrayList<>(
                List.of(kind, unknowns, ours, 1000 * ours / unknowns, error(new JsonObject(Json.write(solution)))));
        if (peer.isPresent()) {
            Path file = Files.writeString(
                    Measure.folder().resolve("sketch.json"), Json.write(Vocabulary.PROFILE.write(drawn)));
            Process node = new ProcessBuilder("node", "tests/planegcs.mjs", peer.get(), file.toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String output = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            JsonObject theirs = node.waitFor() == 0 ? new JsonObject(output) : new JsonObject();
            cells.addAll(
                    theirs.containsKey("millis")
                            ? List.of(theirs.getDouble("millis"), error(theirs), ours / theirs.getDouble("millis"))
                            : List.of("failed", "", ""));
        } else {
            cells.addAll(List.of("", "", ""));
        }
        Measure.row(cells.toArray());
    }

    private String error(JsonObject solution) {
        double worst = 0;
        for (Map.Entry<String, V3> point : truth.entrySet()) {
            JsonArray at = solution.getJsonObject("points").getJsonArray(point.getKey());
            worst = Math.max(worst, new V3(at.getDouble(0), at.getDouble(1), 0).distance(point.getValue()));
        }
        return worst == 0 ? "0" : String.format(Locale.ROOT, "%.0e", worst);
    }

    private void pin(String name, V3 at) {
        truth.put(name, at);
        sketch.point(name, at.x(), at.y()).rule("k" + rules++, FIXED, name);
    }

    private void point(String name, V3 at) {
        truth.put(name, at);
        sketch.point(name, at.x() + random.nextDouble(-NOISE, NOISE), at.y() + random.nextDouble(-NOISE, NOISE));
    }

    private void distance(String from, String to) {
        sketch.rule(
                "k" + rules++,
                DISTANCE,
                from + " " + to,
                requireNonNull(truth.get(from)).distance(requireNonNull(truth.get(to))));
    }

    private void line(String name, String from, String to, Sketch.Type level) {
        sketch.curve(name, new Sketch.Line(from, to)).rule("k" + rules++, level, name);
        distance(from, to);
    }

    /** Level and plumb lines by turns, each with its length. */
    private void stair(int unknowns) {
        V3 at = V3.ZERO;
        pin("p0", at);
        for (int k = 1; k < unknowns / 2; k++) {
            at = at.plus(V3.along(k % 2).times(random.nextInt(5, 15)));
            point("p" + k, at);
            line("l" + k, "p" + (k - 1), "p" + k, k % 2 == 0 ? HORIZONTAL : VERTICAL);
        }
    }

    /** Level lines with their lengths, joined by tangent half circles with their radii. */
    private void serpentine(int unknowns) {
        V3 at = V3.ZERO;
        int bends = Math.round((unknowns - 4) / 7f);
        pin("a0", at);
        for (int k = 0; k <= bends; k++) {
            at = at.plus(V3.along(0).times((k % 2 == 0 ? 1 : -1) * random.nextInt(30, 50)));
            point("b" + k, at);
            line("l" + k, "a" + k, "b" + k, HORIZONTAL);
            if (k < bends) {
                int radius = random.nextInt(5, 10);
                String next = "a" + (k + 1);
                point("c" + k, at.plus(V3.along(1).times(radius)));
                at = at.plus(V3.along(1).times(2 * radius));
                point(next, at);
                sketch.curve(
                                "r" + k,
                                k % 2 == 0
                                        ? new Sketch.Arc("c" + k, "b" + k, next)
                                        : new Sketch.Arc("c" + k, next, "b" + k))
                        .rule("k" + rules++, RADIUS, "r" + k, radius)
                        .rule("k" + rules++, TANGENT, "l" + k + " r" + k)
                        .rule("k" + rules++, TANGENT, "l" + (k + 1) + " r" + k);
            }
        }
    }

    /** A strip of triangles that is held by distances alone, and so is ill-conditioned. */
    private void truss(int unknowns) {
        pin("p0", V3.ZERO);
        pin("p1", new V3(5, 10, 0));
        for (int k = 2; k < unknowns / 2; k++) {
            point("p" + k, new V3(5 * k + random.nextDouble(), 10 * (k % 2) + random.nextDouble(), 0));
            distance("p" + (k - 2), "p" + k);
            distance("p" + (k - 1), "p" + k);
        }
    }
}
