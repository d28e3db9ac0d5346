package org.hsms.representations.faces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Helicoid;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.Screw;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/**
 * Tells from two surfaces' parameters in which curve they meet. Where they are tangent that is the only way, as
 * iteration does not converge there.
 */
final class Meetings {
    private static final int SAMPLES = 5;

    /** An ellipse that is so many times longer than the solid has lost too many digits to its far centre. */
    private static final double LONGEST_ELLIPSE = 256;

    /** Planes at a smaller angle, in radians, fix their line less well than its corners do. */
    private static final double LEAST_ANGLE = 1e-4;

    /** A chain passes a pinch within so many times the length that its facets leave open. */
    private static final double FARTHEST_FROM_A_PINCH = 4;

    private static final int MOST_HALF_TURNS = 1 << 14;

    private final Sheet left;
    private final Sheet right;
    private final Resolution resolution;
    private final List<V3> samples;

    /** A point at which an edge turns a corner with no third face there. Its chain passes within the reach. */
    record Pinch(V3 at, double reach) {}

    private Meetings(Sheet left, Sheet right, List<V3> corners, Resolution resolution) {
        this.left = left;
        this.right = right;
        this.resolution = resolution;
        samples = IntStream.range(0, SAMPLES)
                .mapToObj(i -> {
                    double place = i * (corners.size() - 1.0) / (SAMPLES - 1);
                    return corners.get((int) place).toward(corners.get((int) Math.ceil(place)), place % 1);
                })
                .toList();
    }

    static Meeting of(Sheet left, Sheet right, List<V3> corners, Resolution resolution) {
        if (left.surface() instanceof Flat a && right.surface() instanceof Flat b) {
            V3 along = a.normal().cross(b.normal());
            V3 first = corners.get(0);
            V3 inA = along.cross(a.normal());
            return along.length() < LEAST_ANGLE
                    ? new StraightMeeting(
                            first, corners.get(corners.size() - 1).minus(first).unit(), false)
                    : new StraightMeeting(
                            a.project(first).minus(inA.times(b.value(a.project(first)) / inA.dot(b.normal()))),
                            along.unit(),
                            false);
        }
        return new Meetings(left, right, corners, resolution).find();
    }

    private Meeting find() {
        Surface a = left.surface();
        Surface b = right.surface();
        List<Supplier<List<Meeting>>> kinds = List.of(
                () -> coaxial(a, b),
                () -> parallel(a, b),
                () -> eitherWay(this::throughApex),
                () -> eitherWay(this::crossSections),
                () -> eitherWay(this::ellipses),
                () -> eitherWay(this::helices));
        for (Supplier<List<Meeting>> kind : kinds) {
            Optional<Meeting> nearest = kind.get().stream()
                    .min(Comparator.comparingDouble(this::distance))
                    .filter(this::fits);
            if (nearest.isPresent()) {
                return nearest.get();
            }
        }
        return TracedMeeting.of(left, right, samples, resolution);
    }

    private List<Meeting> eitherWay(BiFunction<Surface, Surface, List<Meeting>> kind) {
        return Stream.concat(
                        kind.apply(left.surface(), right.surface()).stream(),
                        kind.apply(right.surface(), left.surface()).stream())
                .toList();
    }

    private double distance(Meeting meeting) {
        return samples.stream()
                .mapToDouble(corner -> meeting.settled(corner).orElseThrow().distance(corner))
                .sum();
    }

    private boolean fits(Meeting meeting) {
        double tolerance = 2 * resolution.on(List.of(left, right));
        return samples.stream().allMatch(corner -> {
            V3 on = meeting.settled(corner).orElseThrow();
            return left.distance(on) <= tolerance
                    && right.distance(on) <= tolerance
                    && left.staysBeside(right, corner, on, resolution);
        });
    }

    /** Surfaces of revolution about one axis meet in circles, where their meridians cross. */
    private List<Meeting> coaxial(Surface a, Surface b) {
        Optional<Axis> common =
                Axis.of(a).or(() -> Axis.of(b)).or(() -> Axis.through(a, b)).or(() -> Axis.through(b, a));
        if (common.isEmpty()) {
            return List.of();
        }
        Axis axis = common.get();
        return crossings(axis.meridian(a, resolution), axis.meridian(b, resolution))
                .filter(crossing -> crossing.at().x() > 0)
                .<Meeting>map(crossing -> ConicMeeting.circle(
                        axis.at(crossing.at().y()),
                        axis.direction(),
                        crossing.at().x(),
                        crossing.isTangent()))
                .toList();
    }

    /** Planes and cylinders along one direction meet in lines, where their cross-sections cross. */
    private List<Meeting> parallel(Surface a, Surface b) {
        if (!((a instanceof Cylindrical ? a : b) instanceof Cylindrical cylinder)) {
            return List.of();
        }
        Axis axis = new Axis(cylinder.centreAt(samples.get(0)), cylinder.axis());
        return crossings(axis.crossSection(a), axis.crossSection(b))
                .<Meeting>map(crossing ->
                        new StraightMeeting(axis.beside(crossing.at()), axis.direction(), crossing.isTangent()))
                .toList();
    }

    private Stream<Trace.Crossing> crossings(Optional<Trace> first, Optional<Trace> second) {
        return first.isEmpty() || second.isEmpty()
                ? Stream.empty()
                : Trace.crossings(first.get(), second.get(), resolution.same()).stream();
    }

    /**
     * Surfaces with one screw motion meet in helices: at the end of a generatrix, or else through any common point. A
     * helicoid may also hold its axis.
     */
    private List<Meeting> helices(Surface a, Surface b) {
        if (!(a instanceof Helicoid helicoid)) {
            return List.of();
        }
        Screw screw = helicoid.screw();
        V3 middle = samples.get(samples.size() / 2);
        Function<V3, Meeting> through = point -> HelixMeeting.through(point, screw, left, right, resolution);
        List<Meeting> found = new ArrayList<>(List.of(through.apply(screw.origin())));
        if (!helicoid.slidesOn(b, resolution.reach())) {
            return found;
        }
        Rail generatrix = helicoid.generatrix().rail();
        Stream.of(0, 1).forEach(end -> found.add(through.apply(screw.at(generatrix.at(end), 0))));
        V3 crossing = TracedMeeting.crossing(a, b, middle, resolution);
        if (a.normal(crossing).cross(b.normal(crossing)).length() > LEAST_ANGLE) {
            found.add(through.apply(crossing));
        }
        found.removeIf(meeting -> !fits(meeting));
        return found.isEmpty()
                ? TracedMeeting.of(left, right, samples, resolution).settled(middle).map(through).stream()
                        .toList()
                : found;
    }

    /** A plane through a cone's apex meets it in lines, which cross the circle one reach along them. */
    private List<Meeting> throughApex(Surface a, Surface b) {
        if (!(a instanceof Conical cone
                && b instanceof Flat flat
                && Math.abs(flat.value(cone.apex())) <= resolution.same())) {
            return List.of();
        }
        Axis axis = new Axis(
                cone.apex().plus(cone.axis().times(resolution.reach() * StrictMath.cos(cone.halfAngle()))),
                cone.axis());
        V3 normal = axis.across(flat.normal());
        return Trace.crossings(
                        new Trace.Line(normal.unit(), -flat.value(axis.origin()) / normal.length()),
                        new Trace.Circle(V3.ZERO, resolution.reach() * StrictMath.sin(cone.halfAngle())),
                        resolution.same())
                .stream()
                .<Meeting>map(crossing -> new StraightMeeting(
                        cone.apex(),
                        axis.beside(crossing.at()).minus(cone.apex()).unit(),
                        crossing.isTangent()))
                .toList();
    }

    /** A canal is cut square by a plane, or goes on as another canal. */
    private List<Meeting> crossSections(Surface a, Surface b) {
        Optional<Canal> swept = Canal.of(a).filter(Canal::hasSpine);
        if (swept.isEmpty()) {
            return List.of();
        }
        Canal canal = swept.get();
        double tolerance = resolution.on(List.of(left, right));
        V3 middle = samples.get(samples.size() / 2);
        Stream<ConicMeeting> circles = b instanceof Flat flat
                ? Stream.of(canal.crossSection(flat.project(middle), false))
                : Canal.of(b).filter(next -> Math.abs(next.radius() - canal.radius()) <= tolerance).stream()
                        .flatMap(next -> Stream.of(
                                next.joints(),
                                mirrored(next.joints(), a),
                                a instanceof Tube ? List.of(middle) : List.<V3>of()))
                        .flatMap(List::stream)
                        .map(joint -> canal.crossSection(joint, true));
        return circles.filter(circle -> IntStream.range(0, SAMPLES)
                        .allMatch(angle -> distanceToWhole(b, circle.at(angle)) <= tolerance))
                .map(Meeting.class::cast)
                .toList();
    }

    /** A torus that crosses its axis ends there, and its cross-sections do not. */
    private static double distanceToWhole(Surface surface, V3 point) {
        double distance = Math.abs(surface.value(point));
        return surface instanceof Toroidal torus
                ? Math.min(
                        distance,
                        Math.abs(
                                new Toroidal(torus.centre(), torus.axis(), -torus.major(), torus.minor()).value(point)))
                : distance;
    }

    /** The plane of a torus's cross-section holds a second one, beyond the axis. */
    private static List<V3> mirrored(List<V3> points, Surface surface) {
        return surface instanceof Toroidal torus
                ? points.stream().map(point -> point.toward(torus.centre(), 2)).toList()
                : List.of();
    }

    /**
     * A plane cuts a cylinder or a cone on a slant, or two equal cylinders cross in the planes that halve their angle.
     */
    private List<Meeting> ellipses(Surface a, Surface b) {
        Stream<ConicMeeting> found = Stream.empty();
        if (a instanceof Cylindrical cylinder && b instanceof Flat flat) {
            found = Stream.of(ellipse(cylinder, flat));
        } else if (a instanceof Conical cone && b instanceof Flat flat) {
            found = Stream.of(ellipse(cone, flat));
        } else if (a instanceof Cylindrical first && b instanceof Cylindrical second) {
            found = crossingOfAxes(first, second, resolution).stream()
                    .flatMap(centre -> Stream.of(1, -1)
                            .map(sign -> ellipse(
                                    first,
                                    Flat.through(
                                            centre,
                                            first.axis()
                                                    .plus(second.axis().times(sign))
                                                    .unit()))));
        }
        return found.filter(ellipse -> ellipse.major().length() < LONGEST_ELLIPSE * resolution.reach()
                        && ellipse.minor().length() > 0)
                .map(Meeting.class::cast)
                .toList();
    }

    private static ConicMeeting ellipse(Cylindrical cylinder, Flat flat) {
        double cosine = cylinder.axis().dot(flat.normal());
        V3 level = cylinder.axis().cross(flat.normal()).unit();
        return new ConicMeeting(
                cylinder.origin().minus(cylinder.axis().times(flat.value(cylinder.origin()) / cosine)),
                level.cross(flat.normal()).times(cylinder.radius() / cosine),
                level.times(cylinder.radius()),
                false,
                false);
    }

    /** For a parabola or a hyperbola, the minor axis is not a number. */
    private static ConicMeeting ellipse(Conical cone, Flat flat) {
        V3 level = cone.axis().cross(flat.normal()).unit();
        List<V3> tips = Stream.of(1, -1)
                .map(sign -> Axes.turned(cone.axis(), level, sign * cone.halfAngle()))
                .map(line -> line.times(-flat.value(cone.apex()) / line.dot(flat.normal())))
                .toList();
        double minor = Math.sqrt(tips.get(0).dot(cone.axis()) * tips.get(1).dot(cone.axis()))
                * StrictMath.tan(cone.halfAngle());
        return new ConicMeeting(
                cone.apex().plus(tips.get(0).toward(tips.get(1), 0.5)),
                tips.get(0).minus(tips.get(1)).times(0.5),
                level.times(minor),
                false,
                false);
    }

    private static Optional<V3> crossingOfAxes(Cylindrical a, Cylindrical b, Resolution resolution) {
        V3 square = a.axis().cross(b.axis());
        V3 apart = b.origin().minus(a.origin());
        return Math.abs(a.radius() - b.radius()) <= resolution.same()
                        && square.length() > LEAST_ANGLE
                        && Math.abs(apart.dot(square.unit())) <= resolution.same()
                ? Optional.of(a.origin()
                        .plus(a.axis().times(apart.cross(b.axis()).dot(square) / square.dot(square))))
                : Optional.empty();
    }

    /** The two points at which equal cylinders touch, if their axes cross, or a cone's apex that lies on the other. */
    static List<Pinch> pinches(Sheet left, Sheet right, Resolution resolution) {
        if (left.surface() instanceof Cylindrical first && right.surface() instanceof Cylindrical second) {
            double radius = first.radius();
            V3 arm = first.axis().cross(second.axis()).unit().times(radius);
            double reach = Math.min(
                    radius / 2, FARTHEST_FROM_A_PINCH * Math.sqrt(radius * (left.deviation() + right.deviation())));
            return crossingOfAxes(first, second, resolution).stream()
                    .flatMap(centre ->
                            Stream.of(new Pinch(centre.plus(arm), reach), new Pinch(centre.minus(arm), reach)))
                    .toList();
        }
        if (left.surface() instanceof Helicoid helicoid && right.surface() instanceof Flat flat) {
            return cornersOnAxis(helicoid, flat, resolution);
        } else if (left.surface() instanceof Flat flat && right.surface() instanceof Helicoid helicoid) {
            return cornersOnAxis(helicoid, flat, resolution);
        }
        return Stream.concat(left.apex().stream(), right.apex().stream())
                .filter(apex -> Math.max(left.distance(apex), right.distance(apex)) <= resolution.same())
                .map(apex -> new Pinch(
                        apex,
                        resolution.same() + FARTHEST_FROM_A_PINCH * Math.min(left.deviation(), right.deviation())))
                .toList();
    }

    /** A plane through a helicoid's axis meets it along the axis too, if the generatrix ends there. */
    private static List<Pinch> cornersOnAxis(Helicoid helicoid, Flat flat, Resolution resolution) {
        Screw screw = helicoid.screw();
        V3 far = screw.origin().plus(screw.axis().times(resolution.reach()));
        if (Math.abs(flat.value(screw.origin())) + Math.abs(flat.value(far)) > resolution.same()) {
            return List.of();
        }
        double first = screw.polar(screw.origin().plus(screw.axis().cross(flat.normal())))
                .angle();
        int halfTurns = (int) Math.min(
                MOST_HALF_TURNS, 2 * (2 * resolution.reach() + screw.origin().length()) / Math.abs(screw.lead()) + 2);
        return Stream.of(0, 1)
                .map(helicoid.generatrix().rail()::at)
                .filter(end -> Math.abs(end.x()) <= resolution.same())
                .flatMap(end -> IntStream.rangeClosed(-halfTurns, halfTurns)
                        .mapToObj(k -> new Pinch(screw.at(end, first + k * Math.PI), resolution.same())))
                .toList();
    }
}
