package org.hsms.journal.record;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Naming;
import org.hsms.consistency.features.Slot;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.EulerOp;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.journal.codec.EditCodec;
import org.hsms.journal.codec.Reader;
import org.hsms.journal.codec.Writer;
import org.hsms.journal.log.Damage;
import org.jspecify.annotations.Nullable;

/**
 * One record of the journal: the intent and the effect.
 *
 * @param edits as they were applied, which for a stale one is with the fields that others had changed
 * @param asGiven the same as they were given, so that a repeated call can be told from another one under the same key
 * @param reverts the revision that an undo or redo takes back, and otherwise 0
 * @param sections none for an undo or redo that dropped its step
 * @param idSeed what the ids of its new solids and members follow from
 */
public record Revision(
        int format,
        long number,
        Entry.Kind kind,
        String author,
        Optional<String> invitedBy,
        Instant time,
        @Nullable String key,
        List<Edit> edits,
        List<Edit> asGiven,
        List<Optional<String>> chosenIds,
        long idSeed,
        long reverts,
        List<SolidRecord> sections,
        Optional<Entry.Detail> detail) {
    /** The format of new records. */
    public static final int FORMAT = 2;

    private static final List<Entry.Kind> KINDS = List.of(
            Entry.Kind.EDIT, Entry.Kind.UNDO, Entry.Kind.REDO, Entry.Kind.RESTORE, Entry.Kind.MERGE, Entry.Kind.NAME);

    /** Added to the tag of the kind, if the edits as given differ from those applied. They then follow those. */
    private static final int WAS_JOINED = 16;

    public List<Effect> effects() {
        return sections.stream().map(SolidRecord::effect).toList();
    }

    public Revision withSections(List<SolidRecord> others) {
        return new Revision(
                format, number, kind, author, invitedBy, time, key, edits, asGiven, chosenIds, idSeed, reverts, others,
                detail);
    }

    /** Repeats its effects, with no Boolean. */
    public void replay(Model model) throws Damage {
        try {
            effects().forEach(model::replay);
        } catch (KernelFault fault) {
            throw new Damage(number, String.valueOf(fault.getMessage()));
        }
    }

    /** The edits, each new feature with its id. */
    public List<Edit> resolvedEdits() {
        List<Edit> resolved = new ArrayList<>(edits);
        for (int i = 0; i < resolved.size(); i++) {
            if (edits.get(i) instanceof Edit.Described described
                    && chosenIds.get(i).isPresent()) {
                resolved.set(i, described.withId(chosenIds.get(i).get()));
            } else if (edits.get(i) instanceof Edit.Append append
                    && chosenIds.get(i).isPresent()) {
                resolved.set(
                        i,
                        new Edit.Append(
                                append.solid(),
                                append.op(),
                                append.shape(),
                                chosenIds.get(i).get(),
                                append.label()));
            }
        }
        return List.copyOf(resolved);
    }

    /** The operators by the solids' names. What leaves a name comes before what takes it, as in a swap of two names. */
    public Map<String, List<EulerOp>> eulerByName() {
        Map<String, List<EulerOp>> euler = new LinkedHashMap<>();
        BinaryOperator<List<EulerOp>> then = (first, second) ->
                Stream.concat(first.stream(), second.stream()).toList();
        for (SolidRecord section : sections) {
            section.naming()
                    .before()
                    .ifPresent(name -> euler.put(
                            name,
                            section.naming().isRename()
                                    ? then.apply(
                                            section.effect().ops(),
                                            section.naming().teardown())
                                    : section.effect().ops()));
        }
        for (SolidRecord section : sections) {
            Naming naming = section.naming();
            naming.after()
                    .filter(name -> !naming.before().equals(naming.after()))
                    .ifPresent(name -> euler.merge(
                            name,
                            naming.isRename()
                                    ? Effect.backward(naming.teardown())
                                    : section.effect().ops(),
                            then));
        }
        return Collections.unmodifiableMap(euler);
    }

    public Entry toEntry(String hash) {
        Map<String, String> renamed = new TreeMap<>();
        sections.stream()
                .map(SolidRecord::naming)
                .filter(Naming::isRename)
                .forEach(naming -> renamed.put(
                        naming.before().orElseThrow(), naming.after().orElseThrow()));
        boolean skipped = reverts != 0 && sections.isEmpty();
        return new Entry(
                number,
                author,
                time,
                kind,
                resolvedEdits().stream().map(this::withReferences).toList(),
                reverts,
                skipped,
                eulerByName(),
                hash,
                detail,
                invitedBy,
                Collections.unmodifiableMap(renamed));
    }

    /** A record of format 1 begins with its number, and a later one with its format, negated. */
    public byte[] encode() {
        boolean wasJoined = !asGiven.equals(edits);
        Writer writer = new Writer()
                .number(-FORMAT)
                .number(number)
                .tag(KINDS.indexOf(kind) + (wasJoined ? WAS_JOINED : 0))
                .text(author)
                .optionalText(invitedBy.orElse(null))
                .number(time.toEpochMilli())
                .optionalText(key)
                .list(edits, EditCodec::write);
        if (wasJoined) {
            writer.list(asGiven, EditCodec::write);
        }
        writer.list(chosenIds, (out, id) -> out.optionalText(id.orElse(null)))
                .number(idSeed)
                .number(reverts)
                .list(sections, Revision::writeSection);
        detail.ifPresent(known -> writeDetail(writer, known));
        return writer.bytes();
    }

    private static void writeDetail(Writer out, Entry.Detail detail) {
        if (detail instanceof Entry.Merged merged) {
            out.text(merged.source())
                    .number(merged.revision())
                    .text(merged.hash())
                    .list(merged.only(), Writer::number);
        } else if (detail instanceof Entry.Named named) {
            out.text(named.name()).number(named.revision());
        } else {
            out.number(((Entry.Restored) detail).revision());
        }
    }

    private static Optional<Entry.Detail> readDetail(Reader in, Entry.Kind kind) {
        return switch (kind) {
            case RESTORE -> Optional.of(new Entry.Restored(in.number()));
            case MERGE -> Optional.of(new Entry.Merged(in.text(), in.number(), in.text(), in.list(Reader::number)));
            case NAME -> Optional.of(new Entry.Named(in.text(), in.number()));
            case EDIT, UNDO, REDO -> Optional.empty();
        };
    }

    private static void writeSection(Writer out, SolidRecord section) {
        EditCodec.writeEffect(out, section.effect());
        out.list(
                section.marks().entrySet(),
                (to, mark) -> to.text(mark.getKey())
                        .number(mark.getValue().before())
                        .number(mark.getValue().after()));
        EditCodec.writeNaming(out, section.naming());
    }

    public static Revision decode(long number, byte[] payload) throws Damage {
        Revision revision;
        try {
            Reader in = new Reader(payload);
            long first = in.number();
            int format = first < 0 ? Math.toIntExact(-first) : 1;
            if (first < 0 && format != FORMAT) {
                throw new Damage(number, "it has format " + format + ", which this release does not know");
            }
            long claimed = format == 1 ? first : in.number();
            int tag = in.tag();
            Entry.Kind kind = KINDS.get(tag & ~WAS_JOINED);
            String author = in.text();
            Optional<String> inviter = Optional.ofNullable(format == 1 ? null : in.optionalText());
            Instant time = Instant.ofEpochMilli(in.number());
            String key = in.optionalText();
            List<Edit> edits = in.list(EditCodec::read);
            revision = new Revision(
                    format,
                    claimed,
                    kind,
                    author,
                    inviter,
                    time,
                    key,
                    edits,
                    (tag & WAS_JOINED) == 0 ? edits : in.list(EditCodec::read),
                    in.list(from -> Optional.ofNullable(from.optionalText())),
                    format == 1 ? 0 : in.number(),
                    in.number(),
                    in.list(from -> readSection(from, format)),
                    readDetail(in, kind));
            in.expectEnd();
        } catch (RuntimeException malformed) {
            throw new Damage(number, "its record cannot be decoded: " + malformed.getMessage());
        }
        if (revision.chosenIds.size() != revision.edits.size()) {
            throw new Damage(number, "it has not one id for each edit");
        }
        if (revision.number != number) {
            throw new Damage(number, "its place holds revision " + revision.number);
        }
        return revision;
    }

    private static SolidRecord readSection(Reader in, int format) {
        Effect effect = EditCodec.readEffect(in);
        Optional<String> firstName = Optional.of(effect.solid()).filter(id -> !id.equals(Attribute.MODEL));
        return new SolidRecord(
                effect,
                new TreeMap<>(in.map(from -> new SolidRecord.Mark(from.number(), from.number()))),
                format == 1 ? new Naming(firstName, firstName, List.of()) : EditCodec.readNaming(in));
    }

    /** An edit that picks, with what its picks resolved to in their place. */
    private Edit withReferences(Edit edit) {
        if (!(edit instanceof Edit.Described described)) {
            return edit;
        }
        Map<String, Object> fields = new TreeMap<>(described.fields());
        Optional<String> solid = Optional.of(edit.solid());
        sections.stream()
                .filter(section -> section.naming().before().equals(solid)
                        || section.naming().after().equals(solid))
                .flatMap(section -> section.effect().added().stream())
                .map(Slot::feature)
                .filter(feature -> edit.featureId().equals(Optional.of(feature.id())))
                .forEach(feature -> feature.recipe().ifPresent(recipe -> {
                    if (feature.isLocal()) {
                        fields.replaceAll(recipe.source()::getOrDefault);
                    }
                    recipe.on().ifPresent(face -> fields.replace("on", Vocabulary.PICK.write(face)));
                    recipe.to().ifPresent(face -> fields.replace("to", Vocabulary.PICK.write(face)));
                }));
        return new Edit.Described(described.op(), fields);
    }
}
