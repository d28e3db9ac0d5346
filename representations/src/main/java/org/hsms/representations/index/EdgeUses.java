package org.hsms.representations.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import java.util.stream.IntStream;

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
            int known = first.putIfAbsent(Math.min(halves[half], Long.rotateLeft(halves[half], Integer.SIZE)), half);
            next[half] = known < 0 ? half : next[known];
            if (known >= 0) {
                next[known] = half;
            }
        }
    }

    /** The edges of triangles, given as three vertex numbers each. Half i leaves corner i. */
    public static EdgeUses ofTriangles(IntList corners) {
        return new EdgeUses(IntStream.range(0, corners.size())
                .mapToLong(corner -> Ranking.pair(corners.getInt(corner), corners.getInt(nextCorner(corner))))
                .toArray());
    }

    /** The next corner of the same triangle. */
    public static int nextCorner(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    /** The faces that are oriented against most of their connected sheet, given the face of each half. */
    public BitSet disagreeingFaces(int[] faceOf) {
        Buckets halvesOf = Buckets.of(faceOf);
        BitSet seen = new BitSet();
        BitSet reversed = new BitSet();
        for (int first = 0; first < halvesOf.keyCount(); first = seen.nextClearBit(first)) {
            IntArrayList sheet = IntArrayList.of(first);
            seen.set(first);
            for (int k = 0; k < sheet.size(); k++) {
                for (int half : halvesOf.get(sheet.getInt(k))) {
                    int other = onlyOther(half);
                    if (other >= 0 && !seen.get(faceOf[other])) {
                        seen.set(faceOf[other]);
                        reversed.set(faceOf[other], reversed.get(faceOf[half]) != runAlike(half, other));
                        sheet.add(faceOf[other]);
                    }
                }
            }
            if (2 * sheet.intStream().filter(reversed::get).count() > sheet.size()) {
                sheet.intStream().forEach(reversed::flip);
            }
        }
        return reversed;
    }

    /** The other half of an edge that has just two, or else -1. */
    public int onlyOther(int half) {
        return next[half] != half && next[next[half]] == half ? next[half] : -1;
    }

    private boolean runAlike(int half, int other) {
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
