package org.hsms.representations.surface;

import org.hsms.core.exact.Plane;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** The points with normal · p = offset. The normal has unit length. */
public record Flat(V3 normal, double offset) implements Surface {
    public static Flat through(V3 point, V3 normal) {
        return new Flat(normal, normal.dot(point));
    }

    public static Flat of(Plane plane) {
        return through(V3.of(plane.anchor()), V3.normalOf(plane));
    }

    @Override
    public V3 project(V3 near) {
        return near.minus(normal.times(value(near)));
    }

    @Override
    public V3 normal(V3 near) {
        return normal;
    }

    @Override
    public double value(V3 point) {
        return normal.dot(point) - offset;
    }

    @Override
    public double curvature(V3 near, double radius) {
        return 0;
    }

    @Override
    public Flat placed(ApproxAffine map) {
        return through(
                map.apply(normal.times(offset)),
                map.inverse().transposed(normal).unit());
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Flat flat
                && SurfaceTolerances.areParallel(normal, flat.normal)
                && SurfaceTolerances.isNothing(offset - Math.signum(normal.dot(flat.normal)) * flat.offset, reach);
    }

    @Override
    public String type() {
        return "plane";
    }
}
