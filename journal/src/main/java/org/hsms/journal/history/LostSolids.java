package org.hsms.journal.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Solid;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Placement;
import org.hsms.journal.codec.Reader;
import org.hsms.journal.codec.Writer;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;

/**
 * Mends the records that the first release wrote after a refusal had dropped an empty solid from its memory. Such a
 * record takes a solid for new that the records before it still have. Read as a change of that solid, it applies, and
 * can be run backward too. The stored bytes stay as they are.
 */
final class LostSolids {
    /** By revision and solid, where the lost solid stood. */
    private final Map<Long, Map<String, Placement>> found = new ConcurrentHashMap<>();

    /** For each revision in turn, with the model as it was before. */
    void note(Revision revision, Model before) {
        for (Effect effect : revision.format() == 1 ? revision.effects() : List.<Effect>of()) {
            before.byId(effect.solid())
                    .map(Solid::census)
                    .filter(solid -> !effect.existed() && solid.exists() && solid.features() + solid.attributes() == 0)
                    .ifPresent(solid -> put(revision.number(), effect.solid(), solid.placement()));
        }
    }

    private void put(long revision, String solid, Placement placement) {
        found.computeIfAbsent(revision, absent -> new ConcurrentHashMap<>()).put(solid, placement);
    }

    Revision mend(Revision stored) {
        Map<String, Placement> lost = found.get(stored.number());
        return lost == null
                ? stored
                : stored.withSections(stored.sections().stream()
                        .map(section -> Optional.ofNullable(
                                        lost.get(section.effect().solid()))
                                .map(from -> new SolidRecord(
                                        mend(section.effect(), from), section.marks(), section.naming()))
                                .orElse(section))
                        .toList());
    }

    private static Effect mend(Effect stored, Placement from) {
        List<EulerOp> ops = new ArrayList<>(stored.ops());
        ops.removeIf(EulerOp.Place.class::isInstance);
        Placement to = stored.move().map(EulerOp.Place::to).orElse(Placement.IDENTITY);
        if (!from.equals(to)) {
            ops.add(new EulerOp.Place(from, to));
        }
        return new Effect(
                stored.solid(), true, stored.exists(), stored.removed(), stored.added(), ops, stored.attributes());
    }

    void write(Writer out) {
        out.list(
                found.entrySet(),
                (to, revision) -> to.number(revision.getKey())
                        .list(
                                revision.getValue().entrySet(),
                                (same, solid) -> same.text(solid.getKey())
                                        .decimals(solid.getValue().entries())));
    }

    static LostSolids read(Reader in) {
        LostSolids lost = new LostSolids();
        in.list(from -> Map.entry(in.number(), in.map(same -> new Placement(in.decimals(12)))))
                .forEach(revision -> lost.found.put(revision.getKey(), revision.getValue()));
        return lost;
    }
}
