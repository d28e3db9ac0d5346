package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.spline.Interpolation;
import org.hsms.representations.spline.NurbsCurve;

/** A curve that a file gives only in a surface's (u, v), fitted by a spline in space. */
record LiftedCurve(FileEntity entity, FileCurve flat, SurfaceReader.Points surface, Budget budget) {

    /** The share of its size within which the spline must follow the curve. */
    private static final double FIT = 1e-8;

    /** The share of the distances at hand within which a vertex lies on the curve. */
    private static final double AT_VERTEX = 1e-4;

    private static final int DEGREE = 5;
    private static final int FEWEST_STEPS = 8;
    private static final int MOST_STEPS = 1 << 12;
    private static final int SEARCH_STEPS = 512;
    private static final int NARROWINGS = 100;
    private static final int WIDENINGS = 24;

    private V3 lift(V3 place) {
        return surface.at(place.x(), place.y());
    }

    NurbsCurve whole() {
        if (CurveReader.isEndless(flat)) {
            throw entity.fault("the curve has no ends");
        }
        return fitted(flat.whole(0));
    }

    /** A spline that holds the stretch from one point to the next passing of another. */
    NurbsCurve between(V3 from, V3 to) {
        if (!CurveReader.isEndless(flat)) {
            return whole();
        }
        double window = 1.0 / SEARCH_STEPS;
        for (int i = 0; i < WIDENINGS; i++, window *= 2) {
            List<Double> ends = passings(to, window);
            List<Double> starts = new ArrayList<>(passings(from, window));
            starts.sort(Comparator.comparingDouble(Math::abs));
            double least = from.equals(to) ? window / SEARCH_STEPS : 0;
            for (double start : starts) {
                Optional<Double> end =
                        ends.stream().filter(t -> t > start + least).findFirst();
                if (end.isPresent()) {
                    return fitted(flat.between(start, end.get()));
                }
            }
        }
        throw entity.fault("the curve does not pass through its edge's vertices");
    }

    /** The rising parameters, within a window about 0, at which the curve meets a point. */
    private List<Double> passings(V3 point, double window) {
        budget.checkTime();
        DoubleUnaryOperator distance = t -> lift(flat.at(t)).distance(point);
        double step = 2 * window / SEARCH_STEPS;
        double[] distances = IntStream.rangeClosed(0, SEARCH_STEPS)
                .mapToDouble(i -> distance.applyAsDouble(i * step - window))
                .toArray();
        double near = AT_VERTEX * Arrays.stream(distances).max().orElse(0);
        return IntStream.range(1, SEARCH_STEPS)
                .filter(i -> distances[i] < distances[i - 1] && distances[i] <= distances[i + 1])
                .mapToObj(i -> least(distance, (i - 1) * step - window, (i + 1) * step - window))
                .filter(t -> distance.applyAsDouble(t) <= near)
                .toList();
    }

    /** By ternary search. */
    private static double least(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < NARROWINGS; i++) {
            double third = (high - low) / 3;
            if (function.applyAsDouble(low + third) < function.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return low;
    }

    /** Span by span, since the curve may have a corner at a knot. */
    private NurbsCurve fitted(NurbsCurve path) {
        double[] breaks = path.knots().breaks();
        return Splines.joined(
                IntStream.range(1, breaks.length)
                        .mapToObj(k -> fitted(path, breaks[k - 1], breaks[k]))
                        .toList(),
                budget);
    }

    private NurbsCurve fitted(NurbsCurve path, double from, double to) {
        for (int steps = FEWEST_STEPS; steps <= MOST_STEPS; steps *= 2) {
            budget.checkTime();
            double step = (to - from) / steps;
            double[] parameters = IntStream.rangeClosed(0, steps)
                    .mapToDouble(i -> from + i * step)
                    .toArray();
            List<V3> points =
                    Arrays.stream(parameters).mapToObj(t -> lift(path.at(t))).toList();
            NurbsCurve fit = Interpolation.curve(points, parameters, DEGREE);
            if (Arrays.stream(parameters, 0, steps)
                    .map(t -> t + step / 2)
                    .allMatch(t -> fit.at(t).distance(lift(path.at(t))) <= FIT * Math.max(1, fit.size()))) {
                return fit;
            }
        }
        throw entity.fault("the curve is too rough on its surface for a spline to follow it");
    }
}
