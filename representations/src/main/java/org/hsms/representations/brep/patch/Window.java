package org.hsms.representations.brep.patch;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.store.HalfEdge;
import org.jspecify.annotations.Nullable;

/** A box whose walls are exact planes. */
public final class Window {
    // Shares of a region's size and of its largest coordinate. The second keeps a margin from being rounded away.
    private static final double MARGIN = 0x1p-7;
    private static final double LEAST_MARGIN = 0x1p-40;

    private final Bounds bounds;
    private final Body body;

    Window(Bounds bounds) {
        this.bounds = bounds;
        body = Body.box(bounds);
    }

    /**
     * The n-th of an endless series of ever larger boxes that hold {@code region} well inside them. A solid's vertices
     * and edges can meet the walls and edges of only finitely many, and the irrational margins make even the first
     * unlikely.
     */
    public static Window around(Bounds region, int n) {
        double unit = (region.extent() * MARGIN + region.reach() * LEAST_MARGIN) * (n + 1);
        return new Window(new Bounds(
                region.lowX() - unit * Math.sqrt(2 + n),
                region.lowY() - unit * Math.sqrt(3.1),
                region.lowZ() - unit * Math.sqrt(1.3),
                region.highX() + unit * Math.sqrt(1.7),
                region.highY() + unit * Math.sqrt(2.3 + n * n),
                region.highZ() + unit * Math.sqrt(2.9)));
    }

    public Bounds bounds() {
        return bounds;
    }

    Body body() {
        return body;
    }

    /** A window a little larger than this one. */
    public Window widened() {
        return around(bounds, 0);
    }

    /** The part of a body within the window. It reads only the faces in and above the window. */
    public Body crop(Body whole, Budget budget) {
        if (bounds.holds(whole.bounds())) {
            return whole;
        }
        List<Face> reaching = new ArrayList<>();
        whole.faceTree()
                .search(
                        body.bounds().upward(),
                        null,
                        i -> reaching.add(whole.faces().get(i)));
        return Booleans.intersection(new Body(reaching, whole.bounds()), body, budget);
    }

    public boolean isWall(Plane plane) {
        return body.faces().stream().anyMatch(wall -> wall.plane().coincidence(plane) != 0);
    }

    /** Whether an edge in this box can matter to cropping: it is in the window, or it meets the plane of a wall. */
    boolean concerns(Bounds box) {
        for (int axis = 0; axis < 3; axis++) {
            if (spans(box, axis, bounds.low(axis)) || spans(box, axis, bounds.high(axis))) {
                return true;
            }
        }
        return box.meets(bounds);
    }

    private static boolean spans(Bounds box, int axis, double at) {
        return box.low(axis) <= at && at <= box.high(axis);
    }

    /** The stretch of a half-edge within the window, and whether it comes in through a wall. */
    record Stretch(HalfEdge half, Plane plane, Point from, Point to, boolean enters) {}

    /** Clips a half-edge that is in general position to the window; null if it misses the window. */
    @Nullable
    Stretch clip(HalfEdge half, Plane plane) {
        Point from = half.from();
        Point to = half.to();
        Line line = Line.through(from, to);
        for (Face wall : body.faces()) {
            boolean fromIsOut = wall.plane().side(from) > 0;
            boolean toIsOut = wall.plane().side(to) > 0;
            if (fromIsOut && toIsOut) {
                return null;
            } else if (fromIsOut) {
                from = Point.crossing(from, to, line, wall.plane());
            } else if (toIsOut) {
                to = Point.crossing(from, to, line, wall.plane());
            }
        }
        return new Stretch(half, plane, from, to, !from.equals(half.from()));
    }
}
