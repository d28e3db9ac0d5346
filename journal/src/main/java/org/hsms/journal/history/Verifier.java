package org.hsms.journal.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Solid;
import org.hsms.consistency.edit.Transaction;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.FileDisk;
import org.hsms.journal.log.FileLog;
import org.hsms.journal.log.Frame;
import org.hsms.journal.log.Log;
import org.hsms.journal.record.CreationRecord;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.check.Digest;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.faceting.BadShape;
import org.jspecify.annotations.Nullable;

/**
 * Checks a journal without trusting any of it: the hash chain, each operator's preconditions, that each record's
 * changes are what its edits mean, and that the replayed B-reps are valid and equal the features evaluated afresh.
 */
public final class Verifier {
    /** A solid is compared once this many times its own weight of operators has passed, which keeps the cost linear. */
    private static final int SPACING = 4;

    private final Log log;
    private final long comparesAllFrom;
    private final Budget budget;
    private final Map<Long, String> expected;
    private final Map<String, Unchecked> unchecked = new LinkedHashMap<>();
    private @Nullable JournalHead head;
    private String hash = "";
    private int format;

    /** The first revision that changed a solid since it was last compared, and how much work has passed since. */
    private record Unchecked(long since, long work) {}

    /** The last revision of a sound journal and its hash, and the size of an unfinished write after it. */
    public record Verdict(long revision, String hash, long tornBytes) {}

    /** A solid was found wrong, and some revision from {@code since} on made it so. */
    private static final class Mismatch extends IOException {
        private static final long serialVersionUID = 1;
        private final long since;

        Mismatch(long since, String what) {
            super(what);
            this.since = since;
        }
    }

    private Verifier(Log log, long comparesAllFrom, Map<Long, String> expected, Budget budget) {
        this.log = log;
        this.comparesAllFrom = comparesAllFrom;
        this.expected = expected;
        this.budget = budget;
    }

    public static Verdict verify(Path file, boolean everyRevision) throws IOException {
        return verify(() -> new FileLog(FileDisk.forReading(file)), everyRevision, Map.of(), Budget.unlimited());
    }

    /**
     * Reads the journal and never writes to it.
     *
     * @param everyRevision compare solids after each revision, not just now and then and at the end
     * @param expected hashes that were kept elsewhere, by revision
     * @throws Damage naming the first bad revision
     */
    public static Verdict verify(Log.Source source, boolean everyRevision, Map<Long, String> expected, Budget budget)
            throws IOException {
        try {
            return verifyFrom(source, everyRevision ? 0 : Long.MAX_VALUE, expected, budget);
        } catch (Mismatch somewhere) {
            return verifyFrom(source, somewhere.since, expected, budget);
        }
    }

    private static Verdict verifyFrom(
            Log.Source source, long comparesAllFrom, Map<Long, String> expected, Budget budget) throws IOException {
        try (Log log = source.open()) {
            Verifier verifier = new Verifier(log, comparesAllFrom, expected, budget);
            long torn = log.scan(verifier::visit);
            for (String solid : List.copyOf(verifier.unchecked.keySet())) {
                verifier.compare(solid);
            }
            long last = expected.keySet().stream().reduce(0L, Math::max);
            if (last > log.head()) {
                throw new IOException("revision " + last + " is expected, and the history ends at " + log.head());
            }
            return new Verdict(log.head(), verifier.hash, torn);
        }
    }

    private void visit(long number, Frame frame) throws IOException {
        hash = frame.hexHash();
        budget.checkTime();
        if (!expected.getOrDefault(number, hash).equalsIgnoreCase(hash)) {
            throw new IOException("revision " + number + " has the hash " + hash
                    + ", not the expected one: the history up to it was rewritten");
        }
        if (head == null) {
            head = new JournalHead("", log, CreationRecord.decode(frame.payload()), new Ledger(), 0);
            return;
        }
        Revision revision = Revision.decode(number, frame.payload());
        if (revision.format() < format) {
            throw new Damage(number, "it has an older format than the record before it");
        }
        format = revision.format();
        // The rules by which an earlier release read its edits are not kept, so its records are held to what they
        // store.
        if (format == Revision.FORMAT) {
            checkMeaning(head, revision);
        }
        head.replay(revision);
        checkTeardowns(head.model(), revision);
        for (Effect effect : revision.effects()) {
            Unchecked before = unchecked.getOrDefault(effect.solid(), new Unchecked(number, 0));
            long work = before.work() + effect.ops().size() + 1;
            unchecked.put(effect.solid(), new Unchecked(before.since(), work));
            if (number >= comparesAllFrom
                    || work
                            > SPACING
                                    * head.model()
                                            .byId(effect.solid())
                                            .orElseThrow()
                                            .weight()) {
                compare(effect.solid());
            }
        }
    }

    /** Does the revision again on the feature lists alone, and takes that back. */
    private void checkMeaning(JournalHead before, Revision revision) throws Damage {
        Transaction transaction = new Transaction(before.model(), budget, revision.idSeed());
        RevisionStamps revisionStamps = new RevisionStamps(before.features(), revision.number());
        try {
            if (revision.kind() == Entry.Kind.EDIT) {
                transaction.apply(revision.resolvedEdits());
            } else if (revision.detail().orElse(null) instanceof Entry.Restored restored) {
                HistoryView view = before.viewAt(revision.number() - 1);
                view.latest().to(view.at(restored.revision(), "")).forEach(transaction::transplant);
            } else if (revision.kind() == Entry.Kind.MERGE) {
                // The source is not at hand, so a merge means just the changes that it records.
                revision.effects().forEach(transaction::transplant);
            } else if (!revision.sections().isEmpty()) {
                KernelFault.require(
                        revision.reverts() > 0 && revision.reverts() < revision.number(),
                        "it takes back no earlier revision");
                revisionStamps.revert(before.records().get(revision.reverts()), transaction);
            }
            List<SolidRecord> recorded = revision.sections().stream()
                    .map(section -> new SolidRecord(
                            section.effect().outline(),
                            section.marks(),
                            section.naming().withoutTeardown()))
                    .toList();
            KernelFault.require(
                    revisionStamps
                            .sections(transaction.preview(), transaction::previewNaming)
                            .equals(recorded),
                    "its effect is not what its edits mean");
            transaction.rollBack();
        } catch (HsmsException | KernelFault wrong) {
            throw new Damage(revision.number(), String.valueOf(wrong.getMessage()));
        }
    }

    private static void checkTeardowns(Model after, Revision revision) throws Damage {
        try {
            for (SolidRecord section : revision.sections()) {
                KernelFault.require(
                        !section.naming().isRename()
                                || after.byId(section.effect().solid())
                                        .orElseThrow()
                                        .isTornDownBy(section.naming().teardown()),
                        "its operators do not clear the former name of a solid");
            }
        } catch (KernelFault wrong) {
            throw new Damage(revision.number(), String.valueOf(wrong.getMessage()));
        }
    }

    private void compare(String id) throws IOException {
        long since = requireNonNull(unchecked.remove(id)).since();
        Solid solid = requireNonNull(head).model().byId(id).orElseThrow();
        Optional<String> defect = defect(solid);
        if (defect.isPresent()) {
            String what = "in the solid \"" + solid.name() + "\", " + defect.get();
            throw since == log.head() || log.head() >= comparesAllFrom
                    ? new Damage(log.head(), what)
                    : new Mismatch(since, what);
        }
    }

    private Optional<String> defect(Solid solid) {
        try {
            Boundary replayed = solid.boundary();
            return Validator.defect(replayed, budget)
                    .or(() -> Digest.of(replayed, budget).equals(Digest.of(solid.evaluateAfresh(budget), budget))
                            ? Optional.empty()
                            : Optional.of("the operators and the features give different solids"));
        } catch (KernelFault | BadShape fault) {
            return Optional.of(String.valueOf(fault.getMessage()));
        }
    }
}
