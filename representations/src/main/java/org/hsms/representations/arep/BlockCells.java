package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.Polytope;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Locator;
import org.jspecify.annotations.Nullable;

/** Cuts one block into convex cells that no face passes through, and fills those that are inside the solid. */
final class BlockCells {
    private static final int NEIGHBOURS_TRIED = 4;
    private static final int COST_OF_A_SPLIT = 8;

    /** Facets whose unit normals differ by less than this have no plane between them. */
    private static final double PARALLEL = 0x1p-20;

    /** A line that leans may have to go this many times the facets' deviation to reach the true surface. */
    private static final double OBLIQUITY = 6;

    private final Body solid;
    private final double deviation;
    private final double margin;
    private final Budget budget;
    private final List<Bezier> patches = new ArrayList<>();
    private Block.Fit fit = Block.Fit.EXACT;

    BlockCells(Body solid, double deviation, double margin, Budget budget) {
        this.deviation = deviation;
        this.solid = solid;
        this.margin = margin;
        this.budget = budget;
    }

    Block fill(Bounds box, List<Fragment> fragments) {
        cut(Polytope.of(box), fragments);
        return new Block(box, List.copyOf(patches), fit);
    }

    /** Flat faces cut first. Curved facets are then separated, so that each is a whole wall of its cell. */
    private void cut(@Nullable Polytope cell, List<Fragment> fragments) {
        if (cell == null) {
            return;
        }
        budget.checkTime();
        if (fragments.isEmpty()) {
            finish(cell);
            return;
        }
        Comparator<Fragment> flatFirst = Comparator.comparing(one -> one.surface() == null);
        Fragment first = Collections.max(fragments, flatFirst.thenComparingDouble(Fragment::area));
        ApproxPlane parting = first.surface() == null ? null : parting(fragments);
        ApproxPlane plane = parting != null ? parting : first.plane();
        List<Fragment> rest = new ArrayList<>(fragments);
        rest.removeIf(one -> parting == null && one.polygon().equals(first.polygon()));
        Polytope.Halves halves = cell.split(plane, margin, parting != null ? null : first.surface());
        cut(halves.below(), Fragment.clip(rest, plane, -1, margin));
        cut(halves.above(), Fragment.clip(rest, plane, 1, margin));
    }

    /** Halfway between two neighbouring facets lies a plane through their common edge, square to the true surface. */
    private @Nullable ApproxPlane parting(List<Fragment> fragments) {
        V3 centre = Polygons.mean(fragments.stream().map(Fragment::middle).toList());
        Fragment pivot = Collections.min(
                fragments, Comparator.comparingDouble(one -> one.middle().distance(centre)));
        V3 middle = pivot.middle();
        ToDoubleFunction<Fragment> tilt =
                one -> one.plane().normal().distance(pivot.plane().normal());
        List<Fragment> nearest = fragments.stream()
                .filter(one -> tilt.applyAsDouble(one) > PARALLEL)
                .sorted(Comparator.comparingDouble(one -> one.middle().distance(middle) * tilt.applyAsDouble(one)))
                .limit(NEIGHBOURS_TRIED)
                .toList();
        ApproxPlane best = null;
        int leastCost = Integer.MAX_VALUE;
        for (Fragment other : nearest) {
            V3 normal = pivot.plane().normal().minus(other.plane().normal());
            double gap = other.plane().height(middle) - pivot.plane().height(middle);
            ApproxPlane plane = new ApproxPlane(normal.unit(), normal.unit().dot(middle) + gap / normal.length());
            int[] counts = new int[4];
            fragments.forEach(one -> counts[plane.sides(one.polygon(), margin)]++);
            int below = counts[ApproxPlane.BELOW];
            int above = counts[ApproxPlane.ABOVE];
            int cost = Math.max(below, above) + COST_OF_A_SPLIT * counts[ApproxPlane.BOTH];
            if (counts[0] == 0 && below > 0 && above > 0 && cost < leastCost) {
                leastCost = cost;
                best = plane;
            }
        }
        return best;
    }

    /** Each wall is within the margin of its plane, and a sliver that is no thicker may be judged wrongly. */
    private void finish(Polytope cell) {
        boolean isInside = Locator.side(solid, cell.middle().toPoint()) > 0;
        fit = fit.and(new Block.Fit(0, isInside ? 4 * margin * cell.area() : 0));
        for (Hexahedron hexahedron : isInside ? Hexahedron.fill(cell) : List.<Hexahedron>of()) {
            SurfaceFit fitted = new SurfaceFit(hexahedron, OBLIQUITY * deviation, margin);
            patches.add(fitted.patch());
            fit = fit.and(fitted.fit());
        }
    }
}
