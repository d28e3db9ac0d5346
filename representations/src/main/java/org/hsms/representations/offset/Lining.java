package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Plane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;
import org.jspecify.annotations.Nullable;

/**
 * The inner side of one face of a shell. Each point goes along its normal to the thickness, but never past a centre of
 * curvature: beyond that, another part of the boundary is nearer. So a fillet smaller than the thickness shrinks to its
 * spine. An open face stays in its plane or, if it is curved, stands clear of its old facets.
 */
final class Lining {
    private static final String INNER = "inner/";
    static final String OPEN = "open/";
    /** A free-form face stops at this share of its sampled radius of curvature. */
    private static final double SHORT_OF_THE_FOCUS = 0.98;
    /** As a share of the depth, the step over which that curvature is sampled. */
    private static final double STEP = 0x1p-8;

    /**
     * Where a point of the face goes.
     *
     * @param isShort whether it has stopped short of the inner surface
     * @param pole where the inner surface ends on its axis, if the point has stopped on that axis
     */
    record Foot(V3 at, boolean isShort, Optional<V3> pole) {}

    private final TrueFace face;
    /** The face's surface in a form that has offsets, and 1 if its own normal points out of the solid, or else -1. */
    private final Surface surface;

    private final double sense;
    private final Precision precision;
    private final boolean isOpen;
    private final double depth;
    private final @Nullable Locus locus;
    private final boolean showsAnywhere;
    private final boolean showsEverywhere;
    private @Nullable Lining opening;

    Lining(TrueMesh mesh, TrueFace face, BigDecimal thickness, boolean isOpen, Precision precision) {
        this.face = face;
        this.precision = precision;
        this.isOpen = isOpen;
        BigDecimal exact = !isOpen
                ? thickness
                : BigDecimal.valueOf(mesh.isExactlyFlat(face) ? 0 : -precision.clearance(face.deviation()));
        depth = exact.doubleValue();
        List<V3> places =
                Arrays.stream(mesh.verticesOf(face)).mapToObj(mesh::place).toList();
        surface = NurbsForms.of(face.surface(), places);
        V3 within = V3.of(mesh.boundary().pointIn(mesh.largestFacetOf(face)));
        sense = Math.signum(face.normalAt(within).dot(surface.normal(within)));
        check(places.get(0));
        Side outer = TrueMesh.sideOf(face);
        double by = -depth * sense;
        if (isOpen) {
            Side side = new Side(OPEN + outer.name(), face.surface(), depth == 0 ? 0 : -depth);
            Plane plane = face.surface() instanceof Flat ? Offsets.behind(mesh.planeOf(face), exact) : null;
            Surface clear =
                    plane != null ? Flat.of(plane) : Offsets.of(surface, by, 0).orElseGet(face::surface);
            locus = new Locus(clear, plane, side);
        } else if (face.surface() instanceof Flat) {
            locus = flat(outer, Offsets.behind(mesh.planeOf(face), exact), places);
        } else {
            locus = Offsets.of(surface, by, precision.weld())
                    .map(inner -> Locus.curved(INNER + outer.name(), inner))
                    .orElse(null);
        }
        showsAnywhere = places.stream().anyMatch(place -> !foot(place).isShort);
        showsEverywhere = places.stream().noneMatch(place -> foot(place).isShort);
    }

    private void check(V3 place) {
        double least = Math.max(precision.clearance(0), 2 * face.deviation());
        if (!Offsets.isKnown(surface)) {
            throw TrueMesh.refusal("a " + face.surface().type() + " face cannot be shelled", place);
        } else if (!isOpen && !(face.surface() instanceof Flat) && depth < least) {
            throw TrueMesh.refusal(
                    "the thickness must be at least " + (float) least + " at the model's tolerance, for the round face",
                    place);
        }
    }

    /** A flat of a wall with many {@code segments} belongs to the round wall through the inner corners. */
    private Locus flat(Side outer, Plane plane, List<V3> places) {
        Locus flat = Locus.flat(INNER + outer.name(), plane);
        Side whole = outer.whole();
        if (face.deviation() > 0 && !face.isImported()) {
            // The face only stands in for an unknown surface, and so does its inner side.
            return new Locus(flat.surface(), plane, new Side(flat.side().name(), flat.surface(), 2 * face.deviation()));
        } else if (whole == null) {
            return flat;
        }
        V3 corner = Collections.min(
                places,
                Comparator.comparingDouble(place -> Math.abs(whole.surface().value(place))));
        double by = (float) (-depth / face.normalAt(corner).dot(whole.surface().normal(corner)));
        return Offsets.of(whole.surface(), by, precision.weld())
                .map(round -> new Side(INNER + whole.name(), round, 0))
                .map(round ->
                        new Locus(flat.surface(), plane, new Side(flat.side().name(), flat.surface(), 0, round)))
                .orElse(flat);
    }

    TrueFace face() {
        return face;
    }

    boolean isOpen() {
        return isOpen;
    }

    double depth() {
        return depth;
    }

    /** None if the face has shrunk to its spine. */
    @Nullable
    Locus locus() {
        return locus;
    }

    /** Whether it is free-form and stops short only in places, where the rest of it may run into itself. */
    boolean mayCrease() {
        return showsAnywhere && !showsEverywhere && (surface instanceof SplineSurface || surface instanceof Tube);
    }

    /** The surface that lies a little beyond the inner one. */
    Optional<Surface> deeper(double by) {
        return Offsets.of(surface, -(depth + by) * sense, precision.weld());
    }

    boolean isFlat() {
        return locus != null && locus.plane() != null;
    }

    /** The flat open face at which this one, a fillet that has vanished, leaves its neighbours to end. */
    Optional<Lining> opening() {
        return Optional.ofNullable(opening);
    }

    void runInto(Lining tangent) {
        if (locus == null && tangent.isOpen && tangent.depth == 0) {
            opening = tangent;
        }
    }

    /** The corner of the inner face's own triangles. */
    V3 corner(Foot foot) {
        return showsAnywhere ? foot.pole.orElse(foot.at) : foot.at;
    }

    /** Whether a triangle with this corner still lies on the inner surface. */
    boolean shows(Foot foot) {
        return !foot.isShort || (showsAnywhere && foot.pole.isPresent());
    }

    Foot foot(V3 place) {
        if (locus != null && locus.plane() != null) {
            return new Foot(locus.surface().project(place), false, Optional.empty());
        }
        V3 on = surface.project(place);
        V3 inward = surface.normal(place).times(-sense);
        if (surface instanceof Conical cone) {
            return aboutAxis(on, inward, depth, cone.apex(), cone.axis());
        } else if (surface instanceof Toroidal ring) {
            double reach = inward.dot(ring.normal(place)) < 0 ? Math.min(depth, ring.minor()) : depth;
            return aboutAxis(on, inward, reach, ring.centre(), ring.axis());
        }
        double reach = locus == null
                ? Offsets.radius(surface)
                : isOpen || surface instanceof Cylindrical || surface instanceof Spherical
                        ? depth
                        : Math.min(depth, focalDistance(on, inward));
        return stopped(on.plus(inward.times(reach)), locus == null || reach < depth);
    }

    private Foot stopped(V3 at, boolean isShort) {
        return new Foot(
                opening == null ? at : requireNonNull(opening.locus).surface().project(at), isShort, Optional.empty());
    }

    private Foot aboutAxis(V3 on, V3 inward, double reach, V3 origin, V3 axis) {
        V3 spoke = Axes.outward(on.minus(origin), axis);
        double radius = on.minus(origin).dot(spoke);
        double approach = -inward.dot(spoke);
        if (radius > precision.weld() && radius - approach * reach > precision.weld()) {
            return stopped(on.plus(inward.times(reach)), locus == null);
        }
        V3 stop = radius > precision.weld() ? on.plus(inward.times(radius / approach)) : on;
        V3 onAxis = origin.plus(axis.times(stop.minus(origin).dot(axis)));
        return new Foot(onAxis, true, pole(on));
    }

    private Optional<V3> pole(V3 near) {
        Surface inner = locus == null ? null : locus.surface();
        if (inner instanceof Toroidal ring && ring.minor() + precision.weld() >= Math.abs(ring.major())) {
            double rise = Math.sqrt(Math.max(0, ring.minor() * ring.minor() - ring.major() * ring.major()));
            double side = near.minus(ring.centre()).dot(ring.axis());
            return Optional.of(ring.centre().plus(ring.axis().times(Math.copySign(rise, side))));
        }
        return inner instanceof Conical cone ? Optional.of(cone.apex()) : Optional.empty();
    }

    /** From the larger eigenvalue of the shape operator, by central differences. */
    private double focalDistance(V3 on, V3 inward) {
        V3 u = Axes.squareTo(inward);
        V3 v = inward.cross(u);
        double step = STEP * depth;
        UnaryOperator<V3> turn = way -> surface.normal(on.plus(way.times(step)))
                .minus(surface.normal(on.minus(way.times(step))))
                .times(0.5 * sense / step);
        V3 alongU = turn.apply(u);
        V3 alongV = turn.apply(v);
        double mean = (alongU.dot(u) + alongV.dot(v)) / 2;
        double most = mean + StrictMath.hypot(alongU.dot(u) - mean, (alongU.dot(v) + alongV.dot(u)) / 2);
        return most * depth > 1 ? SHORT_OF_THE_FOCUS / most : depth;
    }
}
