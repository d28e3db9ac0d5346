package org.hsms.representations.csg;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.index.Buckets;

/** All sums of a point of one body and a point of another, exactly. */
final class Minkowski {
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
        budget.checkFaces((double) ours.stream().mapToLong(List::size).sum()
                * theirs.stream().mapToLong(List::size).sum()
                / 16);
        List<Body> parts = new ArrayList<>(
                ours.stream()
                        .flatMap(one -> theirs.stream().map(other -> List.of(one, other)))
                        .toList()
                        .parallelStream()
                        .map(pair -> Hull.exactly(sums(pair.get(0), pair.get(1)), budget))
                        .toList());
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

    static List<Point> sums(List<Point> first, List<Point> second) {
        return first.stream().flatMap(p -> second.stream().map(p::plus)).toList();
    }

    private static void addMoved(Body body, Body to, Budget budget, List<Body> parts) {
        Boundary boundary = Sewing.sew(to, budget);
        Buckets shells = boundary.shells();
        for (int shell = 0; shell < shells.keyCount(); shell++) {
            parts.add(body.placed(Affine.shift(
                    boundary.from(boundary.halvesOf(shells.get(shell)[0])[0]).exact())));
        }
    }
}
