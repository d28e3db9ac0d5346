package org.hsms.representations.cells;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.jspecify.annotations.Nullable;

/** The elements of a cut space, in one numbering: its vertices, then its edges, its walls and its cells. */
final class CellIndex {
    final CellSpace space;
    final List<Point> centres;
    final Interiors interiors;
    private final List<SpaceEdge> edges = new ArrayList<>();
    final int firstEdge;
    final int firstWall;
    final int firstCell;
    final int size;

    private final int[][] wallEdges;
    final Budget budget;

    /** What an entity holds, and its walls, edges and vertices that must stay even where nothing ends at them. */
    record Selection(BitSet held, BitSet marked) {}

    CellIndex(CellSpace space, Budget budget) {
        this.space = space;
        this.budget = budget;
        firstEdge = space.points.size();
        wallEdges = new int[space.walls.size()][];
        interiors = new Interiors(space);
        int[] numbers = new int[space.edgeCount()];
        for (CellSpace.Wall wall : space.walls) {
            budget.checkTime(wall.id);
            List<SpaceEdge> own = space.edges(wall);
            wallEdges[wall.id] = new int[own.size()];
            for (int k = 0; k < own.size(); k++) {
                SpaceEdge edge = own.get(k);
                if (numbers[edge.id] == 0) {
                    numbers[edge.id] = firstEdge + edges.size();
                    edges.add(edge);
                }
                wallEdges[wall.id][k] = numbers[edge.id];
            }
        }
        firstWall = firstEdge + edges.size();
        firstCell = firstWall + space.walls.size();
        size = firstCell + space.cells.size();
        centres = Forks.map(space.cells, interiors::centre, budget);
    }

    CellSpace.Wall wall(int element) {
        return space.walls.get(element - firstWall);
    }

    /** The elements, of one dimension less, that bound one. */
    int[] rim(int element) {
        if (element >= firstCell) {
            return space.cells.get(element - firstCell).walls.stream()
                    .mapToInt(wall -> firstWall + wall.id)
                    .toArray();
        } else if (element >= firstWall) {
            return wallEdges[element - firstWall];
        }
        return element < firstEdge ? new int[0] : new int[] {edge(element).from, edge(element).to};
    }

    SpaceEdge edge(int element) {
        return edges.get(element - firstEdge);
    }

    /** Adds to a set all that bounds its elements. */
    BitSet closed(BitSet set) {
        for (int element = set.length() - 1; element >= firstEdge; element = set.previousSetBit(element - 1)) {
            budget.checkTime(element);
            for (int end : rim(element)) {
                set.set(end);
            }
        }
        return set;
    }

    private BitSet where(int from, int to, IntPredicate test) {
        boolean[] passes = new boolean[to - from];
        Forks.each(passes.length, k -> passes[k] = test.test(from + k), budget);
        return IntStream.range(from, to).filter(k -> passes[k - from]).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    boolean holds(BitSet set, CellSpace.@Nullable Cell cell) {
        return cell != null && set.get(firstCell + cell.id);
    }

    private BitSet frontier(BitSet set) {
        return where(firstWall, firstCell, wall -> holds(set, wall(wall).back) != holds(set, wall(wall).front));
    }

    Selection select(PointSet entity) {
        if (entity instanceof PointSet.Combined combined) {
            return combine(combined);
        } else if (entity instanceof PointSet.Lump lump) {
            BitSet cells = where(firstCell, size, cell -> Locator.side(lump.body(), centres.get(cell - firstCell)) > 0);
            return new Selection(closed(cells), frontier(cells));
        } else if (entity instanceof PointSet.Wire wire) {
            BitSet marked = new BitSet();
            List<Point> points = wire.points();
            IntStream.range(0, points.size()).forEach(k -> mark(points.get(Math.max(0, k - 1)), points.get(k), marked));
            return new Selection(closed((BitSet) marked.clone()), marked);
        }
        Body sheet = ((PointSet.Sheet) entity).faces();
        BitSet marked = where(firstWall, firstCell, wall -> {
            CellSpace.Wall own = wall(wall);
            Bounds corner = Bounds.around(space.points.get(space.corners(own).getInt(0)));
            boolean[] isOn = {false};
            sheet.faceTree().search(corner, null, f -> {
                Face face = sheet.faces().get(f);
                isOn[0] |= face.plane().coincidence(own.plane) != 0 && face.holds(interiors.middle(own));
            });
            return isOn[0];
        });
        sheet.faces()
                .forEach(face -> IntStream.range(0, face.edges().size())
                        .forEach(k -> mark(face.edges().from(k), face.edges().to(k), marked)));
        return new Selection(closed((BitSet) marked.clone()), marked);
    }

    /** The edges along a segment, and its ends. */
    private void mark(Point from, Point to, BitSet marked) {
        Bounds box = Bounds.around(from, to);
        BitSet along = where(0, firstEdge, vertex -> {
            Point at = space.points.get(vertex);
            return box.mayHold(at)
                    && Point.compare(from, at) * Point.compare(to, at) <= 0
                    && Point.collinear(from, to, at);
        });
        BitSet run = where(firstEdge, firstWall, edge -> along.get(edge(edge).from) && along.get(edge(edge).to));
        KernelFault.require(run.cardinality() == along.cardinality() - 1, "a wire is not made of edges");
        marked.or(run);
        along.stream()
                .filter(vertex -> Point.compare(from, space.points.get(vertex)) == 0
                        || Point.compare(to, space.points.get(vertex)) == 0)
                .forEach(marked::set);
    }

    private Selection combine(PointSet.Combined combined) {
        BitSet held = new BitSet();
        BitSet marked = new BitSet();
        for (int k = 0; k < combined.of().size(); k++) {
            Selection part = select(combined.of().get(k));
            if (k == 0 || combined.by() == Combiner.UNION) {
                held.or(part.held);
            } else if (combined.by() == Combiner.INTERSECTION) {
                held.and(part.held);
            } else {
                held.andNot(part.held);
            }
            marked.or(part.marked);
        }
        if (combined.regularized()) {
            held.clear(0, firstCell);
            marked = frontier(held);
        }
        marked.and(closed(held));
        return new Selection(held, marked);
    }
}
