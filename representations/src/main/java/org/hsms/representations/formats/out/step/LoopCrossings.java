package org.hsms.representations.formats.out.step;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Job;
import org.hsms.representations.approx.V3;

/**
 * Finds edges of one face that cross. They can, where the true surfaces meet in another order than their facets do.
 * Chords that cross are only a hint: Newton's method then looks for the crossing of the curves.
 */
final class LoopCrossings {
    /** Edges that meet at a smaller sine are tangent, and may pass through each other within their tolerance. */
    private static final double LEAST_SINE = 0.02;

    private static final int NEWTON_STEPS = 8;

    /** The step of a finite difference, as a share of an edge. */
    private static final double DIFFERENCE = 1e-6;

    private LoopCrossings() {}

    /** A chord of a link, and the share of the way at its middle. */
    private record Chord(Link link, double share, V3 from, V3 to) {
        double low(int axis) {
            return Math.min(from.get(axis), to.get(axis));
        }

        double high(int axis) {
            return Math.max(from.get(axis), to.get(axis));
        }

        boolean parts(Chord other) {
            V3 run = to.minus(from);
            return run.cross(other.from.minus(from)).z()
                            * run.cross(other.to.minus(from)).z()
                    < 0;
        }
    }

    /** Whether two links cross farther in space from their ends than the snap. */
    static boolean any(List<Link> links, Chart chart, double snap) {
        List<Chord> chords = links.stream()
                .flatMap(LoopCrossings::chords)
                .sorted(Comparator.comparingDouble(chord -> chord.low(0)))
                .toList();
        for (int i = 0; i < chords.size(); i++) {
            Job.checkCurrent();
            Chord first = chords.get(i);
            for (int k = i + 1; k < chords.size() && chords.get(k).low(0) <= first.high(0); k++) {
                Chord second = chords.get(k);
                if (second.low(1) <= first.high(1)
                        && first.low(1) <= second.high(1)
                        && first.parts(second)
                        && second.parts(first)
                        && curvesCross(first, second, chart, snap)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Stream<Chord> chords(Link link) {
        int count = link.polyline().size() - 1;
        List<V3> places = IntStream.rangeClosed(0, count)
                .mapToObj(i -> link.at((double) i / count))
                .toList();
        return IntStream.range(0, count)
                .mapToObj(i -> new Chord(link, (i + 0.5) / count, places.get(i), places.get(i + 1)));
    }

    private static boolean curvesCross(Chord first, Chord second, Chart chart, double snap) {
        double s = first.share;
        double t = second.share;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 a = velocity(first.link::at, s);
            V3 b = velocity(second.link::at, t);
            V3 apart = second.link.at(t).minus(first.link.at(s));
            double area = a.cross(b).z();
            if (!(Math.abs(area) > 0)) {
                return false;
            }
            s = Math.max(0, Math.min(1, s + apart.cross(b).z() / area));
            t = Math.max(0, Math.min(1, t + apart.cross(a).z() / area));
        }
        DoubleFunction<V3> one = share -> chart.at(first.link.at(share));
        DoubleFunction<V3> other = share -> chart.at(second.link.at(share));
        V3 at = one.apply(s);
        return at.distance(other.apply(t)) <= snap / 2
                && velocity(one, s).unit().cross(velocity(other, t).unit()).length() > LEAST_SINE
                && Stream.of(one.apply(0), one.apply(1), other.apply(0), other.apply(1))
                        .allMatch(end -> end.distance(at) > snap / LEAST_SINE);
    }

    private static V3 velocity(DoubleFunction<V3> curve, double share) {
        double from = Math.min(share, 1 - DIFFERENCE);
        return curve.apply(from + DIFFERENCE).minus(curve.apply(from)).times(1 / DIFFERENCE);
    }
}
