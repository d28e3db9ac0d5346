package org.hsms.representations.brep.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Tells whether faces are joined by edges. A search runs from both at once, and so pays for the smaller shell. */
public final class Shells {
    private long lastMark;

    /** A face of many loops gives one at a time, so it cannot hold up the search. */
    private record Cursor(StoredFace face, int loop) {}

    public boolean joined(StoredFace a, StoredFace b) {
        if (a.equals(b)) {
            return true;
        }
        long markA = ++lastMark;
        long markB = ++lastMark;
        a.mark = markA;
        b.mark = markB;
        Deque<Cursor> fromA = new ArrayDeque<>(List.of(new Cursor(a, 0)));
        Deque<Cursor> fromB = new ArrayDeque<>(List.of(new Cursor(b, 0)));
        while (!fromA.isEmpty() && !fromB.isEmpty()) {
            if (advance(fromA, markA, markB) || advance(fromB, markB, markA)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the loop's face would stay joined to it, if the loop were a face of its own. */
    public boolean staysJoinedWithout(Loop loop) {
        StoredFace rest = loop.face;
        StoredFace trial = new StoredFace(0, rest.owner);
        return whileMoved(loop, trial, () -> joined(trial, rest));
    }

    /** Whether a spare loop can move to another face and leave the shells as they are. */
    public boolean allowsRing(Loop loop, StoredFace to) {
        StoredFace from = loop.face;
        return joined(from, to) && whileMoved(loop, to, () -> joined(from, to));
    }

    private static boolean whileMoved(Loop loop, StoredFace to, BooleanSupplier question) {
        StoredFace from = loop.face;
        loop.moveTo(to);
        boolean answer = question.getAsBoolean();
        loop.moveTo(from);
        return answer;
    }

    private static boolean advance(Deque<Cursor> queue, long own, long other) {
        Cursor cursor = queue.removeFirst();
        HalfEdge first = cursor.face.loops.get(cursor.loop).first;
        for (HalfEdge half = first; half != null; half = half.next.equals(first) ? null : half.next) {
            StoredFace beyond = half.twin.loop.face;
            if (beyond.mark == other) {
                return true;
            }
            if (beyond.mark != own) {
                beyond.mark = own;
                queue.addLast(new Cursor(beyond, 0));
            }
        }
        if (cursor.loop + 1 < cursor.face.loops.size()) {
            queue.addLast(new Cursor(cursor.face, cursor.loop + 1));
        }
        return false;
    }
}
