package org.hsms.consistency.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.index.DynamicBoxTree;

/** The boxes within which a solid is still out of date. */
final class DirtyBoxes {
    /** Boxes closer than this share of their size would fall in one window anyway. */
    private static final double CLOSE = 1.0 / 32;

    private final DynamicBoxTree<Bounds> tree = new DynamicBoxTree<>();
    private final Map<Bounds, DynamicBoxTree.Node<Bounds>> leaves = new LinkedHashMap<>();

    void add(Bounds box) {
        if (!box.isEmpty()) {
            leaves.computeIfAbsent(box, fresh -> tree.insert(fresh, fresh));
        }
    }

    boolean isEmpty() {
        return leaves.isEmpty();
    }

    boolean meets(Bounds box) {
        return !meeting(box).isEmpty();
    }

    /** Removes one box and all that are close to it, or to what it grows into, and returns the box around them. */
    Bounds takeCluster() {
        Bounds cluster = leaves.keySet().iterator().next();
        while (true) {
            Bounds more = take(cluster.grown(CLOSE * cluster.extent()));
            if (more.isEmpty()) {
                return cluster;
            }
            cluster = cluster.union(more);
        }
    }

    /** Removes the boxes that meet one, and returns the box around them. */
    Bounds take(Bounds box) {
        Bounds all = Bounds.EMPTY;
        for (Bounds found : meeting(box)) {
            tree.remove(requireNonNull(leaves.remove(found)));
            all = all.union(found);
        }
        return all;
    }

    private List<Bounds> meeting(Bounds box) {
        List<Bounds> found = new ArrayList<>();
        tree.search(box::meets, found::add);
        return found;
    }
}
