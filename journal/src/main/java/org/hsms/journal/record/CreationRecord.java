package org.hsms.journal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.HexFormat;
import org.hsms.core.check.Numbers;
import org.hsms.core.check.Sha256;
import org.hsms.journal.codec.Reader;
import org.hsms.journal.codec.Writer;
import org.hsms.journal.log.Damage;
import org.hsms.representations.faceting.Faceting;

/** Revision 0: who made the model, under what name, and the rules by which its round shapes are faceted. */
public record CreationRecord(String author, Instant time, double tolerance, String firstName) {
    /** A fork marks the feature ids that it chooses, so that they never meet those of its kin in a merge. */
    public String idSuffixIn(String model) {
        return firstName.isEmpty() || firstName.equals(model)
                ? ""
                : "-" + HexFormat.of().formatHex(Sha256.start().digest(model.getBytes(UTF_8)), 0, 2);
    }

    public byte[] encode() {
        return new Writer()
                .text(author)
                .number(time.toEpochMilli())
                .real(tolerance)
                .number(Faceting.VERSION)
                .text(firstName)
                .bytes();
    }

    public static CreationRecord decode(byte[] payload) throws IOException {
        try {
            Reader in = new Reader(payload);
            String author = in.text();
            Instant time = Instant.ofEpochMilli(in.number());
            double tolerance = Numbers.length(in.real(), "");
            long faceting = in.number();
            if (faceting != Faceting.VERSION) {
                throw new IOException(
                        "the model uses faceting rules " + faceting + ", which this release does not know");
            }
            CreationRecord origin = new CreationRecord(author, time, tolerance, in.isAtEnd() ? "" : in.text());
            in.expectEnd();
            return origin;
        } catch (RuntimeException malformed) {
            throw new Damage(0, "its record cannot be decoded: " + malformed.getMessage());
        }
    }
}
