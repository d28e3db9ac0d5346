package org.hsms.representations.formats.out.step;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;

/**
 * Where a face lies, for choosing its chart.
 *
 * @param rims points along each of its edges
 * @param inner points of its facets, of which there is at least one
 */
record Outline(List<List<V3>> rims, List<V3> inner) {
    /** A face leaves room on a closed surface if none of its points lies in this share of the period. */
    private static final double LEAST_GAP = 0.26;

    /** A spline surface reaches past its face by this share. */
    static final double MARGIN = 1.0 / 64;

    private static final int SEAMS_TRIED = 16;

    Outline mapped(UnaryOperator<V3> map) {
        return new Outline(
                rims.stream().map(rim -> rim.stream().map(map).toList()).toList(),
                inner.stream().map(map).toList());
    }

    Stream<V3> onRims() {
        return rims.stream().flatMap(List::stream);
    }

    Stream<V3> points() {
        return Stream.concat(onRims(), inner.stream());
    }

    Interval extent(int axis) {
        return Interval.around(points().mapToDouble(point -> point.get(axis)));
    }

    /** The part of a periodic coordinate that the face needs. A whole period starts where it cuts the fewest edges. */
    Interval covered(int axis, double period) {
        Interval gap = Interval.gaps(points().mapToDouble(point -> point.get(axis)), period)
                .get(0);
        if (gap.length() > LEAST_GAP * period) {
            return new Interval(gap.high() - period, gap.low()).grown(MARGIN);
        }
        double start = IntStream.range(0, SEAMS_TRIED)
                .mapToObj(i -> gap.at(0.5) + i * period / SEAMS_TRIED)
                .min(Comparator.comparingLong(seam -> crossings(axis, seam, period)))
                .orElseThrow();
        double within = start - period * Math.floor(start / period);
        return new Interval(within, within + period);
    }

    private long crossings(int axis, double seam, double period) {
        long count = 0;
        for (List<V3> rim : rims) {
            for (int i = 1; i < rim.size(); i++) {
                double from = Interval.beside(rim.get(i - 1).get(axis), seam, period);
                double to = Interval.beside(rim.get(i).get(axis), from, period);
                count += (from < seam) == (to < seam) ? 0 : 1;
            }
        }
        return count;
    }
}
