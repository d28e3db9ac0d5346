package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Partition;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.SurfaceTolerances;

/** Decides, vertex by vertex, how blends run into each other. {@link RunOut} ends those that meet none. */
final class Joints {
    /** Two directions within this many radians are one: an edge or a face runs smoothly on. */
    static final double SMOOTH = 1e-5;

    private final Surroundings around;
    private final Function<TrueFace, Support> supports;
    private final List<List<End>> joined = new ArrayList<>();
    private final List<BallCorner> balls = new ArrayList<>();
    private final List<List<End>> hollows = new ArrayList<>();
    private final Map<End, TrueVertex> open = new LinkedHashMap<>();

    /** The strips are all convex, or all concave. */
    Joints(List<Strip> strips, Surroundings around, Function<TrueFace, Support> supports, Budget budget) {
        this.around = around;
        this.supports = supports;
        Map<TrueVertex, List<End>> meetings = new LinkedHashMap<>();
        for (Strip strip : strips) {
            strip.course
                    .start()
                    .ifPresent(at -> meetings.computeIfAbsent(at, absent -> new ArrayList<>())
                            .add(strip.first));
            strip.course
                    .end()
                    .ifPresent(at -> meetings.computeIfAbsent(at, absent -> new ArrayList<>())
                            .add(strip.last));
        }
        meetings.forEach(this::join);
        joined.forEach(ends -> ends.forEach(end -> end.isShared = true));
        shareGauges(strips);
        open.forEach((end, vertex) -> new RunOut(end, around, around.edgesAt(vertex), budget).plan());
    }

    List<BallCorner> balls() {
        return balls;
    }

    /** Pairs of ends at an inner corner. What both tools take beyond it is part of the blend. */
    List<List<End>> hollows() {
        return hollows;
    }

    private List<TrueFace> facesAt(TrueVertex vertex) {
        return around.edgesAt(vertex).stream()
                .flatMap(edge -> Stream.of(edge.left(), edge.right()))
                .distinct()
                .toList();
    }

    private void join(TrueVertex vertex, List<End> all) {
        List<TrueFace> faces = facesAt(vertex);
        List<End> ends = new ArrayList<>(all);
        ends.removeIf(end -> end.section().angle() == 0);
        for (End one : all) {
            for (End other : all) {
                if (ends.contains(one) && ends.contains(other) && runsSmoothly(one, other, vertex)) {
                    pair(one, other);
                    ends.removeAll(List.of(one, other));
                }
            }
        }
        if (ends.isEmpty()) {
            return;
        }
        Strip strip = ends.get(0).strip;
        if (ends.size() == 3 && faces.size() == 3 && strip.blend.isRound()) {
            List<Support> three = faces.stream().map(supports).toList();
            addBall(ends, faces, BallCorner.touching(three, vertex.at(), strip.blend.size(), strip.grid));
        } else if (ends.size() == 2 && faces.size() == 3 && mitres(ends.get(0), ends.get(1), vertex)) {
            pair(ends.get(0), ends.get(1));
        } else if (ends.size() > 1 || !strip.blend.isRound() || !closesBall(ends.get(0), vertex, faces)) {
            ends.forEach(end -> open.put(end, vertex));
            if (ends.size() == 2
                    && faces.size() == 3
                    && around.edgesAt(vertex).stream().anyMatch(edge -> Course.isConvex(edge) != strip.isConvex())) {
                hollows.add(ends);
                double width = ends.stream()
                        .mapToDouble(end -> end.section().width())
                        .max()
                        .orElseThrow();
                ends.forEach(end -> end.overrun = width);
            }
        }
    }

    private void pair(End one, End other) {
        one.partner = other;
        other.partner = one;
        joined.add(List.of(one, other));
    }

    private void addBall(List<End> ends, List<TrueFace> faces, V3 centre) {
        balls.add(new BallCorner(
                ends,
                faces.stream().map(supports).toList(),
                centre,
                "corner-" + Course.nameAmong(faces.stream(), false)));
        joined.add(ends);
    }

    /** Whether one blend carries on as the other. If so, both end where a rail passes on to its next face. */
    private boolean runsSmoothly(End one, End other, TrueVertex vertex) {
        boolean swaps = one.isLast == other.isLast;
        Course ours = one.strip.course;
        Course theirs = other.strip.course;
        V3 at = vertex.at();
        if (one.onward().plus(other.onward()).length() > SMOOTH
                || ours.left().out(at).distance((swaps ? theirs.right() : theirs.left()).out(at)) > SMOOTH
                || ours.right().out(at).distance((swaps ? theirs.left() : theirs.right()).out(at)) > SMOOTH) {
            return false;
        }
        around.edgesAt(vertex).stream()
                .filter(edge -> edge.bend() == Bend.SMOOTH)
                .findFirst()
                .ifPresent(seam -> List.of(one, other).forEach(end -> end.t = crossing(end, seam, vertex)));
        if (!one.strip.blend.isRound()) {
            leanTogether(one, other, swaps);
        }
        BlendSection here = one.strip.roller.at(one.t);
        BlendSection there = other.strip.roller.at(other.t);
        if (Math.max(
                        here.left().distance(swaps ? there.right() : there.left()),
                        here.right().distance(swaps ? there.left() : there.right()))
                > one.strip.blend.tolerance()) {
            // The faces are tangent at the vertex alone, so each blend ends by itself.
            List.of(one, other).forEach(end -> end.t = end.past(0));
            return false;
        }
        return true;
    }

    /** Two chamfers cross a slanting seam with different sections, so one that changes anyway takes the other's. */
    private static void leanTogether(End one, End other, boolean swaps) {
        End follower = other.strip.roller.motion() == Roller.Motion.CHANGES ? other : one;
        End leader = follower.equals(one) ? other : one;
        BlendSection target = leader.strip.roller.at(leader.t);
        if (follower.strip.roller.motion() == Roller.Motion.CHANGES) {
            follower.strip.roller.lean(
                    follower.t, swaps ? target.right() : target.left(), swaps ? target.left() : target.right());
        }
    }

    /** The parameter at which a rail crosses the smooth edge where its face ends. */
    private static double crossing(End end, TrueEdge seam, TrueVertex vertex) {
        TrueFace leftFace = end.strip.course.edgeAt(end.isLast).left();
        boolean onLeft = leftFace.equals(seam.left()) || leftFace.equals(seam.right());
        Curve curve = seam.curve();
        double start = seam.start().filter(vertex::equals).isPresent() ? 0 : 1;
        boolean runsOn = curve instanceof Curve.Line || curve instanceof Curve.Arc;
        DoubleUnaryOperator within = u -> runsOn ? u : Math.max(0, Math.min(1, u));
        DoubleUnaryOperator aside = t -> {
            BlendSection section = end.strip.roller.at(t);
            V3 rail = onLeft ? section.left() : section.right();
            double u = within.applyAsDouble(Roots.near(
                    v -> rail.minus(curve.at(within.applyAsDouble(v))).dot(curve.tangent(within.applyAsDouble(v))),
                    start,
                    Math.abs(start - 1.0 / 64)));
            return rail.minus(curve.at(u))
                    .dot(curve.tangent(u).unit().cross(onLeft ? section.outLeft() : section.outRight()));
        };
        double t = end.past(0);
        return Math.abs(aside.applyAsDouble(t)) <= SurfaceTolerances.SPLINE
                ? t
                : Roots.near(aside, t, t + end.strip.roller.step());
    }

    /** Two straight blends that are mirror images of each other share their outline in the plane between them. */
    private static boolean mitres(End one, End other, TrueVertex vertex) {
        if (!one.strip.slides() || !other.strip.slides()) {
            return false;
        }
        V3 normal = one.onward().minus(other.onward()).unit();
        ApproxPlane between = new ApproxPlane(normal, normal.dot(vertex.at()));
        Gauge plain = new Gauge(1, 0);
        List<V3> ours = one.slid(one.section().outline(plain), between);
        List<V3> theirs = other.slid(other.section().outline(plain), between);
        List<V3> matched = one.isLast == other.isLast ? plain.swapped(theirs) : theirs;
        if (ours.get(0).distance(matched.get(0)) + ours.get(1).distance(matched.get(1)) > one.strip.grid.snap()) {
            return false;
        }
        one.mitre = between;
        other.mitre = between;
        return true;
    }

    /** Where a fillet ends at the mitre of two earlier ones of its radius, its ball has all three faces in reach. */
    private boolean closesBall(End end, TrueVertex vertex, List<TrueFace> faces) {
        TrueEdge own = end.strip.course.edgeAt(end.isLast);
        V3 centre = end.section().centre();
        double snap = end.strip.grid.snap();
        double radius = end.strip.blend.size();
        Predicate<TrueFace> seats = face -> supports.apply(face)
                .seatOf(radius, centre)
                .filter(seat -> seat.distance(centre) <= snap)
                .isPresent();
        Optional<TrueFace> third = around.edgesAt(vertex).stream()
                .filter(edge -> faces.size() == 4 && seats.test(edge.left()) && seats.test(edge.right()))
                .flatMap(mitre -> Stream.concat(mitre.start().stream(), mitre.end().stream()))
                .flatMap(at -> facesAt(at).stream())
                .filter(face ->
                        !faces.contains(face) && Math.abs(supports.apply(face).height(centre) + radius) <= snap)
                .findFirst();
        third.ifPresent(face -> addBall(List.of(end), List.of(own.left(), own.right(), face), centre));
        return third.isPresent();
    }

    /** Blends that share an outline need as many corners in it. */
    private void shareGauges(List<Strip> strips) {
        Numbering<Strip> numbers = new Numbering<>();
        strips.forEach(numbers::of);
        Partition groups = new Partition(strips.size());
        joined.forEach(ends -> ends.forEach(end -> groups.join(numbers.of(ends.get(0).strip), numbers.of(end.strip))));
        Map<Integer, Gauge> gauges = new HashMap<>();
        strips.forEach(strip -> gauges.merge(groups.find(numbers.of(strip)), strip.gauge, Gauge::and));
        strips.forEach(strip -> strip.gauge = gauges.getOrDefault(groups.find(numbers.of(strip)), strip.gauge));
    }
}
