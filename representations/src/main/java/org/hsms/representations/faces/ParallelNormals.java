package org.hsms.representations.faces;

import java.util.function.UnaryOperator;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Surface;

/**
 * Finds where two surfaces touch, or come nearest to it. The gap between them has a double root there, but the
 * difference of their normals has a simple one.
 */
final class ParallelNormals {
    private static final int MOST_STEPS = 12;

    /** Normals no farther apart are parallel, but for their rounding. */
    private static final double PARALLEL = 0x1p-40;

    /** Keeps a step from running along a curve of contact, whose direction the differences fix only so well. */
    private static final double DAMPING = 0x1p-24;

    private ParallelNormals() {}

    /** A point of the first surface, by damped Newton steps. It is the best found, whether or not the normals agree. */
    static V3 near(V3 start, Surface a, Surface b, Resolution resolution) {
        double step = resolution.difference();
        UnaryOperator<V3> parting = point -> a.normal(point).cross(b.normal(point));
        V3 at = a.project(start);
        V3 apart = parting.apply(at);
        for (int i = 0; i < MOST_STEPS && apart.length() > PARALLEL; i++) {
            V3 u = Axes.squareTo(a.normal(at)).times(step);
            V3 v = a.normal(at).cross(u);
            V3 alongU = parting.apply(a.project(at.plus(u))).minus(apart);
            V3 alongV = parting.apply(a.project(at.plus(v))).minus(apart);
            double damping = DAMPING * (alongU.dot(alongU) + alongV.dot(alongV));
            double uu = alongU.dot(alongU) + damping;
            double vv = alongV.dot(alongV) + damping;
            double uv = alongU.dot(alongV);
            V3 move = u.times(vv * alongU.dot(apart) - uv * alongV.dot(apart))
                    .plus(v.times(uu * alongV.dot(apart) - uv * alongU.dot(apart)));
            V3 next = a.project(at.minus(move.times(1 / (uu * vv - uv * uv))));
            V3 nextApart = parting.apply(next);
            if (!(nextApart.length() < apart.length())) {
                break;
            }
            at = next;
            apart = nextApart;
        }
        return at;
    }
}
