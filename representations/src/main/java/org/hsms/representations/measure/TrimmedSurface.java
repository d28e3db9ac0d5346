package org.hsms.representations.measure;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;

/** A true face under a placement: a surface, and the test of which of its points lie within the face's edges. */
final class TrimmedSurface {
    /** Within this share of its radius of curvature, a surface is flat enough for the nearest edge to tell its side. */
    private static final double NEARLY_FLAT = 0.25;

    /** The inward directions of edges that meet at a cusp cancel to less than this. */
    private static final double CUSP = 1e-6;

    private final TrueFace face;
    private final Surface surface;
    private final ApproxAffine inverse;
    private final List<Rim> rims;
    private final List<List<V3>> triangles = new ArrayList<>();
    private final BoxTree tree;
    private final Bounds bounds;
    private final double deviation;

    /** An edge in the solid's own coordinates. The sense is 1 if the face lies to its left, and else -1. */
    private record Rim(PlacedCurve curve, int sense) {}

    TrimmedSurface(TrueFace face, List<TrueEdge> edges, ApproxAffine map) {
        this.face = face;
        surface = face.surface().placed(map);
        inverse = map.inverse();
        ApproxAffine unmoved = ApproxAffine.of(Affine.IDENTITY);
        rims = edges.stream()
                .filter(edge -> !edge.left().equals(edge.right()))
                .map(edge -> new Rim(
                        new PlacedCurve(edge.curve(), unmoved), edge.left().equals(face) ? 1 : -1))
                .toList();
        for (FaceView facet : face.facets()) {
            List<V3> corners = Triangulation.of(
                            facet.plane(), facet.near(facet.bounds()).edges())
                    .stream()
                    .map(corner -> map.apply(V3.of(corner)))
                    .toList();
            for (int k = 0; k < corners.size(); k += 3) {
                triangles.add(corners.subList(k, k + 3));
            }
        }
        deviation = face.deviation() * Figure.stretchOf(map);
        tree = new BoxTree(triangles.size(), t -> boxOf(triangles.get(t)));
        bounds = triangles.stream()
                .map(TrimmedSurface::boxOf)
                .reduce(Bounds.EMPTY, Bounds::union)
                .grown(deviation);
    }

    static Bounds boxOf(List<V3> points) {
        return points.stream().map(point -> point.around(0)).reduce(Bounds.EMPTY, Bounds::union);
    }

    Surface surface() {
        return surface;
    }

    /** Those of its facets, which lie within {@link #deviation} of the surface. */
    List<List<V3>> triangles() {
        return triangles;
    }

    double deviation() {
        return deviation;
    }

    Bounds bounds() {
        return bounds;
    }

    /** The foot of a point on the untrimmed surface. Some surfaces have no formula for it, and several feet. */
    V3 foot(V3 point) {
        if (surface instanceof SplineSurface spline) {
            return spline.foot(point, spline.foot(onFacets(point)).place()).point();
        } else if (!(surface instanceof Stretched || surface instanceof Ruled)) {
            return surface.project(point);
        }
        return new Descent(
                        surface, at -> at.minus(point).dot(at.minus(point)) / 2, at -> at.minus(point), bounds.extent())
                .from(onFacets(point));
    }

    /** Whether a point of the surface lies within the face. */
    boolean holds(V3 placed) {
        V3 point = inverse.apply(placed);
        double tie = SurfaceTolerances.SAME * (point.length() + bounds.extent());
        double least = Double.POSITIVE_INFINITY;
        V3 inward = V3.ZERO;
        V3 onRim = point;
        for (Rim rim : rims) {
            if (point.distance(point.clampedTo(rim.curve.bounds())) <= least + tie) {
                double t = rim.curve.nearest(point);
                V3 at = rim.curve.at(t);
                V3 left = face.normalAt(at).cross(rim.curve.tangent(t)).times(rim.sense);
                if (at.distance(onRim) <= tie + 2 * SurfaceTolerances.SPLINE && Double.isFinite(least)) {
                    inward = inward.plus(left);
                } else if (at.distance(point) < least) {
                    least = at.distance(point);
                    onRim = at;
                    inward = left;
                }
            }
        }
        boolean rimTells = inward.length() > CUSP && least * face.surface().curvature(point, 0) <= NEARLY_FLAT;
        return rimTells
                ? point.minus(onRim).dot(inward) > 0
                : onFacets(placed).distance(placed) <= 2 * deviation + RoundingMargin.of(bounds);
    }

    /** The nearest point of the facets. */
    V3 onFacets(V3 point) {
        V3[] best = {triangles.get(0).get(0)};
        tree.search(box -> point.distance(point.clampedTo(box)) < point.distance(best[0]), t -> {
            V3 near = Polygons.nearest(triangles.get(t), point);
            best[0] = point.distance(near) < point.distance(best[0]) ? near : best[0];
        });
        return best[0];
    }

    /** The points within the face at which the surface has no normal, and which no edge need reach. */
    List<V3> tips() {
        return tipsOf(surface).stream()
                .filter(tip -> onFacets(tip).distance(tip) <= SurfaceTolerances.SAME * bounds.reach())
                .toList();
    }

    private static List<V3> tipsOf(Surface surface) {
        if (surface instanceof Stretched stretched) {
            return tipsOf(stretched.own()).stream().map(stretched.map()::apply).toList();
        } else if (surface instanceof Toroidal torus && Math.abs(torus.major()) <= torus.minor()) {
            V3 up = torus.axis().times(Math.sqrt(torus.minor() * torus.minor() - torus.major() * torus.major()));
            return List.of(torus.centre().plus(up), torus.centre().minus(up));
        }
        return surface instanceof Conical cone ? List.of(cone.apex()) : List.of();
    }
}
