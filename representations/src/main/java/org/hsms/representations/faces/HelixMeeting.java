package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Screw;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.SurfaceTolerances;

/** The helix along which a screw motion takes a point of its first section. */
record HelixMeeting(Screw screw, V3 section, boolean isTangent) implements Meeting {
    /** Surfaces whose normals are no farther apart than this sine are tangent. */
    private static final double TANGENT = 1e-9;

    /** The helix through a point, for two surfaces that slide on themselves. Beside the axis it is a line. */
    static Meeting through(V3 point, Screw screw, Sheet left, Sheet right, Resolution resolution) {
        V3 section = screw.polar(point).section();
        return section.x() <= resolution.same()
                ? new StraightMeeting(screw.origin(), screw.axis(), false)
                : new HelixMeeting(
                        screw,
                        section,
                        left.normal(point).cross(right.normal(point)).length() <= TANGENT);
    }

    private V3 at(double angle) {
        return screw.at(section, angle);
    }

    /** On the nearest turn, with one Gauss-Newton step from the point's own section. */
    private double angleOf(V3 near) {
        Screw.Polar polar = screw.polar(near);
        double above = polar.section().y() - section.y();
        double turns = Math.rint(above / screw.lead());
        double rise = screw.rise();
        return polar.angle()
                + turns * Screw.TURN
                + (above - turns * screw.lead()) * rise / (section.x() * section.x() + rise * rise);
    }

    @Override
    public Optional<V3> settled(V3 near) {
        return Optional.of(at(angleOf(near)));
    }

    @Override
    public V3 direction(V3 on) {
        return screw.velocity(section, angleOf(on)).unit();
    }

    @Override
    public EdgePath path(List<V3> corners, List<V3> ends) {
        double[] angles = corners.stream().mapToDouble(this::angleOf).toArray();
        int last = angles.length - 1;
        double ofFacets = angles[last] - angles[0];
        if (!ends.isEmpty()) {
            angles[0] = angleOf(ends.get(0));
            angles[last] = angleOf(ends.get(1));
        }
        double sweep = angles[last] - angles[0];
        return new EdgePath(
                () -> part(angles[0], sweep),
                this::at,
                DoubleArrayList.wrap(angles),
                sweep * ofFacets < 0 ? at(angles[0]).distance(at(angles[last])) : 0);
    }

    private Curve part(double start, double sweep) {
        if (sweep == 0) {
            return new Curve.Line(at(start), at(start));
        }
        int spans = Screw.spans(section.x(), sweep, SurfaceTolerances.SPLINE / 2);
        List<Double> knots = IntStream.rangeClosed(0, spans)
                .mapToObj(i -> (double) i / spans)
                .toList();
        return new Curve.Freeform(new Spline(
                knots,
                knots.stream().map(t -> at(start + t * sweep)).toList(),
                knots.stream()
                        .map(t -> screw.velocity(section, start + t * sweep).times(sweep))
                        .toList()));
    }
}
