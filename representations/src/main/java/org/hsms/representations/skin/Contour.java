package org.hsms.representations.skin;

import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Rail;
import org.jspecify.annotations.Nullable;

/** One ring of a profile as true curves from corner to corner, with the material on its left. */
record Contour(List<Run> runs) {
    /** The name of the one curve of a section that is a point. */
    static final String POINT = "point";

    /** The corners of a polygon that stands in for an arc, where only its rough size and place matter. */
    private static final int SAMPLES_OF_AN_ARC = 16;

    /**
     * A curve and its exact ends.
     *
     * @param whole for an edge of a circle with many {@code segments}, that circle
     */
    record Run(
            String name,
            Rail rail,
            Point from,
            Point to,
            @Nullable Run whole) {
        boolean isClosed() {
            return rail instanceof Rail.Arc arc && arc.isClosed();
        }

        /** The unit direction at a parameter. */
        V3 heading(double t) {
            return rail.velocity(t).unit();
        }

        List<V3> samples() {
            int count = rail instanceof Rail.Arc ? SAMPLES_OF_AN_ARC : 1;
            return IntStream.rangeClosed(0, count)
                    .mapToObj(i -> rail.at((double) i / count))
                    .toList();
        }

        double length() {
            List<V3> samples = samples();
            return IntStream.range(1, samples.size())
                    .mapToDouble(i -> samples.get(i).distance(samples.get(i - 1)))
                    .sum();
        }
    }

    static Contour point(Point at) {
        return new Contour(List.of(new Run(POINT, new Rail.Line(V3.of(at), V3.of(at)), at, at, null)));
    }

    int size() {
        return runs.size();
    }

    /** Indexes go round. */
    Run run(int index) {
        return runs.get(Math.floorMod(index, size()));
    }

    boolean isPoint() {
        return size() == 1 && !hasNoCorner();
    }

    boolean hasNoCorner() {
        return runs.get(0).isClosed();
    }

    List<V3> samples() {
        return runs.stream().flatMap(run -> run.samples().stream()).toList();
    }

    boolean isHole() {
        return Polygons.vectorArea(samples()).z() < 0;
    }

    /** The map that takes the centre of some samples' box to the origin, and its longer side to a length of 2. */
    static ApproxAffine normalizing(List<V3> samples) {
        Bounds box = boxOf(samples);
        double factor = box.extent() > 0 ? 2 / box.extent() : 1;
        return new ApproxAffine(
                V3.along(0).times(factor),
                V3.along(1).times(factor),
                V3.along(2).times(factor),
                V3.centreOf(box).times(-factor));
    }

    static Bounds boxOf(List<V3> samples) {
        return samples.stream().map(at -> at.around(0)).reduce(Bounds.EMPTY, Bounds::union);
    }
}
