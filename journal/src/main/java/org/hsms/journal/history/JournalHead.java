package org.hsms.journal.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.cache.Cache;
import org.hsms.consistency.edit.JoinedFeature;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Outlines;
import org.hsms.consistency.edit.Solid;
import org.hsms.consistency.edit.Transaction;
import org.hsms.consistency.imports.ImportPlan;
import org.hsms.core.check.KernelFault;
import org.hsms.core.check.Names;
import org.hsms.core.model.Conflict;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.core.vocabulary.Edits;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Frame;
import org.hsms.journal.log.Log;
import org.hsms.journal.record.CreationRecord;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;
import org.hsms.representations.formats.Design;

/** A model at the end of its journal, and the one way to add to that journal. What it returns is not yet synced. */
public final class JournalHead {
    private static final System.Logger LOG = System.getLogger(JournalHead.class.getName());

    private final String name;
    private final Log log;
    private final RevisionReader records;
    private final CreationRecord origin;
    private final Model model;
    private final Ledger ledger;
    private final long start;
    private final Conflicts conflicts;
    private final Lazy<ReplayGuard> guard = new Lazy<>();
    private boolean sound = true;

    /** What a revision is to say of itself. */
    private record Intent(
            Request request,
            Entry.Kind kind,
            List<Edit> edits,
            UnaryOperator<List<Edit>> applied,
            long reverts,
            Optional<Entry.Detail> detail) {
        Intent(Request request, Entry.Kind kind, Entry.Detail detail) {
            this(request, kind, List.of(), UnaryOperator.identity(), 0, Optional.of(detail));
        }
    }

    JournalHead(String name, Log log, CreationRecord origin, Ledger ledger, long start) {
        this.name = name;
        this.ledger = ledger;
        this.start = start;
        this.log = log;
        this.origin = origin;
        records = new RevisionReader(log, ledger.lost());
        model = new Model(origin.tolerance(), origin.idSuffixIn(name));
        conflicts = new Conflicts(model, ledger, records);
    }

    /**
     * Replays the log, from the checkpoint if that is of this very journal, and readies it for appending. A damaged log
     * is left as it is.
     */
    public static JournalHead load(String name, Log log, Optional<Checkpoint> checkpoint) throws IOException {
        List<JournalHead> head = new ArrayList<>();
        if (checkpoint.isPresent() && checkpoint.get().resume(log)) {
            head.add(new JournalHead(
                    name,
                    log,
                    CreationRecord.decode(log.read(0).payload()),
                    checkpoint.get().ledger(),
                    log.head()));
            checkpoint.get().solids().forEach(head.get(0).model::restore);
        }
        long torn = log.scan((number, frame) -> follow(head, name, log, number, frame));
        if (torn > 0) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    () -> "model \"" + name + "\": dropped " + torn + " bytes of an unfinished write after revision "
                            + log.head());
        }
        log.startWriting();
        head.get(0).guard();
        return head.get(0);
    }

    private ReplayGuard guard() {
        return guard.get(() -> new ReplayGuard(model));
    }

    /** Replays a log through a revision, or to its end if that comes first. It only reads, and cannot be added to. */
    public static JournalHead read(String name, Log log, long last) throws IOException {
        List<JournalHead> head = new ArrayList<>();
        log.scanThrough(last, (number, frame) -> follow(head, name, log, number, frame));
        log.settle();
        return head.get(0);
    }

    private static void follow(List<JournalHead> head, String name, Log log, long number, Frame frame)
            throws IOException {
        if (number == 0) {
            head.add(new JournalHead(name, log, CreationRecord.decode(frame.payload()), new Ledger(), 0));
        } else {
            head.get(0).replay(Revision.decode(number, frame.payload()));
        }
    }

    void replay(Revision stored) throws Damage {
        ledger.lost().note(stored, model);
        Revision revision = ledger.lost().mend(stored);
        revision.replay(model);
        try {
            ledger.note(revision);
        } catch (KernelFault fault) {
            throw new Damage(revision.number(), String.valueOf(fault.getMessage()));
        }
    }

    /** The revision of the checkpoint that it was loaded from, or 0. */
    public long start() {
        return start;
    }

    /** Nothing, if memory is not what the journal implies: a checkpoint would make that fault last. */
    public Optional<Checkpoint> checkpoint() {
        try {
            guard().checkAll();
        } catch (ReplayGuard.Disagreement fault) {
            sound = false;
            LOG.log(System.Logger.Level.ERROR, "model \"" + name + "\" will be read again", fault);
            return Optional.empty();
        }
        return Optional.of(new Checkpoint(markOf(revision()), log.index(), ledger.copy(), model.images()));
    }

    /** The last revision that changed a solid's features. */
    public Cache.Mark shapedAt(Solid solid) {
        return markOf(ledger.shapedAt(solid.id()));
    }

    private Cache.Mark markOf(long revision) {
        return new Cache.Mark(revision, records.hashOf(revision));
    }

    public RevisionReader records() {
        return records;
    }

    public CreationRecord origin() {
        return origin;
    }

    public Model model() {
        return model;
    }

    FeatureHistory features() {
        return conflicts.features();
    }

    public long revision() {
        return log.head();
    }

    public HistoryView view() {
        return viewAt(revision());
    }

    /** For a model that has been replayed through this revision. */
    HistoryView viewAt(long revision) {
        return new HistoryView(name, origin, records, revision, model.outlines());
    }

    /** The entries that gave the names that stand, oldest first. */
    public List<Entry> versions() {
        return ledger.namings().stream().sorted().map(records::entry).toList();
    }

    /** By feature, the revision whose change of it stands. */
    public Map<String, Long> stamps(Solid solid, List<String> features) {
        return features.stream()
                .distinct()
                .collect(Collectors.toMap(
                        id -> id, id -> ledger.standing(solid.id(), id).stamp()));
    }

    /** False once memory and the file may disagree. The model must then be loaded again. */
    public boolean isSound() {
        return sound && !log.isBroken();
    }

    /** Like every change, it returns the new revision, or the one that an earlier call with this key made. */
    public Entry edit(Request request, List<Edit> given, Budget budget) {
        List<Edit> edits = IntStream.range(0, given.size())
                .mapToObj(i -> Edits.recorded(given.get(i), "/edits/" + i))
                .toList();
        return repeated(
                        request,
                        first -> first.kind() == Entry.Kind.EDIT
                                && first.asGiven().equals(edits))
                .orElseGet(() -> {
                    long base = request.base().orElse(revision());
                    if (base < 0 || base > revision()) {
                        throw HsmsException.invalid("/base", "the model's revisions are 0 to " + revision());
                    }
                    StaleEdits claims = new StaleEdits(conflicts, base);
                    try {
                        return append(
                                new Intent(request, Entry.Kind.EDIT, edits, claims::applied, 0, Optional.empty()),
                                budget,
                                (transaction, revisionStamps) -> transaction.apply(
                                        given, base < revision() ? claims : Transaction.Claims.UNCHECKED));
                    } catch (HsmsException refusal) {
                        throw claims.explained(refusal);
                    }
                });
    }

    public Entry replace(Request request, String solid, List<Feature> features, Budget budget) {
        List<Edit> appends = features.stream()
                .<Edit>map(feature -> new Edit.Append(solid, feature.op(), feature.shape(), feature.id()))
                .toList();
        List<Edit> afresh = Stream.concat(Stream.of(new Edit.Remove(solid, null)), appends.stream())
                .toList();
        return repeated(
                        request,
                        first -> first.edits().equals(appends) || first.edits().equals(afresh))
                .orElseGet(() -> edit(request, model.find(solid).isPresent() ? afresh : appends, budget));
    }

    /** Makes a file's solid or group in place of whatever has the name. */
    public Entry importDesign(Request request, String target, Design design, Budget budget) {
        ImportPlan plan = new ImportPlan(model, target, design, budget);
        return repeated(request, first -> plan.isMadeBy(first.edits()))
                .orElseGet(() -> edit(request, plan.edits(), budget));
    }

    /** An undo or a redo. Each takes a revision back: a redo takes back an undo. */
    public Entry revert(Request request, Entry.Kind kind, Budget budget) {
        return repeated(request, first -> first.kind() == kind).orElseGet(() -> {
            String verb = kind.name().toLowerCase(Locale.ROOT);
            long number = ledger.next(request.author(), kind);
            if (number == 0) {
                throw new HsmsException(HsmsException.Kind.NOT_FOUND, request.author() + " has nothing to " + verb);
            }
            Revision step = records.get(number);
            Optional<Conflict> conflict = conflicts.against(step);
            if (conflict.isPresent() && !request.skip()) {
                throw Conflicts.refusal(
                        null, "cannot " + verb + ": ", List.of(conflict.get()), "; skip drops this step");
            }
            Intent intent = new Intent(request, kind, List.of(), UnaryOperator.identity(), number, Optional.empty());
            try {
                if (conflict.isEmpty()) {
                    return append(intent, budget, (transaction, revisionStamps) -> {
                        revisionStamps.revert(step, transaction);
                        return List.of();
                    });
                }
            } catch (HsmsException refusal) {
                // Later work may rest on the step without touching its parts, as an instance rests on its solid.
                if (refusal.kind() != HsmsException.Kind.CONFLICT && refusal.kind() != HsmsException.Kind.INVALID) {
                    throw refusal;
                } else if (!request.skip()) {
                    throw new HsmsException(
                            HsmsException.Kind.CONFLICT,
                            "cannot " + verb + ": " + refusal.reason() + "; skip drops this step");
                }
            }
            return append(intent, budget, (transaction, revisionStamps) -> List.of());
        });
    }

    public Entry restore(Request request, long revision, Budget budget) {
        Intent intent = new Intent(request, Entry.Kind.RESTORE, new Entry.Restored(revision));
        return repeated(request, first -> first.detail().equals(intent.detail))
                .orElseGet(() -> become(intent, view().at(revision, "/revision"), List.of(), budget));
    }

    public Entry merge(Request request, MergePlan plan, Budget budget) {
        Entry.Merged wanted = plan.detail();
        return repeated(
                        request,
                        first -> first.detail().orElse(null) instanceof Entry.Merged done
                                && done.source().equals(wanted.source())
                                && done.only().equals(wanted.only()))
                .orElseGet(() -> new Merging(plan, conflicts)
                        .run((merged, joined) ->
                                become(new Intent(request, Entry.Kind.MERGE, wanted), merged, joined, budget)));
    }

    public Entry name(Request request, String version, OptionalLong revision, Budget budget) {
        return repeated(
                        request,
                        first -> first.detail().orElse(null) instanceof Entry.Named done
                                && done.name().equals(version)
                                && done.revision() == revision.orElse(done.revision()))
                .orElseGet(() -> {
                    Entry.Named named = new Entry.Named(
                            Names.check(version, "/name"),
                            HistoryView.existing(revision.orElse(revision()), revision(), "/revision"));
                    return append(
                            new Intent(request, Entry.Kind.NAME, named),
                            budget,
                            (transaction, revisionStamps) -> List.of());
                });
    }

    private Entry become(Intent intent, Outlines wanted, Collection<JoinedFeature> joined, Budget budget) {
        return append(intent, budget, (transaction, revisionStamps) -> {
            model.outlines().to(wanted).forEach(effect -> transaction.transplant(effect, joined));
            return List.of();
        });
    }

    private Optional<Entry> repeated(Request request, Predicate<Revision> isSameChange) {
        return request.key()
                .flatMap(key -> ledger.madeUnder(request.author(), key))
                .map(number -> {
                    if (!isSameChange.test(records.get(number))) {
                        throw new HsmsException(
                                HsmsException.Kind.CONFLICT,
                                "/key",
                                "this key was used for another change, in revision " + number);
                    }
                    return records.entry(number);
                });
    }

    private Entry append(
            Intent intent, Budget budget, BiFunction<Transaction, RevisionStamps, List<Optional<String>>> work) {
        Transaction transaction = new Transaction(model, budget);
        RevisionStamps revisionStamps = new RevisionStamps(features(), revision() + 1);
        Revision revision;
        Frame frame;
        // An error such as lack of memory can strike inside an operator, where no inverse helps. Unless this method
        // ends with memory and the journal agreeing, the model is read again.
        sound = false;
        try {
            List<Optional<String>> ids = work.apply(transaction, revisionStamps);
            List<SolidRecord> sections = revisionStamps.sections(transaction.commit(), transaction::naming);
            Request request = intent.request;
            revision = new Revision(
                    Revision.FORMAT,
                    revision() + 1,
                    intent.kind,
                    request.author(),
                    request.inviter(),
                    Instant.ofEpochMilli(System.currentTimeMillis()),
                    request.key().orElse(null),
                    intent.applied.apply(intent.edits),
                    intent.edits,
                    ids,
                    transaction.usedIdSeed(),
                    intent.reverts,
                    sections,
                    intent.detail);
            byte[] payload = revision.encode();
            guard().check(revision, payload);
            frame = log.append(payload);
        } catch (ReplayGuard.Disagreement fault) {
            throw fault;
        } catch (Damage unreadable) {
            throw new KernelFault("a new record cannot be read back: " + unreadable.getMessage());
        } catch (IOException | RuntimeException failure) {
            guard().checkUnchanged(transaction.rollBack());
            sound = true;
            throw failure instanceof IOException io ? new UncheckedIOException(io) : (RuntimeException) failure;
        }
        try {
            ledger.note(revision);
            guard().note(revision);
            sound = true;
            return revision.toEntry(frame.hexHash());
        } catch (OutOfMemoryError late) {
            throw new IllegalStateException("memory ran out after the revision was written", late);
        }
    }
}
