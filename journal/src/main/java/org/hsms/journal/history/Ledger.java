package org.hsms.journal.history;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.Entry;
import org.hsms.journal.codec.Reader;
import org.hsms.journal.codec.Writer;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;

/** What the records so far add up to, apart from geometry. It holds revision numbers, and leaves the rest on disk. */
final class Ledger {
    /** The part that a change of features touches. No record has a stamp for it. */
    private static final String SHAPE = "/shape";

    private final PackedMap parts;
    private final PackedMap keys;
    private final Map<String, LongArrayList> undoable;
    private final Map<String, LongArrayList> redoable;

    /** By version's name, the revision that last gave it. */
    private final Map<String, Long> namings;

    private final LostSolids lost;

    /** A part's stamp, and the last revision that touched the part in any way. */
    record Standing(long stamp, long touched) {
        static final Standing UNTOUCHED = new Standing(0, 0);
    }

    Ledger() {
        this(new PackedMap(), new PackedMap(), new HashMap<>(), new HashMap<>(), new HashMap<>(), new LostSolids());
    }

    Ledger(Reader in) {
        this(
                new PackedMap(in.blob()),
                new PackedMap(in.blob()),
                in.map(from -> LongArrayList.wrap(from.longs())),
                in.map(from -> LongArrayList.wrap(from.longs())),
                in.map(Reader::number),
                LostSolids.read(in));
    }

    private Ledger(
            PackedMap parts,
            PackedMap keys,
            Map<String, LongArrayList> undoable,
            Map<String, LongArrayList> redoable,
            Map<String, Long> namings,
            LostSolids lost) {
        this.lost = lost;
        this.namings = namings;
        this.parts = parts;
        this.keys = keys;
        this.undoable = undoable;
        this.redoable = redoable;
    }

    void write(Writer out) {
        out.blob(parts.bytes()).blob(keys.bytes());
        for (Map<String, LongArrayList> steps : List.of(undoable, redoable)) {
            out.list(
                    steps.entrySet(),
                    (to, own) -> to.text(own.getKey()).longs(own.getValue().toLongArray()));
        }
        out.list(namings.entrySet(), (to, naming) -> to.text(naming.getKey()).number(naming.getValue()));
        lost.write(out);
    }

    LostSolids lost() {
        return lost;
    }

    Collection<Long> namings() {
        return namings.values();
    }

    Ledger copy() {
        return new Ledger(parts.copy(), keys.copy(), copy(undoable), copy(redoable), new HashMap<>(namings), lost);
    }

    private static Map<String, LongArrayList> copy(Map<String, LongArrayList> steps) {
        return steps.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, own -> own.getValue().clone()));
    }

    /** No name or id has a slash past its first character, so the pair can be told apart. */
    private static String key(String name, String within) {
        return name + "/" + within;
    }

    Standing standing(String solid, String part) {
        return parts.get(key(solid, part))
                .map(pair -> new Standing(pair.first(), pair.second()))
                .orElse(Standing.UNTOUCHED);
    }

    /** The last revision that changed a solid's features. */
    long shapedAt(String solid) {
        return standing(solid, SHAPE).touched();
    }

    /** The revision that was made under a retry key. */
    Optional<Long> madeUnder(String author, String key) {
        return keys.get(key(author, key)).map(PackedMap.Pair::first);
    }

    /** The revision that the author's next undo or redo would take back, or 0. */
    long next(String author, Entry.Kind kind) {
        LongArrayList steps = (kind == Entry.Kind.UNDO ? undoable : redoable).get(author);
        return steps == null || steps.isEmpty() ? 0 : steps.topLong();
    }

    void note(Revision revision) {
        for (SolidRecord section : revision.sections()) {
            section.marks()
                    .forEach((part, mark) ->
                            parts.put(key(section.effect().solid(), part), mark.after(), revision.number()));
            if (section.effect().reshapes()) {
                parts.put(key(section.effect().solid(), SHAPE), 0, revision.number());
            }
        }
        if (revision.key() != null) {
            keys.put(key(revision.author(), revision.key()), revision.number(), 0);
        }
        if (revision.detail().orElse(null) instanceof Entry.Named named) {
            namings.put(named.name(), revision.number());
            return;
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
        if (revision.reverts() == 0 || !revision.sections().isEmpty()) {
            (revision.kind() == Entry.Kind.UNDO ? redo : undo).push(revision.number());
        }
    }
}
