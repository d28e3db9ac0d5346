package org.hsms.journal.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Outline;
import org.hsms.consistency.features.Reordering;
import org.hsms.consistency.features.Slot;

/**
 * Repeats the source's reordering in a solid whose features have been merged. Two models number their places each in
 * its own way, so a feature goes behind the one that it follows in the source.
 *
 * @param places gives ascending places that we never used, two apart
 * @param takesTheirs settles the conflict over a feature that both sides moved, and not alike
 */
record OrderMerge(Outline base, Outline theirs, LongSupplier places, Predicate<String> takesTheirs) {

    void into(Outline merged) {
        List<Slot> wanted = shown(theirs);
        Set<String> byThem = movedIn(wanted);
        Set<String> byUs = movedIn(shown(merged));
        for (Slot slot : wanted) {
            String id = slot.feature().id();
            if (hasAnotherRank(slot) && merged.slot(id).isPresent()) {
                List<Slot> others = new ArrayList<>(shown(merged));
                int now = Reordering.indexOf(id, others).orElseThrow();
                Slot own = others.remove(now);
                // What only we have moved away no longer marks the place.
                int index = indexBehind(
                        idsBefore(id, wanted).stream()
                                .filter(other -> byThem.contains(other) || !byUs.contains(other))
                                .toList(),
                        others);
                if (index != now && (!byUs.contains(id) || (byThem.contains(id) && takesTheirs.test(id)))) {
                    replace(Reordering.moved(own, others, index, places), merged);
                }
            }
        }
    }

    /** Whether it stands or stood in a gap, and not as in the base. */
    private boolean hasAnotherRank(Slot slot) {
        return base.slot(slot.feature().id())
                .map(old -> old.rank() != slot.rank()
                        && (old.gap().isPresent() || slot.gap().isPresent()))
                .orElse(slot.gap().isPresent());
    }

    /** Ranks differ between models, so a feature has been moved only if it has also passed one of the base. */
    private Set<String> movedIn(List<Slot> list) {
        List<Slot> after = list.stream()
                .filter(slot -> base.slot(slot.feature().id()).isPresent())
                .toList();
        Set<String> kept = after.stream().map(slot -> slot.feature().id()).collect(Collectors.toSet());
        List<Slot> before = shown(base).stream()
                .filter(slot -> kept.contains(slot.feature().id()))
                .toList();
        return after.stream()
                .filter(this::hasAnotherRank)
                .map(slot -> slot.feature().id())
                .filter(id -> !Set.copyOf(idsBefore(id, after)).equals(Set.copyOf(idsBefore(id, before))))
                .collect(Collectors.toSet());
    }

    /** Just behind the last of some features that the list has. */
    private static int indexBehind(List<String> ids, List<Slot> list) {
        for (int k = ids.size() - 1; k >= 0; k--) {
            Optional<Integer> index = Reordering.indexOf(ids.get(k), list);
            if (index.isPresent()) {
                return index.get() + 1;
            }
        }
        return 0;
    }

    private static void replace(List<Slot> moved, Outline merged) {
        List<Slot> old = moved.stream()
                .map(slot -> merged.slot(slot.feature().id()).orElseThrow())
                .toList();
        merged.apply(new Effect("", true, true, old, moved, List.of(), List.of()));
    }

    private static List<String> idsBefore(String id, List<Slot> list) {
        return list.stream()
                .map(slot -> slot.feature().id())
                .takeWhile(other -> !other.equals(id))
                .toList();
    }

    private static List<Slot> shown(Outline outline) {
        return outline.slots().stream().filter(slot -> !slot.isHidden()).toList();
    }
}
