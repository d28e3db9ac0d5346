package org.hsms.journal.history;

import org.hsms.consistency.edit.Outlines;
import org.hsms.core.model.HsmsException;
import org.hsms.journal.record.CreationRecord;

/** A model's records through some revision, and its outlines there. Any thread may read it. */
public record HistoryView(String model, CreationRecord origin, RevisionReader records, long revision, Outlines latest) {

    /** Refuses a revision that the model does not have. */
    public static long existing(long wanted, long head, String path) {
        if (wanted < 0 || wanted > head) {
            throw new HsmsException(
                    wanted < 0 ? HsmsException.Kind.INVALID : HsmsException.Kind.NOT_FOUND,
                    path,
                    "the model's revisions are 0 to " + head);
        }
        return wanted;
    }

    /** The outlines at a revision, reached from the nearer end of the history. */
    public Outlines at(long wanted, String path) {
        boolean fromStart = existing(wanted, revision, path) < revision - wanted;
        return walk(fromStart ? new Outlines() : latest.copy(), fromStart ? 0 : revision, wanted);
    }

    Outlines walk(Outlines outlines, long from, long to) {
        records.between(from, to, outlines::apply);
        return outlines;
    }

    /** Whether it has a revision with this hash. */
    boolean has(long number, String hash) {
        return number <= revision && records.hashOf(number).equals(hash);
    }

    /** The last revision of the history that two models share, or 0. A hash covers all before it. */
    long sharedWith(HistoryView other) {
        long low = 0;
        long high = Math.min(revision, other.revision);
        while (low < high) {
            long middle = (low + high + 1) / 2;
            boolean isShared = other.has(middle, records.hashOf(middle));
            low = isShared ? middle : low;
            high = isShared ? high : middle - 1;
        }
        return low;
    }
}
