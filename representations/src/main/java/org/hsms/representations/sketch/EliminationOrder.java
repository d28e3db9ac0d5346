package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.hsms.core.run.Budget;

/**
 * An order of a sparse matrix's columns that keeps its triangular factor sparse, and that factor's pattern. It is the
 * minimum degree order, rearranged so that each subtree of the elimination tree comes whole, the largest first. A row
 * that is rotated in then meets few rows beyond its own neighbourhood.
 */
final class EliminationOrder {
    private static final int BYTES_FOR_AN_ENTRY = 32;

    /** For each column as it was given, its place in the order. */
    final int[] places;

    /** By place: the later places in that row of the factor, ascending. */
    final int[][] patterns;

    /** Row i has the columns from {@code starts[i]} up to {@code starts[i + 1]}, perhaps some of them twice. */
    EliminationOrder(int size, int[] starts, int[] columns, Budget budget) {
        int[][] later = new int[size][];
        int[] sequence = minimumDegree(neighbours(size, starts, columns), later, budget);
        places = postorder(sequence, later);
        patterns = new int[size][];
        for (int column = 0; column < size; column++) {
            int[] pattern = later[column];
            Arrays.setAll(pattern, k -> places[pattern[k]]);
            Arrays.sort(pattern);
            patterns[places[column]] = pattern;
        }
    }

    private static IntOpenHashSet[] neighbours(int size, int[] starts, int[] columns) {
        IntOpenHashSet[] neighbours = new IntOpenHashSet[size];
        Arrays.setAll(neighbours, column -> new IntOpenHashSet());
        for (int row = 0; row + 1 < starts.length; row++) {
            for (int a = starts[row]; a < starts[row + 1]; a++) {
                for (int b = starts[row]; b < a; b++) {
                    join(neighbours, columns[a], columns[b]);
                }
            }
        }
        return neighbours;
    }

    private static void join(IntOpenHashSet[] neighbours, int a, int b) {
        if (a != b && neighbours[a].add(b)) {
            neighbours[b].add(a);
        }
    }

    /** Ties go to the lower column, so the order owes nothing to that of a hash set. */
    private static int[] minimumDegree(IntOpenHashSet[] neighbours, int[][] later, Budget budget) {
        int size = neighbours.length;
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue(2 * size);
        for (int column = 0; column < size; column++) {
            queue.enqueue(key(neighbours, column));
        }
        int[] sequence = new int[size];
        double entries = 0;
        for (int done = 0; done < size; ) {
            long key = queue.dequeueLong();
            int column = (int) key;
            if (later[column] != null || key != key(neighbours, column)) {
                continue;
            }
            int[] clique = neighbours[column].toIntArray();
            entries += clique.length;
            budget.reserve(BYTES_FOR_AN_ENTRY * (entries + (double) clique.length * clique.length));
            later[column] = clique;
            sequence[done++] = column;
            for (int a = 0; a < clique.length; a++) {
                budget.checkTime(done + a);
                neighbours[clique[a]].remove(column);
                for (int b = 0; b < a; b++) {
                    join(neighbours, clique[a], clique[b]);
                }
            }
            for (int other : clique) {
                queue.enqueue(key(neighbours, other));
            }
        }
        return sequence;
    }

    private static long key(IntOpenHashSet[] neighbours, int column) {
        return (long) neighbours[column].size() << Integer.SIZE | column;
    }

    /** A column's parent is the first to go of its later neighbours. The roots hang from one more node. */
    private static int[] postorder(int[] sequence, int[][] later) {
        int root = sequence.length;
        int[] turns = new int[root + 1];
        for (int turn = 0; turn <= root; turn++) {
            turns[turn < root ? sequence[turn] : root] = turn;
        }
        int[] parents = new int[root];
        int[] sizes = new int[root + 1];
        int[] largest = new int[root + 1];
        Arrays.fill(largest, -1);
        for (int column : sequence) {
            int parent = root;
            for (int other : later[column]) {
                parent = turns[other] < turns[parent] ? other : parent;
            }
            parents[column] = parent;
            sizes[parent] += ++sizes[column];
            if (largest[parent] < 0 || sizes[column] > sizes[largest[parent]]) {
                largest[parent] = column;
            }
        }
        int[] places = new int[root];
        int[] firsts = new int[root + 1];
        int[] ends = new int[root + 1];
        ends[root] = root;
        for (int turn = root - 1; turn >= 0; turn--) {
            int column = sequence[turn];
            int parent = parents[column];
            ends[parent] -= column == largest[parent] ? 0 : sizes[column];
            firsts[column] = column == largest[parent] ? firsts[parent] : ends[parent];
            places[column] = firsts[column] + sizes[column] - 1;
            ends[column] = places[column];
        }
        return places;
    }
}
