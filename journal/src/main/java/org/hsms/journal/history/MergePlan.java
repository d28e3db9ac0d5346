package org.hsms.journal.history;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hsms.consistency.edit.Outlines;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Merge;
import org.hsms.core.run.Job;
import org.hsms.journal.record.Revision;

/**
 * What a merge brings: one step or several, each from a base to the source's version. It is found away from the writer.
 */
public record MergePlan(Merge merge, Entry.Merged detail, List<Step> steps) {
    private static final int MOST_PICKS = 1000;

    /** The source changed from one to the other. */
    public record Step(Outlines base, Outlines theirs) {}

    /** The revision at which one model took in the other, and how much of the other that was. */
    private record Taken(long at, long through) {}

    public static MergePlan of(Merge merge, HistoryView ours, HistoryView theirs) {
        if (merge.only().size() > MOST_PICKS) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "/only", "passes the limit of " + MOST_PICKS + " revisions");
        }
        List<Long> only = merge.only().stream().sorted().distinct().toList();
        List<Step> steps = new ArrayList<>();
        for (long pick : only) {
            if (HistoryView.existing(pick, theirs.revision(), "/only") == 0) {
                throw HsmsException.invalid("/only", "revision 0 changes nothing");
            }
            Outlines base = steps.isEmpty()
                    ? theirs.at(pick - 1, "")
                    : theirs.walk(steps.get(steps.size() - 1).theirs.copy(), only.get(steps.size() - 1), pick - 1);
            steps.add(new Step(base, theirs.walk(base.copy(), pick - 1, pick)));
        }
        return new MergePlan(
                merge,
                new Entry.Merged(
                        merge.source(), theirs.revision(), theirs.records().hashOf(theirs.revision()), only),
                only.isEmpty() ? List.of(new Step(base(ours, theirs), theirs.latest())) : steps);
    }

    /** The latest state that both have seen: where they forked, or what the later merge between them took. */
    private static Outlines base(HistoryView ours, HistoryView theirs) {
        long fork = ours.sharedWith(theirs);
        Taken byUs = lastMerge(ours, theirs, fork);
        Taken byThem = lastMerge(theirs, ours, fork);
        return byThem.at > byUs.through ? ours.at(byThem.through, "") : theirs.at(byUs.through, "");
    }

    /** A merge that was undone, or that a restore went back behind, does not count. */
    private static Taken lastMerge(HistoryView into, HistoryView from, long fork) {
        Set<Long> reverted = new HashSet<>();
        for (long number = into.revision(); number > fork; number--) {
            Job.checkCurrent();
            Revision revision = into.records().get(number);
            if (reverted.contains(number) || (revision.sections().isEmpty() && revision.kind() != Entry.Kind.MERGE)) {
                continue;
            }
            reverted.add(revision.reverts());
            Entry.Detail detail = revision.detail().orElse(null);
            if (detail instanceof Entry.Restored restored) {
                number = restored.revision() + 1;
            } else if (detail instanceof Entry.Merged merged
                    && merged.only().isEmpty()
                    && from.has(merged.revision(), merged.hash())) {
                return new Taken(number, merged.revision());
            }
        }
        return new Taken(fork, fork);
    }
}
