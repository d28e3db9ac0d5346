package org.hsms.representations.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Surface;

/** A primitive's facet, whether or not the solid shows it, and what its true surface does within a margin of it. */
final class NearFacet {
    /** Facets whose normals are farther apart than this sine hold no point at which their surfaces touch. */
    private static final double NEARLY_PARALLEL = 0.6;

    /** The second parabola spans this share of the first. */
    private static final double CLOSER = 1.0 / 16;

    /** A point is moved a little this way, off any seam where two tools meet flush but for their rounding. */
    private static final V3 ASIDE = new V3(0.82, 0.47, 0.33);

    private final Face facet;
    private final Surface surface;
    private final double margin;
    private final Resolution resolution;
    private final ApproxPlane plane;
    private final Bounds bounds;

    NearFacet(Face facet, Surface surface, double margin, Resolution resolution) {
        this.facet = facet;
        this.surface = surface;
        this.margin = margin;
        this.resolution = resolution;
        plane = planeOf(facet);
        bounds = facet.bounds().grown(margin);
    }

    /** Through three of its corners, so it may face either way. */
    static ApproxPlane planeOf(Face facet) {
        Edges edges = facet.edges();
        List<V3> first = List.of(V3.of(edges.from(0)), V3.of(edges.to(0)), V3.of(edges.to((edges.size() - 1) / 2)));
        return Polygons.planeOf(first, facet::plane);
    }

    Surface surface() {
        return surface;
    }

    /** With the margin. */
    Bounds bounds() {
        return bounds;
    }

    boolean isNear(Bounds box) {
        return box.meets(bounds) && isNearItsPlane(box);
    }

    boolean isNearItsPlane(Bounds box) {
        return Math.abs(plane.height(V3.centreOf(box))) <= plane.normal().spanOver(V3.halfOf(box)) + margin;
    }

    /** Whether the hull of some points comes so near its plane. */
    boolean isNear(List<V3> points, double reach) {
        return isNear(plane, points, reach);
    }

    private static boolean isNear(ApproxPlane plane, List<V3> points, double reach) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (V3 point : points) {
            least = Math.min(least, plane.height(point));
            most = Math.max(most, plane.height(point));
        }
        return least <= reach && most >= -reach;
    }

    /** For a contact with another facet, which has this box. */
    Doubt doubt(V3 at, Bounds other) {
        return Doubt.along(
                at, 2 * V3.halfOf(other.grown(margin).intersection(bounds)).length(), margin, resolution);
    }

    /**
     * The points of another surface at which this one would break through, if it does so by between {@code least} and
     * the margin. The other is taken over one facet, given by its plane and its box.
     */
    Stream<V3> breaches(Surface other, ApproxPlane otherPlane, Bounds otherBox, double least) {
        Bounds near = otherBox.grown(margin);
        List<V3> farthest = new ArrayList<>();
        facet.searchEdges(near, null, edge -> {
            V3 from = V3.of(facet.edges().from(edge));
            V3 to = V3.of(facet.edges().to(edge));
            if (isNear(otherPlane, List.of(from, to), margin)) {
                DoubleFunction<V3> rim = share -> overRim(surface, from.toward(to, share));
                extremes(from, to, near, share -> other.value(rim.apply(share)))
                        .mapToObj(rim)
                        .forEach(farthest::add);
            }
        });
        if (plane.normal().cross(otherPlane.normal()).length() < NEARLY_PARALLEL) {
            farthest.add(surface.project(
                    ParallelNormals.near(V3.centreOf(near.intersection(bounds)), other, surface, resolution)));
        }
        return farthest.stream()
                .filter(point -> near.meets(point.around(0)) && bounds.meets(point.around(0)))
                .flatMap(point -> beneath(point, other, least));
    }

    /**
     * The foot of a point on a surface and, since a sharp rim may overhang that, the surface on both sides of the
     * facet.
     */
    private Stream<V3> beneath(V3 point, Surface other, double least) {
        double depth = other.value(point);
        V3 along = Axes.across(other.normal(point), plane.normal());
        V3 crossing = along.times(-depth / along.dot(along));
        return Stream.of(0.0, 0.75, 1.25)
                .filter(share -> Math.abs(depth) > least
                        && Math.abs(depth) <= margin
                        && (share == 0 || crossing.length() <= resolution.slack(margin)))
                .map(share -> other.project((share == 0 ? point : point.plus(crossing.times(share)))
                        .plus(ASIDE.times(resolution.doubleRoot()))));
    }

    /** A cone's rim is level, though its normal is not. */
    private static V3 overRim(Surface surface, V3 near) {
        return surface instanceof Conical cone
                ? near.minus(Axes.outward(near.minus(cone.apex()), cone.axis())
                        .times(cone.value(near) / StrictMath.cos(cone.halfAngle())))
                : surface.project(near);
    }

    /** The shares of a segment at which a smooth function may be least or greatest within a box. */
    static DoubleStream extremes(V3 from, V3 to, Bounds box, DoubleUnaryOperator function) {
        double low = 0;
        double high = 1;
        for (int axis = 0; axis < 3; axis++) {
            double run = to.get(axis) - from.get(axis);
            double first = (box.low(axis) - from.get(axis)) / run;
            double second = (box.high(axis) - from.get(axis)) / run;
            low = Math.max(low, Math.min(first, second));
            high = Math.min(high, Math.max(first, second));
        }
        if (!(low <= high)) {
            return DoubleStream.empty();
        }
        double middle = (low + high) / 2;
        double rough = turningPoint(function, middle, middle - low);
        double share = rough > low && rough < high ? turningPoint(function, rough, (high - low) * CLOSER) : rough;
        return DoubleStream.of(low == 0 ? 0 : -1, share > low && share < high ? share : -1, high == 1 ? 1 : -1)
                .filter(found -> found >= 0);
    }

    /** Of the parabola through three values. */
    private static double turningPoint(DoubleUnaryOperator function, double at, double step) {
        double before = function.applyAsDouble(at - step);
        double after = function.applyAsDouble(at + step);
        return at + step * (before - after) / (2 * (before + after) - 4 * function.applyAsDouble(at));
    }
}
