package org.hsms.representations.formats.out.step;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hsms.core.run.Job;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;

/** Fits the curve in (u, v) of an edge on a face, with the edge's own parameter: a line if that will do, or cubics. */
final class UvFit {
    private static final int FEWEST_SPANS = 4;

    /** A span holds no more of the edge's stations, so that its checks miss no feature of the edge. */
    private static final int MOST_STATIONS_IN_A_SPAN = 4;

    private static final int MOST_HALVINGS = 10;

    /** Where a cubic that is exact at its thirds is farthest off. */
    private static final double[] CHECKS = {0.125, 0.5, 0.875};

    /** The heading at which an edge leaves a pole is read at this share of the edge, or farther if need be. */
    private static final double BESIDE_A_POLE = 0x1p-14;

    /** That place is so many times farther from the pole than a vertex that counts as on it. */
    private static final double CLEAR_OF_A_POLE = 16;

    private final Chart chart;
    private final Path path;
    private final Interval range;
    private final double[] stations;
    private final V3[] places;
    private final double tolerance;
    private final List<PoleEnd> poleEnds = new ArrayList<>(0);
    private final List<V3> controls = new ArrayList<>();
    private final DoubleArrayList knots = new DoubleArrayList();
    private double gap;

    /** A stretch at the end of an edge, along which the parameter that a pole leaves free is held. */
    private record PoleEnd(Interval stretch, int freeAxis, double heading) {}

    /** @param faceGap how far the face's edges lie off its surface */
    UvFit(Chart chart, Edge edge, Accuracy accuracy, double faceGap) {
        this.chart = chart;
        path = edge.path();
        range = edge.range();
        double[] own = path.stations(range);
        stations = own.length > FEWEST_SPANS ? own : range.steps(FEWEST_SPANS);
        places = new V3[stations.length];
        int middle = stations.length / 2;
        places[middle] = chart.locate(path.at(stations[middle]));
        for (int i = middle + 1; i < stations.length - 1; i++) {
            places[i] = placeAt(stations[i], places[i - 1]);
        }
        for (int i = middle - 1; i > 0; i--) {
            places[i] = placeAt(stations[i], places[i + 1]);
        }
        locateEnd(0, 1, accuracy.snapBeside(faceGap));
        locateEnd(stations.length - 1, stations.length - 2, accuracy.snapBeside(faceGap));
        for (int i = 0; i < stations.length; i++) {
            gap = Math.max(gap, chart.at(places[i]).distance(path.at(stations[i])));
        }
        tolerance = accuracy.fitBeside(gap);
    }

    private void locateEnd(int end, int inner, double snap) {
        double t = stations[end];
        V3 point = path.at(t);
        Optional<Chart.Pole> pole = chart.poles().stream()
                .filter(one -> one.at().distance(point) <= snap)
                .findFirst();
        if (pole.isPresent()) {
            double step = BESIDE_A_POLE * (stations[inner] - t);
            while (2 * Math.abs(step) < Math.abs(stations[inner] - t)
                    && path.at(t + step).distance(point) < CLEAR_OF_A_POLE * snap) {
                step *= 2;
            }
            int free = 1 - pole.get().axis();
            V3 beside = placeAt(t + step, places[inner]);
            poleEnds.add(new PoleEnd(Interval.around(DoubleStream.of(t, t + step)), free, beside.get(free)));
            Interval across = chart.range(1 - free);
            double side = across.end(across.high() - beside.get(1 - free) < beside.get(1 - free) - across.low());
            places[end] = Chart.place(free, beside.get(free), side);
        } else {
            places[end] = placeAt(t, places[inner]);
        }
    }

    private V3 placeAt(double t, V3 near) {
        V3 found = chart.locate(path.at(t), near);
        for (PoleEnd end : poleEnds) {
            if (t >= end.stretch.low() && t <= end.stretch.high()) {
                return Chart.place(end.freeAxis, end.heading, found.get(1 - end.freeAxis));
            }
        }
        return found;
    }

    /** How far the fitted curve lies from the edge, once it has been made. */
    double gap() {
        return gap;
    }

    NurbsCurve curve() {
        int last = stations.length - 1;
        NurbsCurve line = new NurbsCurve(
                new Knots(1, range.low(), range.low(), range.high(), range.high()),
                List.of(places[0], places[last]),
                null);
        double off = 0;
        for (int i = 0; i < last && off <= gap + tolerance; i++) {
            for (double t : new double[] {stations[i], stations[i] + CHECKS[0] * (stations[i + 1] - stations[i])}) {
                V3 point = chart.at(line.at(t));
                off = Math.max(off, point.distance(path.at(t)));
            }
        }
        if (off <= gap + tolerance) {
            gap = Math.max(gap, off);
            return line;
        }
        controls.add(places[0]);
        knots.addElements(0, new double[] {range.low(), range.low(), range.low(), range.low()});
        fitStations(0, last);
        knots.add(range.high());
        return new NurbsCurve(new Knots(3, knots.toDoubleArray()), controls, null);
    }

    private void fitStations(int from, int to) {
        Interval span = new Interval(stations[from], stations[to]);
        if (to - from == 1) {
            fitHalves(span, places[to], 0);
        } else if (to - from > MOST_STATIONS_IN_A_SPAN || !addIfItFits(span, places[to], false)) {
            fitStations(from, (from + to) / 2);
            fitStations((from + to) / 2, to);
        }
    }

    private void fitHalves(Interval span, V3 end, int depth) {
        if (!addIfItFits(span, end, depth == MOST_HALVINGS)) {
            V3 middle = placeAt(span.at(0.5), controls.get(controls.size() - 1).toward(end, 0.5));
            fitHalves(new Interval(span.low(), span.at(0.5)), middle, depth + 1);
            fitHalves(new Interval(span.at(0.5), span.high()), end, depth + 1);
        }
    }

    /** Tries the cubic through the places at a span's thirds. One that has to do although it is off is a chord. */
    private boolean addIfItFits(Interval span, V3 end, boolean hasToDo) {
        Job.checkCurrent();
        V3 start = controls.get(controls.size() - 1);
        V3 chordFirst = start.toward(end, 1.0 / 3);
        V3 chordSecond = start.toward(end, 2.0 / 3);
        V3 first = hasToDo ? V3.ZERO : placeAt(span.at(1.0 / 3), chordFirst).minus(chordFirst);
        V3 second = hasToDo ? V3.ZERO : placeAt(span.at(2.0 / 3), chordSecond).minus(chordSecond);
        V3 b = chordFirst.plus(first.times(3)).minus(second.times(1.5));
        V3 c = chordSecond.plus(second.times(3)).minus(first.times(1.5));
        double worst = 0;
        for (double share : CHECKS) {
            V3 between = b.toward(c, share);
            V3 place = start.toward(b, share)
                    .toward(between, share)
                    .toward(between.toward(c.toward(end, share), share), share);
            V3 point = chart.at(place);
            double off = point.distance(path.at(span.at(share)));
            if (!hasToDo
                    && !(off <= tolerance || point.distance(chart.at(placeAt(span.at(share), place))) <= tolerance)) {
                return false;
            }
            worst = Math.max(worst, off);
        }
        gap = Math.max(gap, worst);
        controls.addAll(List.of(b, c, end));
        knots.addElements(knots.size(), new double[] {span.high(), span.high(), span.high()});
        return true;
    }
}
