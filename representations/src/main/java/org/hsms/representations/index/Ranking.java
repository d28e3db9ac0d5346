package org.hsms.representations.index;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.hsms.core.exact.Point;

/** Numbers points in the order of space. Points at the same place share a rank, so later tests compare integers. */
public final class Ranking {
    /** The number of each point object. A large table misses the cache, so each point visits it only once. */
    private final Object2IntOpenHashMap<Point> numbers;

    private final int[] numberAt;
    private final int[] ranks;
    private final Point[] places;

    public Ranking(List<Point> points) {
        this(points, step -> {});
    }

    /** The listener hears of each step, and may throw to end a long ranking. */
    public Ranking(List<Point> points, IntConsumer onStep) {
        numbers = new Object2IntOpenHashMap<>(points.size() / 4);
        numbers.defaultReturnValue(-1);
        numberAt = new int[points.size()];
        Point[] distinct = new Point[points.size()];
        int count = 0;
        for (int at = 0; at < numberAt.length; at++) {
            onStep.accept(at);
            Point point = points.get(at);
            int known =
                    at > 0 && point.equals(points.get(at - 1)) ? numberAt[at - 1] : numbers.putIfAbsent(point, count);
            numberAt[at] = known < 0 ? count : known;
            if (known < 0) {
                distinct[count++] = point;
            }
        }
        int[] order = nearlySorted(distinct, count);
        int[] steps = {0};
        IntArrays.mergeSort(order, (a, b) -> {
            onStep.accept(steps[0]++);
            return Point.compare(distinct[a], distinct[b]);
        });
        ranks = new int[count];
        Point[] ranked = new Point[count];
        int rank = -1;
        for (int number : order) {
            onStep.accept(steps[0]++);
            if (rank < 0 || Point.compare(ranked[rank], distinct[number]) != 0) {
                ranked[++rank] = distinct[number];
            }
            ranks[number] = rank;
        }
        places = Arrays.copyOf(ranked, rank + 1);
    }

    /** Sorts by the leading bits of the keys, which leaves the exact sort little to do. */
    private static int[] nearlySorted(Point[] points, int count) {
        long indexMask = 2L * Integer.highestOneBit(count) - 1;
        long[] packed = new long[count];
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(points[i].key());
            packed[i] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~indexMask) | i;
        }
        Arrays.sort(packed);
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = (int) (packed[i] & indexMask);
        }
        return order;
    }

    public int size() {
        return places.length;
    }

    /** The rank of one of the points that were given. */
    public int rank(Point point) {
        return ranks[numbers.getInt(point)];
    }

    /** The rank of the point at an index of the list that was given. */
    public int rankAt(int index) {
        return ranks[numberAt[index]];
    }

    public Point point(int rank) {
        return places[rank];
    }

    /** One key for an ordered pair of ranks, or of any other indexes. */
    public static long pair(int first, int second) {
        return ((long) first << Integer.SIZE) | second;
    }
}
