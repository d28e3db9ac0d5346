package org.hsms.representations.measure;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;

/** The search for the nearest points of two figures: from their points, along their curves, then within their faces. */
final class NearestPair {
    /**
     * A piece of a curve is no longer divided once it cannot gain this share of the sizes in play. It is then so short
     * that the distance has at most one dip in it, which bisection finds.
     */
    private static final double SMALL_GAIN = 0x1p-20;

    /** Nor is it divided below this share of its curve, however near the other figure runs beside it. */
    private static final double SHORTEST_PIECE = 0x1p-14;

    private final Figure first;
    private final Figure second;
    private final double rounding;
    private final Budget budget;
    private V3 onFirst = V3.ZERO;
    private V3 onSecond = V3.ZERO;
    private double distance = Double.POSITIVE_INFINITY;

    /** The distance from a point of a curve to the other figure, and how fast it grows along the curve. */
    private record Sample(double t, V3 at, double distance, double slope) {}

    NearestPair(Figure first, Figure second, double rounding, Budget budget) {
        this.first = first;
        this.second = second;
        this.rounding = rounding;
        this.budget = budget;
    }

    V3 onFirst() {
        return onFirst;
    }

    V3 onSecond() {
        return onSecond;
    }

    double distance() {
        return distance;
    }

    void search() {
        List<Way> ways = List.of(new Way(first, second, false), new Way(second, first, true));
        ways.forEach(Way::fromPoints);
        // The nearest point to a lone point is exact, and an edge's search covers all of the other figure.
        List<Way> open = ways.stream()
                        .anyMatch(way ->
                                way.own.face().isEmpty() && way.own.curves().isEmpty())
                ? List.of()
                : ways.stream()
                        .filter(way -> way.own.face().isEmpty())
                        .findFirst()
                        .map(List::of)
                        .orElse(ways);
        open.forEach(Way::alongCurves);
        open.forEach(Way::withinFaces);
    }

    /** No pair is nearer than the figures' boxes, or than a flat face's plane is to the other's box. */
    private static double gap(Bounds box, Figure figure) {
        V3 centre = V3.centreOf(box);
        V3 half = V3.halfOf(box);
        Bounds grown =
                V3.centreOf(figure.bounds()).around(V3.halfOf(figure.bounds()).plus(half));
        double toBox = centre.distance(centre.clampedTo(grown));
        return figure.face().map(TrimmedSurface::surface).orElse(null) instanceof Flat flat
                ? Math.max(toBox, Math.abs(flat.value(centre)) - flat.normal().spanOver(half))
                : toBox;
    }

    private boolean mayGain(double bound) {
        return Math.max(0, bound) < distance - rounding;
    }

    /** The search from one of the figures to the other. */
    private final class Way {
        private final Figure own;
        private final Figure other;
        private final boolean isBackward;

        Way(Figure own, Figure other, boolean isBackward) {
            this.own = own;
            this.other = other;
            this.isBackward = isBackward;
        }

        private V3 offer(V3 point) {
            budget.checkTime();
            V3 near = other.nearest(point);
            if (point.distance(near) < distance) {
                distance = point.distance(near);
                onFirst = isBackward ? near : point;
                onSecond = isBackward ? point : near;
            }
            return near;
        }

        void fromPoints() {
            own.points().forEach(this::offer);
        }

        void alongCurves() {
            List<PlacedCurve> nearestFirst = own.curves().stream()
                    .sorted(Comparator.comparingDouble(curve -> gap(curve.bounds(), other)))
                    .toList();
            for (PlacedCurve curve : nearestFirst) {
                if (mayGain(gap(curve.bounds(), other))) {
                    List<Sample> joints = IntStream.rangeClosed(0, curve.pieces())
                            .mapToObj(i -> sample(curve, (double) i / curve.pieces()))
                            .toList();
                    for (int i = 1; i < joints.size(); i++) {
                        divide(curve, joints.get(i - 1), joints.get(i));
                    }
                }
            }
        }

        private Sample sample(PlacedCurve curve, double t) {
            V3 at = curve.at(t);
            V3 away = at.minus(offer(at));
            return new Sample(
                    t, at, away.length(), away.length() > 0 ? away.unit().dot(curve.tangent(t)) : 0);
        }

        /** Branch and bound. */
        private void divide(PlacedCurve curve, Sample from, Sample to) {
            double bound = leastOnChord(from, to) - curve.sag(from.t, to.t);
            if (!mayGain(bound)) {
                return;
            }
            double small = Math.min(
                    distance / 2, SMALL_GAIN * (distance + curve.bounds().extent()));
            if (bound < distance - small && to.t - from.t > SHORTEST_PIECE) {
                Sample middle = sample(curve, (from.t + to.t) / 2);
                divide(curve, from, middle);
                divide(curve, middle, to);
            } else if (from.slope <= 0
                    && to.slope > 0
                    && (to.slope - from.slope) * from.at.distance(to.at) > rounding) {
                Descent.bisect(from.t, to.t, t -> sample(curve, t).slope > 0);
            }
        }

        /** The squared distance to any set, less the squared length along a line, is concave. */
        private static double leastOnChord(Sample from, Sample to) {
            double length = from.at.distance(to.at);
            double start = from.distance * from.distance;
            double rise = to.distance * to.distance - start;
            double share = length > 0 ? Math.max(0, Math.min(1, (1 - rise / (length * length)) / 2)) : 0;
            return Math.sqrt(Math.max(0, start + share * rise - share * (1 - share) * length * length));
        }

        /** Two planes come nearest on an edge. A round face is descended from each facet that is near enough. */
        void withinFaces() {
            if (own.face().isEmpty()
                    || other.face().isEmpty()
                    || own.face().get().surface() instanceof Flat) {
                return;
            }
            TrimmedSurface face = own.face().get();
            TrimmedSurface target = other.face().get();

            for (List<V3> triangle : face.triangles()) {
                budget.checkTime();
                Bounds box = TrimmedSurface.boxOf(triangle).grown(face.deviation());
                V3 start = face.surface().project(Polygons.mean(triangle));
                double size = 2 * V3.halfOf(box).length();
                if (mayGain(gap(box, other)) && mayGain(start.distance(target.foot(start)) - size)) {
                    V3 found = descend(face, target, start, size);
                    if (mayGain(found.distance(target.foot(found))) && face.holds(found)) {
                        offer(found);
                    }
                }
            }
        }

        /** The distance has a sign, so that it is smooth where the surfaces touch and shows where they cross. */
        private static V3 descend(TrimmedSurface face, TrimmedSurface target, V3 start, double step) {
            Surface surface = target.surface();
            ToDoubleFunction<V3> height = point -> {
                V3 foot = target.foot(point);
                return Math.copySign(point.distance(foot), point.minus(foot).dot(surface.normal(foot)));
            };
            double sense = Math.copySign(1, height.applyAsDouble(start));
            return new Descent(
                            face.surface(),
                            point -> sense * height.applyAsDouble(point),
                            point -> surface.normal(target.foot(point)).times(sense),
                            step)
                    .from(start);
        }
    }
}
