package org.hsms.journal.history;

import java.util.List;
import org.hsms.consistency.cache.Cache;
import org.hsms.consistency.codec.EditCodec;
import org.hsms.consistency.codec.Reader;
import org.hsms.consistency.codec.Writer;
import org.hsms.consistency.edit.SolidImage;
import org.hsms.journal.log.Log;

/** A model at one revision, with all that its records add up to. It is taken on the writer, and encoded on any thread. */
public final class Checkpoint {
    private final Cache.Mark mark;
    private final Log.Index index;
    private final Ledger ledger;
    private final List<SolidImage> solids;

    Checkpoint(Cache.Mark mark, Log.Index index, Ledger ledger, List<SolidImage> solids) {
        this.mark = mark;
        this.index = index;
        this.ledger = ledger;
        this.solids = solids;
    }

    public Cache.Mark mark() {
        return mark;
    }

    Log.Index index() {
        return index;
    }

    Ledger ledger() {
        return ledger;
    }

    List<SolidImage> solids() {
        return solids;
    }

    public byte[] encode() {
        Writer out = new Writer().number(mark.revision()).text(mark.hash()).longs(index.offsets());
        ledger.write(out);
        return out.list(solids, EditCodec::writeImage).bytes();
    }

    public static Checkpoint decode(byte[] bytes) {
        Reader in = new Reader(bytes);
        return new Checkpoint(
                new Cache.Mark(in.number(), in.text()),
                new Log.Index(in.longs()),
                new Ledger(in),
                in.list(EditCodec::readImage));
    }
}
