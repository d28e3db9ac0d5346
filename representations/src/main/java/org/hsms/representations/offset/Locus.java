package org.hsms.representations.offset;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Plane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Where some triangles of a skin lie, and what they stand for.
 *
 * @param plane the exact plane of a flat one, facing either way
 */
record Locus(Surface surface, @Nullable Plane plane, Side side) {
    private static final int MOST_STEPS = 80;
    /** Keeps the normal equations regular where the surfaces leave a direction free. */
    private static final double DAMPING = 0x1p-36;
    /** As a share of the allowed miss, one that is not worth another step. */
    private static final double SETTLED = 0x1p-20;

    static Locus flat(String name, Plane plane) {
        Side side = Side.flat(name, plane);
        return new Locus(side.surface(), plane, side);
    }

    /** Its deviation is measured once its facets are known. */
    static Locus curved(String name, Surface surface) {
        return new Locus(surface, null, new Side(name, surface, 0));
    }

    /** A point within {@code miss} of all the surfaces, by Gauss-Newton steps of least length from a guess. */
    static Optional<V3> commonPoint(List<Surface> surfaces, V3 guess, double miss) {
        V3 at = guess;
        V3 best = guess;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && least > SETTLED * miss; step++) {
            V3[] rows = {
                V3.along(0).times(DAMPING),
                V3.along(1).times(DAMPING),
                V3.along(2).times(DAMPING)
            };
            V3 gradient = V3.ZERO;
            double worst = 0;
            for (Surface surface : surfaces) {
                V3 normal = surface.normal(at);
                double value = surface.value(at);
                Arrays.setAll(rows, axis -> rows[axis].plus(normal.times(normal.get(axis))));
                gradient = gradient.plus(normal.times(value));
                worst = Math.max(worst, Math.abs(value));
            }
            if (worst < least) {
                least = worst;
                best = at;
            } else if (least <= miss || !Double.isFinite(worst)) {
                break;
            }
            at = at.minus(solved(rows, gradient));
        }
        return least <= miss ? Optional.of(best) : Optional.empty();
    }

    /** By symmetric elimination. */
    private static V3 solved(V3[] rows, V3 right) {
        double secondShare = rows[0].y() / rows[0].x();
        double thirdShare = rows[0].z() / rows[0].x();
        V3 second = rows[1].minus(rows[0].times(secondShare));
        V3 third = rows[2].minus(rows[0].times(thirdShare));
        double secondSide = right.y() - secondShare * right.x();
        double lastShare = second.z() / second.y();
        double z = (right.z() - thirdShare * right.x() - lastShare * secondSide) / (third.z() - lastShare * second.z());
        double y = (secondSide - second.z() * z) / second.y();
        return new V3((right.x() - rows[0].y() * y - rows[0].z() * z) / rows[0].x(), y, z);
    }
}
