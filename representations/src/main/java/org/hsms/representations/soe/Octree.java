package org.hsms.representations.soe;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.csg.tree.Term;
import org.jspecify.annotations.Nullable;

/** An immutable octree of a true solid. One that is refreshed shares all its unchanged cells with the old one. */
public record Octree(Lattice lattice, OctreeNode root) {
    private static final int FORKED_LEVELS = 3;
    private static final int FEW_BOXES = 16;

    /** Memory is reserved for each subtree of so many levels. */
    private static final int BOOKED_LEVELS = 4;

    public static Octree derive(Term term, Lattice lattice, Budget budget) {
        return new Octree(lattice, OctreeNode.EMPTY).refreshed(term, List.of(lattice.root()), budget);
    }

    /** The octree of a solid that differs from this one only within the dirty boxes. */
    public Octree refreshed(Term term, List<Bounds> dirty, Budget budget) {
        OctreeNode node = root;
        // A few boxes are refreshed one by one, each from just the features near it.
        for (List<Bounds> boxes : dirty.size() > FEW_BOXES
                ? List.of(dirty)
                : dirty.stream().map(List::of).toList()) {
            Bounds region = boxes.size() > 1 ? lattice.root() : boxes.get(0).grown(2 * lattice.cellSize());
            node = refresh(node, term.prune(region), lattice.root(), 0, boxes, new Pass(region, budget));
        }
        return new Octree(lattice, node);
    }

    /** The term is right only within the region. */
    private record Pass(Bounds region, Budget budget) {}

    private OctreeNode refresh(OctreeNode old, Term whole, Bounds box, int level, List<Bounds> dirty, Pass pass) {
        List<Bounds> meeting =
                dirty.size() == 1 ? dirty : dirty.stream().filter(box::meets).toList();
        if (meeting.isEmpty() || !meeting.get(0).meets(box)) {
            return old;
        }
        boolean isCovered = pass.region.holds(box);
        Term term = isCovered ? whole.prune(box) : whole;
        if ((isCovered && term.verdict() != 0) || level == lattice.levels()) {
            return term.verdict() > 0 ? OctreeNode.FULL : term.verdict() < 0 ? OctreeNode.EMPTY : OctreeNode.BOUNDARY;
        }
        pass.budget.checkTime();
        IntFunction<OctreeNode> child =
                i -> refresh(old.child(i), term, Lattice.child(box, i), level + 1, meeting, pass);
        OctreeNode node = OctreeNode.of(
                level < FORKED_LEVELS && meeting.get(0).holds(box)
                        ? Forks.map(8, child, pass.budget)
                        : IntStream.range(0, 8).mapToObj(child).toList());
        if (level == Math.max(0, lattice.levels() - BOOKED_LEVELS)) {
            pass.budget.keep((double) node.cells() * Footprint.OCTREE_CELL);
        }
        pass.budget.checkCells(node.cells());
        return node;
    }

    /** 1 in a full cell, -1 in an empty one, and 0 in a boundary cell. */
    public int side(Point point) {
        Bounds box = lattice.root();
        double cells = 1 / lattice.cellSize();
        int x = (int) Math.floor((point.x() - box.lowX()) * cells);
        int y = (int) Math.floor((point.y() - box.lowY()) * cells);
        int z = (int) Math.floor((point.z() - box.lowZ()) * cells);
        OctreeNode node = (x | y | z) >>> lattice.levels() == 0 ? root : OctreeNode.EMPTY;
        for (int bit = lattice.levels() - 1; !node.children().isEmpty(); bit--) {
            node = node.child((x >> bit & 1) | (y >> bit & 1) << 1 | (z >> bit & 1) << 2);
        }
        return verdict(node);
    }

    private static int verdict(OctreeNode leaf) {
        return leaf.equals(OctreeNode.FULL) ? 1 : leaf.equals(OctreeNode.EMPTY) ? -1 : 0;
    }

    /** 1 if the inside of a box is all in full cells, -1 if it is all in empty ones, and otherwise 0. */
    public int side(Bounds box) {
        OctreeNode found = occupancy(root, lattice.root(), box, lattice.root().holds(box) ? null : OctreeNode.EMPTY);
        return found == null ? -1 : verdict(found);
    }

    /** FULL or EMPTY if {@code soFar} and the node's leaves that overlap the box all are, and otherwise BOUNDARY. */
    private static @Nullable OctreeNode occupancy(
            OctreeNode node, Bounds cell, Bounds box, @Nullable OctreeNode soFar) {
        for (int axis = 0; axis < 3; axis++) {
            if (cell.low(axis) >= box.high(axis) || box.low(axis) >= cell.high(axis)) {
                return soFar;
            }
        }
        if (node.children().isEmpty()) {
            return soFar == null || soFar.equals(node) ? node : OctreeNode.BOUNDARY;
        }
        OctreeNode found = box.holds(cell) ? OctreeNode.BOUNDARY : soFar;
        for (int i = 0; i < 8 && !OctreeNode.BOUNDARY.equals(found); i++) {
            found = occupancy(node.child(i), Lattice.child(cell, i), box, found);
        }
        return found;
    }

    /** Half the volume of the boundary cells. */
    public double doubt() {
        return Math.pow(lattice.root().extent(), 3) * root.boundary() / 2;
    }

    /** Boundary cells count half, and are in doubt. */
    public MomentSums integrate(MomentSums sums, Budget budget) {
        if (sums.degree() == 0) {
            double volume = Math.pow(lattice.root().extent(), 3);
            sums.add(sums.centre(), volume * (root.full() + root.boundary() / 2));
            sums.addDoubt(doubt());
        } else {
            int[] visited = {0};
            visit(0, root.cells(), (box, isFull) -> {
                budget.checkTime(visited[0]++);
                sums.addBox(box, !isFull);
            });
        }
        return sums;
    }

    /** Visits the full and boundary cells from one number up to another, with whether each is full. */
    public void visit(long from, long to, BiConsumer<Bounds, Boolean> visitor) {
        visit(root, lattice.root(), from, to, visitor);
    }

    private static void visit(OctreeNode node, Bounds box, long from, long to, BiConsumer<Bounds, Boolean> visitor) {
        if (to <= 0 || from >= node.cells() || node.cells() == 0) {
            return;
        }
        if (node.children().isEmpty()) {
            visitor.accept(box, node.equals(OctreeNode.FULL));
        }
        long before = 0;
        for (int i = 0; i < node.children().size(); i++) {
            visit(node.child(i), Lattice.child(box, i), from - before, to - before, visitor);
            before += node.child(i).cells();
        }
    }
}
