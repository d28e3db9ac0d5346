package org.hsms.representations.formats.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.BadFile;

/** Text and binary STL. The order of the corners gives a triangle its outside, and its normal is not read. */
public final class StlReader {
    public static final int HEADER_BYTES = 84;
    public static final int TRIANGLE_BYTES = 50;

    private StlReader() {}

    private static long countIn(byte[] bytes) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER_BYTES - Integer.BYTES));
    }

    /** Many binary files begin with "solid", so the size and the control bytes decide. */
    public static boolean isBinary(byte[] bytes, String startAsText) {
        if (bytes.length < HEADER_BYTES) {
            return false;
        }
        String unpadded = startAsText.replaceFirst("\0+\\z", "");
        boolean hasSmallCount = bytes[HEADER_BYTES - 1] == 0 && bytes[HEADER_BYTES - 2] == 0;
        return HEADER_BYTES + TRIANGLE_BYTES * countIn(bytes) == bytes.length
                || unpadded.chars().filter(c -> c < '\t').count() > 2
                || (hasSmallCount && (bytes.length - HEADER_BYTES) % TRIANGLE_BYTES == 0);
    }

    public static TriangleSoup binary(byte[] bytes, Consumer<String> warn, Budget budget) {
        long said = countIn(bytes);
        int held = (bytes.length - HEADER_BYTES) / TRIANGLE_BYTES;
        boolean isEven = (bytes.length - HEADER_BYTES) % TRIANGLE_BYTES == 0;
        if (said > held && !(isEven && said > 2L * Limits.DEFAULT.faces())) {
            throw BadFile.because("as a binary STL it is cut short: it ends at byte " + bytes.length + ", after " + held
                    + " of " + said + " triangles");
        }
        int count = isEven || said == 0 ? held : (int) said;
        if (count != said) {
            warn.accept("the header counts " + said + " triangles, and the file holds " + count);
        }
        budget.checkFaces(count);
        budget.reserve((double) count * Footprint.READ_TRIANGLE);
        TriangleSoup soup = new TriangleSoup(true, budget);
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int corner = 0; corner < 3 * count; corner++) {
            budget.advance(corner, 3 * count);
            int at = HEADER_BYTES + corner / 3 * TRIANGLE_BYTES + 3 * Float.BYTES * (1 + corner % 3);
            V3 point = new V3(in.getFloat(at), in.getFloat(at + 4), in.getFloat(at + 8));
            if (!(point.length() <= Numbers.LARGEST)) {
                throw BadFile.because("byte " + at + ": a corner of triangle " + (corner / 3 + 1)
                        + " is not a point within the limit of 1e15");
            }
            soup.corners.add(soup.vertex(point));
        }
        return soup;
    }

    public static TriangleSoup text(WordReader words, Budget budget) {
        TriangleSoup soup = new TriangleSoup(false, budget);
        IntArrayList loop = new IntArrayList();
        while (words.hasMore()) {
            String word = words.next("a keyword");
            switch (word) {
                case "vertex" -> loop.add(soup.vertex(words.point()));
                case "endloop", "endfacet", "facet" -> {
                    if (loop.size() >= 3) {
                        soup.add(loop);
                    } else if (!loop.isEmpty()) {
                        throw words.error("a facet needs three corners");
                    }
                    loop.clear();
                }
                case "normal" -> {
                    for (int k = 0; k < 3 && words.hasMoreInLine(); k++) {
                        words.next("a normal");
                    }
                }
                case "outer", "loop", "end" -> {}
                case "solid", "endsolid", "color" -> words.skipLine();
                default -> throw words.error(WordReader.quoted(word) + " is no keyword of STL");
            }
        }
        if (!loop.isEmpty()) {
            throw words.error("the file ends within a facet");
        }
        return soup;
    }
}
