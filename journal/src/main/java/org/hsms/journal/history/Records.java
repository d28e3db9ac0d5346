package org.hsms.journal.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.model.Entry;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Frame;
import org.hsms.journal.log.Log;
import org.hsms.journal.record.Revision;

/** Reads revisions back from a log. Any thread may. */
public record Records(Log log) {
    /** A page of entries ends once its records pass this size. */
    private static final int PAGE_BYTES = 2 << 20;

    public Revision get(long number) {
        return decode(number, frame(number));
    }

    public Entry entry(long number) {
        Frame frame = frame(number);
        return decode(number, frame).toEntry(frame.hexHash());
    }

    /** Some of the entries past {@code after} that are on disk, oldest first; none only if there are none. */
    public List<Entry> page(long after, int limit) {
        List<Entry> entries = new ArrayList<>();
        long bytes = 0;
        for (long last = after; last < log.synced() && entries.size() < limit && bytes < PAGE_BYTES; last++) {
            entries.add(entry(last + 1));
            bytes += log.sizeOf(last + 1);
        }
        return List.copyOf(entries);
    }

    private Frame frame(long number) {
        try {
            return log.read(number);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Revision decode(long number, Frame frame) {
        try {
            return Revision.decode(number, frame.payload());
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
