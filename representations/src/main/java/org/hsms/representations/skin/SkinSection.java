package org.hsms.representations.skin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.surface.Rail;

/** A profile in its place: one rim of a band of the skin, or of two. */
final class SkinSection {
    /** Two parameters that are nearer than this mark one place. */
    static final double SAME_PARAMETER = 1e-9;

    private static final int DIGITS = 15;
    private static final int QUARTERS = 4;
    private static final int FEWEST_STEPS_OF_A_TURN = 8;

    private final List<Contour> contours;
    private final UnaryOperator<Point> placing;
    private final ApproxAffine map;
    private final IdentityHashMap<Contour.Run, Rim> rims = new IdentityHashMap<>();

    /** The placement may flatten the profile to a point. */
    SkinSection(List<Contour> contours, Affine placement) {
        this.contours = contours;
        placing = new Mapping(placement).remembering();
        map = ApproxAffine.of(placement);
    }

    List<Contour> contours() {
        return contours;
    }

    /** A stretch of one of the profile's curves. On a closed one it may run past 1. */
    Stretch stretch(Contour.Run run, double from, double to) {
        Rim rim = rims.computeIfAbsent(run, Rim::new);
        return new Stretch(rim, rim.mark(from), rim.mark(to));
    }

    Point placed(Point own) {
        return placing.apply(own);
    }

    /** The edges of the facets around the section, in the profile's plane. */
    Edges outline() {
        Edges edges = new Edges();
        for (Contour contour : contours) {
            edges.addLoop(contour.runs().stream()
                    .flatMap(run -> requireNonNull(rims.get(run)).corners().headMap(1.0).values().stream())
                    .toArray(Point[]::new));
        }
        return edges;
    }

    /** A point that was worked out in doubles, with the digits that its neighbours of some size have. */
    static Point rounded(V3 at, double size) {
        BigDecimal largest = BigDecimal.valueOf(Math.max(size, at.length()));
        int scale = DIGITS - (largest.precision() - largest.scale());
        DoubleFunction<BigDecimal> round = value -> BigDecimal.valueOf(value)
                .setScale(scale, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
        return Point.of(round.apply(at.x()), round.apply(at.y()), round.apply(at.z()));
    }

    /** The point that lies about a share of the way to another, and exactly on the line through both. */
    static Point toward(Point from, Point to, double share) {
        BigDecimal done = BigDecimal.valueOf(share).setScale(DIGITS - 1, RoundingMode.HALF_EVEN);
        return between(
                from,
                to,
                done.unscaledValue().longValueExact(),
                BigInteger.TEN.pow(DIGITS - 1).longValue());
    }

    /** The point that lies {@code done / steps} of the way to another. */
    static Point between(Point from, Point to, long done, long steps) {
        if (done == 0 || done == steps) {
            return done == 0 ? from : to;
        }
        Vec4 low = from.exact();
        Vec4 high = to.exact();
        return Point.of(low.times(high.w().multiply(BigInteger.valueOf(steps - done)))
                .plus(high.times(low.w().multiply(BigInteger.valueOf(done))))
                .reduced());
    }

    /** One curve of the section with its chords, which the bands below and above it share. */
    final class Rim {
        private final Contour.Run run;
        private final NavigableSet<Double> marks = new TreeSet<>();
        private final NavigableMap<Double, Point> corners = new TreeMap<>();
        private int steps = 1;

        private Rim(Contour.Run run) {
            this.run = run;
            if (!run.isClosed()) {
                Collections.addAll(marks, 0.0, 1.0);
            }
        }

        Contour.Run run() {
            return run;
        }

        /** Makes a parameter a corner of the facets, and returns it as it is kept. */
        private double mark(double t) {
            double turns = run.isClosed() ? Math.floor(t + SAME_PARAMETER) : 0;
            double own = t - turns < SAME_PARAMETER ? 0 : t - turns;
            Double known = marks.ceiling(own - SAME_PARAMETER);
            double kept = known != null && known <= own + SAME_PARAMETER ? known : own;
            marks.add(kept);
            return turns + kept;
        }

        /** How many chords the whole curve has, at the least. */
        int steps() {
            return steps;
        }

        void needs(int least) {
            if (least > steps) {
                steps = least;
                corners.clear();
            }
        }

        /** Gives an arc the next count of chords. */
        void refine() {
            needs(run.rail() instanceof Rail.Arc ? steps + (run.isClosed() ? QUARTERS : 1) : 1);
        }

        /** Makes the chords stay within a tolerance. A chord over a step h is within bend·h²/8 of its curve. */
        void follow(double tolerance) {
            if (run.rail() instanceof Rail.Arc arc) {
                double least = Math.max(
                        Math.sqrt(arc.placed(map).bend() / 8 / tolerance),
                        FEWEST_STEPS_OF_A_TURN * arc.sweep() / (2 * Math.PI) - SAME_PARAMETER);
                needs((int) (run.isClosed() ? QUARTERS * Math.ceil(least / QUARTERS) : Math.ceil(least)));
            }
        }

        /** The corners of the chords by their parameters, in the profile's plane. No mark may come later. */
        private NavigableMap<Double, Point> corners() {
            if (corners.isEmpty()) {
                for (double from : marks) {
                    Double next = marks.higher(from);
                    double to = next != null ? next : run.isClosed() ? marks.first() + 1 : from;
                    int count = (int) Math.max(1, Math.ceil((to - from) * steps - SAME_PARAMETER));
                    for (int i = 0; i < count; i++) {
                        double t = from + (to - from) * i / count;
                        corners.put(run.isClosed() ? t % 1 : t, pointAt(t));
                    }
                }
            }
            return corners;
        }

        private Point pointAt(double t) {
            if (t == 0 || t == 1) {
                return t == 0 ? run.from() : run.to();
            }
            return run.rail() instanceof Rail.Arc arc
                    ? rounded(arc.at(t), arc.radius())
                    : toward(run.from(), run.to(), t);
        }

        /** The placed corners from one mark to another, by the share of the way. */
        NavigableMap<Double, Point> stations(double from, double to) {
            NavigableMap<Double, Point> stations = new TreeMap<>();
            for (double turns = Math.floor(from); turns <= to; turns++) {
                double base = run.isClosed() ? turns : 0;
                corners()
                        .subMap(from - base - SAME_PARAMETER, to - base + SAME_PARAMETER)
                        .forEach(
                                (t, own) -> stations.put(to > from ? (base + t - from) / (to - from) : 0, placed(own)));
            }
            Point first = stations.pollFirstEntry().getValue();
            stations.put(
                    1.0, stations.isEmpty() ? first : stations.pollLastEntry().getValue());
            stations.put(0.0, first);
            return stations;
        }

        Rail placedRail() {
            return run.rail().placed(map);
        }

        Optional<Rail> placedWhole() {
            return Optional.ofNullable(run.whole()).map(whole -> whole.rail().placed(map));
        }
    }

    /** A part of a rim, which may be a single point. */
    record Stretch(Rim rim, double from, double to) {
        Rail rail() {
            return rim.placedRail().between(from, to);
        }

        boolean isWhole() {
            return to - from > 1 - SAME_PARAMETER;
        }

        NavigableMap<Double, Point> stations() {
            return rim.stations(from, to);
        }
    }
}
