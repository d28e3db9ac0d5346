package org.hsms.representations.brep.bool;

import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.Numbering;

/**
 * The winding number of the other body at each vertex of some faces. The number changes along an edge only by the
 * edge's cuts, so one ray settles all the vertices that edges connect.
 */
final class Windings {
    private final Numbering<Point> points;
    private final int[] faceStarts;
    private final int[] ends;
    private final int[] parent;

    /** A vertex's winding number less its parent's; once settled, the winding number itself. */
    private final int[] offset;

    Windings(List<Face> faces, Budget budget) {
        faceStarts = new int[faces.size() + 1];
        for (int f = 0; f < faces.size(); f++) {
            faceStarts[f + 1] = faceStarts[f] + 2 * faces.get(f).edges().size();
        }
        ends = new int[faceStarts[faces.size()]];
        points = new Numbering<>(ends.length / 4);
        int at = 0;
        for (Face face : faces) {
            Edges edges = face.edges();
            for (int edge = 0; edge < edges.size(); edge++, at += 2) {
                budget.checkTime(at / 2);
                boolean continues = edge > 0 && edges.from(edge).equals(edges.to(edge - 1));
                ends[at] = continues ? ends[at - 1] : number(edges.from(edge));
                ends[at + 1] = number(edges.to(edge));
            }
        }
        parent = IntStream.range(0, points.items().size()).toArray();
        offset = new int[points.items().size()];
    }

    int number(Point point) {
        return points.of(point);
    }

    int from(int face, int edge) {
        return ends[faceStarts[face] + 2 * edge];
    }

    int to(int face, int edge) {
        return ends[faceStarts[face] + 2 * edge + 1];
    }

    /** Records that the winding number at {@code to} is that at {@code from} plus {@code change}. */
    void relate(int from, int to, int change) {
        int fromRoot = root(from);
        int toRoot = root(to);
        int rootChange = offset[from] + change - offset[to];
        if (fromRoot == toRoot) {
            KernelFault.require(rootChange == 0, "the cuts around a loop of edges do not add up");
        } else if (fromRoot < toRoot) {
            parent[toRoot] = fromRoot;
            offset[toRoot] = rootChange;
        } else {
            parent[fromRoot] = toRoot;
            offset[fromRoot] = -rootChange;
        }
    }

    /** Finds the root, with path compression. */
    private int root(int vertex) {
        int root = vertex;
        int total = 0;
        while (parent[root] != root) {
            total += offset[root];
            root = parent[root];
        }
        int at = vertex;
        while (parent[at] != root) {
            int up = parent[at];
            int step = offset[at];
            parent[at] = root;
            offset[at] = total;
            total -= step;
            at = up;
        }
        return root;
    }

    void settle(Bounds otherBounds, Locator locator, int shift, Budget budget) {
        int[] atRoot = new int[parent.length];
        boolean[] known = new boolean[parent.length];
        for (int vertex = 0; vertex < parent.length; vertex++) {
            int root = root(vertex);
            if (!known[root] && !otherBounds.mayHold(points.items().get(vertex))) {
                known[root] = true;
                atRoot[root] = -offset[vertex];
            }
        }
        // A root is the lowest vertex of its set, so it comes first.
        for (int vertex = 0; vertex < parent.length; vertex++) {
            if (parent[vertex] == vertex && !known[vertex]) {
                budget.checkTime();
                atRoot[vertex] = locator.winding(points.items().get(vertex), shift);
            }
            offset[vertex] += atRoot[parent[vertex]];
        }
    }

    int at(int vertex) {
        return offset[vertex];
    }
}
