package org.hsms.representations.surface;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.spline.Uv;
import org.jspecify.annotations.Nullable;

/**
 * A rational B-spline surface, moved along its normal by an offset. Past its border it goes on in its tangent planes.
 */
public final class SplineSurface implements Surface {
    /** Six directions in the tangent plane. */
    private static final List<V3> WAYS = IntStream.range(0, 6)
            .mapToObj(k -> Axes.turned(V3.along(0), V3.along(2), k * Math.PI / 3))
            .toList();

    private final NurbsSurface nurbs;
    private final double offset;
    /** Callers ask for the value, the normal and the projection of one point in turn. */
    private @Nullable Foot latest;

    /** The projection of a point, with the parameters and the unit normal there. */
    public record Foot(V3 near, Uv place, V3 point, V3 normal) {}

    public SplineSurface(NurbsSurface nurbs, double offset) {
        this.nurbs = nurbs;
        this.offset = offset + 0.0;
    }

    public NurbsSurface nurbs() {
        return nurbs;
    }

    public double offset() {
        return offset;
    }

    public V3 at(double u, double v) {
        return offset == 0
                ? nurbs.at(u, v)
                : nurbs.at(u, v).plus(nurbs.normal(u, v).times(offset));
    }

    /** It depends on the point alone, whatever was asked before. */
    public Foot foot(V3 near) {
        Foot known = latest;
        if (known == null || !known.near.equals(near)) {
            known = footAt(near, nurbs.nearest(near));
            latest = known;
        }
        return known;
    }

    /** Quicker, for a point beside one whose foot is known. */
    public Foot foot(V3 near, Uv guess) {
        return footAt(near, nurbs.nearest(near, guess));
    }

    private Foot footAt(V3 near, Uv place) {
        V3 normal = nurbs.normal(place.u(), place.v());
        double height = near.minus(nurbs.at(place)).dot(normal) - offset;
        return new Foot(near, place, near.minus(normal.times(height)), normal);
    }

    @Override
    public V3 project(V3 near) {
        return foot(near).point;
    }

    @Override
    public V3 normal(V3 near) {
        return foot(near).normal;
    }

    /** Twice the quickest turn of the normal, at the foot and from there to about the ball's rim. */
    @Override
    public double curvature(V3 near, double radius) {
        Foot foot = foot(near);
        Uv place = foot.place;
        NurbsSurface.Jet jet = nurbs.jet(place.u(), place.v(), 2);
        if (nurbs.isPole(jet)) {
            return Axes.sampledCurvature(this, near, radius);
        }
        V3 normal = foot.normal;
        double area = jet.du().cross(jet.dv()).length();
        double step = Math.max(radius, CONVERGED * (1 + near.length()));
        double most = 0;
        for (V3 way : WAYS) {
            V3 along = jet.du()
                    .unit()
                    .times(way.x())
                    .plus(normal.cross(jet.du().unit()).times(way.y()));
            double u = along.cross(jet.dv()).dot(normal) / area;
            double v = jet.du().cross(along).dot(normal) / area;
            V3 second = jet.duu()
                    .times(u * u)
                    .plus(jet.duv().times(2 * u * v))
                    .plus(jet.dvv().times(v * v));
            V3 there = nurbs.normal(
                    nurbs.closedU() ? place.u() + step * u : nurbs.u().clamp(place.u() + step * u),
                    nurbs.closedV() ? place.v() + step * v : nurbs.v().clamp(place.v() + step * v));
            most = Math.max(most, Math.max(Math.abs(second.dot(normal)), there.distance(normal) / step));
        }
        return 2 * Axes.curvature(1 / most, Math.abs(near.minus(jet.point()).dot(normal)));
    }

    /** A mirror swaps u and v, so that the normal stays on its side. */
    @Override
    public Surface placed(ApproxAffine map) {
        OptionalDouble scale = Axes.evenScale(map);
        if (offset != 0 && scale.isEmpty()) {
            return new Stretched(this, map);
        }
        NurbsSurface image = nurbs.mapped(map::apply);
        return new SplineSurface(map.determinant() < 0 ? image.transposed() : image, offset * scale.orElse(0));
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        if (!(other instanceof SplineSurface same) || !SurfaceTolerances.isNothing(offset - same.offset, reach)) {
            return false;
        }
        List<V3> own = nurbs.points();
        List<V3> theirs = same.nurbs.points();
        return nurbs.equals(same.nurbs)
                || (nurbs.u().equals(same.nurbs.u())
                        && nurbs.v().equals(same.nurbs.v())
                        && IntStream.range(0, own.size())
                                .allMatch(i ->
                                        SurfaceTolerances.isNothing(own.get(i).distance(theirs.get(i)), reach))
                        && Arrays.equals(nurbs.weights(), same.nurbs.weights()));
    }

    @Override
    public String type() {
        return offset == 0 ? "spline" : "offset";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SplineSurface same && offset == same.offset && nurbs.equals(same.nurbs);
    }

    @Override
    public int hashCode() {
        return nurbs.hashCode();
    }
}
