package org.hsms.journal.history;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.edit.Attribute;
import org.hsms.consistency.edit.Model;
import org.hsms.core.model.Conflict;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.Section;
import org.jspecify.annotations.Nullable;

/** Finds where a change would overwrite another that its author has not seen. */
record Conflicts(Model model, Ledger ledger, Records records) {
    private static final int MOST_IN_A_MESSAGE = 5;

    /** Refuses edits that touch what changed after {@code base}. */
    void checkBase(List<Edit> edits, long base) {
        for (int i = 0; i < edits.size(); i++) {
            Edit edit = edits.get(i);
            boolean isMember = model.find(edit.solid()).isEmpty()
                    && ledger.standing(Model.SHARED, Assembly.NODE + edit.solid())
                                    .touched()
                            > 0;
            String solid = isMember || edit.solid().isEmpty() ? Model.SHARED : edit.solid();
            Optional<String> part = isMember ? Optional.of(Assembly.NODE + edit.solid()) : partOf(edit);
            long touched =
                    part.map(name -> ledger.standing(solid, name).touched()).orElse(0L);
            if (touched > base) {
                throw refusal(
                        "/edits/" + i, "", List.of(of(solid, part.orElseThrow(), touched)), ", after the base " + base);
            }
        }
    }

    /** A new feature with no id of its own can overwrite nothing. */
    private static Optional<String> partOf(Edit edit) {
        if (edit instanceof Edit.Described described) {
            Object name = described.fields().get("name");
            return switch (described.op()) {
                case "move" -> Optional.of(Section.PLACEMENT);
                case "field" -> Optional.of(Attribute.FIELD + name);
                default ->
                    edit.solid().isEmpty()
                            ? Optional.of("/" + described.op() + "/" + name
                                    + edit.featureId().map(id -> "/" + id).orElse(""))
                            : edit.featureId();
            };
        } else if (edit instanceof Edit.SetField field) {
            return Optional.of(Attribute.FIELD + field.name());
        }
        return edit instanceof Edit.Append
                ? edit.featureId()
                : edit.featureId().or(() -> Optional.of(edit instanceof Edit.Move ? Section.PLACEMENT : Section.WHOLE));
    }

    /** The later change that stands in the way of taking a revision back, if one does. */
    Optional<Conflict> against(Revision step) {
        for (Section section : step.sections()) {
            String solid = section.effect().solid();
            for (Map.Entry<String, Section.Mark> mark : section.marks().entrySet()) {
                Ledger.Standing now = ledger.standing(solid, mark.getKey());
                if (!mark.getKey().equals(Section.WHOLE)
                        && now.stamp() != mark.getValue().after()) {
                    return Optional.of(
                            of(solid, mark.getKey(), now.stamp() > step.number() ? now.stamp() : now.touched()));
                }
            }
            Ledger.Standing existence = ledger.standing(solid, Section.EXISTENCE);
            if (existence.stamp() > step.number()
                    || model.find(solid).isPresent() != section.effect().exists()) {
                return Optional.of(of(solid, Section.EXISTENCE, existence.touched()));
            }
        }
        return Optional.empty();
    }

    /** With the last change that this model made to the part. For existence, that is any change to the solid. */
    Conflict inMerge(String solid, String part) {
        return of(
                solid,
                part,
                ledger.standing(solid, part.equals(Section.EXISTENCE) ? Section.WHOLE : part)
                        .touched());
    }

    private Conflict of(String solid, String part, long revision) {
        return new Conflict(
                solid, part, revision == 0 ? "" : records.get(revision).author(), revision);
    }

    static HsmsException refusal(@Nullable String path, String before, List<Conflict> conflicts, String after) {
        String some = conflicts.stream()
                .limit(MOST_IN_A_MESSAGE)
                .map(Conflicts::describe)
                .collect(Collectors.joining("; "));
        return new HsmsException(
                path,
                before
                        + some
                        + (conflicts.size() > MOST_IN_A_MESSAGE
                                ? "; and " + (conflicts.size() - MOST_IN_A_MESSAGE) + " more"
                                : "")
                        + after,
                conflicts);
    }

    private static String describe(Conflict conflict) {
        String part = conflict.part();
        String thing =
                part.startsWith("/") ? part.substring(1).replaceFirst("/(.*)", " \"$1\"") : "feature \"" + part + "\"";
        String solid = conflict.solid().equals(Model.SHARED) ? "the model" : "the solid \"" + conflict.solid() + "\"";
        if (conflict.revision() == 0) {
            return "this model never had " + (part.equals(Section.EXISTENCE) ? "" : "the " + thing + " of ") + solid;
        }
        String what = switch (part) {
            case Section.PLACEMENT -> "moved ";
            case Section.EXISTENCE -> "made, changed or removed ";
            case Section.WHOLE -> "changed ";
            default -> "changed the " + thing + " of ";
        };
        return conflict.author() + " " + what + solid + " in revision " + conflict.revision();
    }
}
