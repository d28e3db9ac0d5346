package org.hsms.representations.trimmed;

import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Uv;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Square coordinates in a plane. */
record PlaneChart(V3 origin, V3 x, V3 y, V3 normal) implements Chart {
    static PlaneChart of(V3 origin, V3 normal) {
        V3 x = Axes.squareTo(normal);
        return new PlaneChart(origin, x, normal.cross(x), normal);
    }

    @Override
    public Surface surface() {
        return Flat.through(origin, normal);
    }

    @Override
    public V3 at(double u, double v) {
        return origin.plus(x.times(u)).plus(y.times(v));
    }

    @Override
    public V3 normal(double u, double v) {
        return normal;
    }

    @Override
    public Uv place(V3 point, @Nullable Uv hint) {
        V3 arm = point.minus(origin);
        return new Uv(arm.dot(x), arm.dot(y));
    }

    @Override
    public double gap(V3 point, double u, double v, double reach) {
        return point.minus(origin).dot(normal);
    }

    @Override
    public boolean isDoublyCurved() {
        return false;
    }
}
