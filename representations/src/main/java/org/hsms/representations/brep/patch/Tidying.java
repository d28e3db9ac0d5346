package org.hsms.representations.brep.patch;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.EulerOp;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceIndex;
import org.hsms.representations.brep.store.Facet;
import org.hsms.representations.brep.store.Half;
import org.hsms.representations.brep.store.Vertex;

/** The topological filter on a stored B-rep: removes edges that only split a flat face, and vertices that only split an edge. */
public final class Tidying {
    private Tidying() {}

    /** Those that meet a box, with all that are joined to them. Returns whether there were any. */
    public static boolean tidy(Script script, Bounds box, Budget budget) {
        Brep brep = script.brep();
        FaceIndex index = brep.index();
        List<Half> waiting = new ArrayList<>();
        index.near(box).forEach(face -> face.searchEdges(box::meets, waiting::add));
        IntSet splits = new IntOpenHashSet();
        Set<Vertex> ends = new LinkedHashSet<>();
        Set<Half> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            Half half = waiting.remove(waiting.size() - 1);
            if (seen.add(half) && (onlySplits(half, index) || isOnEdge(half))) {
                ends.add(half.origin());
                if (onlySplits(half, index)) {
                    splits.add(Math.abs(half.id()));
                }
                Collections.addAll(waiting, half.twin(), half.rotated());
                for (Half around = half.rotated(); !around.equals(half); around = around.rotated()) {
                    waiting.add(around);
                }
            }
        }
        int[] edges = splits.intStream().sorted().toArray();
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
        seen.stream()
                .map(Half::id)
                .sorted()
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
        return !ends.isEmpty();
    }

    static boolean onlySplits(Half half, FaceIndex index) {
        return index.planeOf(half).likeness(index.planeOf(half.twin())) > 0;
    }

    static boolean isOnEdge(Half half) {
        return !half.rotated().equals(half) && half.rotated().rotated().equals(half);
    }
}
