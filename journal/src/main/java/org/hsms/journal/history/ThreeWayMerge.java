package org.hsms.journal.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.JoinedFeature;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Outline;
import org.hsms.consistency.edit.Outlines;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Merge;
import org.hsms.core.vocabulary.JsonNode;

/** Merges part by part, and a feature field by field. What both sides changed, and not alike, is a conflict. */
final class ThreeWayMerge {
    private final Merge merge;
    private final Model model;
    private final Map<String, Long> lastOrders = new HashMap<>();
    private final Set<Clash> unsettled = new LinkedHashSet<>();
    private final Map<Conflicts.Place, JoinedFeature> joined = new LinkedHashMap<>();
    private final Set<Conflicts.Place> unjoinable;
    private final Outlines merged;
    private Outlines source = new Outlines();

    /** A conflict: where it lies in our model, and the solid and part that users know it by. */
    record Clash(Conflicts.Place ours, String solid, String part, List<String> fields) {
        Clash(Conflicts.Place ours, String solid, String part) {
            this(ours, solid, part, List.of());
        }
    }

    /** The features that are given go whole, since joining their fields has been found to give nothing valid. */
    ThreeWayMerge(Merge merge, Model model, Set<Conflicts.Place> unjoinable) {
        this.unjoinable = unjoinable;
        this.merge = merge;
        this.model = model;
        merged = model.outlines();
    }

    /** The conflicts that nothing settles. */
    Set<Clash> unsettled() {
        return unsettled;
    }

    /** The features that have fields from both sides. */
    Map<Conflicts.Place, JoinedFeature> joined() {
        return joined;
    }

    Outlines merge(List<MergePlan.Step> steps) {
        for (MergePlan.Step step : steps) {
            Links.Rewrite ids = Counterparts.of(step, merged);
            Outlines base = step.base().withIds(ids);
            source = step.theirs().withIds(ids);
            base.to(source).forEach(change -> take(change.intent(), base.of(change.solid())));
            nameWhatIsMentioned();
        }
        new NameClashes(model.labels(), merged).settle(this::takesTheirs);
        return merged;
    }

    private void take(Effect change, Outline base) {
        String id = change.solid();
        Outline own = merged.of(id);
        if (id.equals(Attribute.MODEL) || (change.exists() && own.exists())) {
            merged.apply(parts(change, base, own));
            new OrderMerge(base, source.of(id), () -> nextOrder(id), feature -> takesTheirs(id, feature))
                    .into(merged.touch(id));
        } else if (change.exists()) {
            if (!change.existed() || takesTheirs(id, Effect.EXISTENCE)) {
                merged.solids().remove(id);
                new Outline()
                        .to(source.of(id), id)
                        .ifPresent(whole -> merged.apply(parts(whole.intent(), new Outline(), new Outline())));
            }
        } else if (!own.exists() || (change.existed() && (isSame(own, base) || takesTheirs(id, Effect.EXISTENCE)))) {
            Optional<String> lastName = source.labels()
                    .find(Links.Target.SOLID, id)
                    .or(() -> merged.labels().find(Links.Target.SOLID, id));
            merged.solids().remove(id);
            lastName.ifPresent(name -> merged.label(Links.Target.SOLID, id, name));
        }
    }

    /** One side may have kept or mentioned a thing whose making the other took back, name and all. */
    private void nameWhatIsMentioned() {
        Links.each(new TreeMap<>(merged.of(Attribute.MODEL).attributes()), (target, id) -> {
            for (Links.Target kind : List.of(Links.Target.SOLID, Links.Target.MEMBER)) {
                if (merged.labels().find(target, id).isEmpty()) {
                    source.labels()
                            .find(kind, id)
                            .or(() -> model.labels().find(kind, id))
                            .ifPresent(name -> merged.label(kind, id, name));
                }
            }
        });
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
            Conflicts.Place place = new Conflicts.Place(name, id);
            Optional<Slot> both = base.slot(id)
                    .flatMap(old -> ours.flatMap(one -> theirs.flatMap(other -> join(place, old, one, other))));
            if (both.isPresent()) {
                removed.add(ours.orElseThrow());
                added.add(both.get());
            } else if (takes(
                    name, id, base.slot(id).map(Slot::intent), ours.map(Slot::intent), theirs.map(Slot::intent))) {
                ours.ifPresent(removed::add);
                theirs.ifPresent(taken -> added.add(ours.filter(slot -> FeatureFields.areKin(slot, taken))
                        .map(taken::at)
                        .orElseGet(() -> taken.at(nextOrder(name)))));
            }
        });
        List<EulerOp> move = change.move()
                .filter(place -> takes(name, Effect.PLACEMENT, place.from(), own.placement(), place.to()))
                .<List<EulerOp>>map(List::of)
                .orElse(List.of());
        return new Effect(
                name,
                own.exists(),
                !name.equals(Attribute.MODEL),
                removed,
                added,
                move,
                change.attributes().stream()
                        .filter(one -> !one.name().startsWith(Links.SAME)
                                || own.attribute(one.name()).isEmpty())
                        .filter(one -> Attribute.isDerived(one.name())
                                ? own.attribute(one.name()).equals(one.before())
                                : takes(name, one.name(), one.before(), own.attribute(one.name()), one.after()))
                        .toList());
    }

    /** For a feature that both sides changed. A choice settles just the fields that both changed. */
    private Optional<Slot> join(Conflicts.Place place, Slot base, Slot ours, Slot theirs) {
        if (unjoinable.contains(place)
                || Stream.of(base, ours, theirs).map(Slot::intent).distinct().count() < 3
                || !FeatureFields.areKin(base, ours)
                || !FeatureFields.areKin(base, theirs)) {
            return Optional.empty();
        }
        FeatureMerge first = FeatureMerge.of(base, ours, theirs, false);
        FeatureMerge both = !first.clashes().isEmpty() && takesTheirs(place.solid(), place.part(), first.clashes())
                ? FeatureMerge.of(base, ours, theirs, true)
                : first;
        Optional<JoinedFeature> earlier = Optional.ofNullable(joined.get(place))
                .filter(one -> one.feature().equals(ours.feature()));
        both.donor()
                .or(() -> earlier.filter(any -> both.slot()
                                .feature()
                                .shape()
                                .equals(ours.feature().shape()))
                        .map(any -> ours))
                .map(donor ->
                        donor.equals(ours) ? earlier.map(JoinedFeature::donor).orElse(ours) : donor)
                .ifPresent(donor -> joined.put(
                        place,
                        new JoinedFeature(
                                place.solid(),
                                both.slot().feature(),
                                donor,
                                JsonNode.pointerTo(place.solid()) + JsonNode.pointerTo(place.part()))));
        return Optional.of(both.slot());
    }

    /** Places are two apart, which leaves room for the hidden cut of a local feature. */
    private long nextOrder(String solid) {
        return lastOrders.merge(solid, model.lastOrderOf(solid) + 1, (last, first) -> last + 2);
    }

    private <T> boolean takes(String solid, String part, T base, T ours, T theirs) {
        return !theirs.equals(base) && !theirs.equals(ours) && (ours.equals(base) || takesTheirs(solid, part));
    }

    private boolean takesTheirs(String solid, String part) {
        return takesTheirs(solid, part, List.of());
    }

    /** Users know the place by our names or, for what we never had, by the source's. */
    private boolean takesTheirs(String solid, String part, List<String> fields) {
        Links.Rewrite names = (target, id) ->
                model.labels().find(target, id).orElseGet(() -> source.labels().nameOf(target, id));
        return takesTheirs(new Clash(
                new Conflicts.Place(solid, part),
                names.of(Links.Target.SOLID, solid),
                Links.inKey(part, names),
                fields));
    }

    private boolean takesTheirs(Clash clash) {
        Optional<Merge.Side> side = merge.choices().stream()
                .filter(choice ->
                        choice.solid().equals(clash.solid) && choice.part().equals(clash.part))
                .map(Merge.Choice::take)
                .findFirst()
                .or(merge::otherwise);
        if (side.isEmpty()) {
            unsettled.add(clash);
        }
        return side.equals(Optional.of(Merge.Side.THEIRS));
    }
}
