package org.hsms.representations.faces;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Curve;

/** A line through a point, along a unit vector. */
record StraightMeeting(V3 point, V3 along, boolean isTangent) implements Meeting {

    @Override
    public Optional<V3> settled(V3 near) {
        return Optional.of(point.plus(along.times(near.minus(point).dot(along))));
    }

    @Override
    public V3 direction(V3 on) {
        return along;
    }

    /** An edge whose true ends lie the other way round than its facets' is not solved. */
    @Override
    public EdgePath path(List<V3> corners, List<V3> ends) {
        V3 first = corners.get(0);
        V3 from = ends.isEmpty() ? settled(first).orElseThrow() : ends.get(0);
        V3 to = ends.isEmpty() ? from : ends.get(1);
        V3 run = to.minus(from);
        double square = run.dot(run);
        double[] stations = new double[corners.size()];
        for (int i = 1; i < stations.length - 1 && square > 0; i++) {
            stations[i] = Math.max(0, Math.min(1, corners.get(i).minus(from).dot(run) / square));
        }
        stations[stations.length - 1] = 1;
        Curve line = new Curve.Line(from, to);
        boolean isReversed = corners.get(stations.length - 1).minus(first).dot(run) < 0;
        return new EdgePath(() -> line, line::at, DoubleArrayList.wrap(stations), isReversed ? line.length() : 0);
    }
}
