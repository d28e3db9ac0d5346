package org.hsms.representations.formats.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Polyhedra;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Numbering;

/** Triangles as a file has them, with equal corners made one. */
public final class TriangleSoup {
    final Numbering<V3> points = new Numbering<>();
    final boolean holdsFloats;
    IntArrayList corners = new IntArrayList();
    private final Budget budget;

    TriangleSoup(boolean holdsFloats, Budget budget) {
        this.holdsFloats = holdsFloats;
        this.budget = budget;
    }

    int vertex(V3 at) {
        budget.checkTime(points.items().size());
        return points.of(at.plus(V3.ZERO));
    }

    int size() {
        return corners.size() / 3;
    }

    V3 at(int corner) {
        return points.items().get(corners.getInt(corner));
    }

    /** The three corners of a triangle. */
    List<V3> triangle(int t) {
        return List.of(at(3 * t), at(3 * t + 1), at(3 * t + 2));
    }

    EdgeUses edges() {
        return EdgeUses.ofTriangles(corners);
    }

    void flip(int triangle) {
        corners.set(3 * triangle, corners.set(3 * triangle + 1, corners.getInt(3 * triangle)));
    }

    /** Keeps the wanted triangles, and returns how many are dropped. */
    int keep(IntPredicate wanted) {
        IntArrayList kept = new IntArrayList(corners.size());
        for (int t = 0; t < size(); t++) {
            if (wanted.test(t)) {
                kept.addElements(kept.size(), corners.elements(), 3 * t, 3);
            }
        }
        int gone = (corners.size() - kept.size()) / 3;
        corners = kept;
        return gone;
    }

    /** Adds a polygon of vertex numbers, as triangles. */
    void add(IntList polygon) {
        budget.checkTime();
        budget.checkFaces((double) size() + polygon.size() - 2);
        budget.reserve((double) size() * Footprint.READ_TRIANGLE);
        if (polygon.size() == 3 || isConvex(polygon)) {
            for (int k = 2; k < polygon.size(); k++) {
                corners.addElements(
                        corners.size(), new int[] {polygon.getInt(0), polygon.getInt(k - 1), polygon.getInt(k)});
            }
            return;
        }
        List<Point> loop = polygon.intStream()
                .mapToObj(vertex -> points.items().get(vertex).toPoint())
                .toList();
        Polyhedra.foldIntoTriangles(loop, budget)
                .forEach(corner -> corners.add(vertex(new V3(corner.x(), corner.y(), corner.z()))));
    }

    private boolean isConvex(IntList polygon) {
        List<V3> loop = polygon.intStream().mapToObj(points.items()::get).toList();
        V3 normal = Polygons.vectorArea(loop);
        return IntStream.range(0, loop.size()).allMatch(k -> {
            V3 edge = loop.get((k + 1) % loop.size()).minus(loop.get(k));
            return edge.cross(loop.get((k + 2) % loop.size()).minus(loop.get(k)))
                            .dot(normal)
                    >= 0;
        });
    }
}
