package org.hsms.representations.faceting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.index.Buckets;

/** All sums of a point of one body and a point of another, exactly. */
final class Minkowski {
    /** An estimate: most sums of points lie inside their hull. */
    private static final int SUMS_FOR_A_FACE = 16;

    private Minkowski() {}

    /** The sum is what the two boundaries sweep, with each body moved to a point of each shell of the other. */
    static Body sum(Body a, Body b, Budget budget) {
        if (a.isEmpty() || b.isEmpty()) {
            return Body.EMPTY;
        }
        boolean aIsConvex = Convex.isConvex(a, budget);
        boolean bIsConvex = Convex.isConvex(b, budget);
        List<List<Point>> ours = aIsConvex ? List.of(a.points()) : pieces(a);
        List<List<Point>> theirs = bIsConvex ? List.of(b.points()) : pieces(b);
        double sumCount = (double) ours.stream().mapToLong(List::size).sum()
                * theirs.stream().mapToLong(List::size).sum();
        budget.checkFaces(sumCount / SUMS_FOR_A_FACE);
        // The sums of two pieces are dropped once their hull is known, which has about as many faces as the two.
        double hullFaces =
                sumCount / ours.get(0).size() + sumCount / theirs.get(0).size();
        budget.reserve(hullFaces * Footprint.BODY_FACE);
        IntFunction<List<Point>> ofPair = k -> sums(ours.get(k / theirs.size()), theirs.get(k % theirs.size()), budget);
        int pairs = Math.multiplyExact(ours.size(), theirs.size());
        List<Body> parts = Forks.map(pairs, k -> Hull.exactly(ofPair.apply(k), budget), budget);
        if (!aIsConvex) {
            addMoved(a, b, budget, parts);
        }
        if (!bIsConvex) {
            addMoved(b, a, budget, parts);
        }
        return Booleans.union(parts, budget);
    }

    private static List<List<Point>> pieces(Body body) {
        return body.faces().stream()
                .flatMap(face -> Convex.pieces(face).stream())
                .toList();
    }

    static List<Point> sums(List<Point> first, List<Point> second, Budget budget) {
        budget.reserve((double) first.size() * second.size() * Footprint.SUMMED_POINT);
        List<Point> sums = new ArrayList<>();
        for (Point point : first) {
            for (Point other : second) {
                budget.checkTime(sums.size());
                sums.add(point.plus(other));
            }
        }
        return sums;
    }

    private static void addMoved(Body body, Body to, Budget budget, List<Body> parts) {
        Boundary boundary = Sewing.sew(to, budget);
        Buckets shells = boundary.shells();
        for (int shell = 0; shell < shells.keyCount(); shell++) {
            Point onShell = boundary.from(boundary.halvesOf(shells.get(shell)[0])[0]);
            parts.add(body.placed(Affine.shift(onShell.exact())));
        }
    }
}
