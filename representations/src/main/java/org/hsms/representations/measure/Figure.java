package org.hsms.representations.measure;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faces.TrueVertex;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/** A true face, edge or vertex under a placement, as something to measure from. */
public final class Figure {
    private final List<V3> points;
    private final List<PlacedCurve> curves;
    private final Optional<TrimmedSurface> face;
    private final Optional<Heading> heading;
    private final double error;
    private final Bounds bounds;

    /** The direction of a line or an axis or, for what lies in a plane, the plane's normal. */
    record Heading(V3 way, boolean isNormal) {}

    private Figure(
            List<V3> points,
            List<TrueEdge> edges,
            Optional<TrimmedSurface> face,
            Optional<Heading> heading,
            ApproxAffine placement,
            List<TrueFace> around) {
        this.points = points;
        this.face = face;
        this.heading = heading;
        curves = edges.stream()
                .map(edge -> new PlacedCurve(edge.curve(), placement))
                .toList();
        error = stretchOf(placement)
                * DoubleStream.concat(
                                edges.stream().mapToDouble(Figure::errorOf),
                                around.stream().mapToDouble(Figure::errorOf))
                        .max()
                        .orElse(0);
        bounds = Stream.concat(curves.stream().map(PlacedCurve::bounds), face.map(TrimmedSurface::bounds).stream())
                .reduce(TrimmedSurface.boxOf(points), Bounds::union);
    }

    public static Figure of(TrueFaces solid, TrueFace face, ApproxAffine placement) {
        TrimmedSurface trimmed = new TrimmedSurface(face, solid.edgesOf(face), placement);
        return new Figure(
                trimmed.tips(),
                solid.edgesOf(face),
                Optional.of(trimmed),
                headingOf(trimmed.surface()),
                placement,
                List.of(face));
    }

    public static Figure of(TrueEdge edge, ApproxAffine placement) {
        return new Figure(
                List.of(), List.of(edge), Optional.empty(), headingOf(edge.curve(), placement), placement, List.of());
    }

    public static Figure of(TrueVertex vertex, ApproxAffine placement) {
        return new Figure(
                List.of(placement.apply(vertex.at())),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                placement,
                vertex.faces());
    }

    private static double errorOf(TrueEdge edge) {
        return !edge.isSolved()
                ? Double.POSITIVE_INFINITY
                : errorOf(edge.left())
                        + errorOf(edge.right())
                        + (edge.curve() instanceof Curve.Freeform ? SurfaceTolerances.SPLINE : 0);
    }

    /** A plane with a deviation only stands in for the surface that was meant. */
    private static double errorOf(TrueFace face) {
        Surface surface = face.surface();
        return surface instanceof Flat && !face.isImported()
                ? 2 * face.deviation()
                : surface instanceof Tube || surface instanceof Ruled ? SurfaceTolerances.SPLINE : 0;
    }

    /** No less than the factor by which a map lengthens any vector. */
    static double stretchOf(ApproxAffine map) {
        return Axes.evenScale(map)
                .orElseGet(() -> new V3(
                                map.rowX().length(),
                                map.rowY().length(),
                                map.rowZ().length())
                        .length());
    }

    private static Optional<Heading> headingOf(Surface surface) {
        if (surface instanceof Stretched stretched) {
            return headingOf(stretched.own())
                    .map(own -> new Heading(stretched.map().linear(own.way), false));
        } else if (surface instanceof Flat flat) {
            return Optional.of(new Heading(flat.normal(), true));
        } else if (surface instanceof Cylindrical cylinder) {
            return Optional.of(new Heading(cylinder.axis(), false));
        } else if (surface instanceof Conical cone) {
            return Optional.of(new Heading(cone.axis(), false));
        }
        return surface instanceof Toroidal torus ? Optional.of(new Heading(torus.axis(), false)) : Optional.empty();
    }

    private static Optional<Heading> headingOf(Curve curve, ApproxAffine map) {
        V3 first = map.linear(curve.tangent(0));
        if (curve instanceof Curve.Line) {
            return Optional.of(new Heading(first, false));
        }
        // No arc turns by a multiple of half a turn within a third of its length.
        return curve instanceof Curve.Freeform || curve instanceof Curve.Nurbs
                ? Optional.empty()
                : Optional.of(new Heading(first.cross(map.linear(curve.tangent(1.0 / 3))), true));
    }

    /** Its points that no curve or smooth part of a surface holds. */
    List<V3> points() {
        return points;
    }

    List<PlacedCurve> curves() {
        return curves;
    }

    Optional<TrimmedSurface> face() {
        return face;
    }

    Optional<Heading> heading() {
        return heading;
    }

    /** How far it may lie from what was meant. It is infinite if some edge only follows the facets. */
    double error() {
        return error;
    }

    Bounds bounds() {
        return bounds;
    }

    V3 nearest(V3 point) {
        Optional<V3> foot = face.map(own -> own.foot(point));
        if (foot.isPresent() && face.orElseThrow().holds(foot.get())) {
            return foot.get();
        }
        V3 best = !points.isEmpty()
                ? points.get(0)
                : !curves.isEmpty() ? curves.get(0).at(0) : foot.orElseThrow();
        for (V3 own : points) {
            best = point.distance(own) < point.distance(best) ? own : best;
        }
        for (PlacedCurve curve : curves) {
            if (point.distance(point.clampedTo(curve.bounds())) < point.distance(best)) {
                V3 near = curve.at(curve.nearest(point));
                best = point.distance(near) < point.distance(best) ? near : best;
            }
        }
        return best;
    }
}
