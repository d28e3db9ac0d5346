package org.hsms.representations.cells;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.Partition;
import org.jspecify.annotations.Nullable;

/** An entity as the convex cells, walls, edges and vertices that it holds, and which are pieces of larger ones. */
public final class Decomposition {
    private static final int TETRAHEDRA_IN_A_CUBE = 12;
    private static final double TETRAHEDRA_IN_A_CELL = 8;

    /** A cube's diagonal over its side, and a little more, so that a cube of the grid is short enough. */
    private static final double DIAGONAL = Math.sqrt(3.01);

    /** A line of the grid cuts a cell only within this share of the cell's length from its middle. */
    private static final double CLEAR_OF_ENDS = 0.49;

    final CellIndex index;
    final BitSet held;
    final double longest;

    /** The walls, edges and vertices that part one thing from another. */
    final BitSet kept = new BitSet();

    /** Elements of one dimension that nothing kept lies between. */
    final Partition merged;

    /** By cell, the number of its region: from 1 for material, below 0 for enclosed space, and 0 outside. */
    final int[] regions;

    final Int2ObjectMap<IntList> keptAround = new Int2ObjectOpenHashMap<>();

    /** No cell that has material is longer than {@code longest}. */
    public Decomposition(PointSet entity, double longest, Budget budget) {
        this.longest = longest;
        budget.stage("decomposing");
        CellSpace space = Cutting.around(
                entity, Double.isFinite(longest) ? SplitPlanes.GOOD_SHAPES : SplitPlanes.FEW_CELLS, budget);
        CellIndex coarse = new CellIndex(space, budget);
        CellIndex.Selection selection = coarse.select(entity);
        if (Double.isFinite(longest)) {
            refine(coarse, selection.held(), longest, budget);
            index = new CellIndex(space, budget);
            selection = index.select(entity);
        } else {
            index = coarse;
        }
        budget.keep((double) space.cells.size() * Footprint.CONVEX_CELL);
        held = selection.held();
        merged = new Partition(index.size);
        regions = new int[space.cells.size()];
        keep(selection.marked());
        numberRegions();
    }

    private static void refine(CellIndex coarse, BitSet held, double longest, Budget budget) {
        CellSpace space = coarse.space;
        Deque<CellSpace.Cell> cells = space.cells.stream()
                .filter(cell -> coarse.holds(held, cell))
                .collect(Collectors.toCollection(ArrayDeque::new));
        double volume =
                cells.stream().mapToDouble(cell -> volumeOf(coarse, cell)).sum();
        double cubes = volume / Math.pow(longest / Math.sqrt(3), 3);
        Tetrahedra.checkCount(TETRAHEDRA_IN_A_CUBE * cubes);
        budget.reserve(cubes * (Footprint.CONVEX_CELL + TETRAHEDRA_IN_A_CUBE * Footprint.IMPROVED_TETRAHEDRON));
        while (!cells.isEmpty()) {
            budget.checkTime();
            Tetrahedra.checkCount(TETRAHEDRA_IN_A_CELL * space.cells.size());
            budget.reserve((double) space.cells.size() * Footprint.CONVEX_CELL);
            CellSpace.Cell cell = cells.pop();
            Bounds box = space.bounds(cell);
            if (2 * V3.halfOf(box).length() > longest) {
                // Neighbours cut on one grid, so their walls match with no slivers between.
                int axis = box.longestAxis();
                double step = Math.scalb(longest / DIAGONAL, Math.getExponent(box.extent() * DIAGONAL / longest));
                double at = V3.centreOf(box).get(axis);
                double onGrid = Math.rint(at / step) * step;
                if (Math.abs(onGrid - at) >= CLEAR_OF_ENDS * box.extent()) {
                    onGrid = Math.rint(2 * at / step) * step / 2;
                }
                cells.push(requireNonNull(space.split(cell, Plane.across(axis, Point.of(onGrid, onGrid, onGrid)))));
                cells.push(cell);
            }
        }
    }

    static double volumeOf(CellIndex index, CellSpace.Cell cell) {
        V3 centre = V3.of(index.centres.get(cell.id));
        return cell.walls.stream()
                        .map(wall -> cornersOf(index, wall))
                        .mapToDouble(loop -> Math.abs(
                                Polygons.vectorArea(loop).dot(loop.get(0).minus(centre))))
                        .sum()
                / 3;
    }

    static List<V3> cornersOf(CellIndex index, CellSpace.Wall wall) {
        return index.space.pointsOf(index.space.corners(wall)).map(V3::of).toList();
    }

    private void keep(BitSet marked) {
        for (CellSpace.Wall wall : index.space.walls) {
            index.budget.checkTime(wall.id);
            int element = index.firstWall + wall.id;
            if (held.get(element)
                    && (marked.get(element) || !index.holds(held, wall.back) || !index.holds(held, wall.front))) {
                keep(element);
            } else if (wall.back != null && wall.front != null) {
                merged.join(index.firstCell + wall.back.id, index.firstCell + wall.front.id);
            }
        }
        BitSet onWalls = index.closed((BitSet) kept.clone());
        BitSet covered = new BitSet();
        held.stream()
                .filter(element -> element >= index.firstEdge && element < index.firstCell)
                .forEach(element -> {
                    for (int end : index.rim(element)) {
                        covered.set(end);
                    }
                });
        for (int element = held.previousSetBit(index.firstWall - 1);
                element >= 0;
                element = held.previousSetBit(element - 1)) {
            index.budget.checkTime();
            IntList around = keptAround.getOrDefault(element, IntList.of());
            // A wire that runs straight through a wall still has a vertex there.
            if (!marked.get(element)
                    && around.size() == 2
                    && onWalls.get(element) == onWalls.get(around.getInt(0))
                    && areAligned(around.getInt(0), around.getInt(1))) {
                merged.join(around.getInt(0), around.getInt(1));
            } else if (marked.get(element) || !around.isEmpty() || !covered.get(element)) {
                keep(element);
            }
        }
    }

    private void keep(int element) {
        kept.set(element);
        for (int end : index.rim(element)) {
            keptAround.computeIfAbsent(end, (int absent) -> new IntArrayList(2)).add(element);
        }
    }

    /** Whether two walls lie in one plane, or two edges in one line. */
    private boolean areAligned(int first, int second) {
        if (first >= index.firstWall) {
            return index.wall(first).plane.coincidence(index.wall(second).plane) != 0;
        }
        SpaceEdge one = index.edge(first);
        SpaceEdge other = index.edge(second);
        List<Point> points = index.space.points;
        int far = other.from == one.from || other.from == one.to ? other.to : other.from;
        return one.sharesPlanesWith(other)
                || Point.collinear(points.get(one.from), points.get(one.to), points.get(far));
    }

    private void numberRegions() {
        int outside = merged.find(index.firstCell + requireNonNull(index.space.walls.get(0).back).id);
        int[] counts = {0, 0};
        for (int cell = 0; cell < regions.length; cell++) {
            int root = merged.find(index.firstCell + cell);
            regions[cell] = root == outside
                    ? 0
                    : root < index.firstCell + cell
                            ? regions[root - index.firstCell]
                            : held.get(root) ? ++counts[0] : --counts[1];
        }
    }

    int regionOf(CellSpace.@Nullable Cell cell) {
        return cell == null ? 0 : regions[cell.id];
    }
}
