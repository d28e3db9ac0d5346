package org.hsms.representations.brep.bool;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.Ranking;
import org.jspecify.annotations.Nullable;

/** One body of a Boolean: the faces near the other body, what has cut them, and what is left of them. */
final class Operand {
    private final Body body;
    private final Bounds otherBounds;
    private final boolean keepsInside;
    private final List<Face> near = new ArrayList<>();
    private final List<Face> far = new ArrayList<>();
    private final @Nullable Edges[] seams;
    private final Windings windings;

    /** Keyed by the two vertices of an edge, lower first, so the faces on both sides of it see the same cuts. */
    private final Long2ObjectOpenHashMap<EdgeCuts> edgeCuts = new Long2ObjectOpenHashMap<>();

    private final Long2ObjectOpenHashMap<Point> cutPoints = new Long2ObjectOpenHashMap<>();

    /** Where the winding number changes, and by how much when going from the lower vertex to the higher. */
    private record Cut(Point at, int change) {}

    private static final class EdgeCuts {
        private final int number;
        private final List<Cut> cuts = new ArrayList<>(2);
        private int change;

        EdgeCuts(int number) {
            this.number = number;
        }
    }

    Operand(Body body, Bounds otherBounds, boolean keepsInside, Budget budget) {
        this.body = body;
        this.otherBounds = otherBounds;
        this.keepsInside = keepsInside;
        for (Face face : body.faces()) {
            (face.bounds().meets(otherBounds) ? near : far).add(face);
        }
        seams = new Edges[near.size()];
        windings = new Windings(near, budget);
    }

    int cutCount() {
        return cutPoints.size();
    }

    int nearCount() {
        return near.size();
    }

    Face face(int index) {
        return near.get(index);
    }

    /** The faces that are kept without a look, as they lie beyond the other body's box. */
    List<Face> keptFarFaces() {
        return keepsInside ? List.of() : far;
    }

    /** Records that an edge pierces a face of the other body, and returns the one point object for that place. */
    Point cut(PlaneCrossings crossings, int crossing, int otherFace) {
        int from = windings.number(crossings.from(crossing));
        int to = windings.number(crossings.to(crossing));
        EdgeCuts edge = edgeCuts.get(key(from, to));
        if (edge == null) {
            edge = new EdgeCuts(edgeCuts.size());
            edgeCuts.put(key(from, to), edge);
        }
        Point at = cutPoints.get(Ranking.pair(edge.number, otherFace));
        if (at == null) {
            at = crossings.point(crossing);
            cutPoints.put(Ranking.pair(edge.number, otherFace), at);
            int change = crossings.rises(crossing) == (from < to) ? -1 : 1;
            edge.cuts.add(new Cut(at, change));
            edge.change += change;
        }
        return at;
    }

    private static long key(int from, int to) {
        return Ranking.pair(Math.min(from, to), Math.max(from, to));
    }

    /** Adds a seam that has the inside of the other body on its left. */
    void addSeam(int face, Point from, Point to, Line line) {
        Edges edges = seams[face];
        if (edges == null) {
            edges = new Edges();
            seams[face] = edges;
        }
        if (!from.equals(to)) {
            edges.add(keepsInside ? from : to, keepsInside ? to : from, line);
        }
    }

    /** What is left of each near face: the same object if all of it, and null if none. */
    @Nullable
    Face[] remains(Body other, int shift, Budget budget) {
        for (int f = 0; f < near.size(); f++) {
            budget.checkTime(f);
            for (int edge = 0; edge < near.get(f).edges().size(); edge++) {
                int from = windings.from(f, edge);
                int to = windings.to(f, edge);
                EdgeCuts cuts = seams[f] == null ? null : edgeCuts.get(key(from, to));
                windings.relate(from, to, cuts == null ? 0 : from < to ? cuts.change : -cuts.change);
            }
        }
        windings.settle(otherBounds, new Locator(other, body.bounds()), shift, budget);
        @Nullable Face[] remains = new Face[near.size()];
        for (int f = 0; f < remains.length; f++) {
            budget.checkTime(f);
            remains[f] = remainsOf(f);
        }
        return remains;
    }

    private @Nullable Face remainsOf(int f) {
        Face face = near.get(f);
        Edges edges = face.edges();
        Edges kept = seams[f];
        if (kept == null) {
            int keptCount = 0;
            for (int edge = 0; edge < edges.size(); edge++) {
                keptCount += keeps(windings.at(windings.from(f, edge))) ? 1 : 0;
            }
            if (keptCount == 0 || keptCount == edges.size()) {
                return keptCount == 0 ? null : face;
            }
            kept = new Edges();
        }
        for (int edge = 0; edge < edges.size(); edge++) {
            int from = windings.from(f, edge);
            int to = windings.to(f, edge);
            EdgeCuts cuts = edgeCuts.get(key(from, to));
            if (cuts != null) {
                addPieces(edges, edge, cuts.cuts, from < to ? 1 : -1, windings.at(from), kept);
            } else if (keeps(windings.at(from))) {
                kept.add(edges, edge);
            }
        }
        return kept.size() == 0 ? null : new Face(face.plane(), kept, face.mayTouch());
    }

    private void addPieces(Edges edges, int edge, List<Cut> cuts, int sense, int firstWinding, Edges kept) {
        Point from = edges.from(edge);
        Line line = edges.line(edge);
        cuts.sort((a, b) -> Point.compare(a.at, b.at));
        boolean forward = cuts.size() == 1 || Point.compare(from, edges.to(edge)) < 0;
        int winding = firstWinding;
        for (int i = 0; i <= cuts.size(); i++) {
            Cut cut = i < cuts.size() ? cuts.get(forward ? i : cuts.size() - 1 - i) : new Cut(edges.to(edge), 0);
            // Cuts at one place come in no set order, so the winding number between them means nothing.
            if (Point.compare(from, cut.at) != 0 && keeps(winding)) {
                kept.add(from, cut.at, line);
            }
            from = cut.at;
            winding += sense * cut.change;
        }
    }

    private boolean keeps(int winding) {
        KernelFault.require(winding == 0 || winding == 1, "a body winds twice around a point, or backward");
        return keepsInside == (winding == 1);
    }
}
