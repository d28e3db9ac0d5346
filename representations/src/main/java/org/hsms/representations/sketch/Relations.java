package org.hsms.representations.sketch;

import static org.hsms.representations.sketch.Equation.relation;
import static org.hsms.representations.sketch.Equation.same;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.representations.sketch.Geometry.Dot;
import org.hsms.representations.sketch.Geometry.Line;
import org.hsms.representations.sketch.Geometry.Round;

/**
 * The equations of the constraints that have no value. Where one can be met in two ways, its equation is signed and
 * admits only the way that is drawn.
 */
record Relations(SketchDrawing drawing, Incidence incidence) {
    private static final double RIGHT_ANGLE = Math.PI / 2;

    List<Equation> fixed(Constrained given) {
        Set<Integer> points = new LinkedHashSet<>(given.points);
        given.rounds.forEach(round -> points.add(round.centre()));
        given.all.forEach(element -> points.addAll(element.ends()));
        return Stream.concat(
                        points.stream().flatMap(point -> Stream.of(point, point + 1)),
                        given.rounds.stream().filter(round -> !round.isArc()).map(Round::radius))
                .map(Summand::value)
                .map(term -> relation(drawing.measure(term), term))
                .toList();
    }

    List<Equation> coincident(Constrained given) {
        if (given.areSeveral(given.points)) {
            return chain(given.points, (a, b) -> List.of(same(a, b), same(a + 1, b + 1)));
        } else if (given.areSeveral(given.lines)) {
            return chain(given.lines, (a, b) -> List.of(on(a, b.from()), on(a, b.to())));
        } else if (given.areSeveral(given.rounds)) {
            return chain(
                    given.rounds,
                    (a, b) -> List.of(
                            same(a.centre(), b.centre()),
                            same(a.centre() + 1, b.centre() + 1),
                            same(a.radius(), b.radius())));
        } else if (given.onlyCurve().isPresent()) {
            return on(given);
        }
        throw given.refusal("points, lines, arcs and circles, each with its own kind; or points and one curve");
    }

    /** Horizontal for the axis 1, whose coordinate the points then share, and vertical for 0. */
    List<Equation> level(Constrained given, int axis) {
        if (given.areSeveral(given.points)) {
            return chain(given.points, (a, b) -> List.of(same(a + axis, b + axis)));
        } else if (given.lines.size() == given.all.size()) {
            return given.lines.stream()
                    .map(line -> same(line.from() + axis, line.to() + axis))
                    .toList();
        }
        throw given.refusal("lines, or two or more points");
    }

    List<Equation> parallel(Constrained given) {
        if (!given.areSeveral(given.lines)) {
            throw given.refusal("two or more lines");
        }
        return chain(given.lines, (a, b) -> List.of(inLine(a, b)));
    }

    List<Equation> perpendicular(Constrained given) {
        if (given.are(0, 2, 0)) {
            return List.of(square(given.lines.get(0), given.lines.get(1)));
        } else if (given.are(0, 1, 1)) {
            return List.of(on(given.lines.get(0), given.rounds.get(0).centre()));
        }
        throw given.refusal("two lines, or a line and an arc or a circle");
    }

    /**
     * Where the curves are known to meet, tangency is an angle with the radius there. As a distance it would have a
     * double root, at which the rank is lost.
     */
    List<Equation> tangent(Constrained given) {
        if (given.are(0, 1, 1)) {
            Line line = given.lines.get(0);
            Round round = given.rounds.get(0);
            Summand offset = Summand.offset(line, round.centre());
            return List.of(nearest(incidence.shared(round, line), point -> square(line, round.spoke(point)))
                    .orElseGet(() -> relation(
                            0,
                            offset.times(drawing.side(offset)),
                            Summand.value(round.radius()).negated())));
        } else if (given.are(0, 0, 2)) {
            Round a = given.rounds.get(0);
            Round b = given.rounds.get(1);
            return List.of(nearest(incidence.shared(a, b), point -> inLine(a.spoke(point), b.spoke(point)))
                    .orElseGet(() -> relation(0, gap(a, b))));
        }
        throw given.refusal("an arc or a circle, and a line or another arc or circle");
    }

    /** The terms of the gap between two circles, of which one lies within the other if its centre is drawn there. */
    Summand[] gap(Round a, Round b) {
        boolean isFirstLarger =
                drawing.measure(Summand.value(a.radius())) >= drawing.measure(Summand.value(b.radius()));
        Summand large = Summand.value((isFirstLarger ? a : b).radius());
        Summand small = Summand.value((isFirstLarger ? b : a).radius());
        Summand apart = Summand.length(a.centre(), b.centre());
        return drawing.measure(apart) < drawing.measure(large)
                ? new Summand[] {large, small.negated(), apart.negated()}
                : new Summand[] {apart, large.negated(), small.negated()};
    }

    private Optional<Equation> nearest(List<Integer> points, Function<Integer, Equation> angle) {
        return points.stream()
                .map(angle)
                .min(Comparator.comparingDouble(one ->
                        Math.abs(Angles.shortest(drawing.measure(one.terms().get(0)) - one.goal()))));
    }

    List<Equation> equal(Constrained given) {
        if (given.areSeveral(given.lines)) {
            return chain(
                    given.lines,
                    (a, b) -> List.of(relation(0, a.length(), b.length().negated())));
        } else if (given.areSeveral(given.rounds)) {
            return chain(given.rounds, (a, b) -> List.of(same(a.radius(), b.radius())));
        }
        throw given.refusal("two or more lines, or two or more arcs and circles");
    }

    List<Equation> midpoint(Constrained given) {
        if (given.are(1, 1, 0)) {
            return halfway(
                    given.points.get(0),
                    given.lines.get(0).from(),
                    given.lines.get(0).to());
        } else if (given.are(3, 0, 0)) {
            return halfway(given.points.get(0), given.points.get(1), given.points.get(2));
        } else if (given.are(1, 0, 1) && given.rounds.get(0).isArc()) {
            Round arc = given.rounds.get(0);
            int point = given.points.get(0);
            return List.of(arc.through(point), relation(RIGHT_ANGLE, Summand.angle(arc.spoke(point), arc.chord())));
        }
        throw given.refusal("a point, and then a line, an arc or two more points");
    }

    List<Equation> symmetric(Constrained given) {
        List<Geometry> pair = new ArrayList<>(given.all);
        // The mirror is the one that has no partner of its kind, and else the last.
        int odd = given.all.size() != 3 || areAlike(pair.get(0), pair.get(1))
                ? pair.size() - 1
                : areAlike(pair.get(0), pair.get(2)) ? 1 : 0;
        Geometry mirror = pair.remove(odd);
        if (pair.size() != 2 || !areAlike(pair.get(0), pair.get(1)) || mirror instanceof Round) {
            throw given.refusal("two points, lines, arcs or circles, and then the line or the point between them");
        } else if (pair.get(0) instanceof Dot a && pair.get(1) instanceof Dot b) {
            return mirrored(a.at(), b.at(), mirror);
        } else if (pair.get(0) instanceof Line a && pair.get(1) instanceof Line b) {
            List<Equation> straight = mirrored(a, b, mirror);
            List<Equation> crossed = mirrored(a, b.reversed(), mirror);
            return misfit(straight) <= misfit(crossed) ? straight : crossed;
        }
        Round a = (Round) pair.get(0);
        Round b = (Round) pair.get(1);
        List<Equation> equations = new ArrayList<>(mirrored(a.centre(), b.centre(), mirror));
        equations.addAll(
                a.isArc()
                        ? mirrored(a.chord(), mirror instanceof Line ? b.chord().reversed() : b.chord(), mirror)
                        : List.of(same(a.radius(), b.radius())));
        return equations;
    }

    private static boolean areAlike(Geometry one, Geometry other) {
        return one.kind().equals(other.kind());
    }

    private double misfit(List<Equation> equations) {
        return equations.stream()
                .mapToDouble(one -> Math.abs(
                        one.terms().stream().mapToDouble(drawing::measure).sum()))
                .sum();
    }

    private static List<Equation> mirrored(Line a, Line b, Geometry mirror) {
        return Stream.concat(mirrored(a.from(), b.from(), mirror).stream(), mirrored(a.to(), b.to(), mirror).stream())
                .toList();
    }

    private static List<Equation> mirrored(int a, int b, Geometry mirror) {
        return mirror instanceof Line axis
                ? List.of(
                        relation(0, Summand.offset(axis, a), Summand.offset(axis, b)),
                        relation(0, Summand.advance(axis, new Line(a, b))))
                : halfway(((Dot) mirror).at(), a, b);
    }

    List<Equation> on(Constrained given) {
        Geometry curve = given.onlyCurve().orElseThrow(() -> given.refusal("points and one curve"));
        return given.points.stream().map(point -> on(curve, point)).toList();
    }

    private static Equation on(Geometry curve, int point) {
        return curve instanceof Line line ? relation(0, Summand.offset(line, point)) : ((Round) curve).through(point);
    }

    private static List<Equation> halfway(int middle, int a, int b) {
        return Stream.of(0, 1)
                .map(axis -> relation(
                        0,
                        Summand.value(a + axis),
                        Summand.value(b + axis),
                        Summand.value(middle + axis).times(-2)))
                .toList();
    }

    Equation inLine(Line a, Line b) {
        Summand angle = Summand.angle(a, b);
        return relation(Math.abs(drawing.measure(angle)) <= RIGHT_ANGLE ? 0 : Math.PI, angle);
    }

    private Equation square(Line a, Line b) {
        Summand angle = Summand.angle(a, b);
        return relation(drawing.side(angle) * RIGHT_ANGLE, angle);
    }

    private static <T> List<Equation> chain(List<T> items, BiFunction<T, T, List<Equation>> link) {
        List<Equation> equations = new ArrayList<>();
        for (int k = 1; k < items.size(); k++) {
            equations.addAll(link.apply(items.get(k - 1), items.get(k)));
        }
        return equations;
    }
}
