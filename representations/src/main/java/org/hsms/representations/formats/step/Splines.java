package org.hsms.representations.formats.step;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.jspecify.annotations.Nullable;

/** Reads B-spline curves and surfaces in all their forms, and joins curves into one. */
final class Splines {

    static final List<String> CURVES = forms("CURVE");
    static final List<String> SURFACES = forms("SURFACE");

    private Splines() {}

    private static List<String> forms(String of) {
        return Stream.of(
                        "B_SPLINE_@_WITH_KNOTS",
                        "UNIFORM_@",
                        "QUASI_UNIFORM_@",
                        "BEZIER_@",
                        "RATIONAL_B_SPLINE_@",
                        "B_SPLINE_@")
                .map(form -> form.replace("@", of))
                .toList();
    }

    static NurbsCurve curve(FileEntity curve, Space space) {
        ValueList own = curve.attributes("B_SPLINE_CURVE", 1);
        ValueList points = own.list(1);
        String form = curve.firstOf(CURVES);
        int degree = degree(curve, own.integer(0), points.size());
        ValueList given = form.endsWith("KNOTS") ? curve.attributes(form, 6) : null;
        Knots knots = given == null
                ? implied(curve, form, degree, points.size())
                : listed(curve, degree, points.size(), given.list(0), given.list(1));
        List<V3> net = IntStream.range(0, knots.count())
                .mapToObj(i -> space.point(points.entity(i % points.size())))
                .toList();
        if (!curve.is("RATIONAL_B_SPLINE_CURVE")) {
            return new NurbsCurve(knots, net, null);
        }
        ValueList weights =
                sized(curve, curve.attributes("RATIONAL_B_SPLINE_CURVE", 6).list(0), points.size());
        return new NurbsCurve(
                knots,
                net,
                IntStream.range(0, net.size())
                        .mapToDouble(i -> weights.number(i % points.size()))
                        .toArray());
    }

    static NurbsSurface surface(FileEntity surface, Space space) {
        ValueList own = surface.attributes("B_SPLINE_SURFACE", 1);
        ValueList points = own.list(2);
        int[] counts = {points.size(), points.list(0).size()};
        String form = surface.firstOf(SURFACES);
        ValueList given = form.endsWith("KNOTS") ? surface.attributes(form, 8) : null;
        Knots[] knots = new Knots[2];
        for (int way = 0; way < 2; way++) {
            int degree = degree(surface, own.integer(way), counts[way]);
            knots[way] = given == null
                    ? implied(surface, form, degree, counts[way])
                    : listed(surface, degree, counts[way], given.list(way), given.list(2 + way));
        }
        ValueList weights = surface.is("RATIONAL_B_SPLINE_SURFACE")
                ? sized(
                        surface,
                        surface.attributes("RATIONAL_B_SPLINE_SURFACE", 8).list(0),
                        counts[0])
                : null;
        List<V3> net = new ArrayList<>();
        DoubleArrayList netWeights = new DoubleArrayList();
        for (int i = 0; i < knots[0].count(); i++) {
            ValueList row = sized(surface, points.list(i % counts[0]), counts[1]);
            for (int j = 0; j < knots[1].count(); j++) {
                net.add(space.point(row.entity(j % counts[1])));
                if (weights != null) {
                    netWeights.add(sized(surface, weights.list(i % counts[0]), counts[1])
                            .number(j % counts[1]));
                }
            }
        }
        return new NurbsSurface(knots[0], knots[1], net, weights == null ? null : netWeights.toDoubleArray());
    }

    private static ValueList sized(FileEntity spline, ValueList list, int size) {
        if (list.size() != size) {
            throw spline.fault("a list of its points or weights has " + list.size() + " items, not " + size);
        }
        return list;
    }

    private static int degree(FileEntity spline, int degree, int points) {
        if (degree > StepLimits.SPLINE_DEGREE) {
            throw spline.pastLimit("a spline of degree " + degree + " passes the limit of " + StepLimits.SPLINE_DEGREE);
        } else if (degree < 1 || points < 2) {
            throw spline.fault("a spline cannot have degree " + degree + " and " + points + " control points");
        }
        return degree;
    }

    private static Knots implied(FileEntity spline, String form, int degree, int points) {
        if (points <= degree || (form.startsWith("BEZIER") && (points - 1) % degree != 0)) {
            throw spline.fault("such a spline cannot have degree " + degree + " and " + points + " control points");
        }
        if (form.startsWith("BEZIER")) {
            return bezierKnots(degree, points);
        }
        boolean isClamped = !form.startsWith("UNIFORM");
        return knots(degree, points, i -> isClamped ? Math.max(0, Math.min(i, points) - degree) : i - degree);
    }

    private static Knots bezierKnots(int degree, int points) {
        return knots(degree, points, i -> Math.min(Math.max(0, i - 1), points - 1) / degree);
    }

    private static Knots knots(int degree, int points, IntUnaryOperator knot) {
        return new Knots(
                degree,
                IntStream.rangeClosed(0, points + degree)
                        .map(knot)
                        .asDoubleStream()
                        .toArray());
    }

    /** Some writers give one period of a periodic spline. Its knots are then continued, and its points repeat. */
    private static Knots listed(FileEntity spline, int degree, int points, ValueList multiplicities, ValueList values) {
        if (multiplicities.size() != values.size()) {
            throw spline.fault("it has " + values.size() + " knots but " + multiplicities.size() + " multiplicities");
        }
        DoubleArrayList knots = new DoubleArrayList();
        for (int i = 0; i < values.size(); i++) {
            int times = multiplicities.integer(i);
            if (times < 0 || times > 2 * (degree + 1)) {
                throw spline.fault("a knot of a spline of degree " + degree + " cannot have multiplicity " + times);
            }
            for (int k = 0; k < times; k++) {
                knots.add(values.number(i));
            }
        }
        if (knots.size() == points + degree + 1) {
            return new Knots(degree, knots.toDoubleArray());
        }
        int atEnds = multiplicities.integer(0);
        if (atEnds < 1 || knots.size() != points + atEnds || multiplicities.integer(values.size() - 1) != atEnds) {
            throw spline.fault("a spline of degree " + degree + " with " + points + " control points needs "
                    + (points + degree + 1) + " knots, but has " + knots.size());
        }
        double period = knots.getDouble(knots.size() - 1) - knots.getDouble(0);
        int added = Math.max(0, degree + 1 - atEnds);
        return new Knots(
                degree,
                IntStream.range(-added, knots.size() + added)
                        .mapToDouble(i -> i >= 0 && i < knots.size()
                                ? knots.getDouble(i)
                                : knots.getDouble(Math.floorMod(i, points)) + period * Math.floorDiv(i, points))
                        .toArray());
    }

    /** Each piece must begin where the last one ends. They become Bezier spans of the highest degree among them. */
    static NurbsCurve joined(List<NurbsCurve> pieces, Budget budget) {
        int degree =
                pieces.stream().mapToInt(piece -> piece.knots().degree()).max().orElseThrow();
        List<V3> points = new ArrayList<>();
        DoubleArrayList weights = new DoubleArrayList();
        for (NurbsCurve piece : pieces) {
            double[] breaks = piece.knots().breaks();
            for (int k = 1; k < breaks.length; k++) {
                budget.checkTime();
                NurbsCurve span = piece.between(breaks[k - 1], breaks[k]);
                while (span.knots().degree() < degree) {
                    span = elevated(span);
                }
                double[] own = span.weights();
                double scale = weights.isEmpty() ? 1 : weights.topDouble() / own[0];
                for (int i = points.isEmpty() ? 0 : 1; i <= degree; i++) {
                    points.add(span.points().get(i));
                    weights.add(own[i] * scale);
                }
            }
        }
        return bezier(degree, points, weights.toDoubleArray());
    }

    static NurbsCurve bezier(int degree, List<V3> points, double @Nullable [] weights) {
        return new NurbsCurve(bezierKnots(degree, points.size()), points, weights);
    }

    private static NurbsCurve elevated(NurbsCurve span) {
        int degree = span.knots().degree() + 1;
        double[] old = span.weights();
        List<V3> points = new ArrayList<>();
        double[] weights = new double[degree + 1];
        for (int i = 0; i <= degree; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(i, degree - 1);
            double pull = old[after] * (degree - i) / degree;
            weights[i] = old[before] * i / degree + pull;
            points.add(span.points().get(before).toward(span.points().get(after), pull / weights[i]));
        }
        return bezier(degree, points, weights);
    }
}
