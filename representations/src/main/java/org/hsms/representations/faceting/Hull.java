package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;

/** The exact convex hull of points, by Quickhull. */
final class Hull {
    /** A hull makes new planes from its vertices, so a vertex with larger numbers is first rounded to doubles. */
    private static final int LARGEST_VERTEX_BITS = 640;

    private final List<Triangle> triangles = new ArrayList<>();
    private final Budget budget;
    private int assigned;

    private static final class Triangle {
        private final Point[] corners;
        private final Plane plane;

        /** Neighbour k lies across the side from corner k to corner k + 1. */
        private final Triangle[] neighbours = new Triangle[3];

        private final List<Point> above = new ArrayList<>();
        private boolean isDeleted;

        Triangle(Point... corners) {
            this.corners = corners;
            plane = Plane.through(corners[0], corners[1], corners[2]);
        }

        int sideFrom(Point corner) {
            return Arrays.asList(corners).indexOf(corner);
        }
    }

    private Hull(Budget budget) {
        this.budget = budget;
    }

    /** The hull is empty if the points span no volume. */
    static Body of(List<Point> points, Budget budget) {
        Body hull = exactly(points, budget);
        List<Point> vertices = hull.points();
        List<Point> compact = vertices.stream().map(Hull::compact).toList();
        return compact.equals(vertices) ? hull : exactly(compact, budget);
    }

    private static Point compact(Point point) {
        if (point.exact().bitLength() <= LARGEST_VERTEX_BITS
                || point.exact().reduced().bitLength() <= LARGEST_VERTEX_BITS) {
            return point;
        }
        Point nearest = Point.of(point.exact());
        return Point.of(nearest.x(), nearest.y(), nearest.z());
    }

    static Body exactly(List<Point> points, Budget budget) {
        Hull hull = new Hull(budget);
        if (!hull.start(points)) {
            return Body.EMPTY;
        }
        for (int i = 0; i < hull.triangles.size(); i++) {
            Triangle triangle = hull.triangles.get(i);
            if (!triangle.isDeleted && !triangle.above.isEmpty()) {
                budget.checkTime();
                budget.reserve((double) points.size() * Footprint.SUMMED_POINT
                        + (double) hull.triangles.size() * Footprint.BODY_FACE);
                Point farthest = Collections.max(triangle.above, Comparator.comparingDouble(triangle.plane::height));
                hull.addVertex(triangle, farthest);
            }
        }
        List<Face> faces = hull.triangles.stream()
                .filter(triangle -> !triangle.isDeleted)
                .map(triangle -> new Face(triangle.plane, Edges.loop(triangle.corners), false))
                .toList();
        return Coplanar.merged(faces, false, budget);
    }

    /** Begins with one triangle seen from both sides, and raises it to a tetrahedron. */
    private boolean start(List<Point> points) {
        if (points.isEmpty()) {
            return false;
        }
        Point a = Collections.min(points, Point::compare);
        Point b = Collections.max(points, Point::compare);
        Optional<Point> c =
                points.stream().filter(point -> !Point.collinear(a, b, point)).findFirst();
        if (c.isEmpty()) {
            return false;
        }
        Triangle front = new Triangle(a, b, c.get());
        Triangle back = new Triangle(b, a, c.get());
        Arrays.fill(front.neighbours, back);
        Arrays.fill(back.neighbours, front);
        Collections.addAll(triangles, front, back);
        Point apex = Collections.max(points, Comparator.comparingDouble(point -> Math.abs(front.plane.height(point))));
        Optional<Point> off = Stream.concat(Stream.of(apex), points.stream())
                .filter(point -> front.plane.side(point) != 0)
                .findFirst();
        off.ifPresent(point -> {
            addVertex(front.plane.side(point) > 0 ? front : back, point);
            // Only a solid has every other point either inside it or above one of its faces.
            List<Triangle> four =
                    triangles.stream().filter(triangle -> !triangle.isDeleted).toList();
            points.forEach(each -> assign(each, four));
        });
        return off.isPresent();
    }

    private void assign(Point point, List<Triangle> candidates) {
        budget.checkTime(assigned++);
        for (Triangle triangle : candidates) {
            if (triangle.sideFrom(point) < 0 && triangle.plane.side(point) > 0) {
                triangle.above.add(point);
                return;
            }
        }
    }

    /** Deletes the triangles that see the apex, and joins their horizon to it. */
    private void addVertex(Triangle first, Point apex) {
        List<Triangle> visible = new ArrayList<>(List.of(first));
        first.isDeleted = true;
        Map<Point, Triangle> cone = new LinkedHashMap<>();
        for (int i = 0; i < visible.size(); i++) {
            Triangle triangle = visible.get(i);
            for (int k = 0; k < 3; k++) {
                Triangle beyond = triangle.neighbours[k];
                if (!beyond.isDeleted && beyond.plane.side(apex) > 0) {
                    beyond.isDeleted = true;
                    visible.add(beyond);
                } else if (!beyond.isDeleted) {
                    Triangle side = new Triangle(triangle.corners[k], triangle.corners[(k + 1) % 3], apex);
                    side.neighbours[0] = beyond;
                    beyond.neighbours[beyond.sideFrom(side.corners[1])] = side;
                    cone.put(side.corners[0], side);
                }
            }
        }
        List<Triangle> sides = new ArrayList<>(cone.values());
        for (Triangle side : sides) {
            Triangle following = requireNonNull(cone.get(side.corners[1]));
            side.neighbours[1] = following;
            following.neighbours[2] = side;
        }
        for (Triangle triangle : visible) {
            for (Point point : triangle.above) {
                assign(point, sides);
            }
            triangle.above.clear();
        }
        triangles.addAll(sides);
    }
}
