package org.hsms.representations.brep.sew;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.index.Ranking;

/** Half-edges that know only their face and the ranks of their ends, bundled by the segment that they lie on. */
final class HalfEdgeSoup {
    private final Ranking ranking;
    private final int[] from;
    private final int[] to;
    private final int[] face;
    private final int[] bundled;
    private final IntArrayList bundleStarts = new IntArrayList();

    HalfEdgeSoup(Ranking ranking, int[] from, int[] to, int[] face) {
        this.ranking = ranking;
        this.from = from;
        this.to = to;
        this.face = face;
        int[] keys = new int[from.length];
        Arrays.setAll(keys, this::high);
        Buckets byHigh = new Buckets(keys, ranking.size());
        Arrays.setAll(keys, i -> low(byHigh.item(i)));
        Buckets byLow = new Buckets(keys, ranking.size());
        bundled = new int[from.length];
        for (int i = 0; i < bundled.length; i++) {
            bundled[i] = byHigh.item(byLow.item(i));
            if (i == 0 || low(bundled[i]) != low(bundled[i - 1]) || high(bundled[i]) != high(bundled[i - 1])) {
                bundleStarts.add(i);
            }
        }
        bundleStarts.add(bundled.length);
    }

    /** From the edges of each face; those of no length are left out. */
    static HalfEdgeSoup of(List<Edges> faces, Budget budget) {
        List<Point> ends = new ArrayList<>();
        faces.forEach(edges -> ends.addAll(edges.ends()));
        Ranking ranking = new Ranking(ends, budget::checkTime);
        Builder soup = new Builder(ends.size() / 2);
        int at = 0;
        for (int f = 0; f < faces.size(); f++) {
            for (int left = faces.get(f).size(); left > 0; left--, at += 2) {
                soup.add(ranking.rankAt(at), ranking.rankAt(at + 1), f);
            }
        }
        return soup.build(ranking);
    }

    static final class Builder {
        private final IntArrayList from;
        private final IntArrayList to;
        private final IntArrayList face;

        Builder(int expected) {
            from = new IntArrayList(expected);
            to = new IntArrayList(expected);
            face = new IntArrayList(expected);
        }

        void add(int fromRank, int toRank, int owner) {
            if (fromRank != toRank) {
                from.add(fromRank);
                to.add(toRank);
                face.add(owner);
            }
        }

        HalfEdgeSoup build(Ranking ranking) {
            return new HalfEdgeSoup(ranking, from.toIntArray(), to.toIntArray(), face.toIntArray());
        }
    }

    Ranking ranking() {
        return ranking;
    }

    int size() {
        return from.length;
    }

    int from(int half) {
        return from[half];
    }

    int to(int half) {
        return to[half];
    }

    int low(int half) {
        return Math.min(from[half], to[half]);
    }

    int high(int half) {
        return Math.max(from[half], to[half]);
    }

    boolean runsForward(int half) {
        return from[half] < to[half];
    }

    int face(int half) {
        return face[half];
    }

    Buckets byFace(int faceCount) {
        return new Buckets(face, faceCount);
    }

    int bundleCount() {
        return bundleStarts.size() - 1;
    }

    int[] bundle(int index) {
        return Arrays.copyOfRange(bundled, bundleStarts.getInt(index), bundleStarts.getInt(index + 1));
    }

    /** Whether the bundle is one half-edge each way. */
    boolean isPair(int[] bundle) {
        return bundle.length == 2 && from[bundle[0]] == to[bundle[1]];
    }
}
