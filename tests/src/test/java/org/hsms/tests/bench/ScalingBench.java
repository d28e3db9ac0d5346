package org.hsms.tests.bench;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.evaluate;
import static org.hsms.representations.fixtures.Shapes.mm;
import static org.hsms.representations.fixtures.Shapes.turn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.journal.codec.EditCodec;
import org.hsms.journal.codec.Reader;
import org.hsms.journal.codec.Writer;
import org.hsms.representations.brep.store.Brep;
import org.hsms.tests.Programs;

/** How time grows with the size of a solid and with its history, and what a face and an operator weigh. */
final class ScalingBench {
    private ScalingBench() {}

    private static Shape twoBalls(int faces) {
        return combine(
                Combiner.UNION,
                Parts.facetedBall(faces),
                Parts.facetedBall(faces).place(turn(20, 30, 0), at(30, 11, 7)));
    }

    private static Shape sponge(int level) {
        int size = (int) Math.pow(3, level);
        List<Shape> parts = new ArrayList<>(List.of(box(size, size, size)));
        for (int axis = 0; axis < 3; axis++) {
            addTunnels(
                    0,
                    0,
                    size,
                    size,
                    List.of(turn(0, 0, 0), turn(90, 0, 90), turn(-90, -90, 0)).get(axis),
                    parts);
        }
        return new Shape.Combined(Combiner.DIFFERENCE, parts);
    }

    private static void addTunnels(int x, int y, int size, int length, Step turn, List<Shape> into) {
        int third = size / 3;
        for (int n = 0; n < 9 && third > 0; n++) {
            if (n == 4) {
                into.add(box(third, third, length).place(at(x + third, y + third, 0), turn));
            } else {
                addTunnels(x + n % 3 * third, y + n / 3 * third, third, length, turn, into);
            }
        }
    }

    static void sizes() {
        Measure.head("Whole shape", "Faces", "ms", "Faces, small", "ms, small", "Time ratio / face ratio");
        growth("Two spheres", twoBalls(10_000), twoBalls(100_000));
        growth("Menger sponge, levels 4 and 3", sponge(3), sponge(4));
    }

    private static void growth(String name, Shape small, Shape large) {
        int[] faces = {evaluate(small).faceCount(), evaluate(large).faceCount()};
        double slow = Double.POSITIVE_INFINITY;
        double quick = slow;
        for (int round = 0; round < 2 || (round < 8 && slow < 1000); round++) {
            slow = Math.min(slow, Measure.best(() -> evaluate(large)));
            quick = Math.min(quick, Measure.best(() -> evaluate(small)));
        }
        Measure.row(name, faces[1], slow, faces[0], quick, slow / quick * faces[0] / faces[1]);
    }

    static void histories() {
        Measure.head("One edit at a time", "Steps", "Second tenth, ms", "Last tenth, ms", "Ratio");
        Shape tool = new Shape.Sphere(mm(3), 16);
        steps(
                "A ball along a path",
                () -> new Workbench(add("stock", box(210, 110, 10))),
                IntStream.range(0, 1000)
                        .mapToObj(n -> cut(
                                "c" + n,
                                tool.place(at(
                                        5 + 2 * (n / 100 % 2 == 0 ? n % 100 : 99 - n % 100),
                                        5 + Math.floorDiv(n, 100) * 5,
                                        10 + n % 7 / 10.0))))
                        .toList());
        List<Integer> order = IntStream.range(0, 1000)
                .boxed()
                .sorted(Comparator.comparingInt(n -> (n % 10 + n / 10 % 10 + n / 100) % 2))
                .toList();
        List<Edit> adds = order.stream()
                .map(n -> add("c" + n, box(1, 1, 1).place(at(n % 10, n / 10 % 10, Math.floorDiv(n, 100)))))
                .toList();
        steps("Cubes added, chequerboard first", Workbench::new, adds);
        steps(
                "The same removed",
                () -> new Workbench(adds.toArray(Edit[]::new)),
                order.stream().<Edit>map(n -> new Edit.Remove("s", "c" + n)).toList());
    }

    /** The first of two runs warms the compiler. */
    private static void steps(String name, Supplier<Workbench> start, List<Edit> edits) {
        List<Double> times = List.of();
        for (int run = 0; run < 2; run++) {
            Workbench bench = start.get();
            times = edits.stream()
                    .map(edit -> Measure.millis(() -> bench.apply(edit)))
                    .toList();
        }
        double early = Measure.quantile(times.subList(100, 200), 0.5);
        double late = Measure.quantile(times.subList(900, 1000), 0.5);
        Measure.row(name, edits.size(), early, late, late / early);
    }

    static void weights() {
        Measure.head(
                "Solid", "Faces", "B-rep, bytes a face", "With its index and snapshot", "Journal, bytes an operator");
        weigh("Plate of 2,500 holes", Parts.plate(50, 16));
        weigh("Sphere", add("ball", Parts.facetedBall(100_000)));
        weigh("Two spheres", add("balls", twoBalls(10_000)));
    }

    /** The B-rep as a loaded model holds it, with its index for edits and its snapshot for queries. */
    private static void weigh(String name, Edit... edits) {
        Writer out = new Writer();
        EditCodec.writeEffect(
                out,
                new Workbench(edits).apply(new Edit.Remove("s", null)).get(0).inverse());
        byte[] record = out.bytes();
        int operators = EditCodec.readEffect(new Reader(record)).ops().size();
        long before = Measure.heap();
        Brep brep = new Brep();
        EditCodec.readEffect(new Reader(record)).ops().forEach(brep::apply);
        double own = Measure.heap() - before;
        brep.index();
        brep.snapshot();
        long bytes = Measure.heap() - before;
        Measure.row(
                name,
                brep.faceCount(),
                own / brep.faceCount(),
                (double) bytes / brep.faceCount(),
                (double) record.length / operators);
    }

    static void start() throws IOException {
        Path file = Files.writeString(
                Measure.folder().resolve("small.csg"), "difference() { cube(10); cylinder(r = 3, h = 20); }");
        Path classes = file.resolveSibling("Bare.java");
        Programs.run(
                Programs.jdk("javac"),
                Files.writeString(classes, "class Bare { public static void main(String[] args) {} }"));
        double bare = launch(Programs.jdk("java"), "-cp", file.getParent(), "Bare");
        double eval = launch("./hsms", "eval", file);
        Measure.head("Bare JVM, ms", "`./hsms eval` of a small file, ms", "Ratio");
        Measure.row(bare, eval, eval / bare);
    }

    private static double launch(Object... command) throws IOException {
        List<Double> times = new ArrayList<>();
        for (int run = 0; run < 11; run++) {
            long start = System.nanoTime();
            Programs.run(command);
            times.add((System.nanoTime() - start) / 1e6);
        }
        return Measure.quantile(times, 0.5);
    }
}
