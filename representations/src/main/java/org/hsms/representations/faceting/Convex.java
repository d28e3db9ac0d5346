package org.hsms.representations.faceting;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.brep.planar.Triangulation;

/** Convex faces and bodies. */
public final class Convex {
    private Convex() {}

    /** A convex face whose edges are in order, cut by a plane. Each cut point is made from input lines and planes. */
    public static List<Face> split(Face face, Plane splitPlane) {
        Edges edges = face.edges();
        int[] sides = IntStream.range(0, edges.size())
                .map(k -> splitPlane.side(edges.from(k)))
                .toArray();
        if (Arrays.stream(sides).min().orElseThrow() >= 0
                || Arrays.stream(sides).max().orElseThrow() <= 0) {
            return List.of(face);
        }
        List<Edges> halves = List.of(new Edges(), new Edges());
        for (int k = 0; k < sides.length; k++) {
            int to = sides[(k + 1) % sides.length];
            if (sides[k] * to < 0) {
                Point at = Point.crossing(edges.from(k), edges.to(k), edges.line(k), splitPlane);
                halves.get(to > 0 ? 0 : 1).add(edges.from(k), at, edges.line(k));
                halves.get(to > 0 ? 1 : 0).add(at, edges.to(k), edges.line(k));
            } else {
                halves.get(sides[k] + to > 0 ? 1 : 0).add(edges, k);
            }
        }
        return halves.stream()
                .map(open -> closed(open, face.plane(), splitPlane))
                .toList();
    }

    /** Closes a half of a split face along the line of the cut. */
    private static Face closed(Edges open, Plane plane, Plane splitPlane) {
        Edges closed = new Edges();
        for (int k = 0; k < open.size(); k++) {
            closed.add(open, k);
            Point next = open.from((k + 1) % open.size());
            if (!open.to(k).equals(next)) {
                closed.add(open.to(k), next, Line.sharedBy(plane, splitPlane));
            }
        }
        return new Face(plane, closed, true);
    }

    /** A body is convex if each of its faces lies in a face of its hull. */
    public static boolean isConvex(Body body, Budget budget) {
        Set<Face> hull = new HashSet<>(Hull.exactly(body.points(), budget).faces());
        List<Face> both = Stream.concat(hull.stream(), body.faces().stream()).toList();
        return Coplanar.groups(both, budget).stream()
                .allMatch(group -> group.stream().anyMatch(hull::contains));
    }

    /** The corners of convex polygons that together are the face. */
    public static List<List<Point>> pieces(Face face) {
        List<List<Point>> loops = Loops.trace(Regions.joined(face.plane(), face.edges(), Budget.unlimited()));
        List<Point> loop = loops.get(0);
        int count = loop.size();
        IntPredicate turnsLeft =
                k -> face.plane().turn(loop.get(k), loop.get((k + 1) % count), loop.get((k + 2) % count)) > 0;
        if (loops.size() == 1
                && new HashSet<>(loop).size() == count
                && IntStream.range(0, count).allMatch(turnsLeft)) {
            return loops;
        }
        List<Point> corners = Triangulation.of(face.plane(), face.edges());
        return IntStream.range(0, corners.size() / 3)
                .mapToObj(t -> corners.subList(3 * t, 3 * t + 3))
                .toList();
    }
}
