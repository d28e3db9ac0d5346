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
import org.hsms.consistency.edit.Naming;
import org.hsms.consistency.edit.Transaction;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;

/** Puts one revision's changes into a transaction, and stamps each part that they touch with its number. */
final class RevisionStamps {
    private final Ledger ledger;
    private final long number;

    /** By solid, the stamps that taking a revision back restores. */
    private final Map<String, Map<String, Long>> restored = new HashMap<>();

    private final Map<String, Effect> repeated = new HashMap<>();

    RevisionStamps(Ledger ledger, long number) {
        this.ledger = ledger;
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
                transaction.transplant(inverse);
                stamps.remove(Effect.WHOLE);
            }
            restored.put(inverse.solid(), stamps);
        }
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
