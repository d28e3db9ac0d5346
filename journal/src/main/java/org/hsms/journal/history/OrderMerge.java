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
        List<Slot> before = shown(base);
        List<Slot> wanted = shown(theirs);
        List<Slot> ours = shown(merged);
        for (Slot slot : wanted) {
            String id = slot.feature().id();
            if (isMoved(slot, wanted, before, other -> true) && merged.slot(id).isPresent()) {
                List<Slot> others = new ArrayList<>(shown(merged));
                int now = Reordering.indexOf(id, others).orElseThrow();
                Slot own = others.remove(now);
                int index = indexBehind(idsBefore(id, wanted), others);
                boolean isContested = base.slot(id).isPresent()
                        && isMoved(
                                ours.get(Reordering.indexOf(id, ours).orElseThrow()),
                                ours,
                                before,
                                other -> base.slot(other).isPresent());
                if (index != now && (!isContested || takesTheirs.test(id))) {
                    replace(Reordering.moved(own, others, index, places), merged);
                }
            }
        }
    }

    /** A slot in a gap may only have made way for another, so the features before it must differ too. */
    private boolean isMoved(Slot slot, List<Slot> list, List<Slot> before, Predicate<String> counts) {
        String id = slot.feature().id();
        Optional<Slot> old = base.slot(id);
        if (old.isEmpty()) {
            return slot.gap().isPresent();
        } else if (old.get().rank() == slot.rank()
                || (old.get().gap().isEmpty() && slot.gap().isEmpty())) {
            return false;
        }
        Set<String> present = list.stream().map(one -> one.feature().id()).collect(Collectors.toSet());
        return !idsBefore(id, list).stream()
                .filter(counts)
                .collect(Collectors.toSet())
                .equals(idsBefore(id, before).stream().filter(present::contains).collect(Collectors.toSet()));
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
