package org.hsms.representations.approx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.jspecify.annotations.Nullable;

/** A convex cell, as its walls. Walls that share a corner have equal values for it. */
public record Polytope(List<Wall> walls) {
    private static final int[][] BOX_WALLS = {
        {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
    };

    /** A convex polygon, counter-clockwise from outside, and the curved surface that it stands for, if any. */
    public record Wall(List<V3> corners, @Nullable ImplicitSurface surface) {}

    /** A cell cut in two. A half that would be thinner than the margin is null. */
    public record Halves(@Nullable Polytope below, @Nullable Polytope above) {}

    public static Polytope of(Bounds box) {
        V3[] corners = new V3[8];
        Arrays.setAll(corners, i -> V3.cornerOf(box, i));
        List<Wall> walls = new ArrayList<>(6);
        for (int[] wall : BOX_WALLS) {
            walls.add(new Wall(List.of(corners[wall[0]], corners[wall[1]], corners[wall[2]], corners[wall[3]]), null));
        }
        return new Polytope(walls);
    }

    /** The new wall of the half below stands for {@code surface}. */
    public Halves split(ApproxPlane plane, double margin, @Nullable ImplicitSurface surface) {
        int[] sides = new int[walls.size()];
        int all = 0;
        for (int i = 0; i < sides.length; i++) {
            sides[i] = plane.sides(walls.get(i).corners, margin);
            all |= sides[i];
        }
        if (all != ApproxPlane.BOTH) {
            return all == ApproxPlane.ABOVE ? new Halves(null, this) : new Halves(this, null);
        }
        List<Wall> below = new ArrayList<>();
        List<Wall> above = new ArrayList<>();
        List<V3> cap = new ArrayList<>();
        for (int i = 0; i < sides.length; i++) {
            Wall wall = walls.get(i);
            if ((sides[i] & ApproxPlane.BELOW) != 0) {
                List<V3> kept = sides[i] == ApproxPlane.BELOW ? wall.corners : plane.clip(wall.corners, -1, margin);
                below.add(new Wall(kept, wall.surface));
                for (V3 corner : kept) {
                    if (plane.height(corner) >= -margin && !cap.contains(corner)) {
                        cap.add(corner);
                    }
                }
            }
            if ((sides[i] & ApproxPlane.ABOVE) != 0) {
                boolean isWhole = sides[i] == ApproxPlane.ABOVE;
                above.add(isWhole ? wall : new Wall(plane.clip(wall.corners, 1, margin), wall.surface));
            }
        }
        if (cap.size() >= 3) {
            sortAround(cap, plane.normal());
            below.add(new Wall(List.copyOf(cap), surface));
            Collections.reverse(cap);
            above.add(new Wall(cap, null));
        }
        return new Halves(new Polytope(below), new Polytope(above));
    }

    private static void sortAround(List<V3> points, V3 normal) {
        V3 centre = Polygons.mean(points);
        V3 east = points.get(0).minus(centre);
        V3 north = normal.cross(east);
        points.sort(Comparator.comparingDouble(point -> {
            double x = point.minus(centre).dot(east);
            double y = point.minus(centre).dot(north);
            // This pseudo-angle rises with the angle, and costs no arc tangent.
            double share = y / (Math.abs(x) + Math.abs(y));
            return x < 0 ? 2 - share : share;
        }));
    }

    /** A point well inside. */
    public V3 middle() {
        V3 sum = V3.ZERO;
        for (Wall wall : walls) {
            sum = sum.plus(Polygons.mean(wall.corners));
        }
        return sum.times(1.0 / walls.size());
    }

    public double volume() {
        V3 apex = walls.get(0).corners.get(0);
        double sum = 0;
        for (Wall wall : walls) {
            sum += Polygons.vectorArea(wall.corners).dot(wall.corners.get(0).minus(apex));
        }
        return sum / 3;
    }

    public double area() {
        double sum = 0;
        for (Wall wall : walls) {
            sum += Polygons.vectorArea(wall.corners).length();
        }
        return sum;
    }

    /** The least dot product of a corner with a direction. */
    public double least(V3 direction) {
        return walls.stream()
                .flatMap(wall -> wall.corners.stream())
                .mapToDouble(direction::dot)
                .min()
                .orElseThrow();
    }

    public boolean holds(V3 point) {
        return walls.stream()
                .allMatch(wall -> Polygons.vectorArea(wall.corners).dot(point.minus(wall.corners.get(0))) <= 0);
    }

    /** The distance from a point that is not inside. */
    public double distance(V3 point) {
        return walls.stream()
                .mapToDouble(wall -> Polygons.nearest(wall.corners, point).distance(point))
                .min()
                .orElseThrow();
    }
}
