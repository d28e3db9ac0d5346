package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;

/** The lines at which a face's closed surface is cut open, and so the rectangle of parameters that the face lies in. */
final class Seams {
    /** However far the edges lie off the surface, a place is on a seam only within this share of the period. */
    private static final double WIDEST = 1e-2;

    /** A seam that passes a vertex or the turn of an edge within this share of the period would leave a sliver. */
    private static final double NEAR_MISS = 2e-3;

    private static final int MOST_TRIED = 12;
    private static final int BISECTIONS = 60;

    // What a seam costs for each thing that it meets.
    private static final int THROUGH_THE_FACE = 1;
    private static final int THROUGH_A_VERTEX = 2;
    private static final int THROUGH_AN_EDGE = 3;
    private static final int ALONG_AN_EDGE = 6;
    private static final int LEAVING_A_SLIVER = 40;

    private final Chart chart;
    private final List<Trim> trims;
    private final double snap;
    private final List<Samples> samples = new ArrayList<>();
    private final double[] starts = new double[2];
    private final double[] widths = new double[2];
    private final boolean isHalved;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    private record Samples(Trim trim, double[] parameters, List<V3> places) {}

    /**
     * Chooses the seams, and adds a stop to each edge that they cross.
     *
     * @param snap how near in space a vertex on a seam is to it
     */
    Seams(Chart chart, List<Trim> trims, double snap) {
        this(
                chart,
                trims,
                snap,
                false,
                (seams, axis) -> chart.canTurn()
                        ? seams.cheapest(axis, seams.likely(axis))
                        : chart.range(axis).low());
    }

    private Seams(
            Chart chart, List<Trim> trims, double snap, boolean isHalved, ToDoubleBiFunction<Seams, Integer> choice) {
        this.isHalved = isHalved;
        this.chart = chart;
        this.trims = trims;
        this.snap = snap;
        for (int axis = 0; axis < 2; axis++) {
            if (chart.isPeriodic(axis)) {
                if (samples.isEmpty()) {
                    trims.forEach(trim -> samples.add(sampled(trim)));
                }
                widths[axis] = width(axis);
                starts[axis] = choice.applyAsDouble(this, axis);
                cut(axis);
            }
        }
        samples.clear();
    }

    /**
     * These or, if a seam that leads to a pole is in several pieces, the same with edges that halve the face. STEP has
     * no edge along a pole, and OpenCascade cannot tell the sides of such a seam apart without one.
     */
    Seams halvedIfBroken() {
        if (chart.poles().isEmpty()) {
            return this;
        }
        List<Link> links = Rectangle.links(this);
        if (links.stream().allMatch(link -> link.coedge() != null)
                || usesOfSeams(links).count() <= 2) {
            return this;
        }
        Seams opposite = new Seams(
                chart,
                trims,
                snap,
                false,
                (seams, axis) -> seams.cheapest(
                        axis, Arrays.stream(range(axis).grown(-1.0 / 3).steps(MOST_TRIED))));
        List<Trim> withCuts = Stream.concat(trims.stream(), usesOfSeams(Rectangle.links(opposite)))
                .toList();
        return new Seams(chart, withCuts, snap, true, (seams, axis) -> starts[axis]);
    }

    private Stream<Trim> usesOfSeams(List<Link> links) {
        Set<Edge> own = trims.stream().map(Trim::edge).collect(Collectors.toSet());
        return links.stream()
                .map(Link::coedge)
                .filter(Objects::nonNull)
                .map(Coedge::trim)
                .filter(trim -> !own.contains(trim.edge()));
    }

    boolean isHalved() {
        return isHalved;
    }

    private static Samples sampled(Trim trim) {
        double[] parameters = trim.samples(trim.edge().range());
        return new Samples(
                trim, parameters, Arrays.stream(parameters).mapToObj(trim::at).toList());
    }

    Chart chart() {
        return chart;
    }

    List<Trim> trims() {
        return trims;
    }

    double snap() {
        return snap;
    }

    Interval range(int axis) {
        return chart.isPeriodic(axis) ? new Interval(starts[axis], starts[axis] + period(axis)) : chart.range(axis);
    }

    /** The u that is 0 in the file. */
    double turn() {
        return chart.canTurn() ? starts[0] : 0;
    }

    /** Twice as lenient as the search for crossings, so that the edges at one vertex agree. */
    boolean isOnSeam(int axis, V3 place) {
        return chart.isPeriodic(axis) && off(axis, place, starts[axis]) <= 2 * widths[axis];
    }

    double offSeam(int axis, V3 place) {
        return off(axis, place, starts[axis]);
    }

    private double period(int axis) {
        return chart.range(axis).length();
    }

    private double off(int axis, V3 place, double seam) {
        return Math.abs(Interval.beside(place.get(axis), seam, period(axis)) - seam);
    }

    /** The snap as a difference of parameters. */
    private double width(int axis) {
        V3 step = V3.along(axis).times(WIDEST * period(axis));
        double stride = samples.stream()
                .map(one -> one.places.get(one.places.size() / 2))
                .mapToDouble(place -> chart.at(place.plus(step)).distance(chart.at(place)))
                .average()
                .orElse(0);
        return step.length() * Math.min(1, snap / stride);
    }

    private DoubleStream likely(int axis) {
        double period = period(axis);
        DoubleStream gaps = Interval.gaps(
                        samples.stream().flatMap(one -> one.places.stream()).mapToDouble(place -> place.get(axis)),
                        period)
                .stream()
                .limit(MOST_TRIED)
                .mapToDouble(gap -> gap.at(0.5));
        double[] atStops = trims.stream()
                .flatMap(trim -> trim.edge().stops().keySet().stream().map(trim::at))
                .mapToDouble(place -> place.get(axis))
                .toArray();
        DoubleStream betweenStops = Interval.gaps(Arrays.stream(atStops), period).stream()
                .limit(MOST_TRIED)
                .mapToDouble(gap -> gap.at(0.5));
        return Stream.of(DoubleStream.of(0), Arrays.stream(atStops).limit(MOST_TRIED), betweenStops, gaps)
                .flatMapToDouble(some -> some);
    }

    private double cheapest(int axis, DoubleStream candidates) {
        return candidates
                .mapToObj(seam -> Map.entry(Interval.beside(seam, 0, period(axis)), cost(axis, seam)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private int cost(int axis, double seam) {
        int cost = 0;
        for (Samples one : samples) {
            cost += cost(axis, seam, one);
        }
        return cost == 0 && areaBeside(axis, seam) <= 0 ? THROUGH_THE_FACE : cost;
    }

    private int cost(int axis, double seam, Samples one) {
        if (one.places.stream().allMatch(place -> off(axis, place, seam) <= widths[axis])) {
            return ALONG_AN_EDGE;
        }
        Edge edge = one.trim.edge();
        int cost = 0;
        for (double t : edge.stops().keySet()) {
            double off = off(axis, one.trim.at(t), seam);
            boolean isEnd = !edge.isRing()
                    && (t == edge.range().low() || t == edge.range().high());
            if (off <= widths[axis]) {
                cost += isEnd ? THROUGH_A_VERTEX / 2 : THROUGH_A_VERTEX - THROUGH_AN_EDGE;
            } else if (off <= NEAR_MISS * period(axis)) {
                cost += LEAVING_A_SLIVER;
            }
        }
        for (int i = 1; i + 1 < one.places.size(); i++) {
            double value = one.places.get(i).get(axis);
            boolean turns = (value - one.places.get(i - 1).get(axis))
                            * (one.places.get(i + 1).get(axis) - value)
                    <= 0;
            double reach = Math.max(
                    NEAR_MISS * period(axis),
                    Math.abs(value - one.places.get(i - 1).get(axis)));
            if (turns && off(axis, one.places.get(i), seam) <= reach) {
                return cost + LEAVING_A_SLIVER;
            }
        }
        return cost + THROUGH_AN_EDGE * crossings(axis, seam, one).size();
    }

    /** What the edges enclose, if they cross no seam. It is negative if the seam runs through the face. */
    private double areaBeside(int axis, double seam) {
        double area = 0;
        for (Samples one : samples) {
            for (int i = 1; i < one.places.size(); i++) {
                V3 from = one.places.get(i - 1);
                V3 to = one.places.get(i);
                double middle = Interval.beside(from.toward(to, 0.5).get(axis) - seam, period(axis) / 2, period(axis));
                area += middle * to.minus(from).get(1 - axis) * (one.trim.isForward() == (axis == 0) ? 1 : -1);
            }
        }
        return area;
    }

    /** The parameters between which an edge crosses a seam, for each time that it does. */
    private List<Interval> crossings(int axis, double seam, Samples one) {
        List<Interval> found = new ArrayList<>(0);
        if (one.trim.edge().isRing() && off(axis, one.places.get(0), seam) <= widths[axis]) {
            found.add(new Interval(one.parameters[0], one.parameters[0]));
        }
        int last = -1;
        for (int i = 0; i < one.places.size(); i++) {
            if (off(axis, one.places.get(i), seam) > widths[axis]) {
                if (last >= 0 && lap(axis, one.places.get(i), seam) != lap(axis, one.places.get(last), seam)) {
                    found.add(new Interval(one.parameters[last], one.parameters[i]));
                }
                last = i;
            }
        }
        return found;
    }

    private double lap(int axis, V3 place, double seam) {
        return Math.floor((place.get(axis) - seam) / period(axis));
    }

    private void cut(int axis) {
        for (Samples one : samples) {
            Trim trim = one.trim;
            for (Interval around : crossings(axis, starts[axis], one)) {
                double t = bisected(axis, trim, around);
                NavigableMap<Double, Vertex> stops = trim.edge().stops();
                boolean hasStop = Stream.of(stops.floorKey(t), stops.ceilingKey(t))
                        .filter(Objects::nonNull)
                        .filter(stop -> Math.abs(trim.at(stop).minus(trim.at(t)).get(axis)) < period(axis) / 2)
                        .anyMatch(stop -> isOnSeam(axis, trim.at(stop)) && isOnSeam(axis, trim.at((stop + t) / 2)));
                if (!hasStop) {
                    trim.edge().stopAt(t);
                }
            }
        }
    }

    private double bisected(int axis, Trim trim, Interval around) {
        double first = lap(axis, trim.at(around.low()), starts[axis]);
        Interval left = around;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = left.at(0.5);
            left = lap(axis, trim.at(middle), starts[axis]) == first
                    ? new Interval(middle, left.high())
                    : new Interval(left.low(), middle);
        }
        return left.low();
    }
}
