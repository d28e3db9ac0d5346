package org.hsms.tests.bench;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.at;
import static org.hsms.representations.fixtures.Shapes.box;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.cut;
import static org.hsms.representations.fixtures.Shapes.cylinder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.journal.Workspace;

/** What an instance weighs, and what a local edit costs on a large solid. */
final class LocalBench {
    private LocalBench() {}

    static void run() {
        Workbench bench =
                new Workbench(add("bolt", combine(Combiner.UNION, cylinder(6, 5, 6), cylinder(4, 30, Shape.ROUND))));
        long before = Measure.heap();
        bench.apply(IntStream.range(0, 10_000)
                .mapToObj(n -> new Edit.Described(
                        "instance",
                        Map.of(
                                "solid",
                                "bolt " + n,
                                "of",
                                "s",
                                "place",
                                List.of(
                                        Map.of("rotate", List.of(n, 2 * n, 3 * n)),
                                        Map.of("translate", List.of(n, 1.5, 0))))))
                .toArray(Edit[]::new));
        long bytes = Measure.heap() - before;
        Measure.head("Instances, each turned its own way", "Heap, bytes each");
        Measure.row(bench.model().state(0).assembly().size(), bytes / 10_000.0);
        System.out.println();
        Measure.head("Plate, faces", "Chamfer of a hole's rim, ms", "Ratio");
        chamfer(25);
        double first = 0;
        for (int side : new int[] {25, 79}) {
            double time = chamfer(side);
            first = first == 0 ? time : first;
            Measure.row(16 * side * side + 6, time, time / first);
        }
    }

    static void rim() throws IOException {
        Measure.head("A 10 mm hole", "Drilling, ms", "A 1 mm fillet of its rim, ms", "Ratio");
        rim("In memory", model -> new Workbench()::apply);
        try (Workspace workspace = Workspace.open(Measure.folder())) {
            rim("Journaled and synced", model -> {
                workspace.create(model, "ana").join();
                return edit ->
                        workspace.edit(model, Request.by("ana"), List.of(edit)).join();
            });
        }
    }

    /** Each plate is drilled and then rounded, so that both see the same machine. The first half is for warming up. */
    private static void rim(String title, Function<String, Consumer<Edit>> models) {
        Edit drill = cut(cylinder(5, 10, Shape.ROUND).place(at(20, 20, 0)));
        Edit fillet = new Edit.Described(
                "fillet", Map.of("solid", "s", "radius", 1, "edge", Map.of("near", List.of(25, 20, 10))));
        List<Double> drills = new ArrayList<>();
        List<Double> fillets = new ArrayList<>();
        for (int n = 0; n < 400; n++) {
            Consumer<Edit> model = models.apply("plate " + n);
            model.accept(add(box(40, 40, 10)));
            drills.add(Measure.millis(() -> model.accept(drill)));
            fillets.add(Measure.millis(() -> model.accept(fillet)));
        }
        double drilling = Measure.quantile(drills.subList(200, 400), 0.5);
        double rounding = Measure.quantile(fillets.subList(200, 400), 0.5);
        Measure.row(title, drilling, rounding, rounding / drilling);
    }

    private static double chamfer(int side) {
        Workbench bench = new Workbench(Parts.plate(side, 16));
        return Measure.median(
                100,
                n -> bench.apply(new Edit.Described(
                        "chamfer",
                        Map.of(
                                "solid",
                                "s",
                                "distance",
                                0.5,
                                "edge",
                                Map.of("near", List.of(7.9 + 10 * (n % 20), 5.5 + 10 * Math.floorDiv(n, 20), 5))))));
    }
}
