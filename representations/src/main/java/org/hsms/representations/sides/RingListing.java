package org.hsms.representations.sides;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Profile;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Tells from the corners alone that a profile has been reshaped and is still listed as it was. That is the usual
 * change, and its walls then need no matching.
 */
final class RingListing {
    private static final int MOST_RINGS = 200;

    private RingListing() {}

    static boolean isKept(Profile.Rings before, Profile.Rings after) {
        if (before.rings().size() > MOST_RINGS || !sizes(before).equals(sizes(after))) {
            return false;
        }
        List<List<V3>> old = corners(before);
        List<List<V3>> fresh = corners(after);
        if (takesAnothersPlace(flat(old), flat(fresh))) {
            return false;
        }
        List<List<V3>> from = inShares(old);
        List<List<V3>> to = inShares(fresh);
        List<Bounds> boxes = from.stream().map(RingListing::boxOf).toList();
        return IntStream.range(0, old.size())
                .allMatch(ring -> keepsDirections(old.get(ring), fresh.get(ring))
                        && keepsItsStart(from.get(ring), to.get(ring))
                        && isNearest(ring, boxes, boxOf(to.get(ring))));
    }

    private static List<Integer> sizes(Profile.Rings profile) {
        return profile.rings().stream().map(List::size).toList();
    }

    private static List<List<V3>> corners(Profile.Rings profile) {
        return profile.rings().stream()
                .map(ring -> ring.stream()
                        .map(at -> new V3(at.x().doubleValue(), at.y().doubleValue(), 0))
                        .toList())
                .toList();
    }

    private static List<V3> flat(List<List<V3>> rings) {
        return rings.stream().flatMap(List::stream).toList();
    }

    private static Bounds boxOf(List<V3> corners) {
        return corners.stream().map(corner -> corner.around(0)).reduce(Bounds.EMPTY, Bounds::union);
    }

    /** Of the whole profile's box. */
    private static List<List<V3>> inShares(List<List<V3>> rings) {
        Bounds box = boxOf(flat(rings));
        UnaryOperator<V3> share = at -> new V3(
                (at.x() - box.lowX()) / (box.highX() - box.lowX()),
                (at.y() - box.lowY()) / (box.highY() - box.lowY()),
                0);
        return rings.stream().map(ring -> ring.stream().map(share).toList()).toList();
    }

    private static boolean takesAnothersPlace(List<V3> old, List<V3> fresh) {
        Set<V3> places = new HashSet<>(old);
        return IntStream.range(0, old.size())
                .anyMatch(k -> !old.get(k).equals(fresh.get(k)) && places.contains(fresh.get(k)));
    }

    /** Corners in line make one wall of two edges, so that must not change either. */
    private static boolean keepsDirections(List<V3> old, List<V3> fresh) {
        return IntStream.range(0, old.size())
                .allMatch(k -> run(old, k).dot(run(fresh, k)) > SideOutline.LEAST_AGREEMENT
                        && isStraight(old, k) == isStraight(fresh, k));
    }

    private static boolean isStraight(List<V3> ring, int k) {
        return SurfaceTolerances.areParallel(run(ring, k), run(ring, k + 1));
    }

    private static V3 run(List<V3> ring, int k) {
        return ring.get((k + 1) % ring.size()).minus(ring.get(k % ring.size())).unit();
    }

    private static boolean keepsItsStart(List<V3> old, List<V3> fresh) {
        IntToDoubleFunction misfit = shift -> IntStream.range(0, old.size())
                .mapToObj(k -> fresh.get(k).minus(old.get((k + shift) % old.size())))
                .mapToDouble(step -> step.dot(step))
                .sum();
        return misfit.applyAsDouble(0) < Math.min(misfit.applyAsDouble(1), misfit.applyAsDouble(old.size() - 1));
    }

    private static boolean isNearest(int ring, List<Bounds> old, Bounds fresh) {
        ToDoubleFunction<Bounds> distance = box -> V3.cornerOf(box, 0).distance(V3.cornerOf(fresh, 0))
                + V3.cornerOf(box, 7).distance(V3.cornerOf(fresh, 7));
        double own = distance.applyAsDouble(old.get(ring));
        return IntStream.range(0, old.size())
                .allMatch(other -> other == ring || own < distance.applyAsDouble(old.get(other)));
    }
}
