package org.hsms.consistency.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** Moves one feature within a list, and changes as few slots as it can. */
public final class Reordering {
    private Reordering() {}

    /**
     * The slots that take over from those of the same features: the moved one's, and those of features that were moved
     * into the same gap earlier and are to follow it.
     *
     * @param others the list without the moved feature, and without hidden cuts
     * @param index where in it the feature is to stand
     * @param places gives ascending places that were never used, two apart
     */
    public static List<Slot> moved(Slot slot, List<Slot> others, int index, LongSupplier places) {
        OptionalLong gap = OptionalLong.of(index == 0 ? 0 : gapBehind(others.get(index - 1)));
        List<Slot> moved = new ArrayList<>(List.of(slot));
        others.stream().skip(index).takeWhile(other -> other.gap().equals(gap)).forEach(moved::add);
        moved.replaceAll(one -> new Slot(places.getAsLong(), one.feature(), one.keys(), gap));
        return moved;
    }

    private static long gapBehind(Slot slot) {
        return slot.gap().orElse(slot.order() + (slot.feature().isLocal() ? 1 : 0));
    }

    /** Of the feature with an id. */
    public static Optional<Integer> indexOf(String id, List<Slot> slots) {
        return Optional.of(
                        slots.stream().map(slot -> slot.feature().id()).toList().indexOf(id))
                .filter(index -> index >= 0);
    }
}
