package org.hsms.representations.offset;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Bicubic;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/** The same points as a B-spline surface, for the kinds of surface whose offsets are of no simpler kind. */
final class NurbsForms {
    /** The share of a face's length by which an endless surface is made to reach past it. */
    private static final double OVERRUN = 0.5;
    /** The share of their length by which the curves of a ruled surface run straight on. */
    private static final double RUN_ON = 0.125;

    private static final Knots CUBIC = new Knots(3, 0, 0, 0, 0, 1, 1, 1, 1);

    private NurbsForms() {}

    /** Any other kind stays as it is. The places are those of the face's corners. */
    static Surface of(Surface surface, List<V3> places) {
        Optional<NurbsSurface> nurbs = Optional.empty();
        if (surface instanceof Ruled ruled) {
            nurbs = Optional.of(ruled(ruled));
        } else if (surface instanceof Bicubic patch) {
            nurbs = Optional.of(new NurbsSurface(CUBIC, CUBIC, patch.net(), null));
        } else if (surface instanceof Stretched stretched) {
            nurbs = round(
                            stretched.own(),
                            places.stream().map(stretched.inverse()::apply).toList())
                    .map(own -> own.mapped(stretched.map()::apply));
        }
        return nurbs.<Surface>map(spline -> new SplineSurface(spline, 0)).orElse(surface);
    }

    /** One Bézier span for each stretch between the knots of both curves. */
    private static NurbsSurface ruled(Ruled ruled) {
        List<Spline> curves = List.of(ruled.first(), ruled.second());
        boolean runsOn = curves.stream().noneMatch(Spline::isClosed) && hasWidth(ruled, 0) && hasWidth(ruled, 1);
        double[] breaks = Stream.concat(
                        curves.stream().flatMap(curve -> curve.knots().stream()),
                        runsOn ? Stream.of(-RUN_ON, 1 + RUN_ON) : Stream.empty())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray();
        double before = overrun(ruled.first(), ruled.second());
        double after = overrun(ruled.second(), ruled.first());
        List<V3> points = new ArrayList<>();
        DoubleArrayList knots = DoubleArrayList.of(breaks[0]);
        for (int k = 0; k < breaks.length; k++) {
            double at = breaks[k];
            for (int next = Math.max(0, k - 1); next <= Math.min(breaks.length - 1, k + 1); next++) {
                double step = (breaks[next] - at) / 3;
                List<V3> line = curves.stream()
                        .map(curve -> curve.at(at).plus(curve.velocity(at).times(step)))
                        .toList();
                points.add(line.get(0).toward(line.get(1), -before));
                points.add(line.get(0).toward(line.get(1), 1 + after));
            }
            knots.addAll(DoubleArrayList.of(at, at, at));
        }
        knots.add(breaks[breaks.length - 1]);
        return new NurbsSurface(new Knots(3, knots.toDoubleArray()), new Knots(1, 0, 0, 1, 1), points, null);
    }

    private static boolean hasWidth(Ruled ruled, double t) {
        return ruled.first().at(t).distance(ruled.second().at(t)) > SurfaceTolerances.SPLINE;
    }

    /** How far the lines may run on past one of their curves: at most half the way to where they would converge. */
    private static double overrun(Spline near, Spline far) {
        return near.knots().stream()
                .mapToDouble(t -> {
                    V3 along = near.velocity(t);
                    double closing = far.velocity(t).minus(along).dot(along);
                    return closing > 0 ? along.dot(along) / closing / 2 : along.length() > 0 ? OVERRUN : 0;
                })
                .reduce(OVERRUN, Math::min);
    }

    private static Optional<NurbsSurface> round(Surface own, List<V3> places) {
        if (own instanceof Cylindrical round) {
            V3 start = round.origin().plus(Axes.squareTo(round.axis()).times(round.radius()));
            NurbsCurve ruling = ruling(start, round.axis(), Double.NEGATIVE_INFINITY, round.axis(), places);
            return Optional.of(NurbsSurface.revolved(ruling, round.origin(), round.axis()));
        } else if (own instanceof Conical cone) {
            V3 way = cone.axis().plus(Axes.squareTo(cone.axis()).times(StrictMath.tan(cone.halfAngle())));
            NurbsCurve ruling = ruling(cone.apex(), way, 0, cone.axis(), places);
            return Optional.of(NurbsSurface.revolved(ruling, cone.apex(), cone.axis()));
        } else if (own instanceof Spherical ball) {
            return Optional.of(turned(ball.centre(), V3.along(2), 0, ball.radius()));
        }
        return own instanceof Toroidal ring
                ? Optional.of(turned(ring.centre(), ring.axis(), ring.major(), ring.minor()))
                : Optional.empty();
    }

    /** The stretch of a line that passes all the places, as seen across an axis along which it rises by one. */
    private static NurbsCurve ruling(V3 start, V3 way, double least, V3 axis, List<V3> places) {
        DoubleSummaryStatistics heights = places.stream()
                .mapToDouble(place -> place.minus(start).dot(axis))
                .summaryStatistics();
        double margin = OVERRUN * (heights.getMax() - heights.getMin());
        return NurbsCurve.line(
                start.plus(way.times(Math.max(least, heights.getMin() - margin))),
                start.plus(way.times(heights.getMax() + margin)));
    }

    /** The circle's part on its own side of the axis. */
    private static NurbsSurface turned(V3 centre, V3 axis, double major, double minor) {
        V3 spoke = Axes.squareTo(axis);
        double end = StrictMath.acos(Math.max(-1, -major / minor));
        NurbsCurve arc =
                NurbsCurve.arc(centre.plus(spoke.times(major)), spoke.times(minor), axis.times(minor), -end, end);
        return NurbsSurface.revolved(arc, centre, axis);
    }
}
