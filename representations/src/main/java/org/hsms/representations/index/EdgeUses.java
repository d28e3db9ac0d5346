package org.hsms.representations.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;

/** Groups directed edges, each a {@linkplain Ranking#pair pair} of vertex numbers, by the edge that they run along. */
public final class EdgeUses {
    private final long[] halves;

    /** A ring through the halves of each edge. */
    private final int[] next;

    public EdgeUses(long[] halves) {
        this.halves = halves;
        next = new int[halves.length];
        Long2IntOpenHashMap first = new Long2IntOpenHashMap(halves.length / 2);
        first.defaultReturnValue(-1);
        for (int half = 0; half < halves.length; half++) {
            int known = first.putIfAbsent(Math.min(halves[half], Long.rotateLeft(halves[half], 32)), half);
            next[half] = known < 0 ? half : next[known];
            if (known >= 0) {
                next[known] = half;
            }
        }
    }

    /** The other half of an edge that has just two, or else -1. */
    public int onlyOther(int half) {
        return next[half] != half && next[next[half]] == half ? next[half] : -1;
    }

    public boolean runAlike(int half, int other) {
        return halves[half] == halves[other];
    }

    /** The halves that no opposite one makes up for. A closed surface has none. */
    public IntList open() {
        IntArrayList open = new IntArrayList();
        BitSet seen = new BitSet();
        for (int half = 0; half < next.length; half = seen.nextClearBit(half)) {
            int start = open.size();
            for (int at = half; !seen.get(at); at = next[at]) {
                seen.set(at);
                if (open.size() > start && !runAlike(open.topInt(), at)) {
                    open.popInt();
                } else {
                    open.add(at);
                }
            }
        }
        return open;
    }
}
