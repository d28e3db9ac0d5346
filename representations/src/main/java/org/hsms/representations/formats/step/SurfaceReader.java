package org.hsms.representations.formats.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.trimmed.FaceSurface;

/** Reads the surfaces of one solid, each once. */
final class SurfaceReader {

    private static final List<String> ELEMENTARY = List.of(
            "PLANE",
            "CYLINDRICAL_SURFACE",
            "CONICAL_SURFACE",
            "SPHERICAL_SURFACE",
            "DEGENERATE_TOROIDAL_SURFACE",
            "TOROIDAL_SURFACE");

    /** The step in parameters by which an offset surface's normal is found. */
    private static final double NORMAL_STEP = 1e-5;

    /**
     * The share by which lengths, and the sine by which directions, may differ in a swept circle that is truly round.
     */
    private static final double ALIGNED = 1e-9;

    /** A surface by the file's own parameters, which only curves in (u, v) need. */
    @FunctionalInterface
    interface Points {
        V3 at(double u, double v);
    }

    /** @param isFlipped whether the file's normal is against that of the carrier */
    record FileSurface(FaceSurface carrier, boolean isFlipped, Points points) {}

    private final Space space;
    private final CurveReader curves;
    private final List<V3> vertices;
    private final Map<FileEntity, FileSurface> known = new HashMap<>();

    /** @param vertices those of the solid, which tell how much of an endless profile is needed */
    SurfaceReader(Space space, List<V3> vertices, Budget budget) {
        this.space = space;
        this.vertices = vertices;
        curves = new CurveReader(space, this, budget);
    }

    CurveReader curves() {
        return curves;
    }

    FileSurface read(FileEntity entity, int depth) {
        FileSurface surface = known.get(entity);
        if (surface == null) {
            surface = Faults.of(entity, () -> readNew(entity, StepLimits.deeper(entity, depth)));
            known.put(entity, surface);
        }
        return surface;
    }

    private FileSurface readNew(FileEntity surface, int depth) {
        String type = surface.firstOf(ELEMENTARY);
        if (!type.isEmpty()) {
            return elementary(surface, type);
        } else if (!surface.firstOf(Splines.SURFACES).isEmpty()) {
            NurbsSurface spline = Splines.surface(surface, space);
            return new FileSurface(new FaceSurface.Nurbs(spline), false, spline::at);
        } else if (surface.is("SURFACE_OF_REVOLUTION")) {
            return revolved(
                    profile(surface, depth),
                    space.frame(surface.attributes("SURFACE_OF_REVOLUTION", 2).entity(0)));
        } else if (surface.is("SURFACE_OF_LINEAR_EXTRUSION")) {
            return extruded(surface, profile(surface, depth));
        } else if (surface.is("OFFSET_SURFACE")) {
            ValueList own = surface.attributes("OFFSET_SURFACE", 1);
            return offset(read(own.entity(0), depth), space.length(surface, own.number(1)));
        } else if (surface.is("RECTANGULAR_TRIMMED_SURFACE")) {
            ValueList own = surface.attributes("RECTANGULAR_TRIMMED_SURFACE", 1);
            FileSurface basis = read(own.entity(0), depth);
            return new FileSurface(basis.carrier, basis.isFlipped ^ own.isTrue(5) ^ own.isTrue(6), basis.points);
        } else if (surface.is("CURVE_BOUNDED_SURFACE")) {
            return read(surface.attributes("CURVE_BOUNDED_SURFACE", 1).entity(0), depth);
        }
        throw surface.fault("this is no surface of a kind that can be read");
    }

    private FileSurface elementary(FileEntity surface, String type) {
        Space.Frame frame =
                space.frame(surface.attributes("ELEMENTARY_SURFACE", 1).entity(0));
        double unit = space.units().millimetres();
        if (type.equals("PLANE")) {
            Points points = (u, v) -> frame.map().apply(new V3(u * unit, v * unit, 0));
            return new FileSurface(new FaceSurface.Planar(frame.origin(), frame.z()), false, points);
        }
        ValueList sizes = surface.attributes(type.replace("DEGENERATE_", ""), 2);
        if (type.equals("CONICAL_SURFACE")) {
            return cone(surface, frame, sizes);
        } else if (type.endsWith("TOROIDAL_SURFACE")) {
            double major = space.length(surface, sizes.number(0));
            double minor = space.positiveLength(surface, sizes.number(1));
            boolean outer = type.equals("TOROIDAL_SURFACE")
                    || surface.attributes(type, 4).isTrue(0);
            FaceSurface torus = new FaceSurface.Torus(frame.origin(), frame.z(), major, minor, outer);
            return new FileSurface(torus, false, tube(frame, major, minor));
        }
        double radius = space.positiveLength(surface, sizes.number(0));
        return type.equals("SPHERICAL_SURFACE")
                ? new FileSurface(new FaceSurface.Sphere(frame.origin(), radius), false, tube(frame, 0, radius))
                : new FileSurface(
                        new FaceSurface.Cylinder(frame.origin(), frame.z(), radius),
                        false,
                        (u, v) -> about(frame, u, radius, v * unit));
    }

    private FileSurface cone(FileEntity surface, Space.Frame frame, ValueList sizes) {
        double radius = space.length(surface, sizes.number(0));
        double angle = space.angle(sizes.number(1));
        if (!(Math.abs(angle) < Math.PI / 2)) {
            throw surface.fault("a cone cannot have a half angle of " + (float) Math.toDegrees(angle)
                    + " degrees; the file's unit of angle may be wrong");
        }
        double unit = space.units().millimetres();
        return new FileSurface(
                new FaceSurface.Cone(frame.origin(), frame.z(), radius, angle),
                false,
                (u, v) -> about(frame, u, radius + v * unit * StrictMath.tan(angle), v * unit));
    }

    private Points tube(Space.Frame frame, double major, double minor) {
        return (u, v) ->
                about(frame, u, major + minor * StrictMath.cos(space.angle(v)), minor * StrictMath.sin(space.angle(v)));
    }

    private V3 about(Space.Frame frame, double turn, double radius, double height) {
        double angle = space.angle(turn);
        return frame.map().apply(new V3(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), height));
    }

    private FileCurve profile(FileEntity swept, int depth) {
        return curves.read(swept.attributes("SWEPT_SURFACE", 1).entity(0), depth);
    }

    /** Twice the distance from a point to the farthest vertex, and a millimetre for a solid with only one. */
    private double reachFrom(V3 point) {
        return 1 + 2 * vertices.stream().mapToDouble(point::distance).max().orElse(0);
    }

    private NurbsCurve needed(FileCurve profile, V3 centre) {
        return profile.whole(CurveReader.isEndless(profile) ? reachFrom(centre) + centre.distance(profile.at(0)) : 0);
    }

    private FileSurface revolved(FileCurve profile, Space.Frame axis) {
        V3 origin = axis.origin();
        Points points = (u, v) -> origin.plus(
                Axes.turned(profile.at(curves.parameter(profile, v)).minus(origin), axis.z(), space.angle(u)));
        if (profile.basis() instanceof FileCurve.Line line) {
            NurbsCurve stretch = profile.equals(line)
                    ? NurbsCurve.line(
                            line.origin(), line.origin().plus(line.velocity().unit()))
                    : profile.whole(0);
            return new FileSurface(new FaceSurface.Revolved(stretch, true, origin, axis.z()), false, points);
        }
        return turnedCircle(profile, axis, points)
                .orElseGet(() -> new FileSurface(
                        new FaceSurface.Revolved(needed(profile, origin), false, origin, axis.z()), false, points));
    }

    private static Optional<FileCurve.Ellipse> circleOf(FileCurve profile) {
        return profile.basis() instanceof FileCurve.Ellipse round
                        && Math.abs(round.x().length() / round.y().length() - 1) < ALIGNED
                ? Optional.of(round)
                : Optional.empty();
    }

    /**
     * A circle in a plane through the axis makes a torus or a sphere. Its middle tells on which side of the axis it is.
     */
    private static Optional<FileSurface> turnedCircle(FileCurve profile, Space.Frame axis, Points points) {
        return circleOf(profile).flatMap(circle -> {
            V3 normal = circle.x().cross(circle.y()).unit();
            V3 toCentre = circle.centre().minus(axis.origin());
            double radius = circle.x().length();
            if (Math.abs(normal.dot(axis.z())) > ALIGNED
                    || Math.abs(normal.dot(toCentre)) > ALIGNED * (radius + toCentre.length())) {
                return Optional.empty();
            }
            V3 spoke = axis.z().cross(normal);
            double middle = profile instanceof FileCurve.Trimmed arc ? (arc.low() + arc.high()) / 2 : 0;
            double side = circle.at(middle).minus(axis.origin()).dot(spoke);
            side = Math.abs(side) > ALIGNED * radius
                    ? side
                    : circle.at(middle + 1).minus(axis.origin()).dot(spoke);
            double major = Math.signum(side) * toCentre.dot(spoke);
            V3 centre = axis.origin().plus(axis.z().times(toCentre.dot(axis.z())));
            FaceSurface round = Math.abs(major) < ALIGNED * radius
                    ? new FaceSurface.Sphere(centre, radius)
                    : new FaceSurface.Torus(centre, axis.z(), major, radius, true);
            return Optional.of(new FileSurface(round, (side < 0) != profile.isReversed(), points));
        });
    }

    private FileSurface extruded(FileEntity surface, FileCurve profile) {
        V3 run = space.vector(
                surface.attributes("SURFACE_OF_LINEAR_EXTRUSION", 2).entity(0));
        Points points = (u, v) -> profile.at(curves.parameter(profile, u)).plus(run.times(v));
        V3 normal =
                profile.basis() instanceof FileCurve.Line line ? line.velocity().cross(run) : run;
        if (normal.length() == 0) {
            throw surface.fault("the extrusion sweeps no area");
        }
        V3 way = run.unit();
        if (profile.basis() instanceof FileCurve.Line line) {
            return new FileSurface(new FaceSurface.Planar(line.origin(), normal.unit()), profile.isReversed(), points);
        }
        return circleOf(profile)
                .filter(circle -> circle.x().cross(circle.y()).unit().cross(way).length() < ALIGNED)
                .map(circle -> new FileSurface(
                        new FaceSurface.Cylinder(
                                circle.centre(), way, circle.x().length()),
                        (circle.x().cross(circle.y()).dot(way) < 0) != profile.isReversed(),
                        points))
                .orElseGet(() ->
                        new FileSurface(new FaceSurface.Extruded(needed(profile, profile.at(0)), way), false, points));
    }

    private static FileSurface offset(FileSurface basis, double distance) {
        Points on = basis.points;
        Points points = (u, v) -> {
            V3 alongU = on.at(u + NORMAL_STEP, v).minus(on.at(u - NORMAL_STEP, v));
            V3 alongV = on.at(u, v + NORMAL_STEP).minus(on.at(u, v - NORMAL_STEP));
            return on.at(u, v).plus(alongU.cross(alongV).unit().times(distance));
        };
        double signed = basis.isFlipped ? -distance : distance;
        return new FileSurface(new FaceSurface.Offset(basis.carrier, signed), basis.isFlipped, points);
    }
}
