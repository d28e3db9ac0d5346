package org.hsms.journal.record;

import java.io.IOException;
import java.time.Instant;
import org.hsms.consistency.codec.Reader;
import org.hsms.consistency.codec.Writer;
import org.hsms.journal.log.Damage;
import org.hsms.representations.csg.Faceting;

/** Revision 0: who made the model, and the rules by which its round shapes are faceted. */
public record Origin(String author, Instant time, double tolerance) {
    public byte[] encode() {
        return new Writer()
                .text(author)
                .number(time.toEpochMilli())
                .real(tolerance)
                .number(Faceting.VERSION)
                .bytes();
    }

    public static Origin decode(byte[] payload) throws IOException {
        try {
            Reader in = new Reader(payload);
            Origin origin = new Origin(in.text(), Instant.ofEpochMilli(in.number()), in.real());
            long faceting = in.number();
            if (faceting != Faceting.VERSION) {
                throw new IOException(
                        "the model uses faceting rules " + faceting + ", which this release does not know");
            }
            in.expectEnd();
            return origin;
        } catch (RuntimeException malformed) {
            throw new Damage(0, "its record cannot be decoded: " + malformed.getMessage());
        }
    }
}
