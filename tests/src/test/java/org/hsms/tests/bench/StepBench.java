package org.hsms.tests.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.Bodies;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;
import org.hsms.representations.formats.read.DesignReader;
import org.hsms.representations.formats.read.ReadOptions;

/**
 * Reading and meshing STEP files, beside OpenCascade on the same files at the same tolerances. The corpus is a folder
 * with an {@code expected.json} that gives each file's tolerance, and {@code HSMS_STEP_CORPUS} names it.
 */
final class StepBench {
    private static final int SHOWN = 3;

    /** Both may use all cores, and neither lets a chord span more than 45°. Each time is the better of two. */
    private static final String TIMED = """
            pload MODELING XSDRAW
            proc timed {name path tolerance} {
              global s
              set best 1e99
              foreach run {1 2} {
                set start [clock microseconds]
                testreadstep $path s
                incmesh s $tolerance -a 45 -parallel
                set best [expr {min($best, [clock microseconds] - $start)}]
              }
              regexp {(\\d+) triangles} [trinfo s] all triangles
              puts "\\nTIMED $best $triangles $name"
            }
            """;

    private static final String PLATE = """
            pload MODELING XSDRAW
            proc plate {path rows} {
              global outline face circle edge hole solid
              set side [expr {10 * $rows + 10}]
              polyline outline 0 0 0 $side 0 0 $side $side 0 0 $side 0 0 0 0
              mkplane face outline
              for {set i 0} {$i < $rows * $rows} {incr i} {
                circle circle [expr {10 + $i / $rows * 10}] [expr {10 + $i % $rows * 10}] 0 0 0 -1 2
                mkedge edge circle
                wire hole edge
                add hole face
              }
              prism solid face 0 0 5
              testwritestep $path solid
            }
            """;

    private record Timing(double millis, long facets) {}

    private record Pair(String name, Timing own, Timing theirs) {
        double ratio() {
            return own.millis / theirs.millis;
        }
    }

    private StepBench() {}

    static void run() throws IOException, InterruptedException {
        if (Stream.of(System.getenv().getOrDefault("PATH", "").split(":"))
                .noneMatch(folder -> Files.isExecutable(Path.of(folder, "occt-draw")))) {
            System.out.println("Skipped: OpenCascade's occt-draw is not on the PATH.");
            return;
        }
        Path folder = Measure.folder();
        String corpus = System.getenv("HSMS_STEP_CORPUS");
        if (corpus != null && Files.exists(Path.of(corpus, "expected.json"))) {
            corpus(Path.of(corpus), folder);
        } else {
            System.out.println("The corpus is skipped: HSMS_STEP_CORPUS names no folder with an expected.json.");
        }
        System.out.println();
        plates(folder);
    }

    private static void corpus(Path corpus, Path folder) throws IOException, InterruptedException {
        Map<String, Double> tolerances = Bodies.json(Files.readString(corpus.resolve("expected.json")))
                .map(file -> ((Number) file.get("tolerance").value()).doubleValue());
        StringBuilder script = new StringBuilder(TIMED);
        tolerances.forEach((name, tolerance) ->
                script.append("timed {" + name + "} {" + corpus.resolve(name) + "} " + tolerance + "\n"));
        Map<String, Timing> theirs = draw(script.toString(), folder).stream()
                .filter(line -> line.startsWith("TIMED "))
                .map(line -> line.split(" ", 4))
                .collect(Collectors.toMap(
                        words -> words[3],
                        words -> new Timing(Double.parseDouble(words[1]) / 1000, Long.parseLong(words[2]))));
        if (!theirs.keySet().equals(tolerances.keySet())) {
            throw new IOException("OpenCascade read only " + theirs.size() + " files; see " + folder);
        }
        Map<String, Timing> first = new HashMap<>();
        tolerances.forEach((name, tolerance) -> first.put(name, time(corpus.resolve(name), tolerance)));
        List<Pair> pairs = new ArrayList<>();
        tolerances.forEach((name, tolerance) -> pairs.add(new Pair(
                name,
                Collections.min(
                        List.of(first.get(name), time(corpus.resolve(name), tolerance)),
                        Comparator.comparingDouble(Timing::millis)),
                theirs.get(name))));
        pairs.sort(Comparator.comparingDouble(Pair::ratio));
        Measure.head("Read and meshed", "HSMS, ms", "OpenCascade, ms", "Ratio", "Facets", "Its triangles");
        row(List.of(pairs.get(0)), "The best: " + pairs.get(0).name);
        pairs.subList(Math.max(1, pairs.size() - SHOWN), pairs.size())
                .forEach(pair -> row(List.of(pair), "Among the worst: " + pair.name));
        row(pairs, "All " + pairs.size() + " files; the ratio is the geometric mean");
    }

    private static void row(List<Pair> pairs, String title) {
        Measure.row(
                title,
                pairs.stream().mapToDouble(pair -> pair.own.millis).sum(),
                pairs.stream().mapToDouble(pair -> pair.theirs.millis).sum(),
                Math.exp(pairs.stream()
                                .mapToDouble(pair -> Math.log(pair.ratio()))
                                .sum()
                        / pairs.size()),
                pairs.stream().mapToLong(pair -> pair.own.facets).sum(),
                pairs.stream().mapToLong(pair -> pair.theirs.facets).sum());
    }

    /** One solid with ever more faces, two of which have all the holes. */
    private static void plates(Path folder) throws IOException, InterruptedException {
        Measure.head("Faces of a drilled plate", "ms", "µs for each face");
        for (int rows : new int[] {16, 32, 64}) {
            Path file = folder.resolve(rows + ".step");
            draw(PLATE + "plate {" + file + "} " + rows + "\n", folder);
            double millis = Measure.best(() -> time(file, Faceting.DEFAULT_TOLERANCE));
            int faces = rows * rows + 6;
            Measure.row(faces, millis, 1000 * millis / faces);
        }
    }

    private static List<String> draw(String script, Path folder) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("run.tcl"), script);
        Path log = folder.resolve("run.log");
        Process process = new ProcessBuilder("occt-draw", "-b", "-f", file.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        process.getOutputStream().close();
        process.waitFor();
        return Files.readAllLines(log, StandardCharsets.ISO_8859_1);
    }

    /** From the file to the sewn boundary of each distinct solid. */
    private static Timing time(Path file, double tolerance) {
        long start = System.nanoTime();
        Budget budget = Budget.unlimited();
        Faceting faceting = new Faceting(tolerance);
        ReadOptions options = new ReadOptions(
                Unit.MM, false, RoundFrom.NEVER, faceting, Long.MAX_VALUE, name -> bytes(file.resolveSibling(name)));
        long facets =
                DesignReader.read(file.toString(), bytes(file), options, budget).parts().orElseThrow().parts().stream()
                        .map(part -> Evaluator.evaluate(part.content().shape(), faceting, budget))
                        .mapToLong(body -> Sewing.sew(body, budget).faceCount())
                        .sum();
        return new Timing((System.nanoTime() - start) / 1e6, facets);
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
