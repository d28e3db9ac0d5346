package org.hsms.representations.lettering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;

/**
 * Where an accent sits on a letter or on another accent: the mark attachment lookups of an OpenType GPOS table, which
 * FontBox does not read. The table is one of the jar's own, and so is trusted.
 */
final class MarkAnchors {
    private static final int MARK_TO_BASE = 4;
    private static final int MARK_TO_MARK = 6;
    private static final int FEATURE_LIST = 6;
    private static final int LOOKUP_LIST = 8;

    private final ByteBuffer table;

    /** The starts of the subtables, in the order in which they apply. Both types have one layout. */
    private final IntList subtables = new IntArrayList();

    MarkAnchors(byte[] gpos) {
        table = ByteBuffer.wrap(gpos);
        int features = word(FEATURE_LIST);
        BitSet used = new BitSet();
        for (int i = 0; i < word(features); i++) {
            int feature = features + word(features + 6 + 6 * i);
            for (int k = 0; k < word(feature + 2); k++) {
                used.set(word(feature + 4 + 2 * k));
            }
        }
        int lookups = word(LOOKUP_LIST);
        used.stream()
                .map(index -> lookups + word(lookups + 2 + 2 * index))
                .filter(lookup -> word(lookup) == MARK_TO_BASE || word(lookup) == MARK_TO_MARK)
                .forEach(lookup -> IntStream.range(0, word(lookup + 4))
                        .forEach(k -> subtables.add(lookup + word(lookup + 6 + 2 * k))));
    }

    private int word(int at) {
        return table.getChar(at);
    }

    /** From the origin of a glyph to that of a mark on it, if the font says. The last lookup has the last word. */
    Optional<V3> offset(int base, int mark) {
        for (int i = subtables.size() - 1; i >= 0; i--) {
            int subtable = subtables.getInt(i);
            int markIndex = indexIn(subtable + word(subtable + 2), mark);
            int baseIndex = indexIn(subtable + word(subtable + 4), base);
            if (markIndex >= 0 && baseIndex >= 0) {
                int marks = subtable + word(subtable + 8);
                int bases = subtable + word(subtable + 10);
                int markClass = word(marks + 2 + 4 * markIndex);
                int onBase = word(bases + 2 + 2 * (baseIndex * word(subtable + 6) + markClass));
                if (onBase != 0) {
                    return Optional.of(anchor(bases + onBase).minus(anchor(marks + word(marks + 4 + 4 * markIndex))));
                }
            }
        }
        return Optional.empty();
    }

    private V3 anchor(int at) {
        return new V3(table.getShort(at + 2), table.getShort(at + 4), 0);
    }

    /** A coverage table lists glyphs, or else ranges of them. A glyph that it does not cover gives -1. */
    private int indexIn(int coverage, int glyph) {
        boolean hasRanges = word(coverage) == 2;
        for (int i = 0; i < word(coverage + 2); i++) {
            int item = coverage + 4 + (hasRanges ? 6 : 2) * i;
            if (hasRanges ? (word(item) <= glyph && glyph <= word(item + 2)) : word(item) == glyph) {
                return hasRanges ? word(item + 4) + glyph - word(item) : i;
            }
        }
        return -1;
    }
}
