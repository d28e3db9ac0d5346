package org.hsms.representations.blend;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.sides.Origins;

/** Blends some edges of a solid, or refuses with the cause and the largest size that fits. */
public final class Blending {
    /** The search for a size that fits divides by so much, so many times. */
    private static final int SHRINKING = 3;

    private static final int MOST_SHRINKINGS = 3;

    /** To a later stage, the faces of an earlier one come from a feature with this id. */
    private static final String EARLIER_STAGE = "";

    private final Blend blend;
    private final Grid grid;
    private final Budget budget;
    private SidedBody added = SidedBody.EMPTY;
    private SidedBody removed = SidedBody.EMPTY;

    /** What blends do to a solid: first the one is added, and then the other is removed. */
    public record Material(SidedBody added, SidedBody removed) {}

    private Blending(Blend blend, List<TrueEdge> edges, Budget budget) {
        this.blend = blend;
        this.budget = budget;
        grid = new Grid(Bounds.around(edges.stream()
                                .flatMap(edge -> edge.corners().stream())
                                .toArray(Point[]::new))
                        .reach()
                + blend.size());
    }

    /**
     * The material of one blend along all the edges.
     *
     * @param runsOn whether to take in the edges that are tangent to those given
     * @throws Surroundings.TooNarrow if the window must be wider
     */
    public static Material of(Surroundings around, List<TrueEdge> given, boolean runsOn, Blend blend, Budget budget) {
        KernelFault.require(!given.isEmpty(), "a blend has no edge");
        for (TrueEdge edge : given) {
            if (edge.bend() == Bend.SMOOTH) {
                throw refusal("the faces meet smoothly near "
                        + edge.curve().at(0.5).toPoint() + ", so there is no edge to " + blend.word());
            }
        }
        List<TrueEdge> edges = runsOn ? Chains.tangentTo(given, around) : given;
        try {
            return new Blending(blend, edges, budget).inStages(around, edges);
        } catch (Misfit misfit) {
            throw refusal("the " + blend.word() + " " + misfit.getMessage()
                    + largest(around, edges, blend, budget)
                            .map(size -> "; the largest " + (blend.isRound() ? "radius" : "distance") + " that fits is "
                                    + size.stripTrailingZeros().toPlainString())
                            .orElse("; much smaller ones do not fit either"));
        }
    }

    private static HsmsException refusal(String reason) {
        return new HsmsException(HsmsException.Kind.INVALID, reason);
    }

    /** To two digits, by bisection. The size that it gives has been tried. */
    private static Optional<BigDecimal> largest(Surroundings around, List<TrueEdge> edges, Blend blend, Budget budget) {
        Predicate<BigDecimal> fits = size -> {
            try {
                new Blending(blend.resized(size.doubleValue()), edges, budget).inStages(around, edges);
                return true;
            } catch (Misfit still) {
                return false;
            }
        };
        MathContext digits = new MathContext(2, RoundingMode.DOWN);
        BigDecimal high = BigDecimal.valueOf(blend.size());
        BigDecimal low = high.divide(BigDecimal.valueOf(SHRINKING), digits);
        for (int shrinkings = 1; !fits.test(low); shrinkings++) {
            if (shrinkings == MOST_SHRINKINGS) {
                return Optional.empty();
            }
            high = low;
            low = high.divide(BigDecimal.valueOf(SHRINKING), digits);
        }
        while (true) {
            BigDecimal middle = low.add(high).divide(BigDecimal.valueOf(2), new MathContext(2, RoundingMode.HALF_DOWN));
            if (middle.compareTo(low) <= 0 || middle.compareTo(high) >= 0) {
                return Optional.of(low);
            } else if (fits.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
    }

    private Material inStages(Surroundings start, List<TrueEdge> all) {
        Surroundings around = start;
        List<TrueEdge> edges = all;
        while (!edges.isEmpty()) {
            List<TrueEdge> first = Chains.first(edges);
            SidedBody adds = tool(around, first, false);
            SidedBody cuts = tool(around, first, true);
            added = united(added, adds);
            removed = united(removed.difference(adds, budget), cuts);
            List<TrueEdge> rest = new ArrayList<>(edges);
            rest.removeAll(new HashSet<>(first));
            if (rest.isEmpty()) {
                break;
            }
            around = after(around, adds, cuts);
            edges = Chains.bridged(whatIsLeft(rest, around), around, Blending::liesOnAnEarlierStage);
        }
        return new Material(added, removed);
    }

    private SidedBody united(SidedBody one, SidedBody other) {
        return one.body().isEmpty()
                ? other
                : other.body().isEmpty() ? one : SidedBody.union(List.of(one, other), budget);
    }

    private SidedBody tool(Surroundings around, List<TrueEdge> edges, boolean isConvex) {
        List<TrueEdge> own =
                edges.stream().filter(edge -> Course.isConvex(edge) == isConvex).toList();
        return own.isEmpty() ? SidedBody.EMPTY : new Stage(around, isConvex, blend, grid, budget).tool(own);
    }

    private Surroundings after(Surroundings before, SidedBody adds, SidedBody cuts) {
        Body body = Booleans.difference(Booleans.union(before.body(), adds.body(), budget), cuts.body(), budget);
        Origins origins = before.origins()
                .then(EARLIER_STAGE, Feature.Op.ADD, adds, budget)
                .then(EARLIER_STAGE, Feature.Op.CUT, cuts, budget);
        TrueFaces solid = TrueFaces.of(Snapshot.of(Sewing.sew(body, budget), budget), origins, budget);
        return new Surroundings(body, origins, solid, before.window());
    }

    private static boolean liesOnAnEarlierStage(TrueEdge edge) {
        return Stream.of(edge.left(), edge.right())
                .flatMap(face -> face.origins().stream())
                .anyMatch(origin -> origin.feature().equals(EARLIER_STAGE));
    }

    /** The edges of the solid as it is now, that lie along some of the solid before. */
    private List<TrueEdge> whatIsLeft(List<TrueEdge> before, Surroundings now) {
        return now.solid().edges().stream()
                .filter(edge -> before.stream().anyMatch(old -> liesAlong(edge, old)))
                .toList();
    }

    private boolean liesAlong(TrueEdge edge, TrueEdge old) {
        BiPredicate<TrueFace, TrueFace> same = (a, b) -> a.surface().isSameAs(b.surface(), grid.reach());
        if (!(same.test(edge.left(), old.left()) && same.test(edge.right(), old.right()))
                && !(same.test(edge.left(), old.right()) && same.test(edge.right(), old.left()))) {
            return false;
        }
        int middle = edge.corners().size() / 2;
        V3 at = V3.of(edge.corners().get(middle - 1))
                .toward(V3.of(edge.corners().get(middle)), 0.5);
        List<V3> corners = old.corners().stream().map(V3::of).toList();
        return IntStream.range(1, corners.size())
                .anyMatch(k -> at.clampedTo(corners.get(k - 1), corners.get(k)).distance(at) <= grid.snap());
    }
}
