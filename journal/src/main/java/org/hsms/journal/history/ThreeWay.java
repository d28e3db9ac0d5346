package org.hsms.journal.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Outline;
import org.hsms.consistency.edit.Outlines;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Merge;
import org.hsms.journal.record.Section;

/** Merges part by part. A part that both sides changed, and not alike, is a conflict. */
final class ThreeWay {
    private final Merge merge;
    private final Model model;
    private final Map<String, Long> lastOrders = new HashMap<>();
    private final Set<List<String>> unsettled = new LinkedHashSet<>();

    ThreeWay(Merge merge, Model model) {
        this.merge = merge;
        this.model = model;
    }

    /** The solid and part of each conflict that nothing settles. */
    Set<List<String>> unsettled() {
        return unsettled;
    }

    /** Changes {@code ours} into the merged model. */
    void take(MergePlan.Step step, Outlines ours) {
        for (Effect change :
                step.base().to(step.theirs()).stream().map(Effect::intent).toList()) {
            String name = change.solid();
            Outline own = ours.of(name);
            boolean weRemovedIt = change.existed() && !own.exists();
            if ((!change.exists() && !name.equals(Model.SHARED)) || weRemovedIt) {
                boolean agree = change.exists() == own.exists()
                        || (own.exists() && isSame(own, step.base().of(name)));
                if (agree || takesTheirs(name, Section.EXISTENCE)) {
                    own.to(new Outline(), name).ifPresent(ours::apply);
                    new Outline()
                            .to(step.theirs().of(name), name)
                            .ifPresent(whole -> ours.apply(parts(whole.intent(), new Outline(), new Outline())));
                }
            } else {
                ours.apply(parts(change, step.base().of(name), own));
            }
        }
    }

    private static boolean isSame(Outline a, Outline b) {
        return a.slots().stream()
                        .filter(slot -> !slot.isHidden())
                        .map(Slot::intent)
                        .toList()
                        .equals(b.slots().stream()
                                .filter(slot -> !slot.isHidden())
                                .map(Slot::intent)
                                .toList())
                && a.to(b, "")
                        .filter(effect ->
                                !effect.ops().isEmpty() || !effect.attributes().isEmpty())
                        .isEmpty();
    }

    /** A changed feature keeps our place for it, and a new one comes after all of ours. */
    private Effect parts(Effect change, Outline base, Outline own) {
        String name = change.solid();
        Map<String, Optional<Slot>> wanted = new LinkedHashMap<>();
        change.added().forEach(slot -> wanted.put(slot.feature().id(), Optional.of(slot)));
        change.removed().forEach(slot -> wanted.putIfAbsent(slot.feature().id(), Optional.empty()));
        List<Slot> removed = new ArrayList<>();
        List<Slot> added = new ArrayList<>();
        wanted.forEach((id, theirs) -> {
            Optional<Slot> ours = own.slot(id);
            if (takes(name, id, base.slot(id).map(Slot::intent), ours.map(Slot::intent), theirs.map(Slot::intent))) {
                ours.ifPresent(removed::add);
                theirs.map(Slot::feature)
                        .ifPresent(feature -> added.add(new Slot(
                                ours.filter(slot -> slot.feature().op() == feature.op()
                                                && slot.feature().isLocal() == feature.isLocal())
                                        .map(Slot::order)
                                        .orElseGet(() -> nextOrder(name)),
                                feature)));
            }
        });
        List<EulerOp> move = change.move()
                .filter(place -> takes(name, Section.PLACEMENT, place.from(), own.placement(), place.to()))
                .<List<EulerOp>>map(List::of)
                .orElse(List.of());
        return new Effect(
                name,
                own.exists(),
                !name.equals(Model.SHARED),
                removed,
                added,
                move,
                change.attributes().stream()
                        .filter(one -> takes(name, one.name(), one.before(), own.attribute(one.name()), one.after()))
                        .toList());
    }

    /** It leaves room for the hidden cut of a local feature. */
    private long nextOrder(String solid) {
        return lastOrders.merge(solid, model.lastOrderOf(solid) + 1, (last, first) -> last + 2);
    }

    private <T> boolean takes(String solid, String part, T base, T ours, T theirs) {
        return !theirs.equals(base) && !theirs.equals(ours) && (ours.equals(base) || takesTheirs(solid, part));
    }

    private boolean takesTheirs(String solid, String part) {
        Optional<Merge.Side> side = merge.choices().stream()
                .filter(choice -> choice.solid().equals(solid) && choice.part().equals(part))
                .map(Merge.Choice::take)
                .findFirst()
                .or(merge::otherwise);
        if (side.isEmpty()) {
            unsettled.add(List.of(solid, part));
        }
        return side.equals(Optional.of(Merge.Side.THEIRS));
    }
}
