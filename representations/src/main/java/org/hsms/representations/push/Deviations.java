package org.hsms.representations.push;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;

/** How far facets lie from their surface once they are continued, where their old bound need not hold. */
public final class Deviations {
    /** Where curvature is even, a facet strays at most 4/3 as far as the middles of its edges. */
    private static final double STRAY = 1.5;

    private Deviations() {}

    /** Whether a surface bounds a convex solid, so that its value is a convex function. */
    static boolean isConvex(Surface surface) {
        return surface instanceof Cylindrical || surface instanceof Conical || surface instanceof Spherical;
    }

    /** Whether a polygon in the plane of one of a side's facets still stands for that side. */
    static boolean staysOn(Side side, List<V3> corners) {
        Surface surface = side.whole() == null ? side.surface() : side.whole().surface();
        double most = side.deviation() + rounding(corners);
        return surface instanceof Flat
                || (isConvex(surface)
                        ? corners.stream().allMatch(corner -> surface.value(corner) <= most)
                        : sampled(surface, corners) <= most);
    }

    /** The farthest that the corners of a polygon, the middles of its edges and its centre lie from a surface. */
    static double sampled(Surface surface, List<V3> corners) {
        return IntStream.range(0, corners.size())
                .boxed()
                .flatMap(k ->
                        Stream.of(corners.get(k), corners.get(k).toward(corners.get((k + 1) % corners.size()), 0.5)))
                .mapToDouble(at -> Math.abs(surface.value(at)))
                .reduce(Math.abs(surface.value(Polygons.mean(corners))), Math::max);
    }

    private static double rounding(List<V3> corners) {
        return SurfaceTolerances.SAME
                * corners.stream().mapToDouble(V3::length).max().orElse(0);
    }

    /** The same body, in which each side's deviation is raised to what its facets show. */
    public static SidedBody measured(SidedBody body) {
        List<Side> sides = body.body().faces().stream().map(body::sideOf).toList();
        Map<Side, Double> most = new HashMap<>();
        Map<Side, Double> ofWholes = new HashMap<>();
        for (int k = 0; k < sides.size(); k++) {
            Face face = body.body().faces().get(k);
            Side side = sides.get(k);
            most.merge(side, of(side, face), Math::max);
            if (side.whole() != null) {
                ofWholes.merge(side.whole(), of(side.whole(), face), Math::max);
            }
        }
        return SidedBody.of(body.body(), sides::get)
                .withSides(
                        side -> raised(side, most, side.whole() == null ? null : raised(side.whole(), ofWholes, null)));
    }

    private static Side raised(Side side, Map<Side, Double> deviations, @Nullable Side whole) {
        return new Side(side.name(), side.surface(), requireNonNull(deviations.get(side)), whole);
    }

    private static double of(Side side, Face face) {
        Surface surface = side.surface();
        if (surface instanceof Flat) {
            return side.deviation();
        }
        List<V3> corners = Triangulation.of(face.plane(), face.edges()).stream()
                .map(V3::of)
                .toList();
        double seen = isConvex(surface)
                ? ofConvex(surface, corners, V3.normalOf(face.plane()))
                : IntStream.range(0, corners.size() / 3)
                        .mapToDouble(t -> sampled(surface, corners.subList(3 * t, 3 * t + 3)))
                        .max()
                        .orElse(0);
        return seen <= side.deviation()
                ? side.deviation()
                : (isConvex(surface) ? seen : STRAY * seen) + rounding(corners);
    }

    /** A convex value is greatest at a corner, and is nowhere below its value for a tangent plane. */
    private static double ofConvex(Surface surface, List<V3> corners, V3 normal) {
        V3 middle = Polygons.mean(corners);
        V3 outward = normal.times(Math.copySign(1, normal.dot(surface.normal(middle))));
        double inside = Stream.of(middle, facing(surface, middle, outward))
                .mapToDouble(near -> corners.stream()
                        .mapToDouble(
                                corner -> surface.project(near).minus(corner).dot(surface.normal(near)))
                        .max()
                        .orElse(0))
                .min()
                .orElse(0);
        return corners.stream().mapToDouble(surface::value).reduce(inside, Math::max);
    }

    /** A point beside which a convex surface looks most nearly in a direction. */
    private static V3 facing(Surface surface, V3 near, V3 direction) {
        if (surface instanceof Spherical sphere) {
            return sphere.centre().plus(direction);
        }
        AxialPlane axis = AxialPlane.of(surface);
        V3 place = axis.placeOf(near);
        return axis.pointAt(place, Axes.outward(direction, axis.axis()));
    }
}
