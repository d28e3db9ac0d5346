package org.hsms.representations.profile;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Partition;

/**
 * Finds which parts of some curves bound a region, for a hull or an offset to start from. It works in doubles: the
 * curves are split where they meet, and a part is kept if the region lies on just one side of it.
 */
public final class TrueBoundary {
    /** A side of a curve is tried so many tolerances away from it, beyond any other curve that counts as the same. */
    private static final int PROBE_TOLERANCES = 4;

    private final Contours contours;
    private final ProfilePrecision precision;
    private final Predicate<Point> inside;
    private final Budget budget;

    private TrueBoundary(List<ProfileCurve> curves, Predicate<Point> inside, Budget budget) {
        contours = new Contours(curves);
        precision = ProfilePrecision.of(curves);
        this.inside = inside;
        this.budget = budget;
    }

    /**
     * The closed chains of a region, with its points on their left. There are none if it has an ellipse, or curves that
     * pass so near to each other that rounding cannot tell how they meet.
     */
    public static Optional<List<List<ProfileCurve>>> of(Region region, Budget budget) {
        IdentityHashMap<Region, Contours> leaves = new IdentityHashMap<>();
        List<ProfileCurve> all = new ArrayList<>();
        for (Region.Filled leaf : region.leaves().toList()) {
            Optional<List<ProfileCurve>> curves = leaf.placedCurves();
            if (curves.isEmpty()) {
                return Optional.empty();
            }
            leaves.put(leaf, new Contours(curves.get()));
            all.addAll(curves.get());
        }
        return of(all, point -> holds(region, point, leaves), budget);
    }

    static Optional<List<List<ProfileCurve>>> of(List<ProfileCurve> curves, Predicate<Point> inside, Budget budget) {
        return chains(new TrueBoundary(curves, inside, budget).boundingParts());
    }

    private static boolean holds(Region region, Point point, IdentityHashMap<Region, Contours> leaves) {
        if (!(region instanceof Region.Combined combined)) {
            return requireNonNull(leaves.get(region)).surrounds(point);
        }
        Predicate<Region> holds = part -> holds(part, point, leaves);
        return switch (combined.by()) {
            case INTERSECTION -> combined.of().stream().allMatch(holds);
            case DIFFERENCE ->
                holds.test(combined.of().get(0))
                        && combined.of().stream().skip(1).noneMatch(holds);
            default -> combined.of().stream().anyMatch(holds);
        };
    }

    private List<ProfileCurve> boundingParts() {
        List<ProfileCurve> curves = contours.curves();
        List<double[]> shares = curves.stream().map(this::meetings).toList();
        List<Point[]> stops = stops(shares);
        Map<Set<Point>, List<V3>> middles = new HashMap<>();
        List<ProfileCurve> parts = new ArrayList<>();
        for (int i = 0; i < curves.size(); i++) {
            budget.checkTime();
            double[] at = shares.get(i);
            Point[] points = stops.get(i);
            int runStart = 0;
            int runSense = 0;
            for (int k = 0; k < at.length; k++) {
                int sense = k + 1 < at.length ? sense(curves.get(i), at, points, k, middles) : 0;
                if (sense != runSense && runSense != 0) {
                    int from = runSense > 0 ? runStart : k;
                    int to = runSense > 0 ? k : runStart;
                    parts.add(curves.get(i).between(points[from], points[to], at[to] - at[from]));
                }
                runStart = sense == runSense ? runStart : k;
                runSense = sense;
            }
        }
        return parts;
    }

    /** The shares of the way along a curve at which it ends or meets another, ascending. */
    private double[] meetings(ProfileCurve curve) {
        budget.checkTime();
        double tolerance = precision.tolerance();
        DoubleStream met = contours.near(curve.bounds().grown(tolerance))
                .intStream()
                .mapToObj(contours.curves()::get)
                .flatMap(other -> Stream.concat(
                        Stream.of(other.start(), other.end()),
                        Carrier.of(curve).crossings(Carrier.of(other), tolerance).stream()
                                .filter(at -> other.distance(at) <= tolerance)))
                .filter(at -> curve.distance(at) <= tolerance)
                .mapToDouble(curve::shareOf);
        double least = tolerance / curve.length();
        DoubleArrayList shares = DoubleArrayList.of(0);
        met.sorted().forEachOrdered(share -> {
            if (share - shares.topDouble() > least && 1 - share > least) {
                shares.add(share);
            }
        });
        shares.add(1);
        return shares.toDoubleArray();
    }

    /** The points at those shares. All at one place are one object, which is a curve's own end if one is there. */
    private List<Point[]> stops(List<double[]> shares) {
        List<Point> all = new ArrayList<>();
        contours.curves().forEach(curve -> Collections.addAll(all, curve.from(), curve.to()));
        for (int i = 0; i < shares.size(); i++) {
            for (int k = 1; k + 1 < shares.get(i).length; k++) {
                all.add(precision.point(contours.curves().get(i).at(shares.get(i)[k])));
            }
        }
        IntFunction<Bounds> around = i -> V3.of(all.get(i)).around(precision.tolerance());
        BoxTree tree = new BoxTree(all.size(), around);
        Partition places = new Partition(all.size());
        IntStream.range(0, all.size()).forEach(i -> tree.search(around.apply(i), null, other -> places.join(i, other)));
        Map<Integer, Point> firsts = new HashMap<>();
        Point[] shared = new Point[all.size()];
        Arrays.setAll(shared, i -> firsts.computeIfAbsent(places.find(i), place -> all.get(i)));
        List<Point[]> stops = new ArrayList<>();
        int next = 2 * shares.size();
        for (int i = 0; i < shares.size(); i++) {
            Point[] points = new Point[shares.get(i).length];
            System.arraycopy(shared, next, points, 1, points.length - 2);
            points[0] = shared[2 * i];
            points[points.length - 1] = shared[2 * i + 1];
            next += points.length - 2;
            stops.add(points);
        }
        return stops;
    }

    /** 1 if the region is only left of a curve's part k, and -1 if only right. A part that came before gives 0. */
    private int sense(ProfileCurve curve, double[] shares, Point[] points, int k, Map<Set<Point>, List<V3>> middles) {
        double share = (shares[k] + shares[k + 1]) / 2;
        double probe = PROBE_TOLERANCES * precision.tolerance();
        V3 middle = curve.at(share);
        List<V3> known =
                middles.computeIfAbsent(Set.copyOf(List.of(points[k], points[k + 1])), ends -> new ArrayList<>());
        boolean isPoint = points[k].equals(points[k + 1]) && middle.distance(V3.of(points[k])) <= probe;
        if (isPoint || known.stream().anyMatch(other -> other.distance(middle) <= probe)) {
            return 0;
        }
        known.add(middle);
        V3 left = ProfileCurve.leftOf(curve.tangent(share)).times(probe);
        return Boolean.compare(
                inside.test(middle.plus(left).toPoint()),
                inside.test(middle.minus(left).toPoint()));
    }

    private static Optional<List<List<ProfileCurve>>> chains(List<ProfileCurve> parts) {
        Map<Point, Deque<ProfileCurve>> onward = new LinkedHashMap<>();
        parts.forEach(part ->
                onward.computeIfAbsent(part.from(), from -> new ArrayDeque<>(1)).add(part));
        List<List<ProfileCurve>> chains = new ArrayList<>();
        for (Deque<ProfileCurve> ways : onward.values()) {
            while (!ways.isEmpty()) {
                List<ProfileCurve> chain = new ArrayList<>(List.of(ways.remove()));
                for (Point at = chain.get(0).to();
                        !at.equals(chain.get(0).from());
                        at = chain.get(chain.size() - 1).to()) {
                    Deque<ProfileCurve> next = onward.get(at);
                    if (next == null || next.isEmpty()) {
                        return Optional.empty();
                    }
                    chain.add(next.remove());
                }
                chains.add(chain);
            }
        }
        return Optional.of(chains);
    }
}
