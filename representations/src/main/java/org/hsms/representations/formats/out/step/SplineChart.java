package org.hsms.representations.formats.out.step;

import java.util.Arrays;
import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsSurface;
import org.hsms.representations.spline.Uv;

/** A B-spline surface in its own parameters, or an offset of an open one, which has no seam. */
final class SplineChart implements Chart {
    /** A side is a pole if it is shorter than this share of the surface's size. */
    private static final double LONGEST_POLE = 1e-6;

    /** The same for a side that is a closed curve, as where a turned profile stops just short of its axis. */
    private static final double LONGEST_CLOSED_POLE = 1e-4;

    /** A point that lies farther from the foot found downhill, as a share of the size, may have a nearer foot. */
    private static final double SURELY_NEAREST = 1e-4;

    private final NurbsSurface surface;
    private final double offset;
    private final Border[] borders = new Border[4];

    SplineChart(NurbsSurface surface, double offset) {
        this.surface = surface;
        this.offset = offset;
        Arrays.setAll(borders, side -> classified(side / 2, side % 2 == 1));
    }

    private Border classified(int axis, boolean isHigh) {
        List<V3> side = Arrays.stream(knots(1 - axis).samples(2, 4))
                .mapToObj(along -> at(Chart.place(axis, range(axis).end(isHigh), along)))
                .toList();
        double longest = surface.size() * (isClosed(1 - axis) ? LONGEST_CLOSED_POLE : LONGEST_POLE);
        if (side.stream().allMatch(point -> point.distance(side.get(0)) <= longest)) {
            return Border.POLE;
        }
        return isClosed(axis) ? Border.SEAM : Border.OPEN;
    }

    private boolean isClosed(int axis) {
        return axis == 0 ? surface.closedU() : surface.closedV();
    }

    private Knots knots(int axis) {
        return axis == 0 ? surface.u() : surface.v();
    }

    @Override
    public V3 at(V3 place) {
        V3 foot = surface.at(place.x(), place.y());
        return offset == 0 ? foot : foot.plus(normal(place).times(offset));
    }

    @Override
    public V3 locate(V3 point) {
        Uv found = surface.nearest(point);
        return new V3(found.u(), found.v(), 0);
    }

    @Override
    public V3 locate(V3 point, V3 near) {
        Uv found = surface.nearest(point, new Uv(near.x(), near.y()));
        V3 downhill = new V3(found.u(), found.v(), 0);
        double distance = at(downhill).distance(point);
        if (distance > SURELY_NEAREST * surface.size()) {
            V3 nearest = locate(point);
            if (at(nearest).distance(point) < distance / 4) {
                return beside(nearest, near);
            }
        }
        return beside(downhill, near);
    }

    @Override
    public V3 normal(V3 place) {
        return surface.normal(place.x(), place.y());
    }

    @Override
    public Interval range(int axis) {
        return new Interval(knots(axis).start(), knots(axis).end());
    }

    @Override
    public Border border(int axis, boolean isHigh) {
        return borders[2 * axis + (isHigh ? 1 : 0)];
    }

    @Override
    public Path isoline(int axis, double value) {
        return new Path.Free((axis == 0 ? surface : surface.transposed()).curveAtU(value));
    }

    @Override
    public String record(double turn, Entities out) {
        String basis = out.surfaceRecord(surface);
        return offset == 0 ? basis : Entities.record("OFFSET_SURFACE", "''", out.add(basis), offset, false);
    }
}
