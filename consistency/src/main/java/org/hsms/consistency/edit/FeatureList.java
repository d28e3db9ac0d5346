package org.hsms.consistency.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;
import org.hsms.representations.index.DynamicBoxTree;
import org.jspecify.annotations.Nullable;

/** A solid's features: in order, by id, and by place. The boxes are filed only once a search needs them. */
final class FeatureList {
    private final NavigableMap<Long, Tool> inOrder = new TreeMap<>();
    private final Map<String, Tool> byId = new HashMap<>();
    private final DynamicBoxTree<Tool> adds = new DynamicBoxTree<>();
    private final DynamicBoxTree<Tool> cuts = new DynamicBoxTree<>();
    private final Set<Tool> intersects = new HashSet<>();
    private final Map<Tool, DynamicBoxTree.Node<Tool>> leaves = new HashMap<>();
    private final Set<Tool> unfiled = new LinkedHashSet<>();

    private final NavigableMap<Long, Tool> described = new TreeMap<>();
    private final NavigableMap<Long, Tool> adding = new TreeMap<>();

    /** Those that have a recipe, in order, from a rank on. */
    Collection<Tool> describedFrom(long rank) {
        return described.tailMap(rank, true).values();
    }

    /** Those that add, in order, up to a rank. */
    Collection<Tool> addingBefore(long rank) {
        return adding.headMap(rank, false).values();
    }

    /** Those that have a recipe, in order. */
    Collection<Tool> described() {
        return described.values();
    }

    /** A feature and, if it is local, its hidden cut. */
    List<Tool> both(String id) {
        return Stream.of(id, Slot.cutOf(id, Slot.NOTHING).id())
                .map(byId::get)
                .filter(Objects::nonNull)
                .toList();
    }

    Collection<Tool> all() {
        return inOrder.values();
    }

    @Nullable
    Tool find(String id) {
        return byId.get(id);
    }

    /** How many features stand at this place or after it. */
    int countFrom(long order) {
        return inOrder.tailMap(order, true).size();
    }

    void add(Tool tool) {
        String id = tool.slot().feature().id();
        KernelFault.require(
                !inOrder.containsKey(tool.order()) && !byId.containsKey(id), "a feature's place or id is taken");
        inOrder.put(tool.order(), tool);
        byId.put(id, tool);
        if (tool.op() == Feature.Op.ADD) {
            adding.put(tool.order(), tool);
        }
        tool.slot().feature().recipe().ifPresent(recipe -> described.put(tool.order(), tool));
        (tool.op() == Feature.Op.INTERSECT ? intersects : unfiled).add(tool);
    }

    Tool remove(Slot slot) {
        Tool tool = inOrder.get(slot.rank());
        if (tool == null || !tool.slot().equals(slot)) {
            throw new KernelFault("the feature to remove is not in its place");
        }
        inOrder.remove(slot.rank());
        described.remove(slot.rank());
        adding.remove(slot.rank());
        byId.remove(slot.feature().id());
        intersects.remove(tool);
        unfiled.remove(tool);
        DynamicBoxTree.Node<Tool> leaf = leaves.remove(tool);
        if (leaf != null) {
            treeOf(tool).remove(leaf);
        }

        return tool;
    }

    /** A box around everything that is added, and so around the solid. */
    Bounds addedBounds(Budget budget) {
        file(budget);
        return adds.bounds();
    }

    /** In order, the features that can matter within a box. One that intersects matters everywhere. */
    List<Tool> reaching(Bounds box, Budget budget) {
        file(budget);
        List<Tool> found = new ArrayList<>(intersects);
        adds.search(box::meets, found::add);
        cuts.search(box::meets, found::add);
        found.sort(Comparator.comparingLong(Tool::order));
        return found;
    }

    private void file(Budget budget) {
        for (Iterator<Tool> waiting = unfiled.iterator(); waiting.hasNext(); ) {
            Tool tool = waiting.next();
            if (!tool.bounds(budget).isEmpty()) {
                leaves.put(tool, treeOf(tool).insert(tool, tool.bounds(budget)));
            }
            waiting.remove();
        }
    }

    private DynamicBoxTree<Tool> treeOf(Tool tool) {
        return tool.op() == Feature.Op.ADD ? adds : cuts;
    }
}
