package org.hsms.journal.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hsms.consistency.cache.Cache;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Transaction;
import org.hsms.core.check.Budget;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Frame;
import org.hsms.journal.log.Log;
import org.hsms.journal.record.Origin;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.Section;

/** A model at the end of its journal, and the one way to add to that journal. What it returns is not yet synced. */
public final class Head {
    private static final System.Logger LOG = System.getLogger(Head.class.getName());

    private final Log log;
    private final Records records;
    private final Origin origin;
    private final Model model;
    private final Ledger ledger;
    private final long start;
    private final Conflicts conflicts;
    private boolean sound = true;

    /** At revision 0. */
    Head(Log log, Origin origin) {
        this(log, origin, new Ledger(), 0);
    }

    private Head(Log log, Origin origin, Ledger ledger, long start) {
        this.ledger = ledger;
        this.start = start;
        this.log = log;
        this.origin = origin;
        records = new Records(log);
        model = new Model(origin.tolerance());
        conflicts = new Conflicts(model, ledger, records);
    }

    /** Replays the log, from the checkpoint if that is of this very journal, and readies it for appending. A damaged log is left as it is. */
    public static Head load(String name, Log log, Optional<Checkpoint> checkpoint) throws IOException {
        List<Head> head = new ArrayList<>();
        if (checkpoint.isPresent()
                && log.resume(checkpoint.get().index(), checkpoint.get().mark().hash())) {
            head.add(new Head(
                    log, Origin.decode(log.read(0).payload()), checkpoint.get().ledger(), log.head()));
            checkpoint.get().solids().forEach(head.get(0).model::restore);
        }
        long torn = log.scan((number, frame) -> {
            if (number == 0) {
                head.add(new Head(log, Origin.decode(frame.payload())));
            } else {
                head.get(0).replay(Revision.decode(number, frame.payload()));
            }
        });
        if (torn > 0) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    () -> "model \"" + name + "\": dropped " + torn + " bytes of an unfinished write after revision "
                            + log.head());
        }
        log.startWriting();
        return head.get(0);
    }

    void replay(Revision revision) throws Damage {
        try {
            revision.effects().forEach(model::replay);
            ledger.note(revision);
        } catch (KernelFault fault) {
            throw new Damage(revision.number(), String.valueOf(fault.getMessage()));
        }
    }

    /** The revision of the checkpoint that it was loaded from, or 0. */
    public long start() {
        return start;
    }

    public Checkpoint checkpoint() {
        return new Checkpoint(markOf(revision()), log.index(), ledger.copy(), model.images());
    }

    /** The last revision that changed a solid's features. */
    public Cache.Mark shapedAt(String solid) {
        return markOf(ledger.shapedAt(solid));
    }

    private Cache.Mark markOf(long revision) {
        return new Cache.Mark(revision, records.hashOf(revision));
    }

    public Records records() {
        return records;
    }

    public Origin origin() {
        return origin;
    }

    public Model model() {
        return model;
    }

    Ledger ledger() {
        return ledger;
    }

    public long revision() {
        return log.head();
    }

    /** False once memory and the file may disagree. The model must then be loaded again. */
    public boolean isSound() {
        return sound && !log.isBroken();
    }

    /** Returns the new revision, or the one that an earlier call with this key made. */
    public Entry edit(Request request, List<Edit> edits, Budget budget) {
        return repeated(request, Entry.Kind.EDIT, edits).orElseGet(() -> {
            request.base().ifPresent(base -> {
                if (base < 0 || base > revision()) {
                    throw HsmsException.invalid("/base", "the model's revisions are 0 to " + revision());
                }
                conflicts.checkBase(edits, base);
            });
            return append(
                    request, Entry.Kind.EDIT, edits, 0, budget, (transaction, stamping) -> transaction.apply(edits));
        });
    }

    /** An undo or a redo. Each takes a revision back: a redo takes back an undo. */
    public Entry revert(Request request, Entry.Kind kind, Budget budget) {
        return repeated(request, kind, List.of()).orElseGet(() -> {
            String verb = kind.name().toLowerCase(Locale.ROOT);
            long number = ledger.next(request.author(), kind);
            if (number == 0) {
                throw new HsmsException(HsmsException.Kind.NOT_FOUND, request.author() + " has nothing to " + verb);
            }
            Revision step = records.get(number);
            Optional<String> conflict = conflicts.against(step);
            if (conflict.isPresent() && !request.skip()) {
                throw new HsmsException(
                        HsmsException.Kind.CONFLICT,
                        "cannot " + verb + ": " + conflict.get() + "; skip drops this step");
            }
            return append(request, kind, List.of(), number, budget, (transaction, stamping) -> {
                if (conflict.isEmpty()) {
                    stamping.revert(step, transaction);
                }
                return List.of();
            });
        });
    }

    private Optional<Entry> repeated(Request request, Entry.Kind kind, List<Edit> edits) {
        return request.key()
                .flatMap(key -> ledger.madeUnder(request.author(), key))
                .map(number -> {
                    Revision first = records.get(number);
                    if (first.kind() != kind || !first.edits().equals(edits)) {
                        throw new HsmsException(
                                HsmsException.Kind.CONFLICT,
                                "/key",
                                "this key was used for another change, in revision " + number);
                    }
                    return records.entry(number);
                });
    }

    private Entry append(
            Request request,
            Entry.Kind kind,
            List<Edit> edits,
            long reverts,
            Budget budget,
            BiFunction<Transaction, Stamping, List<Edit>> work) {
        Transaction transaction = new Transaction(model, budget);
        Stamping stamping = new Stamping(ledger, revision() + 1);
        Revision revision;
        Frame frame;
        // An error such as lack of memory can strike inside an operator, where no inverse helps.
        sound = false;
        try {
            List<Optional<String>> ids = work.apply(transaction, stamping).stream()
                    .map(Edit::featureId)
                    .toList();
            List<Section> sections = stamping.sections(transaction.commit());
            Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
            revision = new Revision(
                    revision() + 1,
                    kind,
                    request.author(),
                    now,
                    request.key().orElse(null),
                    edits,
                    ids,
                    reverts,
                    sections);
            frame = log.append(revision.encode());
        } catch (IOException | RuntimeException failure) {
            transaction.rollBack();
            sound = true;
            throw failure instanceof IOException io ? new UncheckedIOException(io) : (RuntimeException) failure;
        }
        try {
            ledger.note(revision);
            sound = true;
            return revision.toEntry(frame.hexHash());
        } catch (OutOfMemoryError late) {
            throw new IllegalStateException("memory ran out after the revision was written", late);
        }
    }
}
