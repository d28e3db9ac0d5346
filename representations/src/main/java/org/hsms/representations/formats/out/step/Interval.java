package org.hsms.representations.formats.out.step;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of a parameter from one to a higher one. */
record Interval(double low, double high) {
    static final double TURN = 2 * Math.PI;

    static Interval around(DoubleStream values) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        return new Interval(all.getMin(), all.getMax());
    }

    /** A value, less or more whole periods, that is nearest to another. */
    static double beside(double value, double other, double period) {
        return value + period * Math.rint((other - value) / period);
    }

    /** The stretches between some values on a circle, the widest first. */
    static List<Interval> gaps(DoubleStream values, double period) {
        double[] sorted = values.map(value -> value - period * Math.floor(value / period))
                .sorted()
                .toArray();
        return IntStream.range(0, sorted.length)
                .mapToObj(i -> new Interval(sorted[i], i + 1 < sorted.length ? sorted[i + 1] : sorted[0] + period))
                .sorted(Comparator.comparingDouble(gap -> -gap.length()))
                .toList();
    }

    double length() {
        return high - low;
    }

    double at(double share) {
        return share == 1 ? high : low + share * length();
    }

    double end(boolean isHigh) {
        return isHigh ? high : low;
    }

    Interval grown(double share) {
        return new Interval(at(-share), at(1 + share));
    }

    /** The ends of so many equal steps. */
    double[] steps(int count) {
        return IntStream.rangeClosed(0, count)
                .mapToDouble(i -> at((double) i / count))
                .toArray();
    }

    /** Its ends, and between them those of some rising values that are clear of both. */
    double[] dividedAt(DoubleStream values) {
        Interval inner = grown(-Accuracy.SAME_PARAMETER);
        return Stream.of(
                        DoubleStream.of(low),
                        values.filter(t -> t > inner.low && t < inner.high),
                        DoubleStream.of(high))
                .flatMapToDouble(part -> part)
                .toArray();
    }
}
