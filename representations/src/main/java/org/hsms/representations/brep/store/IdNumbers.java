package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/**
 * Numbers for ids of either sign. Ids that leave few gaps index an array, which is several times quicker than a hash.
 */
final class IdNumbers {
    private static final int MOST_SLOTS_FOR_A_FACE = 32;

    private final int highest;
    private final int[] dense;
    private final Int2IntOpenHashMap sparse = new Int2IntOpenHashMap();
    private int size;

    IdNumbers(int highest, int faces) {
        this.highest = highest;
        dense = new int[highest < (long) MOST_SLOTS_FOR_A_FACE / 2 * faces ? 2 * highest + 1 : 0];
    }

    /** An id's number, from 0 in the order in which they first came. */
    int of(int id) {
        boolean isDense = dense.length > 0 && Math.abs(id) <= highest;
        int known = isDense ? dense[highest + id] : sparse.get(id);
        if (known > 0) {
            return known - 1;
        } else if (isDense) {
            dense[highest + id] = size + 1;
        } else {
            sparse.put(id, size + 1);
        }
        return size++;
    }

    int size() {
        return size;
    }
}
