package org.hsms.journal.history;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.edit.Attribute;
import org.hsms.consistency.edit.Model;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.Section;

/** Finds where a change would overwrite another that its author has not seen. */
record Conflicts(Model model, Ledger ledger, Records records) {
    /** Refuses edits that touch what changed after {@code base}. */
    void checkBase(List<Edit> edits, long base) {
        for (int i = 0; i < edits.size(); i++) {
            Edit edit = edits.get(i);
            Optional<String> part = partOf(edit);
            long touched = part.map(name -> ledger.standing(edit.solid(), name).touched())
                    .orElse(0L);
            if (touched > base) {
                throw new HsmsException(
                        HsmsException.Kind.CONFLICT,
                        "/edits/" + i,
                        describe(edit.solid(), part.orElseThrow(), touched) + ", after the base " + base);
            }
        }
    }

    /** A new feature with no id of its own can overwrite nothing. */
    private static Optional<String> partOf(Edit edit) {
        if (edit instanceof Edit.SetField field) {
            return Optional.of(Attribute.FIELD + field.name());
        }
        return edit instanceof Edit.Append
                ? edit.featureId()
                : edit.featureId().or(() -> Optional.of(edit instanceof Edit.Move ? Section.PLACEMENT : Section.WHOLE));
    }

    /** The later change that stands in the way of taking a revision back, if one does. */
    Optional<String> against(Revision step) {
        for (Section section : step.sections()) {
            String solid = section.effect().solid();
            for (Map.Entry<String, Section.Mark> mark : section.marks().entrySet()) {
                Ledger.Standing now = ledger.standing(solid, mark.getKey());
                if (!mark.getKey().equals(Section.WHOLE)
                        && now.stamp() != mark.getValue().after()) {
                    return Optional.of(
                            describe(solid, mark.getKey(), now.stamp() > step.number() ? now.stamp() : now.touched()));
                }
            }
            Ledger.Standing existence = ledger.standing(solid, Section.EXISTENCE);
            if (existence.stamp() > step.number()
                    || model.find(solid).isPresent() != section.effect().exists()) {
                return Optional.of(describe(solid, Section.EXISTENCE, existence.touched()));
            }
        }
        return Optional.empty();
    }

    private String describe(String solid, String part, long revision) {
        String what = switch (part) {
            case Section.PLACEMENT -> "moved";
            case Section.EXISTENCE -> "made or removed";
            case Section.WHOLE -> "changed";
            default ->
                part.startsWith(Attribute.FIELD)
                        ? "changed the field \"" + part.substring(Attribute.FIELD.length()) + "\" of"
                        : "changed the feature \"" + part + "\" of";
        };
        return records.get(revision).author() + " " + what + " the solid \"" + solid + "\" in revision " + revision;
    }
}
