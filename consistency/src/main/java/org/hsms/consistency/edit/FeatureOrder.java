package org.hsms.consistency.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hsms.consistency.features.Reordering;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.Footing;
import org.hsms.consistency.local.LocalRecipe;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;

/** Moves a feature within its solid's list. It may pass neither what it stands on nor what stands on it. */
record FeatureOrder(SolidDraft draft) {

    /** The ids of the features that one refers to or copies. */
    static Stream<String> sourcesOf(Feature feature) {
        return Stream.concat(
                        Footing.originsOf(feature).map(Pick.Origin::feature), LocalRecipe.copiedBy(feature).stream())
                .distinct();
    }

    /** The path points to the other feature's id in the call. */
    void move(Slot slot, Slot other, boolean isAfter, String path) {
        if (slot.equals(other)) {
            throw HsmsException.invalid(path, "must be another feature");
        }
        List<Slot> others = draft.solid().features.all().stream()
                .map(Tool::slot)
                .filter(one -> !one.isHidden())
                .collect(Collectors.toCollection(ArrayList::new));
        int from = Reordering.indexOf(slot.feature().id(), others).orElseThrow();
        others.remove(from);
        int to = Reordering.indexOf(other.feature().id(), others).orElseThrow() + (isAfter ? 1 : 0);
        for (Slot passed : others.subList(Math.min(from, to), Math.max(from, to))) {
            checkApart(
                    to < from ? slot.feature() : passed.feature(), to < from ? passed.feature() : slot.feature(), path);
        }
        if (to != from) {
            PrimitiveIterator.OfLong places = LongStream.iterate(draft.solid().lastOrder + 1, place -> place + 2)
                    .iterator();
            Reordering.moved(slot, others, to, places::nextLong).forEach(draft::revise);
        }
    }

    private static void checkApart(Feature toBeFirst, Feature toBeLast, String path) {
        if (sourcesOf(toBeFirst).anyMatch(toBeLast.id()::equals)) {
            throw HsmsException.invalid(
                    path,
                    "\"" + toBeFirst.id() + "\" "
                            + (LocalRecipe.copiedBy(toBeFirst).isEmpty() ? "stands on" : "copies") + " \""
                            + toBeLast.id() + "\", and so cannot come before it");
        }
    }
}
