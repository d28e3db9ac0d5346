package org.hsms.representations.trimmed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Uv;
import org.jspecify.annotations.Nullable;

/** The chords around a face, as segments of its chart. */
final class FaceRim {
    /** A chord spans at most this share of a period, so that the short way is the right one. */
    private static final double LONGEST_STEP = 1.0 / 6;
    /** The point at a pole is at least this many times as near to it as any other. */
    private static final double ALONE_AT_POLE = 4;
    /** In tolerances: how far that point may be from the pole. */
    private static final double NEAR_POLE = 0.25;

    /** A chord's end in the chart, and on the surface. At a pole, it lies straight across from the other end. */
    record End(Point point, Uv place, V3 foot, Chart.@Nullable Pole pole) {}

    record Segment(Chord chord, End from, End to) {}

    private final Chart chart;
    private final double tolerance;
    private final Map<Point, End> placed = new HashMap<>();
    private @Nullable Uv hint;

    FaceRim(Chart chart, double tolerance) {
        this.chart = chart;
        this.tolerance = tolerance;
    }

    static double get(Uv place, int axis) {
        return axis == 0 ? place.u() : place.v();
    }

    List<Segment> segments(List<Chord> chords, Budget budget) {
        Map<Chart.Pole, Point> atPoles = new LinkedHashMap<>();
        chart.poles().forEach(pole -> pointAt(pole, chords).ifPresent(point -> atPoles.put(pole, point)));
        List<Segment> segments = new ArrayList<>(chords.size());
        for (Chord chord : chords) {
            budget.checkTime(segments.size());
            End from = atPoles.containsValue(chord.from()) ? null : place(chord.from());
            End to = atPoles.containsValue(chord.to()) ? null : place(chord.to());
            Uv beside = from != null
                    ? from.place
                    : to != null ? to.place : chart.place(chord.start().toward(chord.end(), 0.5), null);
            segments.add(new Segment(
                    chord,
                    from != null ? from : atPole(chord.from(), beside, atPoles),
                    to != null ? to : atPole(chord.to(), beside, atPoles)));
        }
        return segments;
    }

    private Optional<Point> pointAt(Chart.Pole pole, List<Chord> chords) {
        ToDoubleFunction<Point> distance = point -> V3.of(point).distance(pole.at());
        return chords.stream()
                .map(Chord::from)
                .min(Comparator.comparingDouble(distance))
                .filter(nearest -> distance.applyAsDouble(nearest) <= NEAR_POLE * tolerance + pole.extent())
                .filter(nearest -> chords.stream()
                        .map(Chord::from)
                        .allMatch(other -> other.equals(nearest)
                                || distance.applyAsDouble(other)
                                        > ALONE_AT_POLE * Math.max(distance.applyAsDouble(nearest), pole.extent())));
    }

    private End place(Point point) {
        End end = placed.computeIfAbsent(point, fresh -> {
            Uv place = chart.place(V3.of(point), hint);
            if (!Double.isFinite(place.u() + place.v())) {
                throw new BadFace("its surface has no point near " + point);
            }
            return new End(point, place, chart.at(place.u(), place.v()), null);
        });
        hint = end.place;
        return end;
    }

    /** One point may be two poles, as in the middle of a horn torus. */
    private static End atPole(Point point, Uv beside, Map<Chart.Pole, Point> atPoles) {
        Chart.Pole pole = atPoles.keySet().stream()
                .filter(one -> point.equals(atPoles.get(one)))
                .min(Comparator.comparingDouble(one -> Math.abs(one.value() - get(beside, one.axis()))))
                .orElseThrow();
        Uv place = pole.axis() == 0 ? new Uv(pole.value(), beside.v()) : new Uv(beside.u(), pole.value());
        return new End(point, place, pole.at(), pole);
    }

    /** How much a coordinate grows along a segment. */
    double step(Segment segment, int axis) {
        double step = get(segment.to.place, axis) - get(segment.from.place, axis);
        double period = chart.period(axis);
        return period > 0 ? step - period * Math.rint(step / period) : step;
    }

    /** A split for each chord whose straight image in the chart strays from it, or along which the surface twists. */
    List<Chord.Split> splits(List<Segment> segments, boolean mayTwist) {
        List<Chord.Split> splits = new ArrayList<>();
        for (Segment segment : segments) {
            Uv from = segment.from.place;
            double du = step(segment, 0);
            double dv = step(segment, 1);
            double length = segment.from.foot.distance(segment.to.foot);
            double stray = 0;
            for (int third = 1; third < 3; third++) {
                V3 point = chart.at(from.u() + du * third / 3, from.v() + dv * third / 3);
                stray = Math.max(
                        stray,
                        point.clampedTo(segment.from.foot, segment.to.foot).distance(point));
            }
            if (mayTwist && segment.from.pole == null && segment.to.pole == null) {
                V3 turn = chart.normal(from.u() + du / 4, from.v() + dv / 4)
                        .minus(chart.normal(from.u() + 3 * du / 4, from.v() + 3 * dv / 4));
                stray = Math.max(stray, length * turn.length() / 4);
            }
            if (stray > tolerance && length > tolerance) {
                splits.add(segment.chord.toMeet(stray, tolerance));
            } else if ((isLong(du, 0) || isLong(dv, 1)) && length > NEAR_POLE * tolerance) {
                splits.add(segment.chord.halved());
            }
        }
        return splits;
    }

    private boolean isLong(double step, int axis) {
        return chart.period(axis) > 0 && Math.abs(step) > LONGEST_STEP * chart.period(axis);
    }
}
