package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Bicubic;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Helicoid;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/** Chooses the chart of a face. */
final class Charts {
    /** A sphere's poles are kept so many radii from the edges that do not run round them. */
    private static final double CLEAR_OF_POLES = 0.2;

    private static final int AXES_TRIED = 24;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    /** An edge runs round an axis if its height varies by no more than this share of its distance from it. */
    private static final double LEVEL = 1e-6;

    private Charts() {}

    static Chart of(Surface surface, Outline outline) {
        V3 within = outline.inner().get(0);
        if (surface instanceof Flat flat) {
            return PlaneChart.of(flat.project(within), flat.normal());
        } else if (surface instanceof Cylindrical cylinder) {
            return RoundChart.cone(cylinder.centreAt(within), cylinder.axis(), cylinder.radius(), 0);
        } else if (surface instanceof Conical cone) {
            double height = Math.max(0, cone.project(within).minus(cone.apex()).dot(cone.axis()));
            double slope = StrictMath.tan(cone.halfAngle());
            return RoundChart.cone(cone.apex().plus(cone.axis().times(height)), cone.axis(), height * slope, slope);
        } else if (surface instanceof Spherical ball) {
            Outline unit = outline.mapped(point -> point.minus(ball.centre()).times(1 / ball.radius()));
            return RoundChart.torus(ball.centre(), axisOfUnitSphere(unit), 0, ball.radius());
        } else if (surface instanceof Toroidal torus) {
            return RoundChart.torus(torus.centre(), torus.axis(), torus.major(), torus.minor());
        }
        return surface instanceof SplineSurface given && OffsetSplines.canBeNamed(given.nurbs())
                ? new SplineChart(given.nurbs(), given.offset())
                : new SplineChart(spline(surface, outline), 0);
    }

    private static NurbsSurface spline(Surface surface, Outline outline) {
        if (surface instanceof Stretched stretched) {
            Outline own = outline.mapped(stretched.inverse()::apply);
            return (of(stretched.own(), own) instanceof RoundChart round
                            ? part(round, own.mapped(round::locate))
                            : spline(stretched.own(), own))
                    .mapped(stretched.map()::apply);
        } else if (surface instanceof SplineSurface given) {
            return given.offset() == 0 ? given.nurbs() : OffsetSplines.of(given);
        } else if (surface instanceof Tube tube) {
            return SweptSplines.of(tube, outline);
        } else if (surface instanceof Ruled ruled) {
            return SweptSplines.of(ruled, outline);
        } else if (surface instanceof Helicoid helicoid) {
            return SweptSplines.of(helicoid, outline);
        } else if (surface instanceof Bicubic patch) {
            Knots knots = new Knots(3, 0, 0, 0, 0, 1, 1, 1, 1);
            return new NurbsSurface(knots, knots, patch.net(), null);
        }
        throw new Unwritable("STEP has no surface like it");
    }

    private static NurbsSurface part(RoundChart round, Outline places) {
        Interval needed = places.extent(1).grown(Outline.MARGIN);
        Interval whole = round.range(1);
        Interval vs = round.isPeriodic(1)
                ? places.covered(1, Interval.TURN)
                : round.minor() > 0 ? whole : new Interval(Math.max(whole.low(), needed.low()), needed.high());
        return round.asSpline(places.covered(0, Interval.TURN), vs);
    }

    /** Poles are kept off the edges and, if the face is small, off the face. A cap has its own axis. */
    private static V3 axisOfUnitSphere(Outline outline) {
        List<V3> candidates = new ArrayList<>();
        outline.rims().stream()
                .filter(rim -> rim.get(0).distance(rim.get(rim.size() - 1)) < LEVEL)
                .limit(AXES_TRIED)
                .map(rim -> rim.get(rim.size() / 3)
                        .minus(rim.get(0))
                        .cross(rim.get(2 * rim.size() / 3).minus(rim.get(0))))
                .filter(normal -> normal.length() > 0)
                .forEach(normal -> candidates.add(normal.unit()));
        V3 middle = outline.onRims().reduce(V3.ZERO, V3::plus);
        V3 toward = middle.length() > LEVEL ? middle.unit() : V3.along(0);
        V3 aside = middle.length() > LEVEL ? Axes.squareTo(toward) : V3.along(2);
        for (int i = 0; i < AXES_TRIED; i++) {
            double lean = (double) i / AXES_TRIED;
            candidates.add(Axes.turned(aside, toward, i * GOLDEN_ANGLE)
                    .times(Math.sqrt(1 - lean * lean))
                    .plus(toward.times(lean)));
        }
        return candidates.stream()
                .min(Comparator.comparingDouble(axis -> -Math.min(CLEAR_OF_POLES, clearance(outline, axis))))
                .orElseThrow();
    }

    private static double clearance(Outline outline, V3 axis) {
        double least = Double.POSITIVE_INFINITY;
        for (List<V3> rim : outline.rims()) {
            double height = Interval.around(rim.stream().mapToDouble(axis::dot)).length();
            if (height > LEVEL * Axes.across(rim.get(0), axis).length()) {
                for (int i = 1; i < rim.size(); i++) {
                    V3 pole = axis.times(axis.dot(rim.get(i)) < 0 ? -1 : 1);
                    least = Math.min(
                            least, pole.clampedTo(rim.get(i - 1), rim.get(i)).distance(pole));
                }
            }
        }
        return least;
    }
}
