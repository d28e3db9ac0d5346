package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsms.core.run.Job;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Follows a curve with no formula along a chain of facet edges. The chain's corners are carried onto the curve, those
 * that then run backwards are dropped, and the spans between the rest are halved until a spline fits.
 */
final class CurveTracing {
    private static final int DEEPEST = 30;
    private static final int MOST_KNOTS_IN_A_SPAN = 400;

    /** A spline is tried only at a span's quarters, so it must fit better there. */
    private static final double FIT = SurfaceTolerances.SPLINE / 2;

    /** Where the sine of the surfaces' angle is smaller, their normals tell nothing of the curve's direction. */
    private static final double LEAST_SINE = 1e-5;

    private final TracedMeeting meeting;
    private final List<V3> corners;
    private final double shortest;
    private final List<Knot> knots = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();

    /** The spans that follow the facets, or are too short to have a shape. */
    private final BitSet straight = new BitSet();

    private double unsolved;

    /**
     * A point of the curve with its unit direction, which is zero where that is unknown, and the corner it came from.
     */
    private record Knot(V3 at, V3 direction, int corner) {
        boolean isBehind(Knot other) {
            V3 step = at.minus(other.at);
            return step.dot(direction) <= 0
                    && step.dot(other.direction) <= 0
                    && direction.length() + other.direction.length() > 0;
        }

        V3 directionOr(V3 chord) {
            return direction.length() > 0 ? direction : chord.unit();
        }
    }

    CurveTracing(TracedMeeting meeting, List<V3> corners) {
        this.meeting = meeting;
        this.corners = corners;
        shortest = meeting.resolution().doubleRoot();
    }

    EdgePath between(List<V3> ends) {
        V3 first = ends.isEmpty() ? meeting.settled(corners.get(0)).orElse(corners.get(0)) : ends.get(0);
        List<Knot> kept = forward(oriented(settled(first, ends.isEmpty() ? first : ends.get(1))));
        double[] stations = new double[corners.size()];
        knots.add(kept.get(0));
        for (Knot next : kept.subList(1, kept.size())) {
            int start = knots.size() - 1;
            Knot last = knots.get(start);
            Arrays.fill(stations, last.corner, next.corner, start);
            if (next.at.distance(last.at) <= shortest) {
                addStraight(next);
            } else if (next.isBehind(last) || !addSpan(next, 0, start + MOST_KNOTS_IN_A_SPAN)) {
                knots.subList(start + 1, knots.size()).clear();
                straight.clear(start, Integer.MAX_VALUE);
                followFacets(next, stations);
            }
        }
        stations[stations.length - 1] = knots.size() - 1;
        IntStream.range(1, knots.size()).forEach(i -> spans.add(Span.between(knots.get(i - 1), knots.get(i))));
        return new EdgePath(this::curve, this::place, this::onSpline, DoubleArrayList.wrap(stations), unsolved);
    }

    private List<Knot> settled(V3 first, V3 last) {
        List<Knot> found = new ArrayList<>(List.of(knot(first, 0)));
        for (int i = 1; i < corners.size() - 1; i++) {
            int corner = i;
            meeting.settled(corners.get(i)).ifPresent(on -> found.add(knot(on, corner)));
        }
        found.add(knot(last, corners.size() - 1));
        return found;
    }

    private Knot knot(V3 on, int corner) {
        boolean isKnown = meeting.isTangent()
                || meeting.left().normal(on).cross(meeting.right().normal(on)).length() > LEAST_SINE;
        V3 direction = isKnown ? meeting.direction(on) : V3.ZERO;
        return new Knot(on, direction.length() > 0 ? direction : V3.ZERO, corner);
    }

    /** Turns the directions the way that the chain runs on the whole. */
    private List<Knot> oriented(List<Knot> found) {
        double progress = 0;
        for (int i = 1; i < found.size(); i++) {
            Knot last = found.get(i - 1);
            found.set(i, meeting.isTangent() ? agreeing(found.get(i), last.direction) : found.get(i));
            progress += found.get(i).at.minus(last.at).dot(last.direction.plus(found.get(i).direction));
        }
        double sign = progress < 0 ? -1 : 1;
        return found.stream()
                .map(knot -> new Knot(knot.at, knot.direction.times(sign), knot.corner))
                .toList();
    }

    private static Knot agreeing(Knot knot, V3 way) {
        return knot.direction.dot(way) < 0 ? new Knot(knot.at, knot.direction.times(-1), knot.corner) : knot;
    }

    /** Where surfaces cross at a small angle, their facets zigzag. */
    private List<Knot> forward(List<Knot> found) {
        List<Knot> kept = new ArrayList<>(found.subList(0, 1));
        for (Knot knot : found.subList(1, found.size() - 1)) {
            if (isAhead(knot, kept)) {
                kept.add(knot);
            }
        }
        Knot end = found.get(found.size() - 1);
        while (kept.size() > 1 && !isAhead(end, kept)) {
            kept.remove(kept.size() - 1);
        }
        kept.add(end);
        return kept;
    }

    private boolean isAhead(Knot knot, List<Knot> kept) {
        Knot last = kept.get(kept.size() - 1);
        return knot.at.distance(last.at) > shortest && !knot.isBehind(last);
    }

    /** Adds the knots up to the next one, unless the curve does not lead there. */
    private boolean addSpan(Knot next, int depth, int mostKnots) {
        Knot last = knots.get(knots.size() - 1);
        if (next.at.distance(last.at) <= shortest) {
            addStraight(next);
            return true;
        }
        Job.checkCurrent();
        Span span = Span.between(last, next);
        if (DoubleStream.of(0.5, 0.25, 0.75).allMatch(t -> fits(span, t))) {
            knots.add(next);
            return true;
        }
        Optional<V3> middle =
                meeting.solved(span.at(0.5)).filter(on -> on.distance(span.at(0.5)) < next.at.distance(last.at));
        if (middle.isEmpty() || depth == DEEPEST || knots.size() > mostKnots) {
            return false;
        }
        Knot between = agreeing(knot(middle.get(), last.corner), span.direction(0.5));
        return addSpan(between, depth + 1, mostKnots) && addSpan(next, depth + 1, mostKnots);
    }

    /** Only the distance across counts, since a solver may slide along a curve of contact. */
    private boolean fits(Span span, double t) {
        return meeting.solved(span.at(t))
                .filter(on ->
                        Axes.across(on.minus(span.at(t)), span.direction(t).unit())
                                        .length()
                                <= FIT)
                .isPresent();
    }

    /** The cubic that a spline has between two knots, by its control points. */
    private record Span(V3 a, V3 b, V3 c, V3 d) {
        static Span between(Knot from, Knot to) {
            V3 chord = to.at.minus(from.at);
            V3 first = from.directionOr(chord);
            V3 last = to.directionOr(chord);
            double sine = Math.min(1, first.distance(last) / 2);
            double third = chord.length() / 3 * (sine > 0 ? StrictMath.asin(sine) / sine : 1);
            return new Span(from.at, from.at.plus(first.times(third)), to.at.minus(last.times(third)), to.at);
        }

        V3 at(double t) {
            return before(t).toward(after(t), t);
        }

        /** Of any length. */
        V3 direction(double t) {
            return after(t).minus(before(t));
        }

        private V3 before(double t) {
            return a.toward(b, t).toward(b.toward(c, t), t);
        }

        private V3 after(double t) {
            return b.toward(c, t).toward(c.toward(d, t), t);
        }
    }

    private void addStraight(Knot next) {
        straight.set(knots.size() - 1);
        knots.add(next);
    }

    private void followFacets(Knot next, double[] stations) {
        for (int i = knots.get(knots.size() - 1).corner + 1; i <= next.corner; i++) {
            Knot knot = i == next.corner ? next : new Knot(corners.get(i), V3.ZERO, i);
            unsolved += knot.at.distance(knots.get(knots.size() - 1).at);
            stations[i] = knots.size();
            addStraight(knot);
        }
    }

    private int spanAt(double station) {
        return (int) Math.max(0, Math.min(knots.size() - 2, station));
    }

    private V3 onSpline(double station) {
        int index = spanAt(station);
        Knot from = knots.get(index);
        Knot to = knots.get(index + 1);
        return straight.get(index) || station == index || station == index + 1
                ? from.at.toward(to.at, station - index)
                : spans.get(index).at(station - index);
    }

    /** A surface that stands on splines is known no better than the spline. */
    private V3 place(double station) {
        V3 near = onSpline(station);
        if (straight.get(spanAt(station))
                || station == Math.rint(station)
                || meeting.left().isFreeform()
                || meeting.right().isFreeform()) {
            return near;
        }
        V3 on = meeting.solver().apply(near);
        return on.distance(near) <= Resolution.FREEFORM ? on : near;
    }

    /** A curve that turns out to be a line or a circle is given as that. */
    private Curve curve() {
        List<Knot> apart = new ArrayList<>(knots.subList(0, 1));
        for (Knot knot : knots.subList(1, knots.size())) {
            if (knot.at.distance(apart.get(apart.size() - 1).at)
                    > meeting.resolution().same()) {
                apart.add(knot);
            }
        }
        V3 first = knots.get(0).at;
        V3 last = knots.get(knots.size() - 1).at;
        Curve line = new Curve.Line(first, last);
        if (apart.size() == 1 || holds(point -> point.clampedTo(first, last))) {
            return line;
        }
        apart.set(apart.size() - 1, new Knot(last, apart.get(apart.size() - 1).direction, 0));
        List<V3> points = apart.stream().map(Knot::at).toList();
        List<V3> tangents = IntStream.range(0, apart.size())
                .mapToObj(i -> apart.get(i)
                        .directionOr(
                                points.get(Math.min(i + 1, points.size() - 1)).minus(points.get(i == 0 ? 0 : i - 1))))
                .toList();
        ConicMeeting circle = circle(first, place((knots.size() - 1) / 3.0), place(2 * (knots.size() - 1) / 3.0));
        return holds(point -> circle.settled(point).orElseThrow())
                ? circle.path(points, List.of(first, last)).curve().get()
                : new Curve.Freeform(Spline.through(points, tangents));
    }

    /** Whether the knots and the spans' middles all lie on a curve, given by its nearest points. */
    private boolean holds(UnaryOperator<V3> nearest) {
        return IntStream.rangeClosed(0, 2 * knots.size() - 2)
                .mapToObj(i -> place(i / 2.0))
                .allMatch(point -> nearest.apply(point).distance(point)
                        <= meeting.resolution().same());
    }

    private static ConicMeeting circle(V3 a, V3 b, V3 c) {
        V3 u = b.minus(a);
        V3 v = c.minus(a);
        V3 normal = u.cross(v);
        V3 arm = v.times(u.dot(u)).minus(u.times(v.dot(v))).cross(normal).times(0.5 / normal.dot(normal));
        return ConicMeeting.circle(a.plus(arm), normal.unit(), arm.length(), false);
    }
}
