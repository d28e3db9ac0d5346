package org.hsms.representations.brep.store;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.model.EulerOp;
import org.jspecify.annotations.Nullable;

/** The pointer surgery beneath the Euler operators. It checks nothing, and tells the index what it touches. */
final class PointerSurgery {
    private final Brep brep;

    PointerSurgery(Brep brep) {
        this.brep = brep;
    }

    Loop newLoop(StoredFace face) {
        Loop loop = new Loop(face);
        loop.enter(face);
        return loop;
    }

    /** An edge is made by the first of its two loops to come, and the second finds it. */
    void restore(LoopView view, StoredFace face) {
        Loop loop = newLoop(face);
        List<HalfEdge> halves = new ArrayList<>();
        for (int i = 0; i < view.size(); i++) {
            brep.vertices.put(view.vertex(i).id, view.vertex(i));
            HalfEdge known = brep.findHalf(view.half(i));
            HalfEdge half = known != null ? known : makeEdge(view.half(i), view.vertex(i), view.vertex(i + 1), loop);
            half.loop = loop;
            halves.add(half);
        }
        for (int i = 0; i < halves.size(); i++) {
            halves.get(i).linkTo(halves.get((i + 1) % halves.size()));
        }
        loop.first = halves.get(0);
    }

    /** Views hold vertices, so a vertex that moves is replaced. */
    void replace(Vertex old, Vertex moved) {
        brep.vertices.put(moved.id, moved);
        if (old.lone != null) {
            old.lone.startAt(moved, null);
        }
        for (HalfEdge edge : brep.edges.values()) {
            for (HalfEdge half : List.of(edge, edge.twin)) {
                if (half.origin.equals(old)) {
                    half.origin = moved;
                    touch(half);
                }
            }
        }
        // The planes of the faces around it may have changed.
        brep.index = null;
    }

    void move(Loop loop, StoredFace into) {
        loop.moveTo(into);
        if (brep.index != null) {
            brep.index.moved(loop);
        }
    }

    /** Makes an edge between two corners, with both halves in one loop. */
    HalfEdge link(int edge, EulerOp.Corner from, EulerOp.Corner to, Loop loop) {
        HalfEdge half = makeEdge(edge, brep.vertex(from.vertex()), brep.vertex(to.vertex()), loop);
        insert(half, brep.findHalf(from.leaving()));
        insert(half.twin, brep.findHalf(to.leaving()));
        return half;
    }

    private static void insert(HalfEdge half, @Nullable HalfEdge leaving) {
        half.origin.lone = null;
        if (leaving == null) {
            half.twin.linkTo(half);
        } else {
            leaving.prev.linkTo(half);
            half.twin.linkTo(leaving);
        }
    }

    void unlink(HalfEdge half) {
        half.prev.linkTo(half.twin.next);
        half.twin.prev.linkTo(half.next);
        killEdge(half);
    }

    /** Ends {@code split} at a new vertex, from which a new edge runs on. */
    void divide(HalfEdge split, int edge, Vertex vertex) {
        HalfEdge back = split.twin;
        HalfEdge onward = makeEdge(edge, vertex, back.origin, split.loop);
        onward.twin.loop = back.loop;
        if (split.next.equals(back)) {
            onward.linkTo(onward.twin);
        } else {
            onward.linkTo(split.next);
            back.prev.linkTo(onward.twin);
        }
        split.linkTo(onward);
        onward.twin.linkTo(back);
        back.origin = vertex;
        touch(split);
        touch(back);
    }

    /** The reverse of {@link #divide}. */
    void fuse(HalfEdge split, HalfEdge onward) {
        HalfEdge back = split.twin;
        if (onward.next.equals(onward.twin)) {
            split.linkTo(back);
        } else {
            split.linkTo(onward.next);
            onward.twin.prev.linkTo(back);
        }
        back.origin = onward.twin.origin;
        split.loop.startAt(split.origin, split);
        back.loop.startAt(back.origin, back);
        killEdge(onward);
        touch(split);
        touch(back);
    }

    /** A loop has fallen into two chains. The shorter becomes a new loop of the same face. */
    void part(Loop loop, Vertex a, @Nullable HalfEdge fromA, Vertex b, @Nullable HalfEdge fromB) {
        boolean aIsShorter = isNoLonger(fromA, fromB);
        loop.startAt(aIsShorter ? b : a, aIsShorter ? fromB : fromA);
        Loop shorter = newLoop(loop.face);
        shorter.startAt(aIsShorter ? a : b, aIsShorter ? fromA : fromB);
        relabel(shorter, shorter);
    }

    /** Files two loops of one face as one, the longer. The caller then joins their chains. */
    Loop merge(Loop a, Loop b) {
        Loop shorter = isNoLonger(a.first, b.first) ? a : b;
        Loop longer = shorter.equals(a) ? b : a;
        relabel(shorter, longer);
        shorter.leave();
        shorter.first = null;
        return longer;
    }

    /** Walks both chains in step, and so pays for the shorter. */
    private static boolean isNoLonger(@Nullable HalfEdge first, @Nullable HalfEdge second) {
        if (first == null || second == null) {
            return first == null;
        }
        HalfEdge a = first.next;
        HalfEdge b = second.next;
        while (!a.equals(first) && !b.equals(second)) {
            a = a.next;
            b = b.next;
        }
        return a.equals(first);
    }

    private void relabel(Loop chain, Loop owner) {
        for (HalfEdge half : chain.halves()) {
            half.loop = owner;
            touch(half);
        }
    }

    private HalfEdge makeEdge(int id, Vertex from, Vertex to, Loop loop) {
        HalfEdge half = new HalfEdge(id, from, loop);
        half.twin = new HalfEdge(-id, to, loop);
        half.twin.twin = half;
        brep.edges.put(Math.abs(id), id > 0 ? half : half.twin);
        brep.lastEdge = Math.max(brep.lastEdge, Math.abs(id));
        touch(half);
        touch(half.twin);
        return half;
    }

    private void killEdge(HalfEdge half) {
        brep.edges.remove(Math.abs(half.id));
        half.dead = true;
        half.twin.dead = true;
        touch(half);
        touch(half.twin);
    }

    private void touch(HalfEdge half) {
        half.loop.view = null;
        half.loop.face.dropView();
        if (brep.index != null) {
            brep.index.touched(half);
        }
    }
}
