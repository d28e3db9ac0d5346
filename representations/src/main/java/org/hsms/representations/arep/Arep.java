package org.hsms.representations.arep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.GaussLegendre;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.tree.Leaf;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.sides.Origins;

/**
 * The immutable patches of a solid.
 *
 * @param natural whether they are a primitive's own, and so owe nothing to its facets
 */
public record Arep(Block root, boolean natural, double margin) {
    /** How many times a fresh margin a refreshed one may be. */
    private static final int MOST_COARSENING = 16;

    /** The solid's facets with their origins, a box around it, and how far they may be from its true surface. */
    public record Input(Origins origins, Snapshot faces, Bounds bounds, double deviation) {}

    public static Arep derive(Input input, Budget budget) {
        Bounds box = input.bounds.isEmpty() ? V3.ZERO.around(1) : input.bounds.grown(input.bounds.extent());
        return new Arep(new Block(box, List.of(), Block.Fit.EXACT), false, RoundingMargin.of(box))
                .refreshed(input, List.of(box), budget);
    }

    /** The natural patches of a term, if it is one primitive that has them. */
    public static Optional<Arep> natural(Term term) {
        return term instanceof Leaf leaf
                ? NaturalPatches.of(leaf).map(block -> new Arep(block, true, RoundingMargin.of(leaf.bounds())))
                : Optional.empty();
    }

    /** Whether a solid within these bounds can be had by {@link #refreshed}, as finely as by deriving it afresh. */
    public boolean suits(Bounds bounds) {
        return !natural && root.box().holds(bounds) && margin <= MOST_COARSENING * RoundingMargin.of(bounds);
    }

    /** The patches of a solid that differs from this one only within the dirty boxes. */
    public Arep refreshed(Input input, List<Bounds> dirty, Budget budget) {
        return new Arep(new BlockRefresh(input, margin, budget).refresh(root, dirty), false, margin);
    }

    /** Whether the inverse mapping of some patch reaches the point. */
    public boolean holds(V3 point) {
        List<Bezier> near = new ArrayList<>();
        root.collect(point.around(margin), near);
        near.removeIf(patch -> patch.excludes(point, margin));
        return near.stream().anyMatch(patch -> patch.invert(point, 4 * margin).isPresent())
                || near.stream()
                        .anyMatch(patch ->
                                patch.invertThoroughly(point, 4 * margin).isPresent());
    }

    public Stream<Bezier> patches() {
        return root.leaves().flatMap(block -> block.patches().stream());
    }

    /** Integrates by Gauss quadrature, with enough points to be exact for the sums' polynomial. */
    public MomentSums integrate(MomentSums sums, Budget budget) {
        if (sums.degree() == 0) {
            sums.add(sums.centre(), root.volume() * sums.density().at(sums.centre()), 1);
            sums.addDoubt(root.fit().volume());
            return sums;
        }
        return integrate(sums, sums.degree(), (at, parameters) -> sums.density().at(at), budget);
    }

    /** The density takes a point and its parameters in its patch, and counts as having the given degree. */
    public MomentSums integrate(MomentSums sums, int degree, ToDoubleBiFunction<V3, V3> density, Budget budget) {
        sums.addDoubt(root.fit().volume());
        Function<Block, MomentSums> overBlock = block -> {
            budget.checkTime();
            MomentSums part = sums.another();
            for (Bezier patch : block.patches()) {
                GaussLegendre.exactTo(patch.degree() * (degree + 3) - 1).overCube((u, v, w, weight) -> {
                    V3 parameters = new V3(u, v, w);
                    Bezier.Jet jet = patch.jet(parameters);
                    part.add(jet.at(), weight * jet.jacobian(), density.applyAsDouble(jet.at(), parameters));
                });
            }
            return part;
        };
        return Forks.map(root.leaves().toList(), overBlock, budget).stream().reduce(sums, MomentSums::merge);
    }
}
