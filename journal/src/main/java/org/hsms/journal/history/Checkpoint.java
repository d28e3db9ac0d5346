package org.hsms.journal.history;

import java.io.IOException;
import java.util.List;
import org.hsms.consistency.cache.Cache;
import org.hsms.consistency.edit.SolidImage;
import org.hsms.journal.codec.EditCodec;
import org.hsms.journal.codec.Reader;
import org.hsms.journal.codec.Writer;
import org.hsms.journal.log.Log;

/**
 * A model at one revision, with all that its records add up to. It is taken on the writer, and encoded on any thread.
 */
public final class Checkpoint {
    private final Cache.Mark mark;
    private final long[] index;
    private final Ledger ledger;
    private final List<SolidImage> solids;

    Checkpoint(Cache.Mark mark, long[] index, Ledger ledger, List<SolidImage> solids) {
        this.mark = mark;
        this.index = index;
        this.ledger = ledger;
        this.solids = solids;
    }

    public Cache.Mark mark() {
        return mark;
    }

    /** Whether the log is the one that this was taken of, and now skips what this covers. */
    boolean resume(Log log) throws IOException {
        return log.resume(index, mark.revision(), mark.hash());
    }

    Ledger ledger() {
        return ledger;
    }

    List<SolidImage> solids() {
        return solids;
    }

    public byte[] encode() {
        Writer out = new Writer().number(mark.revision()).text(mark.hash()).longs(index);
        ledger.write(out);
        return out.list(solids, EditCodec::writeImage).bytes();
    }

    public static Checkpoint decode(byte[] bytes) {
        Reader in = new Reader(bytes);
        return new Checkpoint(
                new Cache.Mark(in.number(), in.text()), in.longs(), new Ledger(in), in.list(EditCodec::readImage));
    }
}
