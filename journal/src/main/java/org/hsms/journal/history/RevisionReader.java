package org.hsms.journal.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hsms.consistency.edit.Effect;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Filter;
import org.hsms.core.run.Job;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Frame;
import org.hsms.journal.log.Log;
import org.hsms.journal.record.Revision;

/** Reads revisions back from a log. Any thread may. */
public final class RevisionReader {
    /** A page of entries ends once its records pass this size. */
    private static final int PAGE_BYTES = 2 << 20;

    private final Log log;
    private final LostSolids lost;

    RevisionReader(Log log, LostSolids lost) {
        this.log = log;
        this.lost = lost;
    }

    public Log log() {
        return log;
    }

    public Revision get(long number) {
        return decode(number, frame(number));
    }

    public Entry entry(long number) {
        Frame frame = frame(number);
        return decode(number, frame).toEntry(frame.hexHash());
    }

    /** Some of the wanted entries past {@code after} that are on disk, oldest first; none only if there are none. */
    public List<Entry> page(long after, int limit, Filter wanted) {
        List<Entry> entries = new ArrayList<>();
        long bytes = 0;
        for (long last = after; last < log.synced() && entries.size() < limit && bytes < PAGE_BYTES; last++) {
            Job.checkCurrent();
            Frame frame = frame(last + 1);
            Entry entry = decode(last + 1, frame).toEntry(frame.hexHash());
            if (wanted.test(entry)) {
                entries.add(entry);
                bytes += frame.payload().length;
            }
        }
        return List.copyOf(entries);
    }

    /** Visits the effects that lead from one revision to another, forward or backward. */
    public void between(long from, long to, Consumer<Effect> visitor) {
        long at = from;
        while (at != to) {
            Job.checkCurrent();
            at = step(at, to, visitor);
        }
    }

    /** The same for one revision, which it returns. */
    long step(long from, long toward, Consumer<Effect> visitor) {
        if (from < toward) {
            get(from + 1).effects().forEach(visitor);
            return from + 1;
        }
        get(from).effects().stream().map(Effect::inverse).forEach(visitor);
        return from - 1;
    }

    public Frame frame(long number) {
        try {
            return log.read(number);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Revision decode(long number, Frame frame) {
        try {
            return lost.mend(Revision.decode(number, frame.payload()));
        } catch (Damage damage) {
            throw new UncheckedIOException(damage);
        }
    }

    public String hashOf(long number) {
        try {
            return log.hashOf(number);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
