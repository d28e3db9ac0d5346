package org.hsms.representations.brep.store;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.hsms.core.exact.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map of faces by id, which shares all that did not change with the one it was made from. Faces that are
 * made together have neighbouring ids and lie together, so its boxes also serve a search by place.
 */
final class FaceTrie {
    private static final int BITS = 4;
    private static final int WIDTH = 1 << BITS;
    private static final int TOP_SHIFT = Integer.SIZE - BITS;

    static final FaceTrie EMPTY = new FaceTrie(List.of(), null, Bounds.EMPTY, 0);

    private final List<FaceTrie> children;
    private final @Nullable FaceView face;
    private final Bounds bounds;
    private final int size;

    private FaceTrie(List<FaceTrie> children, @Nullable FaceView face, Bounds bounds, int size) {
        this.children = children;
        this.face = face;
        this.bounds = bounds;
        this.size = size;
    }

    Bounds bounds() {
        return bounds;
    }

    int size() {
        return size;
    }

    private FaceTrie child(int index) {
        return children.isEmpty() ? EMPTY : children.get(index);
    }

    /** A copy with new faces for some ids, which ascend. A null face removes its id. */
    FaceTrie with(int[] ids, IntFunction<@Nullable FaceView> faces) {
        return with(ids, 0, ids.length, TOP_SHIFT, faces);
    }

    private FaceTrie with(int[] ids, int from, int to, int shift, IntFunction<@Nullable FaceView> faces) {
        if (from == to) {
            return this;
        }
        if (shift < 0) {
            FaceView view = faces.apply(ids[from]);
            return view == null ? EMPTY : new FaceTrie(List.of(), view, view.bounds(), 1);
        }
        FaceTrie[] fresh = new FaceTrie[WIDTH];
        Bounds all = Bounds.EMPTY;
        int count = 0;
        int end = from;
        for (int index = 0; index < WIDTH; index++) {
            int start = end;
            while (end < to && (ids[end] >>> shift) % WIDTH == index) {
                end++;
            }
            fresh[index] = child(index).with(ids, start, end, shift - BITS, faces);
            all = all.holds(fresh[index].bounds) ? all : all.union(fresh[index].bounds);
            count += fresh[index].size;
        }
        return count == 0 ? EMPTY : new FaceTrie(List.of(fresh), null, all, count);
    }

    @Nullable
    FaceView find(int id) {
        FaceTrie node = this;
        for (int shift = TOP_SHIFT; shift >= 0; shift -= BITS) {
            node = node.child((id >>> shift) % WIDTH);
        }
        return node.face;
    }

    /** By ascending id. */
    void search(Predicate<Bounds> test, Consumer<FaceView> visitor) {
        if (size > 0 && test.test(bounds)) {
            if (face != null) {
                visitor.accept(face);
            }
            children.forEach(child -> child.search(test, visitor));
        }
    }

    /** Visits the faces that another does not have as they are here. It skips all that the two share. */
    void missingFrom(FaceTrie other, Consumer<FaceView> visitor) {
        if (size > 0 && !equals(other)) {
            if (face != null && !face.equals(other.face)) {
                visitor.accept(face);
            }
            for (int index = 0; index < children.size(); index++) {
                children.get(index).missingFrom(other.child(index), visitor);
            }
        }
    }
}
