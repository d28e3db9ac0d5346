package org.hsms.journal.history;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.Entry;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.Section;

/** What the records so far add up to, apart from geometry. It holds revision numbers, and leaves the rest on disk. */
final class Ledger {
    private final Map<Part, Standing> parts = new HashMap<>();
    private final Map<String, LongArrayList> undoable = new HashMap<>();
    private final Map<String, LongArrayList> redoable = new HashMap<>();
    private final Map<Key, Long> keys = new HashMap<>();

    private record Part(String solid, String name) {}

    private record Key(String author, String key) {}

    /** A part's stamp, and the last revision that touched the part in any way. */
    record Standing(long stamp, long touched) {
        static final Standing UNTOUCHED = new Standing(0, 0);
    }

    Standing standing(String solid, String part) {
        return parts.getOrDefault(new Part(solid, part), Standing.UNTOUCHED);
    }

    /** The revision that was made under a retry key. */
    Optional<Long> madeUnder(String author, String key) {
        return Optional.ofNullable(keys.get(new Key(author, key)));
    }

    /** The revision that the author's next undo or redo would take back, or 0. */
    long next(String author, Entry.Kind kind) {
        LongArrayList steps = (kind == Entry.Kind.UNDO ? undoable : redoable).get(author);
        return steps == null || steps.isEmpty() ? 0 : steps.topLong();
    }

    void note(Revision revision) {
        for (Section section : revision.sections()) {
            section.marks()
                    .forEach((part, mark) -> parts.put(
                            new Part(section.effect().solid(), part), new Standing(mark.after(), revision.number())));
        }
        if (revision.key() != null) {
            keys.put(new Key(revision.author(), revision.key()), revision.number());
        }
        LongArrayList undo = undoable.computeIfAbsent(revision.author(), author -> new LongArrayList());
        LongArrayList redo = redoable.computeIfAbsent(revision.author(), author -> new LongArrayList());
        if (revision.reverts() == 0) {
            redo.clear();
        } else {
            KernelFault.require(
                    revision.reverts() == next(revision.author(), revision.kind()),
                    "it takes back a step that is not its author's last");
            (revision.kind() == Entry.Kind.UNDO ? undo : redo).popLong();
        }
        if (!revision.sections().isEmpty()) {
            (revision.kind() == Entry.Kind.UNDO ? redo : undo).push(revision.number());
        }
    }
}
