package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.Curve;

/** An imported part's spline edge, which runs between two of its file's vertices. */
record SplineMeeting(NurbsCurve spline, V3 start, V3 end, Resolution resolution, boolean isTangent) implements Meeting {
    /** On a closed curve, a corner may lie this share of a period behind the one before it. */
    private static final double MOST_BACKWARD = 0.05;

    @Override
    public Optional<V3> settled(V3 near) {
        return Optional.of(spline.at(spline.nearest(near)));
    }

    @Override
    public V3 direction(V3 on) {
        return new Curve.Nurbs(spline)
                .tangent((spline.nearest(on) - spline.start()) / spline.knots().length());
    }

    @Override
    public EdgePath path(List<V3> corners, List<V3> ends) {
        boolean isForward = isForward(corners);
        double[] parameters = parameters(corners, ends, isForward);
        double first = parameters[0];
        double last = parameters[parameters.length - 1];
        double[] breaks = spline.knots().breaks();
        return new EdgePath(
                () -> part(first, last),
                station -> spline.at(parameterAt(station, breaks)),
                DoubleArrayList.wrap(
                        Arrays.stream(parameters).map(t -> stationAt(t, breaks)).toArray()),
                isForward == last >= first ? 0 : spline.at(first).distance(spline.at(last)));
    }

    /** By the longest facet edge. */
    private boolean isForward(List<V3> corners) {
        int longest = IntStream.range(1, corners.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> corners.get(i).distance(corners.get(i - 1))))
                .orElseThrow();
        V3 from = corners.get(longest - 1);
        V3 to = corners.get(longest);
        return direction(from.toward(to, 0.5)).dot(to.minus(from)) >= 0;
    }

    private double[] parameters(List<V3> corners, List<V3> ends, boolean isForward) {
        int last = corners.size() - 1;
        double period = (isForward ? 1 : -1) * spline.knots().length();
        double[] parameters = new double[last + 1];
        for (int i = 0; i <= last; i++) {
            boolean isAnEnd = i == 0 || i == last;
            V3 point = isAnEnd && !ends.isEmpty() ? ends.get(i == 0 ? 0 : 1) : corners.get(i);
            boolean isFirstOfTheCurve = isForward == (i == 0);
            double t = isAnEnd && point.distance(isFirstOfTheCurve ? start : end) <= resolution.doubleRoot()
                    ? (isFirstOfTheCurve ? spline.start() : spline.end())
                    : spline.nearest(point);
            parameters[i] = i > 0 && spline.closed()
                    ? t - period * Math.floor((t - parameters[i - 1]) / period + MOST_BACKWARD)
                    : t;
        }
        return parameters;
    }

    private Curve part(double from, double to) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        if (spline.at(low).toward(spline.at(high), 0.5).distance(spline.at((low + high) / 2)) <= resolution.rounding()
                && spline.at(low).distance(spline.at(high)) <= resolution.doubleRoot()) {
            return new Curve.Line(spline.at(from), spline.at(to));
        }
        NurbsCurve piece = low == spline.start() && high == spline.end() ? spline : spline.between(low, high);
        return new Curve.Nurbs(from < to ? piece : piece.reversed());
    }

    /** Stations count the spans, so that the curve is smooth between whole ones. */
    private double stationAt(double parameter, double[] breaks) {
        double t = spline.knots().wrap(parameter);
        int found = Arrays.binarySearch(breaks, t + 0.0);
        int span = Math.min(breaks.length - 2, found >= 0 ? found : -found - 2);
        double periods = Math.rint((parameter - t) / spline.knots().length());
        return periods * (breaks.length - 1) + span + (t - breaks[span]) / (breaks[span + 1] - breaks[span]);
    }

    private double parameterAt(double station, double[] breaks) {
        int spans = breaks.length - 1;
        double within = spline.closed() ? station - spans * Math.floor(station / spans) : station;
        int span = (int) Math.max(0, Math.min(spans - 1, within));
        return breaks[span] + (within - span) * (breaks[span + 1] - breaks[span]);
    }
}
