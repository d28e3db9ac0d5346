package org.hsms.representations.sketch;

import static org.hsms.representations.sketch.Equation.dimension;

import java.math.BigDecimal;
import java.util.List;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.representations.sketch.Geometry.Line;
import org.hsms.representations.sketch.Geometry.Round;

/** The equations of the constraints that have a value. The drawing alone tells the side, so no value can flip it. */
record Dimensions(SketchDrawing drawing, Relations relations) {
    private static final int HALF_TURN = 180;

    List<Equation> distance(Constrained given) {
        double value = valueOf(given);
        if (value < 0) {
            throw given.invalid("/value", "must not be negative; the drawing tells the side");
        } else if (given.are(2, 0, 0) || given.are(0, 1, 0)) {
            return List.of(span(given, value));
        } else if (given.constraint.along().isPresent()) {
            throw given.refusal("two points or one line when it is along an axis");
        } else if (given.are(1, 1, 0)) {
            return List.of(dimension(value, asDrawn(Summand.offset(given.lines.get(0), given.points.get(0)))));
        } else if (given.are(0, 2, 0)) {
            return betweenLines(given.lines.get(0), given.lines.get(1), value);
        } else if (given.are(0, 0, 2)) {
            return List.of(dimension(value, relations.gap(given.rounds.get(0), given.rounds.get(1))));
        } else if (given.are(1, 0, 1) || given.are(0, 1, 1)) {
            Round round = given.rounds.get(0);
            Summand radius = Summand.value(round.radius());
            Summand toCentre = given.lines.isEmpty()
                    ? Summand.length(round.centre(), given.points.get(0))
                    : asDrawn(Summand.offset(given.lines.get(0), round.centre()));
            double side = drawing.measure(toCentre) < drawing.measure(radius) ? -1 : 1;
            return List.of(dimension(value, toCentre.times(side), radius.times(-side)));
        }
        throw given.refusal("one line, or two of points, lines, arcs and circles");
    }

    private Equation span(Constrained given, double value) {
        Line line = given.lines.isEmpty() ? new Line(given.points.get(0), given.points.get(1)) : given.lines.get(0);
        if (given.constraint.along().isEmpty()) {
            if (value == 0) {
                throw given.invalid("/value", "must be positive; points in one place are coincident");
            }
            return dimension(value, line.length());
        }
        int axis = given.constraint.along().get() == Sketch.Axis.X ? 0 : 1;
        Summand to = Summand.value(line.to() + axis);
        Summand from = Summand.value(line.from() + axis);
        double side = drawing.measure(to) < drawing.measure(from) ? -1 : 1;
        return dimension(value, to.times(side), from.times(-side));
    }

    /** Lines at a distance are parallel. It is measured from the middle of the second. */
    private List<Equation> betweenLines(Line first, Line second, double value) {
        Summand start = Summand.offset(first, second.from());
        Summand end = Summand.offset(first, second.to());
        double half = drawing.measure(start) + drawing.measure(end) < 0 ? -0.5 : 0.5;
        Equation parallel = relations.inLine(first, second);
        return List.of(
                dimension(value, start.times(half), end.times(half)),
                new Equation(Equation.Role.IMPLIED, parallel.goal(), parallel.terms()));
    }

    List<Equation> angle(Constrained given) {
        double degrees = valueOf(given);
        double value = degrees / HALF_TURN * Math.PI;
        if (given.are(0, 1, 0)) {
            return List.of(dimension(
                    Math.IEEEremainder(degrees, 2 * HALF_TURN) / HALF_TURN * Math.PI,
                    Summand.angle((Line) drawing.builtIn(SketchDrawing.X_AXIS), given.lines.get(0))));
        } else if (given.are(0, 0, 1) && given.rounds.get(0).isArc()) {
            if (degrees <= 0 || degrees >= 2 * HALF_TURN) {
                throw given.invalid("/value", "the angle of an arc must be more than 0 and less than 360");
            }
            return List.of(new Equation(
                    Equation.Role.SWEEP, value, List.of(given.rounds.get(0).sweep())));
        } else if (!given.are(0, 2, 0) && !given.are(3, 0, 0)) {
            throw given.refusal("two lines, three points, one line or one arc");
        } else if (degrees < 0 || degrees > HALF_TURN) {
            throw given.invalid("/value", "must be from 0 to 180; the drawing tells the side");
        }
        List<Integer> points = given.points;
        Summand angle = points.isEmpty()
                ? corner(given.lines.get(0), given.lines.get(1))
                : Summand.angle(new Line(points.get(1), points.get(0)), new Line(points.get(1), points.get(2)));
        return List.of(dimension(drawing.side(angle) * value, angle));
    }

    /** Lines that share an end are taken to run away from it. */
    private Summand corner(Line a, Line b) {
        Incidence incidence = relations.incidence();
        boolean isHeadToTail = incidence.areOne(a.to(), b.from()) || incidence.areOne(a.from(), b.to());
        return Summand.angle(isHeadToTail ? a.reversed() : a, b);
    }

    List<Equation> radius(Constrained given) {
        double value = valueOf(given);
        if (given.rounds.size() < given.all.size()) {
            throw given.refusal("arcs and circles");
        } else if (value <= 0) {
            throw given.invalid("/value", "must be positive");
        }
        return given.rounds.stream()
                .map(round -> dimension(value, Summand.value(round.radius())))
                .toList();
    }

    private Summand asDrawn(Summand signed) {
        return signed.times(drawing.side(signed));
    }

    /** Rounded as every number of a shape is, so that one formula gives a sketch and a box the same size. */
    private static double valueOf(Constrained given) {
        if (given.constraint.value().orElseThrow() instanceof Quantity.Literal literal) {
            return new Vec2(literal.number(), BigDecimal.ZERO).x().doubleValue();
        }
        throw given.invalid("/value", "must be a number");
    }
}
