package org.hsms.representations.brep.patch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.EulerOp;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceIndex;
import org.hsms.representations.brep.store.Facet;
import org.hsms.representations.brep.store.Half;
import org.hsms.representations.brep.store.Vertex;

/** The topological filter on a stored B-rep: removes edges that only split a flat face, and vertices that only split an edge. */
public final class Tidying {
    private Tidying() {}

    public static void tidy(Script script, Budget budget) {
        FaceIndex index = script.brep().index();
        remove(script, find(index, index.bounds()), budget);
    }

    /**
     * The half-edges that only split a face, and those that leave a vertex that only splits an edge: all that meet the box,
     * and all that are joined to them.
     */
    static Set<Half> find(FaceIndex index, Bounds box) {
        List<Half> waiting = new ArrayList<>();
        index.near(box).forEach(face -> face.searchEdges(box::meets, waiting::add));
        Set<Half> found = new TreeSet<>(Comparator.comparingInt(Half::id));
        while (!waiting.isEmpty()) {
            Half half = waiting.remove(waiting.size() - 1);
            if ((onlySplits(half, index) || isOnEdge(half)) && found.add(half)) {
                waiting.add(half.twin());
                for (Half around = half.rotated(); !around.equals(half); around = around.rotated()) {
                    waiting.add(around);
                }
            }
        }
        return found;
    }

    static void remove(Script script, Set<Half> found, Budget budget) {
        Brep brep = script.brep();
        FaceIndex index = brep.index();
        int[] edges = found.stream()
                .filter(half -> half.id() > 0 && onlySplits(half, index))
                .mapToInt(Half::id)
                .toArray();
        Set<Half> around = new TreeSet<>(Comparator.comparingInt(Half::id));
        for (Half first : found) {
            for (Half half = first; around.add(half); ) {
                half = half.rotated();
            }
        }
        Set<Vertex> ends = found.stream().map(Half::origin).collect(Collectors.toSet());
        for (int edge : edges) {
            Facet from = brep.half(edge).loop().face();
            Facet into = brep.half(-edge).loop().face();
            List.copyOf(from.loops()).stream()
                    .filter(loop ->
                            !from.equals(into) && !loop.equals(brep.half(edge).loop()))
                    .forEach(ring -> script.move(ring, into));
            if (!from.equals(into)) {
                Stripping.strip(script, new int[] {edge}, budget);
            }
        }
        Stripping.strip(script, edges, budget);
        around.stream()
                .map(Half::id)
                .map(brep::findHalf)
                .filter(Objects::nonNull)
                .forEach(half -> {
                    if (ends.contains(half.origin()) && isOnEdge(half)) {
                        script.run(new EulerOp.SplitEdge(
                                false,
                                -half.rotated().id(),
                                half.id(),
                                half.origin().id(),
                                half.origin().at()));
                    }
                });
    }

    static boolean onlySplits(Half half, FaceIndex index) {
        return index.planeOf(half).likeness(index.planeOf(half.twin())) > 0;
    }

    static boolean isOnEdge(Half half) {
        return !half.rotated().equals(half) && half.rotated().rotated().equals(half);
    }
}
