package org.hsms.consistency.edit;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Placement;

/** A solid without its B-rep: all that restoring, merging and comparing need. */
public final class Outline {
    private final Map<String, Slot> features = new HashMap<>();
    private final SortedMap<String, Attribute> attributes = new TreeMap<>();
    private final LongSet orders = new LongOpenHashSet();
    private boolean exists;
    private Placement placement = Placement.IDENTITY;

    /** What two copies of a solid can compare at no cost. */
    public record Census(boolean exists, Placement placement, int features, int attributes) {}

    /** Of a solid that does not exist. */
    public Outline() {}

    Outline(boolean exists, Placement placement, Collection<Slot> slots, Map<String, Attribute> attributes) {
        this.exists = exists;
        this.placement = placement;
        slots.forEach(this::put);
        this.attributes.putAll(attributes);
    }

    public Outline copy() {
        return new Outline(exists, placement, features.values(), attributes);
    }

    /** The same with other attributes. */
    public Outline with(Map<String, Attribute> others) {
        return new Outline(exists, placement, features.values(), others);
    }

    public Census census() {
        return new Census(exists, placement, features.size(), attributes.size());
    }

    public SortedMap<String, Attribute> attributes() {
        return Collections.unmodifiableSortedMap(attributes);
    }

    public void set(String key, Optional<Attribute> value) {
        attributes.compute(key, (same, old) -> value.orElse(null));
    }

    public boolean exists() {
        return exists;
    }

    public Placement placement() {
        return placement;
    }

    /** In order. */
    public List<Slot> slots() {
        return features.values().stream()
                .sorted(Comparator.comparingLong(Slot::rank))
                .toList();
    }

    public Optional<Slot> slot(String id) {
        return Optional.ofNullable(features.get(id));
    }

    public Optional<Attribute> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    private void put(Slot slot) {
        features.put(slot.feature().id(), slot);
        orders.add(slot.order());
    }

    /** Whether this is the state that an effect starts from. */
    public boolean admits(Effect effect) {
        Set<String> freedIds =
                effect.removed().stream().map(slot -> slot.feature().id()).collect(Collectors.toSet());
        Set<Long> freedOrders = effect.removed().stream().map(Slot::order).collect(Collectors.toSet());
        return exists == effect.existed()
                && effect.move().stream().allMatch(move -> move.from().equals(placement))
                && effect.attributes().stream()
                        .allMatch(change -> change.before().equals(attribute(change.name())))
                && effect.removed().stream()
                        .allMatch(
                                slot -> slot.equals(features.get(slot.feature().id())))
                && effect.added().stream()
                        .allMatch(slot -> (!features.containsKey(slot.feature().id())
                                        || freedIds.contains(slot.feature().id()))
                                && (!orders.contains(slot.order()) || freedOrders.contains(slot.order())));
    }

    public Census censusAfter(Effect effect) {
        return new Census(
                effect.exists(),
                effect.move().map(EulerOp.Place::to).orElse(placement),
                features.size() - effect.removed().size() + effect.added().size(),
                attributes.size()
                        + effect.attributes().stream()
                                .mapToInt(change -> Boolean.compare(
                                        change.after().isPresent(),
                                        change.before().isPresent()))
                                .sum());
    }

    public void apply(Effect effect) {
        exists = effect.exists();
        for (Slot slot : effect.removed()) {
            features.remove(slot.feature().id());
            orders.remove(slot.order());
        }
        effect.added().forEach(this::put);
        effect.attributes().forEach(change -> set(change.name(), change.after()));
        effect.move().ifPresent(move -> placement = move.to());
    }

    /** The outline of the effect that makes this into another, unless the two are the same. */
    public Optional<Effect> to(Outline other, String solid) {
        List<Attribute.Change> changes = Stream.concat(attributes.keySet().stream(), other.attributes.keySet().stream())
                .distinct()
                .sorted()
                .map(name -> new Attribute.Change(name, attribute(name), other.attribute(name)))
                .filter(change -> !change.before().equals(change.after()))
                .toList();
        Effect effect = new Effect(
                solid,
                exists,
                other.exists,
                missingFrom(other),
                other.missingFrom(this),
                placement.equals(other.placement) ? List.of() : List.of(new EulerOp.Place(placement, other.placement)),
                changes);
        return Optional.of(effect)
                .filter(all ->
                        exists != other.exists || all.reshapes() || !all.ops().isEmpty() || !changes.isEmpty());
    }

    private List<Slot> missingFrom(Outline other) {
        return features.values().stream()
                .filter(slot -> !slot.equals(other.features.get(slot.feature().id())))
                .sorted(Comparator.comparingLong(Slot::rank))
                .toList();
    }
}
