package org.hsms.consistency.local;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Side;

/**
 * Tells whether the solid shows a side. Some of it is enough, and a small window mostly proves that. What it finds is
 * kept for the other features on that side.
 */
final class SideProbe {
    /** The first window's share of the side. Each next is {@link #GROWTH} times as wide. */
    private static final double FIRST_WINDOW = 0x1p-8;

    private static final double GROWTH = 4;

    // The keys hold tools, which are equal only to themselves, so no answer outlasts a change.
    private final Map<List<?>, Candidate> candidates = new HashMap<>();
    private final Map<List<?>, Optional<Face>> probes = new HashMap<>();

    /** A side, whether or not the solid shows it. */
    private record Candidate(NamedSide side, List<Face> facets, Lazy<Affine> turn) {}

    /** A side's facets and surface, if the solid shows some of it. */
    Optional<ShownFace> shown(Pick.Origin origin, Predecessors before, Supplier<Affine> turn) {
        Candidate candidate = candidate(origin, before);
        if (candidate.facets.isEmpty()) {
            return Optional.empty();
        }
        // A name may pick one flat facet of a wall with many segments, where a point takes the whole wall.
        Origin first = candidate.side.origins().get(0);
        Side side = candidate.side.lastingNames().contains(first.side().name()) ? first.side() : first.picked();
        return witness(origin, candidate, before)
                .map(facet -> new ShownFace(side.surface(), side.deviation(), facet, candidate.facets, turn));
    }

    NamedSide side(Pick.Origin origin, Predecessors before) {
        return candidate(origin, before).side;
    }

    private Candidate candidate(Pick.Origin origin, Predecessors before) {
        List<Tool> tools = before.solid().toolsOf(origin.feature());
        return candidates.computeIfAbsent(List.of(origin, tools), absent -> {
            NamedSide side = before.solid().side(origin);
            List<Face> facets = tools.stream()
                    .flatMap(tool -> side.lastingNames().stream()
                            .flatMap(name -> tool.sides().find(name, before.budget()).stream()))
                    .flatMap(located -> located.facets().stream())
                    .toList();
            return new Candidate(side, facets, new Lazy<>());
        });
    }

    /** A facet of the solid on the side. Windows grow about its middle and about a corner, until one holds it all. */
    private Optional<Face> witness(Pick.Origin origin, Candidate candidate, Predecessors before) {
        Bounds own = candidate.side.bounds();
        Bounds region = Evaluator.isUnbounded(own) ? own.intersection(before.bounds()) : own;
        if (region.isEmpty()) {
            return Optional.empty();
        }
        List<V3> seeds = List.of(
                candidate.side.origins().get(0).picked().surface().project(V3.centreOf(region)),
                V3.of(candidate.facets.get(0).edges().from(0)).clampedTo(region));
        for (double share = FIRST_WINDOW; share < 1; share *= GROWTH) {
            for (V3 seed : seeds) {
                Optional<Face> found = probe(origin, candidate, seed.around(share * region.extent()), before);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return probe(origin, candidate, region, before);
    }

    private Optional<Face> probe(Pick.Origin origin, Candidate candidate, Bounds region, Predecessors before) {
        Window window = Window.around(region, 0);
        List<?> key = List.of(
                origin,
                before.solid().toolsOf(origin.feature()),
                region,
                before.solid().toolsReaching(window.bounds()));
        return probes.computeIfAbsent(
                key,
                absent -> before.solid().within(window).faces().stream()
                        .filter(facet -> !window.isWall(facet.plane())
                                && candidate.side.over(facet).isPresent())
                        .findFirst());
    }

    /** The placement of the primitive that a side belongs to. */
    Affine turnOf(Pick.Origin origin, Predecessors before) {
        Candidate candidate = candidate(origin, before);
        ApproxAffine toOwn = candidate.side.origins().get(0).toOwn();
        return candidate.turn.get(() -> before.solid().toolsOf(origin.feature()).stream()
                .flatMap(tool -> placements(tool.shape(), Affine.IDENTITY, before.budget()))
                .filter(placement -> ApproxAffine.of(placement.inverse()).equals(toOwn))
                .findFirst()
                .orElse(Affine.IDENTITY));
    }

    /** Of a shape's primitives. */
    private static Stream<Affine> placements(Shape shape, Affine outer, Budget budget) {
        budget.checkTime();
        if (shape instanceof Shape.Placed placed) {
            return placements(
                    placed.shape(), Steps.compose(placed.steps(), budget).then(outer), budget);
        }
        return shape instanceof Shape.Combined combined
                        && combined.by() != Combiner.HULL
                        && combined.by() != Combiner.MINKOWSKI
                ? combined.of().stream().flatMap(part -> placements(part, outer, budget))
                : Stream.of(outer);
    }
}
