package org.hsms.tests.bench;

import static org.hsms.representations.fixtures.Shapes.add;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.cylinder;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hsms.consistency.edit.Workbench;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Shape;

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
