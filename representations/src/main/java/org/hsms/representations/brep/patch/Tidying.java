package org.hsms.representations.brep.patch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.EulerOp;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceIndex;
import org.hsms.representations.brep.store.HalfEdge;
import org.hsms.representations.brep.store.StoredFace;
import org.hsms.representations.brep.store.Vertex;

/** The topological filter: removes edges that only split a flat face, and vertices that only split an edge. */
public final class Tidying {
    private Tidying() {}

    public static void tidy(OperatorLog log, Budget budget) {
        FaceIndex index = log.brep().index();
        remove(log, find(index, index.bounds()), budget);
    }

    /**
     * The half-edges that only split a face, and those that leave a vertex that only splits an edge: all that meet the
     * box, and all that are joined to them.
     */
    static Set<HalfEdge> find(FaceIndex index, Bounds box) {
        List<HalfEdge> waiting = new ArrayList<>();
        index.near(box).forEach(face -> face.searchEdges(box::meets, waiting::add));
        Set<HalfEdge> found = new TreeSet<>(Comparator.comparingInt(HalfEdge::id));
        while (!waiting.isEmpty()) {
            HalfEdge half = waiting.remove(waiting.size() - 1);
            if ((onlySplits(half, index) || isOnEdge(half)) && found.add(half)) {
                waiting.add(half.twin());
                for (HalfEdge around = half.rotated(); !around.equals(half); around = around.rotated()) {
                    waiting.add(around);
                }
            }
        }
        return found;
    }

    static void remove(OperatorLog log, Set<HalfEdge> found, Budget budget) {
        Brep brep = log.brep();
        FaceIndex index = brep.index();
        int[] edges = found.stream()
                .filter(half -> half.id() > 0 && onlySplits(half, index))
                .mapToInt(HalfEdge::id)
                .toArray();
        Set<HalfEdge> around = new TreeSet<>(Comparator.comparingInt(HalfEdge::id));
        for (HalfEdge first : found) {
            for (HalfEdge half = first; around.add(half); ) {
                half = half.rotated();
            }
        }
        Set<Vertex> ends = found.stream().map(HalfEdge::origin).collect(Collectors.toSet());
        for (int edge : edges) {
            StoredFace from = brep.half(edge).loop().face();
            StoredFace into = brep.half(-edge).loop().face();
            List.copyOf(from.loops()).stream()
                    .filter(loop ->
                            !from.equals(into) && !loop.equals(brep.half(edge).loop()))
                    .forEach(ring -> log.move(ring, into));
            if (!from.equals(into)) {
                EdgeRemoval.remove(log, new int[] {edge}, budget);
            }
        }
        EdgeRemoval.remove(log, edges, budget);
        for (HalfEdge earlier : around) {
            HalfEdge half = brep.findHalf(earlier.id());
            if (half != null && ends.contains(half.origin()) && isOnEdge(half)) {
                Vertex vertex = half.origin();
                log.run(new EulerOp.SplitEdge(false, -half.rotated().id(), half.id(), vertex.id(), vertex.at()));
            }
        }
    }

    static boolean onlySplits(HalfEdge half, FaceIndex index) {
        return index.planeOf(half).coincidence(index.planeOf(half.twin())) > 0;
    }

    static boolean isOnEdge(HalfEdge half) {
        return !half.rotated().equals(half) && half.rotated().rotated().equals(half);
    }
}
