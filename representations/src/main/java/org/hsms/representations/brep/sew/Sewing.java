package org.hsms.representations.brep.sew;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.planar.Coplanar;

/** Turns a body into its B-rep. Two bodies with the same points give the same B-rep, up to numbering. */
public final class Sewing {
    private static final int FILTERED = -1;
    private static final int UNSEEN = -2;

    private Sewing() {}

    public static Boundary sew(Body body, Budget budget) {
        budget.reserve((double) body.halfCount() * Footprint.WORKED_HALF);
        HalfEdgeSoup soup = Contacts.imprint(body.faces(), budget);
        int[] twins = TwinPairing.twins(soup, body.faces(), budget);
        LoopTracing loops = new LoopTracing(soup, twins, body.faces(), budget);
        budget.checkFaces(loops.planes().size());
        return filter(soup, twins, loops);
    }

    /** Each cycle of faces around a point is a vertex. A cycle of two is only a point on an edge, and is left out. */
    private static Boundary filter(HalfEdgeSoup soup, int[] twins, LoopTracing loops) {
        int[] vertex = new int[soup.size()];
        Arrays.fill(vertex, UNSEEN);
        List<Point> points = new ArrayList<>();
        int[] numbers = new int[soup.size()];
        int count = 0;
        for (int start = 0; start < soup.size(); start++) {
            if (twins[start] != TwinPairing.DROPPED && vertex[start] == UNSEEN) {
                boolean onEdge = loops.next(twins[loops.next(twins[start])]) == start;
                for (int half = start; vertex[half] == UNSEEN; half = loops.next(twins[half])) {
                    vertex[half] = onEdge ? FILTERED : points.size();
                }
                if (!onEdge) {
                    points.add(soup.ranking().point(soup.from(start)));
                }
            }
            numbers[start] = vertex[start] >= 0 ? count++ : FILTERED;
        }
        Boundary.Halves halves = new Boundary.Halves(count);
        for (int half = 0; half < soup.size(); half++) {
            if (numbers[half] != FILTERED) {
                int last = half;
                while (vertex[loops.next(last)] == FILTERED) {
                    last = loops.next(last);
                }
                halves.set(
                        numbers[half], vertex[half], numbers[loops.next(last)], numbers[twins[last]], loops.part(half));
            }
        }
        return new Boundary(points, loops.planes(), halves);
    }

    /** The B-rep of the same points, with no splits. */
    public static Boundary filtered(Boundary boundary, Budget budget) {
        return sew(Coplanar.merged(boundary.faces().faces(), true, budget), budget);
    }
}
