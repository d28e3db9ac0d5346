package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.DynamicBoxTree;
import org.jspecify.annotations.Nullable;

/**
 * Finds the faces of a stored B-rep near a place, and the edges of its large faces. Operators only note what they
 * touch, and the index catches up when it is next asked, at the cost of what was touched.
 */
public final class FaceIndex {
    private final Brep brep;
    private final DynamicBoxTree<Entry> tree = new DynamicBoxTree<>();
    private final Int2ObjectOpenHashMap<Entry> entries = new Int2ObjectOpenHashMap<>();
    private Set<HalfEdge> touched = new LinkedHashSet<>();
    private Set<Loop> moved = new LinkedHashSet<>();
    private Set<Entry> changed = new LinkedHashSet<>();

    /** The entry of a face, kept by id, since operators may kill a face and bring it back within an edit. */
    public final class Entry {
        private final int id;
        private int halfCount;
        private Bounds bounds = Bounds.EMPTY;
        private DynamicBoxTree.@Nullable Node<Entry> leaf;
        private @Nullable DynamicBoxTree<HalfEdge> edgeTree;
        private @Nullable Plane plane;

        private Entry(int id) {
            this.id = id;
        }

        public int id() {
            return id;
        }

        public Bounds bounds() {
            return bounds;
        }

        /** The face's plane. No other face has the same object, so it can serve as a key. */
        public Plane plane() {
            if (plane == null) {
                plane = brep.face(id).derivePlane();
            }
            return plane;
        }

        /** Visits at least the half-edges whose boxes pass the test. */
        public void searchEdges(Predicate<Bounds> test, Consumer<HalfEdge> visitor) {
            if (edgeTree != null) {
                edgeTree.search(test, visitor);
            } else {
                brep.face(id).loops.forEach(loop -> loop.halves().forEach(visitor));
            }
        }
    }

    FaceIndex(Brep brep) {
        this.brep = brep;
        for (int id : brep.edgeIds()) {
            for (HalfEdge half : List.of(brep.half(id), brep.half(-id))) {
                half.home = null;
                half.leaf = null;
                touched.add(half);
            }
        }
    }

    /** The box around the solid. */
    public Bounds bounds() {
        return tree.bounds();
    }

    /** The faces whose boxes meet a box, by ascending id. */
    public List<Entry> near(Bounds box) {
        List<Entry> found = new ArrayList<>();
        tree.search(box::meets, found::add);
        found.sort(Comparator.comparingInt(Entry::id));
        return found;
    }

    void touched(HalfEdge half) {
        if (half.dead && half.home == null) {
            touched.remove(half);
        } else {
            touched.add(half);
        }
    }

    void moved(Loop loop) {
        moved.add(loop);
    }

    /** Files what operators have touched. If the budget stops the work, the next call goes on from there. */
    void catchUp(Budget budget) {
        for (Loop loop : moved) {
            if (loop.filedUnder != loop.face.id) {
                touched.addAll(loop.halves());
            }
        }
        moved = new LinkedHashSet<>();

        for (Iterator<HalfEdge> halves = touched.iterator(); halves.hasNext(); halves.remove()) {
            budget.checkTime(touched.size());
            HalfEdge half = halves.next();
            if (half.home != null) {
                changed.add(unfile(half, half.home));
            }
            if (!half.dead) {
                changed.add(file(half));
            }
        }
        for (Iterator<Entry> stale = changed.iterator(); stale.hasNext(); stale.remove()) {
            budget.checkTime(changed.size());
            refit(stale.next());
        }
        // New sets, since an emptied one keeps the table of its largest size ever.
        touched = new LinkedHashSet<>();
        changed = new LinkedHashSet<>();
    }

    private static Entry unfile(HalfEdge half, Entry entry) {
        if (entry.edgeTree != null && half.leaf != null) {
            entry.edgeTree.remove(half.leaf);
        }
        entry.halfCount--;
        half.home = null;
        half.leaf = null;
        return entry;
    }

    private Entry file(HalfEdge half) {
        Entry entry = entries.computeIfAbsent(half.loop.face.id, (int id) -> new Entry(id));
        entry.halfCount++;
        half.home = entry;
        half.leaf = entry.edgeTree == null ? null : entry.edgeTree.insert(half, half.bounds());
        half.loop.filedUnder = entry.id;
        return entry;
    }

    private void refit(Entry entry) {
        Bounds before = entry.bounds;
        if (entry.halfCount > Face.FEW_EDGES && entry.edgeTree == null) {
            DynamicBoxTree<HalfEdge> edgeTree = new DynamicBoxTree<>();
            entry.searchEdges(box -> true, half -> half.leaf = edgeTree.insert(half, half.bounds()));
            entry.edgeTree = edgeTree;
        }
        entry.bounds = entry.edgeTree != null ? entry.edgeTree.bounds() : Bounds.EMPTY;
        if (entry.halfCount == 0) {
            entries.remove(entry.id);
        } else if (entry.edgeTree == null) {
            entry.searchEdges(box -> true, half -> entry.bounds = entry.bounds.union(half.bounds()));
        }
        if (!entry.bounds.equals(before)) {
            if (entry.leaf != null) {
                tree.remove(entry.leaf);
            }
            entry.leaf = entry.halfCount == 0 ? null : tree.insert(entry, entry.bounds);
        }
    }

    public Plane planeOf(HalfEdge half) {
        return entries.get(half.loop.face.id).plane();
    }
}
