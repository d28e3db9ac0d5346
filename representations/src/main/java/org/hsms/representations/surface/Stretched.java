package org.hsms.representations.surface;

import java.util.stream.IntStream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** A round surface under a map that does not keep it round, such as an elliptic cylinder or an ellipsoid. */
public record Stretched(Surface own, ApproxAffine map, ApproxAffine inverse) implements Surface {
    /** More points than fix a quadric or a torus. */
    private static final int PROBES = 24;

    public Stretched(Surface own, ApproxAffine map) {
        this(own, map, map.inverse());
    }

    @Override
    public V3 project(V3 near) {
        return map.apply(own.project(inverse.apply(near)));
    }

    @Override
    public V3 normal(V3 near) {
        return inverse.transposed(own.normal(inverse.apply(near))).unit();
    }

    /** Samples would not tell the turns of a helicoid apart. */
    @Override
    public double curvature(V3 near, double radius) {
        return own instanceof Helicoid && Double.isInfinite(own.curvature(inverse.apply(near), inOwn(radius)))
                ? Double.POSITIVE_INFINITY
                : Axes.sampledCurvature(this, near, radius);
    }

    /** A bound on what a length was before the map. */
    public double inOwn(double length) {
        return length
                * new V3(
                                inverse.rowX().length(),
                                inverse.rowY().length(),
                                inverse.rowZ().length())
                        .length();
    }

    @Override
    public Surface placed(ApproxAffine next) {
        return own.placed(map.then(next));
    }

    /** Many maps give one surface, so they are compared at points in no special position. */
    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Stretched same
                && own.type().equals(same.own.type())
                && IntStream.rangeClosed(1, PROBES)
                        .mapToObj(i -> new V3(StrictMath.sin(i), StrictMath.sin(2.3 * i), StrictMath.sin(3.7 * i)))
                        .allMatch(probe -> SurfaceTolerances.isNothing(same.value(project(probe.times(reach))), reach));
    }

    @Override
    public String type() {
        return "stretched " + own.type();
    }
}
