package org.hsms.representations.brep.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.jspecify.annotations.Nullable;

/** A closed chain of half-edges, or a lone vertex. */
public final class Loop {
    StoredFace face;

    /** The place in the face's list. */
    int slot;

    /** Exactly one of the two is set. */
    @Nullable
    HalfEdge first;

    @Nullable
    Vertex lone;

    /** The face under which the index last filed the half-edges. */
    int filedUnder;

    @Nullable
    LoopView view;

    Loop(StoredFace face) {
        this.face = face;
    }

    public StoredFace face() {
        return face;
    }

    /** Some corner of the loop. */
    public EulerOp.Corner corner() {
        return first != null
                ? new EulerOp.Corner(first.origin.id, first.id)
                : new EulerOp.Corner(requireNonNull(lone).id, 0);
    }

    public List<HalfEdge> halves() {
        List<HalfEdge> halves = new ArrayList<>();
        for (HalfEdge half = first; half != null; half = half.next.equals(first) ? null : half.next) {
            halves.add(half);
        }
        return halves;
    }

    public List<Point> points() {
        return halves().stream().map(HalfEdge::from).toList();
    }

    /** Starts at a half-edge or, if there is none, becomes the lone vertex. */
    void startAt(Vertex vertex, @Nullable HalfEdge leaving) {
        first = leaving;
        lone = leaving == null ? vertex : null;
        if (leaving == null) {
            vertex.lone = this;
        }
    }

    void enter(StoredFace into) {
        face = into;
        into.dropView();
        slot = into.loops.size();
        into.loops.add(this);
    }

    void leave() {
        face.dropView();
        Loop last = face.loops.remove(face.loops.size() - 1);
        if (!last.equals(this)) {
            face.loops.set(slot, last);
            last.slot = slot;
        }
    }

    void moveTo(StoredFace into) {
        leave();
        enter(into);
    }

    /** A view starts at the lowest id, so that it does not depend on the operators that made the loop. */
    LoopView view() {
        KernelFault.require(first != null, "a loop has no edges");
        if (view == null) {
            List<HalfEdge> halves = halves();
            Collections.rotate(halves, -halves.indexOf(Collections.min(halves, Comparator.comparingInt(HalfEdge::id))));
            view = new LoopView(
                    halves.stream().mapToInt(HalfEdge::id).toArray(),
                    halves.stream().map(HalfEdge::origin).toList());
        }
        return view;
    }
}
