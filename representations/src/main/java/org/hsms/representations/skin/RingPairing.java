package org.hsms.representations.skin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.surface.Axes;
import org.jspecify.annotations.Nullable;

/**
 * Says which stretch of one ring is joined to which of the next. It goes by their shapes alone, so it does not matter
 * from which corner or in which direction either was listed.
 */
final class RingPairing {
    /** Costs that differ by less than this are equal, and directions that differ by less are parallel. */
    private static final double TIE = 1e-9;

    /** Of two equally good pairings, the one that turns counter-clockwise wins by this share of its turn. */
    private static final double TURN_BIAS = 1e-6;

    /** A corner moves to one of the other ring if that is within this share of its shorter curve. */
    private static final double SNAP = 0.45;

    /** With more trials than this, only one corner of a ring is tried against each of the other. */
    private static final double MOST_TRIALS = 1e6;

    private final Ring few;
    private final Ring many;
    private final int sense;
    private final Budget budget;

    /** A stretch of a curve, which may be a point of it. */
    record Span(Contour.Run run, double from, double to) {
        static Span whole(Contour.Run run) {
            return new Span(run, 0, 1);
        }
    }

    record Pair(Span low, Span high) {}

    /** A contour brought to a common size and place, with the share of its length that lies before each corner. */
    private static final class Ring {
        private final Contour contour;
        private final ApproxAffine map;
        private final double[] shares;

        Ring(Contour contour) {
            this.contour = contour;
            map = Contour.normalizing(contour.samples());
            shares = new double[contour.size() + 1];
            for (int i = 0; i < contour.size(); i++) {
                shares[i + 1] = shares[i] + contour.run(i).length();
            }
            double length = shares[contour.size()];
            Arrays.setAll(shares, i -> shares[i] / length);
        }

        int size() {
            return contour.size();
        }

        Contour.Run run(int index) {
            return contour.run(index);
        }

        V3 corner(int index) {
            return map.apply(run(index).rail().at(0));
        }

        /** Indexes go round, and each turn adds 1. */
        double share(int index) {
            return Math.floorDiv(index, size()) + shares[Math.floorMod(index, size())];
        }

        /** The last corner at or before a share. */
        int before(double share) {
            double turns = Math.floor(share);
            int found = Arrays.binarySearch(shares, share - turns + 0.0);
            return ((int) turns) * size() + (found >= 0 ? found : -found - 2);
        }

        double parameter(int index, double share) {
            return (share - share(index)) / (share(index + 1) - share(index));
        }

        V3 at(double share) {
            int index = before(share);
            return map.apply(run(index).rail().at(parameter(index, share)));
        }
    }

    private RingPairing(Ring few, Ring many, int sense, Budget budget) {
        this.few = few;
        this.many = many;
        this.sense = sense;
        this.budget = budget;
    }

    static List<Pair> of(Contour low, Contour high, Budget budget) {
        if (low.isPoint() || high.isPoint()) {
            Span point = new Span((low.isPoint() ? low : high).run(0), 0, 0);
            return (low.isPoint() ? high : low)
                    .runs().stream()
                            .map(Span::whole)
                            .map(span -> low.isPoint() ? new Pair(point, span) : new Pair(span, point))
                            .toList();
        }
        if (high.hasNoCorner() || (!low.hasNoCorner() && low.size() <= high.size())) {
            return new RingPairing(new Ring(low), new Ring(high), 1, budget).pairs();
        }
        return new RingPairing(new Ring(high), new Ring(low), -1, budget)
                .pairs().stream()
                        .map(pair -> new Pair(/* low= */ pair.high, /* high= */ pair.low))
                        .toList();
    }

    /** The spans of the ring with fewer corners come first. */
    private List<Pair> pairs() {
        if (many.contour.hasNoCorner()) {
            return aroundAnEllipse();
        }
        return few.size() == many.size() ? cornerToCorner() : alongParallels().orElseGet(this::byLength);
    }

    /** How ill two points go together. */
    private double apart(V3 own, V3 other) {
        V3 step = other.minus(own);
        return step.dot(step) - TURN_BIAS * sense * own.cross(other).z();
    }

    private double apart(int own, int other) {
        return apart(few.corner(own), many.corner(other)) + apart(few.corner(own + 1), many.corner(other + 1));
    }

    private double turn(int own, int other) {
        return few.run(own).heading(0).distance(many.run(other).heading(0))
                + few.run(own).heading(1).distance(many.run(other).heading(1));
    }

    /** Curves that are all parallel belong together, however they have moved. Otherwise the nearest do. */
    private List<Pair> cornerToCorner() {
        int count = few.size();
        double[] costs = new double[count];
        boolean[] isParallel = new boolean[count];
        for (int shift = 0; shift < count; shift++) {
            budget.checkTime();
            double turns = 0;
            for (int i = 0; i < count; i++) {
                double turn = turn(i, i + shift);
                turns += turn;
                costs[shift] += apart(i, i + shift) + turn * turn / 2;
            }
            isParallel[shift] = turns <= TIE * count;
        }
        int best = IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparing((Integer shift) -> !isParallel[shift])
                        .thenComparingDouble(shift -> costs[shift]))
                .orElseThrow();
        return IntStream.range(0, count)
                .mapToObj(i -> new Pair(Span.whole(few.run(i)), Span.whole(many.run(i + best))))
                .toList();
    }

    /** The curve of the larger ring that one of the smaller goes to, after those that the earlier ones went to. */
    private record Choice(int index, double cost, @Nullable Choice earlier) {}

    /**
     * Where the larger ring is the smaller with corners cut or rounded, those shrink to their corners, and all sides
     * are planes or cones.
     */
    private Optional<List<Pair>> alongParallels() {
        Choice best = null;
        for (int start = 0; start < many.size(); start++) {
            budget.checkTime();
            Map<Integer, Choice> open = turn(0, start) <= TIE ? Map.of(start, new Choice(start, 0, null)) : Map.of();
            for (int own = 1; own <= few.size() && !open.isEmpty(); own++) {
                open = onward(open.values(), own, start + many.size());
            }
            Choice closed = open.get(start + many.size());
            best = closed != null && (best == null || closed.cost < best.cost) ? closed : best;
        }
        List<Pair> pairs = new ArrayList<>();
        int own = few.size();
        for (Choice at = best; at != null && at.earlier != null; at = at.earlier, own--) {
            pairs.add(new Pair(Span.whole(few.run(own)), Span.whole(many.run(at.index))));
            for (int other = at.earlier.index + 1; other < at.index; other++) {
                pairs.add(new Pair(new Span(few.run(own), 0, 0), Span.whole(many.run(other))));
            }
        }
        return Optional.of(pairs).filter(found -> !found.isEmpty());
    }

    private Map<Integer, Choice> onward(Collection<Choice> open, int own, int last) {
        Map<Integer, Choice> next = new TreeMap<>();
        for (Choice earlier : open) {
            for (int other = earlier.index + 1; other <= last; other++) {
                if (turn(own, other) <= TIE) {
                    Choice choice = new Choice(other, earlier.cost + apart(own, other), earlier);
                    next.merge(other, choice, (a, b) -> a.cost <= b.cost ? a : b);
                }
                if (!isWithinCorner(own, many.run(other))) {
                    break;
                }
            }
        }
        return next;
    }

    /** Whether a curve heads only in directions that the smaller ring turns through at a corner. */
    private boolean isWithinCorner(int corner, Contour.Run run) {
        V3 in = few.run(corner - 1).heading(1);
        V3 out = few.run(corner).heading(0);
        return DoubleStream.of(0, 0.5, 1)
                .mapToObj(run::heading)
                .allMatch(way -> Axes.angle(in, way) + Axes.angle(way, out) <= Axes.angle(in, out) + TIE);
    }

    /** Each corner goes as far round the ellipse as it is round its own ring, from the start that fits best. */
    private List<Pair> aroundAnEllipse() {
        double[] shares = few.contour.hasNoCorner() ? new double[] {0, 0.25, 0.5, 0.75, 1} : few.shares;
        double along = 0;
        double across = 0;
        for (int i = 0; i + 1 < shares.length; i++) {
            along += few.at(shares[i]).dot(many.at(shares[i]));
            across += few.at(shares[i]).dot(many.at(shares[i] + 0.25));
        }
        double start = StrictMath.atan2(across, along) / (2 * Math.PI);
        return IntStream.range(0, few.size())
                .mapToObj(i -> new Pair(
                        Span.whole(few.run(i)), new Span(many.run(0), start + few.share(i), start + few.share(i + 1))))
                .toList();
    }

    /** Both rings are walked at an even pace. Each corner takes a corner nearby, and the others divide its curve. */
    private List<Pair> byLength() {
        IntStream anchors = Math.pow(few.size(), 2) * many.size() <= MOST_TRIALS
                ? IntStream.range(0, few.size())
                : IntStream.of(Loops.lowest(
                        few.contour.runs().stream().map(Contour.Run::from).toList()));
        double[] images = anchors.boxed()
                .flatMap(own -> IntStream.range(0, many.size()).mapToObj(other -> many.share(other) - few.share(own)))
                .map(this::images)
                .map(own -> Map.entry(own, cost(own)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        List<Pair> pairs = new ArrayList<>();
        for (int own = 0; own < few.size(); own++) {
            double start = images[own];
            double end = images[own + 1];
            for (int other = many.before(start + TIE); many.share(other) < end - TIE; other++) {
                double from = Math.max(start, many.share(other));
                double to = Math.min(end, many.share(other + 1));
                pairs.add(new Pair(
                        new Span(few.run(own), (from - start) / (end - start), (to - start) / (end - start)),
                        new Span(many.run(other), many.parameter(other, from), many.parameter(other, to))));
            }
        }
        return pairs;
    }

    /** The shares of the larger ring that the corners of the smaller go to, the first once more at the end. */
    private double[] images(double offset) {
        budget.checkTime();
        double[] images = new double[few.size() + 1];
        for (int own = 0; own < few.size(); own++) {
            double share = few.share(own) + offset;
            int before = many.before(share);
            double nearest = many.share(many.parameter(before, share) < 0.5 ? before : before + 1);
            double room = Math.min(few.share(own) - few.share(own - 1), few.share(own + 1) - few.share(own));
            images[own] = Math.abs(nearest - share) <= SNAP * room ? nearest : share;
        }
        images[few.size()] = images[0] + 1;
        return images;
    }

    private double cost(double[] images) {
        return IntStream.range(0, few.size())
                .mapToDouble(own -> apart(few.corner(own), many.at(images[own])))
                .sum();
    }
}
