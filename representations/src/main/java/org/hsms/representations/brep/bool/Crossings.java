package org.hsms.representations.brep.bool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Direction;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.body.Face;

/** Finds how a face of the first operand crosses a face of the second, and tells both operands. */
final class Crossings {
    private final Operand first;
    private final Operand second;
    private final PlaneCrossings ours;
    private final PlaneCrossings theirs;
    private final List<Point> starts = new ArrayList<>();
    private final List<Point> ends = new ArrayList<>();
    private boolean[] insideOurs = new boolean[8];

    Crossings(Operand first, Operand second) {
        this.first = first;
        this.second = second;
        ours = new PlaneCrossings(first.face(0).plane());
        theirs = new PlaneCrossings(first.face(0).plane());
    }

    /** Crosses two faces in different planes. Returns whether the shift decided anything. */
    boolean cross(int f, int g) {
        Face a = first.face(f);
        Face b = second.face(g);
        boolean oursFirst = a.edges().size() <= b.edges().size();
        PlaneCrossings smaller = oursFirst ? ours.take(a, b.plane(), -1) : theirs.take(b, a.plane(), 1);
        if (smaller.count() == 0) {
            return smaller.tied();
        }
        PlaneCrossings larger = oursFirst ? theirs.take(b, a.plane(), 1) : ours.take(a, b.plane(), -1);
        boolean met = larger.count() > 0 && pierce(f, g);
        return met || ours.tied() || theirs.tied();
    }

    /**
     * All crossings lie on the line that the planes share, and one is inside the other face when an odd number of that
     * face's crossings come before it. Returns whether two crossings were at one place.
     */
    private boolean pierce(int f, int g) {
        ours.estimate();
        theirs.estimate();
        if (insideOurs.length < theirs.count()) {
            insideOurs = new boolean[2 * theirs.count()];
        }
        Arrays.fill(insideOurs, 0, theirs.count(), false);
        boolean met = false;
        for (int i = 0; i < ours.count(); i++) {
            boolean insideTheirs = false;
            for (int j = 0; j < theirs.count(); j++) {
                int order = ours.compare(i, theirs, j);
                met |= order == 0;
                if ((order != 0 ? order : shiftedOrder(i, j, f, g)) > 0) {
                    insideTheirs = !insideTheirs;
                } else {
                    insideOurs[j] = !insideOurs[j];
                }
            }
            if (insideTheirs) {
                (ours.rises(i) ? starts : ends).add(first.cut(ours, i, g));
            }
        }
        for (int j = 0; j < theirs.count(); j++) {
            if (insideOurs[j]) {
                (theirs.rises(j) ? ends : starts).add(second.cut(theirs, j, f));
            }
        }
        if (!starts.isEmpty() || !ends.isEmpty()) {
            addSeams(f, g);
        }
        return met;
    }

    /**
     * Orders the crossings of two edges e and h that meet. A shift t of h parts them by λ·(nf × ng), where
     * λ = t·(e × h) / ((nf·h)(ng·e)).
     */
    private int shiftedOrder(int i, int j, int f, int g) {
        Direction e = Direction.between(ours.from(i), ours.to(i));
        Direction h = Direction.between(theirs.from(j), theirs.to(j));
        Direction line = Direction.normalOf(first.face(f).plane())
                .cross(Direction.normalOf(second.face(g).plane()));
        return e.cross(h).perturbationSign() * line.perturbationSign() * (ours.rises(i) == theirs.rises(j) ? 1 : -1);
    }

    /** From start to end, a seam has the part of the first face that is inside the second body on its left. */
    private void addSeams(int f, int g) {
        KernelFault.require(starts.size() == ends.size(), "a seam has only one end");
        starts.sort(Point::compare);
        ends.sort(Point::compare);
        Line line = Line.sharedBy(first.face(f).plane(), second.face(g).plane());
        for (int i = 0; i < starts.size(); i++) {
            first.addSeam(f, starts.get(i), ends.get(i), line);
            second.addSeam(g, ends.get(i), starts.get(i), line);
        }
        starts.clear();
        ends.clear();
    }
}
