package org.hsms.representations.faceting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;

/** Turns an outline of (r, z) about z. A radius is multiplied exactly by each sine, so every quad is exactly flat. */
final class Lathe {

    private final int steps;
    private final boolean whole;
    private final Point[] headings;
    private final Map<Point, Point[]> arcs = new HashMap<>();
    private final List<Face> faces = new ArrayList<>();

    private Lathe(BigDecimal degrees, int steps, Budget budget) {
        this.steps = steps;
        whole = degrees.compareTo(Sine.FULL_TURN) == 0;
        headings = new Point[steps + 1];
        Arrays.setAll(headings, i -> {
            budget.checkTime(i);
            Sine.Pair angle = Sine.ofDegrees(degrees.multiply(BigDecimal.valueOf(i)), steps);
            return Point.of(angle.cos(), angle.sin(), BigDecimal.ZERO);
        });
    }

    /** The outline is counter-clockwise in the plane z = 0, with no negative x. */
    static Body turn(Edges outline, BigDecimal degrees, int steps, Budget budget) {
        List<Face> faces = faces(outline, degrees, steps, budget, (band, edge) -> {});
        return mayShareEdges(outline, degrees) ? Coplanar.merged(faces, true, budget) : new Body(faces);
    }

    static boolean mayShareEdges(Edges outline, BigDecimal degrees) {
        return degrees.compareTo(Sine.FULL_TURN) != 0 || Profiles.isPinched(outline);
    }

    /**
     * The band of each edge and then, for a part turn, the first and the last cap.
     *
     * @param onBand takes each edge's faces: one for each step, or one for a level edge, or none for one on the axis
     */
    static List<Face> faces(
            Edges outline, BigDecimal degrees, int steps, Budget budget, ObjIntConsumer<List<Face>> onBand) {
        Lathe lathe = new Lathe(degrees, steps, budget);
        for (int edge = 0; edge < outline.size(); edge++) {
            budget.checkTime();
            int before = lathe.faces.size();
            lathe.addBand(outline.from(edge), outline.to(edge));
            onBand.accept(lathe.faces.subList(before, lathe.faces.size()), edge);
        }
        if (!lathe.whole && outline.size() > 0) {
            lathe.addCap(outline, 0);
            lathe.addCap(outline.reversed(), steps);
        }
        return lathe.faces;
    }

    private static boolean isOnAxis(Point point) {
        return sideOfAxis(point) == 0;
    }

    static int sideOfAxis(Point point) {
        return Math.abs(point.x()) > point.error()
                ? (int) Math.signum(point.x())
                : point.exact().x().signum();
    }

    private void addBand(Point from, Point to) {
        Point[] low = arc(from);
        Point[] high = arc(to);
        boolean fromOnAxis = isOnAxis(from);
        boolean toOnAxis = isOnAxis(to);
        if (Point.compareOn(1, from, to) == 0) {
            addLevelBand(low, high, Point.compareOn(0, from, to) > 0);
        } else if (!fromOnAxis || !toOnAxis) {
            for (int i = 0; i < steps; i++) {
                if (fromOnAxis) {
                    faces.add(Face.convex(low[i], high[i + 1], high[i]));
                } else if (toOnAxis) {
                    faces.add(Face.convex(low[i], low[i + 1], high[i]));
                } else {
                    faces.add(Face.convex(low[i], low[i + 1], high[i + 1], high[i]));
                }
            }
        }
    }

    private void addLevelBand(Point[] from, Point[] to, boolean facesUp) {
        Edges edges = new Edges();
        for (int i = 0; i < steps && !from[0].equals(from[1]); i++) {
            edges.add(from[i], from[i + 1], null);
        }
        for (int i = steps; i > 0 && !to[0].equals(to[1]); i--) {
            edges.add(to[i], to[i - 1], null);
        }
        if (!whole) {
            edges.add(from[steps], to[steps], null);
            edges.add(to[0], from[0], null);
        }
        Plane level = Plane.across(2, from[0]);
        faces.add(new Face(facesUp ? level : level.flipped(), edges, false));
    }

    private void addCap(Edges outline, int step) {
        Plane plane = Plane.through(Point.of(0, 0, 0), headings[step], Point.of(0, 0, 1));
        faces.add(new Face(step == 0 ? plane : plane.flipped(), outline.mapped(point -> arc(point)[step]), false));
    }

    /** A point's image at each step. A point on the axis is one object throughout. */
    private Point[] arc(Point point) {
        return arcs.computeIfAbsent(point, unused -> {
            Point[] arc = new Point[steps + 1];
            boolean onAxis = isOnAxis(point);
            for (int i = 0; i <= steps; i++) {
                arc[i] = (onAxis && i > 0) || (whole && i == steps) ? arc[0] : turned(point, headings[i]);
            }
            return arc;
        });
    }

    private static Point turned(Point point, Point heading) {
        double error = point.error() + Math.abs(point.x()) * heading.error();
        return Point.lazy(point.x() * heading.x(), point.x() * heading.y(), point.y(), error, () -> {
            Vec4 p = point.exact();
            Vec4 h = heading.exact();
            return new Vec4(p.x().multiply(h.x()), p.x().multiply(h.y()), p.y().multiply(h.w()), p.w().multiply(h.w()));
        });
    }
}
