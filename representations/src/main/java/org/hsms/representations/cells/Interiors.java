package org.hsms.representations.cells;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;

/** Points inside the cells and walls of a space, and the triangles of its walls. */
record Interiors(CellSpace space) {
    private static final int CENTRING_STEPS = 3;

    /** A point strictly inside. It is moved away from the nearest walls, which improves the tetrahedra around it. */
    Point centre(CellSpace.Cell cell) {
        int[] vertices = space.vertices(cell);
        ApproxPlane[] planes = new ApproxPlane[cell.walls.size()];
        for (int k = 0; k < planes.length; k++) {
            CellSpace.Wall wall = cell.walls.get(k);
            double[] n = wall.plane.unitNormal();
            V3 inward = new V3(n[0], n[1], n[2]).times(cell.equals(wall.back) ? -1 : 1);
            planes[k] =
                    new ApproxPlane(inward, inward.dot(near(space.corners(wall).getInt(0))));
        }
        V3 best = Polygons.mean(Arrays.stream(vertices).mapToObj(this::near).toList());
        for (int step = 0; step < CENTRING_STEPS; step++) {
            ApproxPlane nearest = nearest(planes, best);
            V3 moved = best.plus(nearest.normal().times(nearest.height(best) / 4));
            if (!(nearest(planes, moved).height(moved) > nearest.height(best))) {
                break;
            }
            best = moved;
        }
        Point rounded = best.toPoint();
        if (cell.walls.stream().allMatch(wall -> wall.plane.side(rounded) == (cell.equals(wall.back) ? -1 : 1))) {
            return rounded;
        }
        CellSpace.Wall floor = cell.walls.get(0);
        Point apex = Arrays.stream(vertices)
                .mapToObj(space.points::get)
                .filter(point -> floor.plane.side(point) != 0)
                .findFirst()
                .orElseThrow();
        return Point.centroid(List.of(middle(floor), apex, apex));
    }

    private V3 near(int vertex) {
        Point at = space.points.get(vertex);
        return new V3(at.x(), at.y(), at.z());
    }

    private static ApproxPlane nearest(ApproxPlane[] planes, V3 at) {
        ApproxPlane nearest = planes[0];
        for (ApproxPlane plane : planes) {
            nearest = plane.height(at) < nearest.height(at) ? plane : nearest;
        }
        return nearest;
    }

    /** A point strictly inside. */
    Point middle(CellSpace.Wall wall) {
        return Point.centroid(space.pointsOf(triangles(wall).subList(0, 3)).toList());
    }

    /** Three vertices for each triangle, by ear clipping: shortest diagonal first, unless only a line would be left. */
    IntList triangles(CellSpace.Wall wall) {
        IntArrayList left = new IntArrayList(space.corners(wall));
        if (left.size() == 3) {
            return left;
        }
        boolean[] sharp = sharpCorners(wall);
        IntArrayList triangles = new IntArrayList(3 * (left.size() - 2));
        for (int count = left.size(); count > 3; count--) {
            int sharpCount = 0;
            for (int k = 0; k < count; k++) {
                sharpCount += sharp[k] ? 1 : 0;
            }
            int ear = -1;
            double shortest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                int before = (k + count - 1) % count;
                int after = (k + 1) % count;
                if (sharp[k] && !(sharpCount == 3 && sharp[before] && sharp[after])) {
                    double length = near(left.getInt(before)).distance(near(left.getInt(after)));
                    ear = length < shortest ? k : ear;
                    shortest = Math.min(shortest, length);
                }
            }
            for (int k = ear + count - 1; k <= ear + count + 1; k++) {
                triangles.add(left.getInt(k % count));
                sharp[k % count] = true;
            }
            left.removeInt(ear);
            System.arraycopy(sharp, ear + 1, sharp, ear, count - ear - 1);
        }
        triangles.addAll(left);
        return triangles;
    }

    private boolean[] sharpCorners(CellSpace.Wall wall) {
        IntList corners = space.corners(wall);
        List<SpaceEdge> edges = space.edges(wall);
        boolean[] sharp = new boolean[corners.size()];
        SpaceEdge arriving = edges.get(edges.size() - 1);
        for (int k = 0; k < corners.size(); k++) {
            int corner = corners.getInt(k);
            SpaceEdge leaving = edges.get(k);
            Point before = space.points.get(arriving.beyond(corner));
            Point after = space.points.get(leaving.beyond(corner));
            sharp[k] = !arriving.sharesPlanesWith(leaving)
                    && wall.plane.turn(before, space.points.get(corner), after) != 0;
            arriving = leaving;
        }
        return sharp;
    }
}
