package org.hsms.tests.bench;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times, heap sizes and table rows. */
final class Measure {
    private Measure() {}

    static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** The best of as many runs as fit in about half a second, and of at least two. */
    static double best(Runnable work) {
        double best = millis(work);
        double spent = 0;
        while (spent < 500) {
            double time = millis(work);
            best = Math.min(best, time);
            spent += time;
        }
        return best;
    }

    static double quantile(List<Double> values, double share) {
        return values.stream().sorted().toList().get((int) (share * (values.size() - 1)));
    }

    static double median(int runs, IntConsumer work) {
        return quantile(
                IntStream.range(0, runs)
                        .mapToObj(run -> millis(() -> work.accept(run)))
                        .toList(),
                0.5);
    }

    /** The bytes in use after a full collection. */
    static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static String text(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(value >= 100 ? 3 : 2))
                .stripTrailingZeros()
                .toPlainString();
    }

    static void head(String... titles) {
        row((Object[]) titles);
        row(Collections.nCopies(titles.length, "---").toArray());
    }

    static void row(Object... cells) {
        System.out.println(Stream.of(cells)
                .map(cell -> cell instanceof Double value ? text(value) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }
}
