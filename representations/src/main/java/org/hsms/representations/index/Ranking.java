package org.hsms.representations.index;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Point;

/** Numbers points in the order of space. Points at the same place share a rank, so later tests compare integers. */
public final class Ranking {
    private static final int PRESORTED_FROM = 128;

    private final Object2IntOpenHashMap<Point> ranks;
    private final Point[] places;

    public Ranking(List<Point> points) {
        ranks = new Object2IntOpenHashMap<>(points.size() / 2);
        Point[] distinct = new Point[points.size()];
        int count = 0;
        Point last = null;
        for (Point point : points) {
            if (!point.equals(last) && ranks.put(point, 1) == 0) {
                distinct[count++] = point;
            }
            last = point;
        }
        Point[] sorted = count < PRESORTED_FROM ? Arrays.copyOf(distinct, count) : nearlySorted(distinct, count);
        Arrays.sort(sorted, Point::compare);
        int rank = -1;
        for (Point point : sorted) {
            if (rank < 0 || Point.compare(distinct[rank], point) != 0) {
                distinct[++rank] = point;
            }
            ranks.put(point, rank);
        }
        places = Arrays.copyOf(distinct, rank + 1);
    }

    /** Sorts by the leading bits of the keys, which leaves the exact sort little to do. */
    private static Point[] nearlySorted(Point[] points, int count) {
        long indexMask = 2L * Integer.highestOneBit(count) - 1;
        long[] packed = new long[count];
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(points[i].key());
            packed[i] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~indexMask) | i;
        }
        Arrays.sort(packed);
        Point[] sorted = new Point[count];
        Arrays.setAll(sorted, i -> points[(int) (packed[i] & indexMask)]);
        return sorted;
    }

    public int size() {
        return places.length;
    }

    /** The rank of one of the points that were given. */
    public int rank(Point point) {
        return ranks.getInt(point);
    }

    public Point point(int rank) {
        return places[rank];
    }

    /** One key for an ordered pair of ranks, or of any other indexes. */
    public static long pair(int first, int second) {
        return ((long) first << 32) | second;
    }
}
