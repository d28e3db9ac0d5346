package org.hsms.journal.record;

import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Naming;

/**
 * What a revision did to one solid. Each part of a solid bears a stamp: the revision whose change of it still stands,
 * or 0. An edit stamps what it touches, and taking it back restores the stamps that it found.
 *
 * @param marks by part: a feature's id, an attribute's key, or one of the parts that {@link Effect} names
 */
public record SolidRecord(Effect effect, SortedMap<String, Mark> marks, Naming naming) {
    /** A part's stamp before and after the revision. */
    public record Mark(long before, long after) {}

    /** The parts that an effect touches. */
    public static Set<String> partsOf(Effect effect) {
        Set<String> parts = new HashSet<>(Set.of(Effect.WHOLE));
        effect.intent().removed().forEach(slot -> parts.add(slot.feature().id()));
        effect.intent().added().forEach(slot -> parts.add(slot.feature().id()));
        effect.attributes().stream()
                .map(Attribute.Change::name)
                .filter(key -> !Attribute.isDerived(key))
                .forEach(parts::add);
        effect.move().ifPresent(move -> parts.add(Effect.PLACEMENT));
        if (effect.existed() != effect.exists()) {
            parts.add(Effect.EXISTENCE);
        }
        return parts;
    }
}
