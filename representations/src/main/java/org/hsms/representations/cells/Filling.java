package org.hsms.representations.cells;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;

/** Turns convex cells into simplices. Each cell is a fan from its centre to its walls' triangles. */
final class Filling {
    /** The tag of a crease or a corner. It must stay, but a mesh's triangles imply it. */
    static final int IMPLIED = 0;

    /** The tag of a triangle on the boundary, and of a loose wire or point. */
    static final int BOUNDARY = 1;

    /** The tag of a triangle of an inner wall or a loose sheet. */
    static final int TWO_SIDED = 2;

    private final Decomposition whole;
    private final CellIndex index;
    private final CellSpace space;
    private final Sink sink;
    private final List<IntList> triangles;
    private int count;

    /** Takes simplices of any dimension. */
    @FunctionalInterface
    interface Sink {
        void add(int tag, Point... simplex);
    }

    Filling(Decomposition whole, Sink sink) {
        this.whole = whole;
        this.sink = sink;
        index = whole.index;
        space = index.space;
        triangles = Forks.map(
                space.walls,
                wall -> whole.held.get(index.firstWall + wall.id) ? index.interiors.triangles(wall) : IntList.of(),
                index.budget);
    }

    void run(int bytesEach, Budget budget) {
        budget.stage("meshing");
        for (CellSpace.Cell cell : space.cells) {
            budget.checkTime();
            budget.advance(cell.id, space.cells.size());
            Tetrahedra.checkCount(count);
            budget.reserve((double) count * bytesEach);
            if (whole.regionOf(cell) > 0) {
                fill(cell);
            }
        }
        budget.keep((double) count * bytesEach);
        whole.kept.stream().forEach(element -> {
            budget.checkTime();
            if (element >= index.firstWall) {
                cover(index.wall(element));
            } else {
                sink.add(
                        whole.keptAround.containsKey(element) ? IMPLIED : BOUNDARY,
                        Arrays.stream(element < index.firstEdge ? new int[] {element} : index.rim(element))
                                .mapToObj(space.points::get)
                                .toArray(Point[]::new));
            }
        });
    }

    private void fill(CellSpace.Cell cell) {
        if (cell.walls.size() == 4
                && cell.walls.stream().allMatch(wall -> space.corners(wall).size() == 3)) {
            CellSpace.Wall floor = cell.walls.get(0);
            IntList others = new IntArrayList(space.corners(cell.walls.get(1)));
            others.removeAll(space.corners(floor));
            fan(cell, floor, space.points.get(others.getInt(0)));
        } else {
            cell.walls.forEach(wall -> fan(cell, wall, index.centres.get(cell.id)));
        }
    }

    private void fan(CellSpace.Cell cell, CellSpace.Wall wall, Point apex) {
        IntList base = triangles.get(wall.id);
        int flip = cell.equals(wall.front) ? 1 : 2;
        for (int k = 0; k < base.size(); k += 3) {
            sink.add(whole.regionOf(cell), at(base, k), at(base, k + flip), at(base, k + 3 - flip), apex);
            count++;
        }
    }

    private void cover(CellSpace.Wall wall) {
        IntList own = triangles.get(wall.id);
        boolean isBacked = whole.regionOf(wall.back) > 0;
        boolean isFronted = whole.regionOf(wall.front) > 0;
        int flip = isFronted && !isBacked ? 2 : 1;
        for (int k = 0; k < own.size(); k += 3) {
            sink.add(
                    isBacked == isFronted ? TWO_SIDED : BOUNDARY, at(own, k), at(own, k + flip), at(own, k + 3 - flip));
        }
        if (!isBacked && !isFronted) {
            // No tetrahedron would show that moving one of these folds the sheet.
            space.corners(wall).forEach((int corner) -> sink.add(IMPLIED, space.points.get(corner)));
        }
    }

    private Point at(IntList vertices, int k) {
        return space.points.get(vertices.getInt(k));
    }
}
