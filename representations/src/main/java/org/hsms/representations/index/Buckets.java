package org.hsms.representations.index;

import java.util.Arrays;

/** Indexes grouped by a small integer key, in their own order within a group. */
public final class Buckets {
    private final int[] starts;
    private final int[] items;

    public Buckets(int[] keys, int keyCount) {
        starts = new int[keyCount + 1];
        items = new int[keys.length];
        for (int key : keys) {
            starts[key]++;
        }
        for (int key = 1; key <= keyCount; key++) {
            starts[key] += starts[key - 1];
        }
        for (int i = keys.length - 1; i >= 0; i--) {
            items[--starts[keys[i]]] = i;
        }
    }

    public static Buckets of(int[] keys) {
        return new Buckets(keys, Arrays.stream(keys).max().orElse(-1) + 1);
    }

    public int keyCount() {
        return starts.length - 1;
    }

    public int size(int key) {
        return starts[key + 1] - starts[key];
    }

    public int[] get(int key) {
        return Arrays.copyOfRange(items, starts[key], starts[key + 1]);
    }

    /** The index at a position, counting through all the groups in order. */
    public int item(int position) {
        return items[position];
    }
}
