package org.hsms.journal.history;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.JoinedFeature;
import org.hsms.consistency.edit.Naming;
import org.hsms.consistency.edit.Transaction;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.Entry;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;

/** Puts one revision's changes into a transaction, and stamps each part that they touch with its number. */
final class RevisionStamps {
    private final FeatureHistory history;
    private final Ledger ledger;
    private final long number;

    /** By solid, the stamps that taking a revision back restores. */
    private final Map<String, Map<String, Long>> restored = new HashMap<>();

    private final Map<String, Effect> repeated = new HashMap<>();

    RevisionStamps(FeatureHistory history, long number) {
        this.history = history;
        ledger = history.ledger();
        this.number = number;
    }

    /** A solid that is just as the step left it needs no Boolean: the step's operators run backward. */
    void revert(Revision step, Transaction transaction) {
        for (SolidRecord section : step.sections()) {
            Effect inverse = section.effect().inverse();
            Map<String, Long> stamps = new HashMap<>();
            section.marks().forEach((part, mark) -> stamps.put(part, mark.before()));
            if (ledger.standing(inverse.solid(), Effect.WHOLE).stamp()
                    == requireNonNull(section.marks().get(Effect.WHOLE)).after()) {
                transaction.repeat(inverse);
                repeated.put(inverse.solid(), inverse);
            } else {
                transplant(step, section, stamps, transaction);
                stamps.remove(Effect.WHOLE);
            }
            restored.put(inverse.solid(), stamps);
        }
    }

    /**
     * A feature that others have changed since keeps their fields. After an undo it bears the stamp of the last change
     * that is left; a redo is a change of its own.
     */
    private void transplant(Revision step, SolidRecord section, Map<String, Long> stamps, Transaction transaction) {
        Effect inverse = section.effect().inverse().intent();
        List<Slot> removed = new ArrayList<>(inverse.removed());
        List<Slot> added = new ArrayList<>(inverse.added());
        List<JoinedFeature> joined = new ArrayList<>();
        section.marks()
                .forEach((part, mark) -> FeatureReversal.of(
                                history, step, new Conflicts.Place(inverse.solid(), part), mark)
                        .ifPresent(reversal -> {
                            FeatureMerge merged = reversal.merged();
                            Slot result = merged.slot();
                            removed.replaceAll(slot -> slot.feature().id().equals(part) ? reversal.now() : slot);
                            added.replaceAll(slot -> slot.feature().id().equals(part) ? result : slot);
                            merged.donor()
                                    .ifPresent(donor -> joined.add(
                                            new JoinedFeature(inverse.solid(), result.feature(), donor, "")));
                            stamps.put(part, step.kind() == Entry.Kind.UNDO ? number : reversal.stampOf(result));
                        }));
        transaction.transplant(
                new Effect(
                        inverse.solid(),
                        inverse.existed(),
                        inverse.exists(),
                        removed,
                        added,
                        inverse.ops(),
                        inverse.attributes()),
                joined);
    }

    List<SolidRecord> sections(List<Effect> effects, Function<String, Naming> namings) {
        List<SolidRecord> sections = new ArrayList<>();
        for (Effect effect : effects) {
            Map<String, Long> stamps = new HashMap<>(restored.getOrDefault(effect.solid(), Map.of()));
            Effect inverse = repeated.get(effect.solid());
            if (inverse != null && !inverse.added().equals(effect.added())) {
                // A feature has since been derived anew, so this state is not the one that bore the stamp.
                stamps.remove(Effect.WHOLE);
            }
            SortedMap<String, SolidRecord.Mark> marks = new TreeMap<>();
            for (String part : SolidRecord.partsOf(effect)) {
                marks.put(
                        part,
                        new SolidRecord.Mark(
                                ledger.standing(effect.solid(), part).stamp(), stamps.getOrDefault(part, number)));
            }
            sections.add(new SolidRecord(effect, marks, namings.apply(effect.solid())));
        }
        return List.copyOf(sections);
    }
}
