package org.hsms.representations.brep.patch;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.store.HalfEdge;
import org.hsms.representations.brep.store.Vertex;
import org.hsms.representations.index.Ranking;
import org.jspecify.annotations.Nullable;

/** Says which stored entity, if any, each part of the new boundary within a window is or continues. */
final class Matching {
    private final Crop crop;
    private final Boundary fresh;
    private final Budget budget;
    private final Ranking ranking;
    private final boolean[] isWall;

    /** By new half-edge: the stored one that it is, unchanged. */
    private final @Nullable HalfEdge[] kept;

    /** By new half-edge that starts on a wall: the stored one that comes in there. */
    private final @Nullable HalfEdge[] continued;

    /** By new vertex within the window: the stored one that it is. */
    private final @Nullable Vertex[] vertices;

    Matching(Crop crop, Boundary fresh, Budget budget) {
        this.budget = budget;
        this.crop = crop;
        this.fresh = fresh;
        List<Point> all = new ArrayList<>(fresh.points());
        crop.stretches().forEach(stretch -> Collections.addAll(all, stretch.from(), stretch.to()));
        crop.pieces().faces().forEach(face -> all.addAll(face.edges().ends()));
        ranking = new Ranking(all, budget::checkTime);
        isWall = new boolean[fresh.faceCount()];
        for (int face = 0; face < isWall.length; face++) {
            budget.checkTime(face);
            isWall[face] = crop.window().isWall(fresh.plane(face));
        }
        kept = new HalfEdge[fresh.halfCount()];
        continued = new HalfEdge[fresh.halfCount()];
        vertices = new Vertex[fresh.points().size()];
        matchEdges();
        matchVertices();
    }

    /** Whether a new half-edge belongs to the solid, and not to the window's walls. */
    boolean isReal(int half) {
        return !isWall[fresh.face(half)] && !isWall[fresh.face(fresh.twin(half))];
    }

    boolean isWall(int face) {
        return isWall[face];
    }

    @Nullable
    HalfEdge kept(int half) {
        return kept[half];
    }

    @Nullable
    HalfEdge continued(int half) {
        return continued[half];
    }

    /** The stored vertex that a real half-edge starts at, inside the window or out. */
    @Nullable
    Vertex origin(int half) {
        HalfEdge outside = continued[half];
        return outside != null ? outside.origin() : vertices[fresh.origin(half)];
    }

    /** For each seam, where a new face meets a wall, the stored face that goes on beyond it. */
    Int2IntMap facesBeyondSeams() {
        Long2IntOpenHashMap owners = new Long2IntOpenHashMap();
        for (Face piece : crop.pieces().faces()) {
            budget.checkTime();
            Integer owner = crop.owners().get(piece.plane());
            for (int edge = 0; owner != null && edge < piece.edges().size(); edge++) {
                owners.put(key(piece.edges().from(edge), piece.edges().to(edge)), owner.intValue());
            }
        }
        Int2IntMap beyond = new Int2IntOpenHashMap();
        for (int half = 0; half < fresh.halfCount(); half++) {
            if (!isWall[fresh.face(half)] && !isReal(half)) {
                int owner = owners.get(key(fresh.from(half), fresh.to(half)));
                KernelFault.require(owner != 0, "a face changed at the window's wall");
                beyond.put(half, owner);
            }
        }
        return beyond;
    }

    private long key(Point from, Point to) {
        return Ranking.pair(ranking.rank(from), ranking.rank(to));
    }

    private void matchEdges() {
        Map<Long, List<Window.Stretch>> byEnds = new HashMap<>();
        Map<Integer, List<Window.Stretch>> byEntry = new HashMap<>();
        int unmatchedEntries = 0;
        for (Window.Stretch stretch : crop.stretches()) {
            budget.checkTime();
            byEnds.computeIfAbsent(key(stretch.from(), stretch.to()), unused -> new ArrayList<>())
                    .add(stretch);
            if (stretch.enters()) {
                byEntry.computeIfAbsent(ranking.rank(stretch.from()), unused -> new ArrayList<>())
                        .add(stretch);
                unmatchedEntries++;
            }
        }
        for (int half = 0; half < kept.length; half++) {
            budget.checkTime(half);
            if (isReal(half)) {
                kept[half] = inSamePlane(byEnds.get(key(fresh.from(half), fresh.to(half))), half);
                continued[half] = inSamePlane(byEntry.get(ranking.rank(fresh.from(half))), half);
                unmatchedEntries -= continued[half] != null ? 1 : 0;
            }
        }
        KernelFault.require(unmatchedEntries == 0, "an edge changed at the window's wall");
        for (int half = 0; half < kept.length; half++) {
            HalfEdge stored = kept[half];
            if (stored != null && !stored.twin().equals(kept[fresh.twin(half)])) {
                forget(half);
            }
        }
    }

    private @Nullable HalfEdge inSamePlane(@Nullable List<Window.Stretch> candidates, int half) {
        for (int i = 0; candidates != null && i < candidates.size(); i++) {
            if (candidates.get(i).plane().coincidence(fresh.plane(fresh.face(half))) > 0) {
                return candidates.get(i).half();
            }
        }
        return null;
    }

    private void forget(int half) {
        kept[half] = null;
        kept[fresh.twin(half)] = null;
    }

    /** A vertex is the one that its unchanged edges start at; failing that, any unclaimed one at its place. */
    private void matchVertices() {
        Set<Vertex> claimed = new HashSet<>();
        BitSet seen = new BitSet();
        for (int half = 0; half < kept.length; half++) {
            HalfEdge stored = kept[half];
            budget.checkTime(half);
            if (stored != null && continued[half] == null && !seen.get(fresh.origin(half))) {
                if (claimed.add(stored.origin())) {
                    seen.set(fresh.origin(half));
                    vertices[fresh.origin(half)] = stored.origin();
                    keepOnlyInOrder(half, stored);
                } else {
                    forget(half);
                }
            }
        }
        Map<Integer, Vertex> spare = new HashMap<>();
        for (Window.Stretch stretch : crop.stretches()) {
            if (!stretch.enters() && !claimed.contains(stretch.half().origin())) {
                spare.putIfAbsent(ranking.rank(stretch.from()), stretch.half().origin());
            }
        }
        for (int vertex = seen.nextClearBit(0); vertex < vertices.length; vertex = seen.nextClearBit(vertex + 1)) {
            budget.checkTime(vertex);
            vertices[vertex] = spare.remove(ranking.rank(fresh.points().get(vertex)));
        }
    }

    /** Edges can stay in place around a vertex only if they come in the same order before and after. */
    private void keepOnlyInOrder(int first, HalfEdge storedFirst) {
        Map<HalfEdge, Integer> positions = new HashMap<>();
        for (HalfEdge half = storedFirst.rotated(); !half.equals(storedFirst); half = half.rotated()) {
            positions.put(half, positions.size() + 1);
        }
        int reached = 0;
        for (int half = fresh.rotated(first); half != first; half = fresh.rotated(half)) {
            int position = positions.getOrDefault(kept[half], 0);
            if (position > reached) {
                reached = position;
            } else {
                forget(half);
            }
        }
    }
}
