package org.hsms.representations.brep.bool;

import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Direction;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.BoxTree;
import org.jspecify.annotations.Nullable;

/** Counts how often a body winds around a point, along a ray up the z axis. */
public final class Locator {
    /** So few rays are cheaper to cast against every face than to build a tree for. */
    private static final int RAYS_BEFORE_TREE = 12;

    private final Body body;
    private final Bounds region;
    private List<Face> faces;
    private @Nullable BoxTree tree;
    private int rays;
    private int sum;

    /** Locates points within {@code region}. */
    public Locator(Body body, Bounds region) {
        this.body = body;
        this.region = region.upward();
        faces = body.faces();
    }

    /** The winding number at the point shifted forward (1) or backward (-1) by an infinitely small step. */
    public int winding(Point point, int shift) {
        if (++rays == RAYS_BEFORE_TREE) {
            faces = body.faces().stream()
                    .filter(face -> face.bounds().meets(region))
                    .toList();
            tree = new BoxTree(faces.size(), i -> faces.get(i).bounds());
        }
        Bounds ray = Bounds.around(point).upward();
        sum = 0;
        if (tree != null) {
            tree.search(ray, null, i -> sum += crossing(faces.get(i), point, shift));
        } else {
            for (Face face : faces) {
                if (face.bounds().meets(ray)) {
                    sum += crossing(face, point, shift);
                }
            }
        }
        return sum;
    }

    /** 1 if a point is inside a body, 0 if it is on it, and -1 if it is outside. Any thread may ask. */
    public static int side(Body body, Point point) {
        if (!body.bounds().mayHold(point)) {
            return -1;
        }
        int[] windingAndTouches = {0, 0};
        body.faceTree().search(Bounds.around(point).upward(), null, i -> {
            Face face = body.faces().get(i);
            if (face.holds(point)) {
                windingAndTouches[1]++;
            } else {
                windingAndTouches[0] += crossing(face, point, 1);
            }
        });
        return windingAndTouches[1] > 0 ? 0 : windingAndTouches[0] > 0 ? 1 : -1;
    }

    private static int crossing(Face face, Point point, int shift) {
        if (face.plane().normal(2) == 0
                && !face.hasFewEdges()
                && face.plane().exact().z().signum() == 0) {
            return 0;
        }
        int shadow = shadowWinding(face, point, shift);
        int side = shadow == 0 ? 1 : face.plane().side(point);
        return (side != 0 ? side : shift * face.plane().perturbationSign()) * shadow < 0 ? shadow : 0;
    }

    /** How often the face, seen along z, winds around the shifted point. */
    private static int shadowWinding(Face face, Point point, int shift) {
        Bounds at = Bounds.around(point);
        Bounds all = face.bounds();
        int[] winding = {0};
        face.searchEdges(
                new Bounds(at.lowX(), at.lowY(), all.lowZ(), all.highX(), at.highY(), all.highZ()), null, edge -> {
                    Point from = face.edges().from(edge);
                    Point to = face.edges().to(edge);
                    int heading = sideInY(to, point, shift);
                    if (heading != sideInY(from, point, shift) && turn(from, to, point, shift) == heading) {
                        winding[0] += heading;
                    }
                });
        return winding[0];
    }

    private static int sideInY(Point vertex, Point point, int shift) {
        int side = Point.compareOn(1, vertex, point);
        return side != 0 ? side : -shift;
    }

    private static int turn(Point from, Point to, Point point, int shift) {
        int turn = Point.turn(2, from, to, point);
        return turn != 0
                ? turn
                : shift * Direction.along(2).cross(Direction.between(from, to)).perturbationSign();
    }
}
