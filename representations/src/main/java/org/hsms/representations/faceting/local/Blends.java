package org.hsms.representations.faceting.local;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Direction;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;

/** The wedges that chamfers and fillets take from convex edges, and give to concave ones. */
public final class Blends {
    /** Angles are rounded this finely, so that all the edges of a rim have the same one. */
    private static final double STEPS_IN_A_DEGREE = 1e9;
    /** Two blends that end within this share of their size from each other were meant to end at one point. */
    private static final double SAME_MITRE = 1e-9;

    private static final int MOST_STEPS = 10_000;

    private final Boundary solid;
    private final IntSet edges;
    private final double size;
    private final boolean isRound;
    private final double tolerance;
    private final Map<Integer, Point> mitres = new HashMap<>();

    /** A wedge, and a point of each face where the blend must meet that face. */
    public record Wedge(Body body, boolean isConvex, List<Point> feet) {}

    /** A wedge's end: the edge's vertex, and a point in the half-edge's own face and one in its twin's. */
    private record End(Point apex, Point own, Point other) {}

    /** The edges are given by both their halves. The size is a chamfer's setback, or a fillet's radius. */
    public Blends(Boundary solid, IntSet edges, double size, boolean isRound, double tolerance) {
        this.solid = solid;
        this.edges = edges;
        this.size = size;
        this.isRound = isRound;
        this.tolerance = tolerance;
    }

    private Plane planeOf(int half) {
        return solid.plane(solid.face(half));
    }

    private Vec4 run(int half) {
        return solid.from(half).exact().towards(solid.to(half).exact()).reduced();
    }

    /** The angle between the normals of an edge's two faces. */
    private double bend(int half) {
        V3 a = V3.normalOf(planeOf(half));
        V3 b = V3.normalOf(planeOf(solid.twin(half)));
        double degrees = Math.toDegrees(StrictMath.atan2(a.cross(b).length(), a.dot(b)));
        return Math.toRadians(Math.rint(degrees * STEPS_IN_A_DEGREE) / STEPS_IN_A_DEGREE);
    }

    private double setback(int half) {
        return isRound ? size * StrictMath.tan(bend(half) / 2) : size;
    }

    /** Where the blend begins in a half-edge's face, beside a point of its edge. */
    private Point beside(int half, Point on) {
        return SurfaceChange.shifted(
                on, SurfaceChange.normal(planeOf(half)).cross(run(half)).reduced(), setback(half));
    }

    private Point railOn(int half, Vec4 plane) {
        Point on = beside(half, solid.from(half));
        return SurfaceChange.meet(on, run(half), plane).orElse(on);
    }

    /** The wedge's end at a half-edge's start. Two blends in one face are mitred; any other runs to the third face. */
    private End end(int half) {
        int twin = solid.twin(half);
        int second = solid.next(twin);
        int third = solid.rotated(second);
        Point apex = solid.from(half);
        if (solid.rotated(third) != half) {
            return new End(apex, beside(half, apex), beside(twin, apex));
        }
        boolean inOwnFace = isAlike(half, third);
        boolean inOtherFace = isAlike(half, second);
        if (inOwnFace == inOtherFace) {
            Vec4 wall = planeOf(third).exact();
            return new End(apex, railOn(half, wall), railOn(twin, wall));
        }
        int shared = inOwnFace ? half : twin;
        int neighbour = inOwnFace ? solid.twin(third) : second;
        Vec4 fence = SurfaceChange.normal(planeOf(shared))
                .cross(run(neighbour))
                .planeThrough(beside(neighbour, apex).exact());
        Point inFace = railOn(shared, fence);
        Point onEdge = railOn(solid.twin(shared), planeOf(third).exact());
        // Each blend rounds its own place on the third edge. Two that were meant to be one must not leave a step.
        Point known = mitres.computeIfAbsent(solid.origin(half), vertex -> onEdge);
        Point common = V3.of(known).distance(V3.of(onEdge)) <= SAME_MITRE * size ? known : onEdge;
        return inOwnFace ? new End(apex, inFace, common) : new End(apex, common, inFace);
    }

    private boolean isAlike(int half, int other) {
        return edges.contains(other) && SurfaceChange.isConvex(solid, half) == SurfaceChange.isConvex(solid, other);
    }

    /** The wedge's outline, as multiples of the arms from its apex to its two feet. */
    private List<V3> outline(int half, double overhang) {
        double bend = bend(half);
        double quarterStep = StrictMath.asin(Math.sqrt(Math.min(1, tolerance / size / 4)));
        int steps = isRound ? (int) Math.min(MOST_STEPS, Math.max(2, Math.ceil(bend / 4 / quarterStep))) : 1;
        List<V3> outline = new ArrayList<>(List.of(V3.along(0)));
        for (int k = 1; k < steps; k++) {
            outline.add(new V3(rise(bend * (steps - k) / steps) / rise(bend), rise(bend * k / steps) / rise(bend), 0));
        }
        outline.add(V3.along(1));
        double out = -(float) (overhang / setback(half));
        outline.addAll(
                overhang == 0 ? List.of(V3.ZERO) : List.of(new V3(out, 1, 0), new V3(out, out, 0), new V3(1, out, 0)));
        return outline;
    }

    /** How far a unit arc has left its tangent after an angle. */
    private static double rise(double angle) {
        return 1 - StrictMath.cos(angle);
    }

    private static Point at(End end, V3 arms) {
        return end.apex
                .plus(SurfaceChange.scaled(end.apex.minus(end.own).exact(), -arms.x()))
                .plus(SurfaceChange.scaled(end.apex.minus(end.other).exact(), -arms.y()));
    }

    /** A wedge reaches {@code overhang} past its two faces, to take in the true surface that a facet stands for. */
    public Wedge wedge(int half, double overhang, Budget budget) {
        End start = end(half);
        End back = end(solid.twin(half));
        End stop = new End(back.apex, /* own= */ back.other, /* other= */ back.own);
        Direction along = Direction.between(start.apex, stop.apex);
        if (Direction.between(start.own, stop.own).dot(along) < 0
                || Direction.between(start.other, stop.other).dot(along) < 0) {
            throw SurfaceChange.refusal("the blend is too large for the edge", start.apex);
        }
        List<V3> outline = outline(half, overhang);
        List<Point> first = outline.stream().map(arms -> at(start, arms)).toList();
        List<Point> last = outline.stream().map(arms -> at(stop, arms)).toList();
        SurfaceChange change = new SurfaceChange();
        change.add(SurfaceChange.reversed(first));
        change.add(last);
        change.join(first, last);

        Body body = change.added(budget);
        List<Point> feet = List.of(
                Point.centroid(List.of(start.own, start.own, stop.own)),
                Point.centroid(List.of(start.other, start.other, stop.other)));
        return new Wedge(body.isEmpty() ? change.removed(budget) : body, SurfaceChange.isConvex(solid, half), feet);
    }
}
