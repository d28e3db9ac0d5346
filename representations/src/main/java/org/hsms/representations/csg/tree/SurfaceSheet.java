package org.hsms.representations.csg.tree;

import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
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
import org.jspecify.annotations.Nullable;

/**
 * A true surface with material on one side of it, as some facets of a body stand for it.
 *
 * @param sense 1 if the surface's own normal points out of the material, and otherwise -1
 * @param plane the exact plane, if the facets lie in one and are the true surface
 * @param curvature a bound that holds within the box that the sheet was narrowed to
 * @param tangent at the centre of that box, kept because a projection may take many steps
 */
record SurfaceSheet(
        Surface surface,
        int sense,
        @Nullable Plane plane,
        double curvature,
        @Nullable Tangent tangent) implements SurfacePiece {
    /** A sampled curvature says nothing of a ball in which the normal may turn farther than this, in radians. */
    private static final double MOST_TURN = 0.5;

    /** A curvature is kept for smaller boxes once the normal turns less than this. */
    private static final double SLIGHT_TURN = 0.125;

    /** The surface's own normal beside a point, and the arm from the surface to that point. */
    record Tangent(V3 beside, V3 normal, V3 arm) {}

    SurfaceSheet(Surface surface, int sense, @Nullable Plane plane) {
        this(surface, sense, plane, surface instanceof Flat ? 0 : Double.POSITIVE_INFINITY, null);
    }

    @Override
    public double value(V3 point) {
        return sense * surface.value(point);
    }

    /** Out of the material. */
    V3 normal(V3 near) {
        return surface.normal(near).times(sense);
    }

    /** Whether the value is the distance everywhere, and the curvature comes from a formula. */
    private boolean isDistance() {
        return !(surface instanceof Ruled
                || surface instanceof Helicoid
                || surface instanceof Stretched
                || surface instanceof Bicubic
                || surface instanceof SplineSurface);
    }

    boolean isScrewed() {
        return (surface instanceof Stretched stretched ? stretched.own() : surface) instanceof Helicoid;
    }

    /** The part of a step that the value depends on. */
    V3 felt(V3 step) {
        return surface instanceof Cylindrical cylinder ? Axes.across(step, cylinder.axis()) : step;
    }

    /** The longest that a step from the centre to a corner of a box is, by some measure. */
    private static double farthest(Bounds box, ToDoubleFunction<V3> measure) {
        V3 centre = V3.centreOf(box);
        double most = 0;
        for (int corner = 0; corner < 4; corner++) {
            most = Math.max(most, measure.applyAsDouble(V3.cornerOf(box, corner).minus(centre)));
        }
        return most;
    }

    private double radiusOf(Bounds box) {
        return farthest(box, step -> felt(step).length());
    }

    /** The same with a curvature for a box that lies within any that it was narrowed to before. */
    SurfaceSheet narrowed(Bounds box) {
        double radius = radiusOf(box);
        V3 centre = V3.centreOf(box);
        double bound =
                curvature * radius < SLIGHT_TURN ? curvature : Math.min(curvature, curvatureAround(centre, radius));
        return plane != null
                ? this
                : new SurfaceSheet(surface, sense, null, bound, Double.isFinite(bound) ? tangentBeside(centre) : null);
    }

    private Tangent tangentBeside(V3 point) {
        if (tangent != null && tangent.beside.distance(point) <= RoundingMargin.FEW_STEPS * point.length()) {
            return tangent;
        }
        V3 normal = surface.normal(point);
        return new Tangent(
                point, normal, isDistance() ? normal.times(surface.value(point)) : point.minus(surface.project(point)));
    }

    /** Bounds the value's second derivative within a ball; infinite if nothing is known. */
    double curvatureAround(V3 centre, double radius) {
        double bound = surface.curvature(centre, radius);
        return bound * radius <= MOST_TURN || (isDistance() && bound >= 0) ? bound : Double.POSITIVE_INFINITY;
    }

    /** Whether the surface is certainly farther than some length from a point where it has this value. */
    boolean isBeyond(double value, double length) {
        return isDistance() && Math.abs(value) > length;
    }

    /** The same for a surface whose value jumps between its turns, and so tells nothing. */
    boolean isClearOf(V3 centre, double radius) {
        if (surface instanceof Stretched stretched && stretched.own() instanceof Helicoid own) {
            return own.isClearOf(stretched.inverse().apply(centre), stretched.inOwn(radius));
        }
        return surface instanceof Helicoid helicoid && helicoid.isClearOf(centre, radius);
    }

    /** A plane, or this sheet. Cells are halved only for what is no plane. */
    SurfacePiece piece() {
        return surface instanceof Flat flat
                ? new Planar(new ApproxPlane(flat.normal().times(sense), flat.offset() * sense), 0)
                : this;
    }

    @Override
    public Slab slab(Bounds box) {
        V3 centre = V3.centreOf(box);
        if (Double.isInfinite(curvature)) {
            // All the box is in doubt, by a measure that only halving its longest side shrinks.
            double radius = V3.halfOf(box).length();
            return new Slab(V3.along(0), centre.x() - radius, centre.x() + radius);
        }
        Tangent touching = tangentBeside(centre);
        V3 normal = touching.normal;
        V3 arm = touching.arm;
        double level = normal.dot(centre.minus(arm));
        double sideways = farthest(box, step -> Axes.across(felt(step), normal).length())
                + Axes.across(arm, normal).length();
        double sag = sagAt(sideways);
        boolean isConvex = surface instanceof Cylindrical || surface instanceof Spherical || surface instanceof Conical;
        return oriented(new Slab(normal, level - sag, isConvex ? level : level + sag));
    }

    /** How far the surface may have left its tangent plane, so far to the side. */
    private double sagAt(double sideways) {
        double radius = surface instanceof Cylindrical cylinder
                ? cylinder.radius()
                : surface instanceof Spherical sphere ? sphere.radius() : 0;
        return sideways < radius
                ? sideways * sideways / (radius + Math.sqrt(radius * radius - sideways * sideways))
                : curvature * sideways * sideways / 2;
    }

    private Slab oriented(Slab own) {
        return sense > 0 ? own : own.flipped();
    }

    /** 1 if a box that the sheet was narrowed to is on the material's side, -1 if on the other, and 0 if in doubt. */
    int side(Bounds box) {
        if (plane != null) {
            return -plane.side(box);
        }
        V3 centre = V3.centreOf(box);
        double margin = RoundingMargin.of(box);
        if (Double.isInfinite(curvature)) {
            if (isClearOf(centre, radiusOf(box) + margin)) {
                return value(centre) < 0 ? 1 : -1;
            }
            double value = isDistance() ? value(centre) : 0;
            return isBeyond(value, radiusOf(box) + margin) ? (value < 0 ? 1 : -1) : 0;
        }
        Slab slab = slab(box);
        double middle = slab.normal().dot(centre);
        double span = slab.normal().spanOver(V3.halfOf(box)) + margin;
        return middle + span < slab.low() ? 1 : middle - span > slab.high() ? -1 : 0;
    }

    /** The same for a point, which is on a surface that is not exact if it lies within the margin of it. */
    int side(Point point, double margin) {
        if (plane != null) {
            return -plane.side(point);
        }
        double value = value(V3.of(point));
        return value < -margin ? 1 : value > margin ? -1 : 0;
    }
}
