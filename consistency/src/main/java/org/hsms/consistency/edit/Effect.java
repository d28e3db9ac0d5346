package org.hsms.consistency.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.EulerOp;

/**
 * The net change that one revision made to one solid. A feature that was replaced is both removed and added.
 *
 * <p>Law: an effect, then its inverse, restores the solid.
 *
 * @param solid its id
 */
public record Effect(
        String solid,
        boolean existed,
        boolean exists,
        List<Slot> removed,
        List<Slot> added,
        List<EulerOp> ops,
        List<Attribute.Change> attributes) {
    /** The part of a solid that is whether it exists. No feature can have such an id. */
    public static final String EXISTENCE = "/existence";

    public static final String PLACEMENT = "/placement";

    /** Everything together. Two moments at which it bears one stamp have the same features and the same B-rep ids. */
    public static final String WHOLE = "/whole";

    public static List<EulerOp> backward(List<EulerOp> ops) {
        List<EulerOp> backward = new ArrayList<>(ops.size());
        for (int i = ops.size() - 1; i >= 0; i--) {
            backward.add(ops.get(i).inverse());
        }
        return backward;
    }

    public Effect inverse() {
        return new Effect(
                solid,
                exists,
                existed,
                added,
                removed,
                backward(ops),
                attributes.stream().map(Attribute.Change::inverse).toList());
    }

    /** The change of placement, if there is one. */
    public Optional<EulerOp.Place> move() {
        return ops.stream()
                .filter(EulerOp.Place.class::isInstance)
                .map(EulerOp.Place.class::cast)
                .findFirst();
    }

    /** The same without what it did to the faces, which depends on the kernel and not on the edits alone. */
    public Effect outline() {
        return new Effect(
                solid,
                existed,
                exists,
                removed,
                added,
                move().<List<EulerOp>>map(List::of).orElse(List.of()),
                attributes);
    }

    /** Whether it changes the features, and so perhaps the faces. */
    public boolean reshapes() {
        return !removed.isEmpty() || !added.isEmpty() || ops.stream().anyMatch(op -> !(op instanceof EulerOp.Place));
    }

    /** The same without what was only derived anew. That is nobody's change, and so conflicts with none. */
    public Effect intent() {
        return new Effect(solid, existed, exists, meant(removed, added), meant(added, removed), ops, attributes);
    }

    private static List<Slot> meant(List<Slot> slots, List<Slot> others) {
        Map<Long, Slot> byOrder = others.stream().collect(Collectors.toMap(Slot::order, slot -> slot));
        return slots.stream()
                .filter(slot -> !slot.isHidden()
                        && (slot.feature().recipe().isEmpty()
                                || !slot.intent()
                                        .equals(Optional.ofNullable(byOrder.get(slot.order()))
                                                .map(Slot::intent)
                                                .orElse(null))))
                .toList();
    }
}
