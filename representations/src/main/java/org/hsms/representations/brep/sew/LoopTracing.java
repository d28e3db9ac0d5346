package org.hsms.representations.brep.sew;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.PlaneSweep;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.index.Partition;
import org.hsms.representations.index.Ranking;

/** Links the half-edges of each face into loops, and splits a face into its connected parts. */
final class LoopTracing {
    private static final int NONE = -1;

    private final HalfEdgeSoup soup;
    private final int[] next;
    private final int[] part;
    private final List<Plane> planes = new ArrayList<>();

    /** Scratch, by rank; all {@link #NONE} between faces. */
    private final int[] leaving;

    LoopTracing(HalfEdgeSoup soup, int[] twins, List<Face> faces, Budget budget) {
        this.soup = soup;
        next = new int[soup.size()];
        part = new int[soup.size()];
        leaving = new int[soup.ranking().size()];
        Arrays.fill(leaving, NONE);
        Buckets byFace = soup.byFace(faces.size());
        for (int f = 0; f < faces.size(); f++) {
            budget.checkTime(f);
            int[] halves = byFace.get(f);
            int count = 0;
            for (int half : halves) {
                if (twins[half] != TwinPairing.DROPPED) {
                    halves[count++] = half;
                }
            }
            halves = IntArrays.trim(halves, count);
            KernelFault.require(count >= 3, "a face has no area");
            if (!traceSimpleLoop(halves, faces.get(f).plane())) {
                budget.checkTime();
                traceBySweep(halves, faces.get(f).plane());
            }
        }
    }

    int next(int half) {
        return next[half];
    }

    int part(int half) {
        return part[half];
    }

    /** The plane of each part. */
    List<Plane> planes() {
        return planes;
    }

    /** Most faces are one loop that passes no point twice, which takes no geometry to follow. */
    private boolean traceSimpleLoop(int[] halves, Plane plane) {
        for (int half : halves) {
            leaving[soup.from(half)] = half;
        }
        int length = 0;
        int half = halves[0];
        do {
            next[half] = leaving[soup.to(half)];
            part[half] = planes.size();
            half = next[half];
            length++;
        } while (half != halves[0] && half != NONE && length <= halves.length);
        for (int each : halves) {
            leaving[soup.from(each)] = NONE;
        }
        return half == halves[0] && length == halves.length && planes.add(plane);
    }

    private void traceBySweep(int[] halves, Plane plane) {
        int[] ranks = Arrays.stream(halves).map(soup::from).sorted().distinct().toArray();
        Long2IntOpenHashMap segments = new Long2IntOpenHashMap(halves.length);
        IntArrayList lows = new IntArrayList();
        IntArrayList highs = new IntArrayList();
        int[] swept = new int[halves.length];
        int[] bySwept = new int[2 * halves.length];
        Arrays.fill(bySwept, NONE);
        for (int i = 0; i < halves.length; i++) {
            int low = Arrays.binarySearch(ranks, soup.low(halves[i]));
            int high = Arrays.binarySearch(ranks, soup.high(halves[i]));
            KernelFault.require(low >= 0 && high >= 0, "a face's outline is not closed");
            int segment = segments.computeIfAbsent(Ranking.pair(low, high), unused -> lows.size());
            if (segment == lows.size()) {
                lows.add(low);
                highs.add(high);
            }
            swept[i] = 2 * segment + (soup.runsForward(halves[i]) ? 0 : 1);
            bySwept[swept[i]] = i;
        }
        PlaneSweep sweep = new PlaneSweep(
                plane, v -> soup.ranking().point(ranks[v]), ranks.length, lows.toIntArray(), highs.toIntArray());
        Partition parts = new Partition(halves.length);
        for (int i = 0; i < halves.length; i++) {
            int following = bySwept[sweep.next(swept[i])];
            KernelFault.require(following != NONE, "a face's outline is not closed");
            next[halves[i]] = halves[following];
            parts.join(i, following);
            if (swept[i] % 2 == 1) {
                int floor = sweep.below(swept[i] / 2);
                KernelFault.require(floor != PlaneSweep.NONE && bySwept[2 * floor] != NONE, "a face is inside out");
                parts.join(i, bySwept[2 * floor]);
            }
        }
        int first = planes.size();
        int[] numbers = parts.numbered();
        for (int i = 0; i < halves.length; i++) {
            part[halves[i]] = first + numbers[i];
            if (part[halves[i]] == planes.size()) {
                planes.add(plane);
            }
        }
    }
}
