package org.hsms.representations.index;

import java.util.Arrays;

/** Disjoint sets of the integers below a bound. */
public final class Partition {
    private final int[] parent;

    public Partition(int size) {
        parent = new int[size];
        Arrays.setAll(parent, i -> i);
    }

    /** The smallest member of the item's set. */
    public int find(int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    public void join(int a, int b) {
        int first = find(a);
        int second = find(b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }

    /** For each item, the number of its set; sets are numbered from 0 by their smallest members. */
    public int[] numbered() {
        int[] numbers = new int[parent.length];
        int count = 0;
        for (int i = 0; i < numbers.length; i++) {
            int root = find(i);
            numbers[i] = root == i ? count++ : numbers[root];
        }
        return numbers;
    }
}
