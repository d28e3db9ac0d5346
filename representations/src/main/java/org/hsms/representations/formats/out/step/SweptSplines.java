package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Helicoid;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.Screw;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.Tube;

/** Tubes, ruled surfaces, helicoids and Hermite curves as B-splines: cubic along their curves, with double knots. */
final class SweptSplines {
    /** A tube's spine turns by no more radians between two sections, which keeps it round to 10⁻⁸ of its radius. */
    private static final double MOST_TURN = 0.04;

    /** A ruled surface is continued only if its face passes its border by this share. */
    private static final double OVERHANG = 1e-7;

    private SweptSplines() {}

    /** A cross-section: its control points, and their velocities along the surface. */
    private record Section(List<V3> points, List<V3> velocities) {}

    static NurbsCurve of(Spline spline) {
        double[] stations = spline.knots().stream().mapToDouble(t -> t).toArray();
        List<V3> points = controls(
                stations,
                i -> new Section(
                        spline.points().subList(i, i + 1), spline.velocities().subList(i, i + 1)));
        return new NurbsCurve(knots(stations), points, null);
    }

    private static Knots knots(double[] stations) {
        double[] values = new double[2 * stations.length + 4];
        Arrays.setAll(values, i -> stations[Math.max(0, Math.min(stations.length - 1, i / 2 - 1))]);
        return new Knots(3, values);
    }

    /** The ends, and the two inner Bézier points of each span. */
    private static List<V3> controls(double[] stations, IntFunction<Section> sections) {
        List<V3> points = new ArrayList<>();
        for (int i = 0; i < stations.length; i++) {
            Section section = sections.apply(i);
            for (int neighbour : new int[] {Math.max(0, i - 1), Math.min(stations.length - 1, i + 1)}) {
                double step = (stations[neighbour] - stations[i]) / 3;
                for (int k = 0; k < section.points.size(); k++) {
                    points.add(
                            section.points.get(k).plus(section.velocities.get(k).times(step)));
                }
            }
        }
        return points;
    }

    /** The knots of some splines within a range, which may reach into the periods on either side. */
    private static double[] stations(Interval range, boolean isClosed, Spline... splines) {
        double[] all = range.dividedAt(Stream.of(splines)
                .flatMap(spline -> spline.knots().stream())
                .flatMapToDouble(t -> isClosed ? DoubleStream.of(t - 1, t, t + 1) : DoubleStream.of(t))
                .sorted());
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] - all[i - 1] > Accuracy.SAME_PARAMETER * range.length() / 2)
                .mapToDouble(i -> all[i])
                .toArray();
    }

    static NurbsSurface of(Ruled ruled, Outline outline) {
        Spline first = ruled.first();
        Spline second = ruled.second();
        Outline places = outline.mapped(ruled::nearest);
        double small = OVERHANG * ruled.at(0.5, 0).distance(ruled.at(0.5, 1));
        boolean isClosed = (first.isClosed() || isStill(first, small)) && (second.isClosed() || isStill(second, small));
        Interval along = isClosed
                ? places.covered(0, 1)
                : continued(places, 0, end -> first.at(end).distance(second.at(end)) <= small);
        Interval across = continued(places, 1, end -> isStill(end == 0 ? first : second, small));
        double[] stations = stations(along, isClosed, first, second);
        List<V3> points = controls(stations, i -> {
            double t = stations[i];
            return new Section(
                    List.of(ruled.at(t, across.low()), ruled.at(t, across.high())),
                    Stream.of(across.low(), across.high())
                            .map(share -> first.velocity(t).toward(second.velocity(t), share))
                            .toList());
        });
        return new NurbsSurface(
                knots(stations), new Knots(1, across.low(), across.low(), across.high(), across.high()), points, null);
    }

    private static boolean isStill(Spline rail, double small) {
        return rail.at(0.5).distance(rail.at(0)) + rail.at(0.25).distance(rail.at(0)) <= small;
    }

    /** From 0 to 1, and as far beyond as the face's edges go. Nothing lies beyond a pole. */
    private static Interval continued(Outline places, int axis, IntPredicate isPole) {
        Interval needed = Interval.around(
                places.onRims().mapToDouble(place -> place.get(axis)).filter(Double::isFinite));
        return new Interval(
                needed.low() < -OVERHANG && !isPole.test(0) ? needed.low() - Outline.MARGIN : 0,
                needed.high() > 1 + OVERHANG && !isPole.test(1) ? needed.high() + Outline.MARGIN : 1);
    }

    /** Its second parameter is the angle, so a helix on it is a line in (u, v). */
    static NurbsSurface of(Helicoid helicoid, Outline outline) {
        Outline places = outline.mapped(point -> {
            Helicoid.Place place = helicoid.nearest(point);
            return new V3(place.angle(), place.t(), 0);
        });
        Interval turned = places.extent(0);
        Interval along = turned.grown(Outline.MARGIN / Math.max(1, turned.length()));
        Rail rail = helicoid.generatrix().rail();
        Interval across = rail instanceof Rail.Arc arc && arc.isClosed()
                ? places.covered(1, 1)
                : places.extent(1).grown(Outline.MARGIN);
        NurbsCurve section = rail instanceof Rail.Arc arc
                ? NurbsCurve.arc(
                        arc.centre(), arc.u(), arc.v(), across.low() * arc.sweep(), across.high() * arc.sweep())
                : NurbsCurve.line(rail.at(across.low()), rail.at(across.high()));
        double radius = section.points().stream().mapToDouble(V3::x).max().orElseThrow();
        double[] stations = along.steps(Screw.spans(radius, along.length(), Accuracy.FIT / 4));
        Screw screw = helicoid.screw();
        return lofted(
                        stations,
                        section,
                        i -> new Section(
                                section.points().stream()
                                        .map(point -> screw.at(point, stations[i]))
                                        .toList(),
                                section.points().stream()
                                        .map(point -> screw.velocity(point, stations[i]))
                                        .toList()))
                .transposed();
    }

    /** Through sections that all have the knots and the weights of one curve. */
    private static NurbsSurface lofted(double[] stations, NurbsCurve like, IntFunction<Section> sections) {
        List<V3> points = controls(stations, sections);
        double[] weights = like.weights();
        return new NurbsSurface(
                knots(stations),
                like.knots(),
                points,
                IntStream.range(0, points.size())
                        .mapToDouble(i -> weights[i % weights.length])
                        .toArray());
    }

    static NurbsSurface of(Tube tube, Outline outline) {
        Spline spine = tube.spine();
        Outline feet = outline.mapped(point -> new V3(spine.nearest(point), 0, 0));
        Interval along = spine.isClosed() ? feet.covered(0, 1) : feet.extent(0).grown(Outline.MARGIN);
        Frames frames = new Frames(spine, along);
        Interval angles =
                outline.mapped(point -> new V3(frames.angleOf(point), 0, 0)).covered(0, Interval.TURN);
        NurbsCurve arc = NurbsCurve.arc(
                V3.ZERO,
                V3.along(0).times(tube.radius()),
                V3.along(1).times(tube.radius()),
                angles.low(),
                angles.high());
        return lofted(frames.stations, arc, i -> frames.section(i, arc.points()));
    }

    /** Rotation-minimising frames along a spine. Round a whole ring they twist evenly, so that they close. */
    private static final class Frames {
        private final Spline spine;
        private final Interval along;
        private final double[] stations;
        private final V3[] normals;
        private final double twist;

        Frames(Spline spine, Interval along) {
            this.spine = spine;
            this.along = along;
            double[] knots = stations(along, spine.isClosed(), spine);
            stations = DoubleStream.concat(
                            DoubleStream.of(knots[0]),
                            IntStream.range(1, knots.length)
                                    .mapToObj(i -> new Interval(knots[i - 1], knots[i]))
                                    .flatMapToDouble(span -> Arrays.stream(span.steps(sectionsIn(span)))
                                            .skip(1)))
                    .toArray();
            normals = new V3[stations.length];
            normals[0] = Axes.squareTo(tangent(stations[0]));
            for (int i = 1; i < stations.length; i++) {
                V3 next = tangent(stations[i]);
                V3 halfway = tangent(stations[i - 1]).plus(next);
                V3 last = normals[i - 1];
                normals[i] = Axes.across(last.minus(halfway.times(last.dot(next) / halfway.dot(next))), next)
                        .unit();
            }
            V3 last = normals[stations.length - 1];
            boolean isRing = spine.isClosed() && along.length() > 1 - Accuracy.SAME_PARAMETER;
            twist = isRing
                    ? StrictMath.atan2(last.cross(normals[0]).dot(tangent(stations[0])), last.dot(normals[0]))
                    : 0;
            Arrays.setAll(
                    normals, i -> Axes.turned(normals[i], tangent(stations[i]), twist * (stations[i] - stations[0])));
        }

        private V3 tangent(double t) {
            return spine.velocity(t).unit();
        }

        private int sectionsIn(Interval span) {
            V3 middle = tangent(span.at(0.5));
            double turn = Axes.angle(tangent(span.low()), middle) + Axes.angle(middle, tangent(span.high()));
            return (int) Math.max(1, Math.ceil(turn / MOST_TURN));
        }

        double angleOf(V3 point) {
            double t = spine.nearest(point);
            int found = Arrays.binarySearch(stations, spine.isClosed() ? Interval.beside(t, along.at(0.5), 1) : t);
            V3 normal = normals[Math.min(stations.length - 1, found < 0 ? -found - 1 : found)];
            V3 arm = point.minus(spine.at(t));
            return StrictMath.atan2(arm.dot(tangent(t).cross(normal)), arm.dot(normal));
        }

        /** For points that are given in the plane of the frame. */
        Section section(int index, List<V3> flat) {
            double t = stations[index];
            V3 velocity = spine.velocity(t);
            V3 spin = velocity.cross(spine.acceleration(t))
                    .times(1 / velocity.dot(velocity))
                    .plus(tangent(t).times(twist));
            V3 binormal = tangent(t).cross(normals[index]);
            List<V3> arms = flat.stream()
                    .map(point -> normals[index].times(point.x()).plus(binormal.times(point.y())))
                    .toList();
            return new Section(
                    arms.stream().map(spine.at(t)::plus).toList(),
                    arms.stream().map(arm -> velocity.plus(spin.cross(arm))).toList());
        }
    }
}
