package org.hsms.tests.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.journal.log.Disk;
import org.hsms.journal.log.FileDisk;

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
        // The usage of the moment would also count the buffers that threads have taken since.
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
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

    /** A new folder in the build's own, which is on a real disk. */
    static Path folder() throws IOException {
        return Files.createTempDirectory(Files.createDirectories(Path.of("target")), "bench");
    }

    /** The median time of a small append and its sync. */
    static double syncMillis(Path folder) throws IOException {
        List<Double> times = new ArrayList<>();
        try (Disk disk = FileDisk.forWriting(Files.createTempFile(folder, "sync", ""))) {
            for (int i = 0; i < 300; i++) {
                long start = System.nanoTime();
                disk.write(i * 1024L, new byte[1024]);
                disk.sync();
                times.add((System.nanoTime() - start) / 1e6);
            }
        }
        return quantile(times, 0.5);
    }
}
