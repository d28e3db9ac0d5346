package org.hsms.representations.brep.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.index.BoxTree;
import org.jspecify.annotations.Nullable;

/**
 * An immutable solid. Its faces wind once around each of its points and around no other. No two faces overlap, and
 * two that lie in one plane and face one way share no stretch of edge.
 */
public final class Body {
    public static final Body EMPTY = new Body(List.of());

    private final List<Face> faces;
    private final Bounds bounds;
    private volatile @Nullable BoxTree faceTree;

    public Body(List<Face> faces) {
        this(faces, boundsOf(faces));
    }

    public Body(List<Face> faces, Bounds bounds) {
        this.faces = faces;
        this.bounds = bounds;
    }

    private static Bounds boundsOf(List<Face> faces) {
        Bounds all = Bounds.EMPTY;
        for (Face face : faces) {
            all = all.holds(face.bounds()) ? all : all.union(face.bounds());
        }
        return all;
    }

    /** The box with these corners: bit 0 of the index is set at high x, bit 1 at high y, bit 2 at high z. */
    public static Body box(IntFunction<Point> cornerAt) {
        Point[] corners = new Point[8];
        Arrays.setAll(corners, cornerAt);
        List<Face> faces = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int w = 1 << axis;
            int u = 1 << ((axis + 1) % 3);
            int v = 1 << ((axis + 2) % 3);
            Edges low = Edges.loop(corners[0], corners[v], corners[u + v], corners[u]);
            Edges high = Edges.loop(corners[w], corners[w + u], corners[7], corners[w + v]);
            faces.add(new Face(Plane.across(axis, corners[0]).flipped(), low, false));
            faces.add(new Face(Plane.across(axis, corners[7]), high, false));
        }
        return new Body(faces);
    }

    public static Body box(Bounds box) {
        return box(i -> Point.of(
                (i & 1) == 0 ? box.lowX() : box.highX(),
                (i & 2) == 0 ? box.lowY() : box.highY(),
                (i & 4) == 0 ? box.lowZ() : box.highZ()));
    }

    public List<Face> faces() {
        return faces;
    }

    public Bounds bounds() {
        return bounds;
    }

    public long halfCount() {
        long count = 0;
        for (Face face : faces) {
            count += face.edges().size();
        }
        return count;
    }

    public boolean isEmpty() {
        return faces.isEmpty();
    }

    /** Each point object once. */
    public List<Point> points() {
        Set<Point> points = new LinkedHashSet<>();
        faces.forEach(face -> points.addAll(face.edges().ends()));
        return new ArrayList<>(points);
    }

    /** A tree over the faces, built on first use and kept. */
    public BoxTree faceTree() {
        BoxTree tree = faceTree;
        if (tree == null) {
            tree = new BoxTree(faces.size(), i -> faces.get(i).bounds());
            faceTree = tree;
        }
        return tree;
    }

    /** The image under a map that does not flatten. */
    public Body placed(Affine affine) {
        return placed(affine, Budget.unlimited());
    }

    public Body placed(Affine affine, Budget budget) {
        if (isEmpty() || affine.isIdentity()) {
            return this;
        }
        Mapping mapping = new Mapping(affine);
        boolean mirrors = affine.handedness() < 0;
        UnaryOperator<Point> imageOf = mapping.remembering();
        List<Face> placed = new ArrayList<>(faces.size());
        for (Face face : faces) {
            budget.checkTime(placed.size());
            Edges edges = face.edges().mapped(imageOf);
            placed.add(new Face(
                    mapping.apply(face.plane(), imageOf), mirrors ? edges.reversed() : edges, face.mayTouch()));
        }
        return new Body(placed);
    }
}
