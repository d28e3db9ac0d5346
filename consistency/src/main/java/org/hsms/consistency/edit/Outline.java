package org.hsms.consistency.edit;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Placement;

/** A solid without its B-rep: all that restoring, merging and comparing need. */
public final class Outline {
    private final Map<String, Slot> features = new HashMap<>();
    private final Map<String, Attribute> attributes = new TreeMap<>();
    private boolean exists;
    private Placement placement = Placement.IDENTITY;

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

    public boolean exists() {
        return exists;
    }

    public Placement placement() {
        return placement;
    }

    /** In order. */
    public List<Slot> slots() {
        return features.values().stream()
                .sorted(Comparator.comparingLong(Slot::order))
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
    }

    public void apply(Effect effect) {
        exists = effect.exists();
        effect.removed().forEach(slot -> features.remove(slot.feature().id()));
        effect.added().forEach(this::put);
        effect.attributes()
                .forEach(change -> attributes.compute(
                        change.name(), (name, old) -> change.after().orElse(null)));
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
                .sorted(Comparator.comparingLong(Slot::order))
                .toList();
    }
}
