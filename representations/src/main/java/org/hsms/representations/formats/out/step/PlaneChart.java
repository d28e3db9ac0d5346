package org.hsms.representations.formats.out.step;

import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;

/** A plane through a point, with two unit vectors that are square to each other. */
record PlaneChart(V3 origin, V3 x, V3 y) implements Chart {
    static PlaneChart of(V3 origin, V3 normal) {
        V3 x = Axes.squareTo(normal);
        return new PlaneChart(origin, x, normal.cross(x));
    }

    @Override
    public V3 at(V3 place) {
        return origin.plus(x.times(place.x())).plus(y.times(place.y()));
    }

    @Override
    public V3 locate(V3 point) {
        return new V3(point.minus(origin).dot(x), point.minus(origin).dot(y), 0);
    }

    @Override
    public V3 normal(V3 place) {
        return x.cross(y);
    }

    @Override
    public Interval range(int axis) {
        return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public Border border(int axis, boolean isHigh) {
        return Border.OPEN;
    }

    @Override
    public Path isoline(int axis, double value) {
        return new Path.Straight(at(Chart.place(axis, value, 0)), at(Chart.place(axis, value, 1)));
    }

    @Override
    public String record(double turn, Entities out) {
        return Entities.record("PLANE", "''", out.axes(origin, x.cross(y), x));
    }
}
