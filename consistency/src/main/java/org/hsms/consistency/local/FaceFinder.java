package org.hsms.consistency.local;

import java.util.Collections;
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
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.push.Push;
import org.hsms.representations.sides.Origin;
import org.hsms.representations.surface.Side;

/**
 * Finds the face that a feature stands on. All pieces of a side lie on one surface, so it is enough that the solid
 * shows some of it, and a small window mostly proves that. What it finds is kept for the other features on that face.
 */
public final class FaceFinder {
    /** The first window's share of the side. Each next is {@link #GROWTH} times as wide. */
    private static final double FIRST_WINDOW = 0x1p-8;

    private static final double GROWTH = 4;

    // The keys hold tools, which are equal only to themselves, so no answer outlasts a change.
    private final Map<List<?>, Candidate> candidates = new HashMap<>();
    private final Map<List<?>, Optional<Face>> probes = new HashMap<>();

    /** A side, whether or not the solid shows it. */
    private record Candidate(NamedSide side, List<Face> facets, Lazy<Affine> turn) {}

    /** A push that does its work, and the face that it was given. */
    private record LivePush(Tool tool, Pick.Origin from, boolean movesWholeSide) {
        Pick.Origin face() {
            return new Pick.Origin(tool.id(), Push.FACE);
        }
    }

    boolean isShown(Pick.Reference face, Predecessors before) {
        return find(face.origins().get(0), before).isPresent();
    }

    /** The path points to the pick in the call. */
    ShownFace face(Pick.Reference face, Predecessors before, String path) {
        return find(face.origins().get(0), before)
                .orElseThrow(() -> new Unsupported(
                        path, Namesakes.gone(face.origins(), "face").reason()));
    }

    /** A face that was pushed is still the same face, so it goes by the side that it was before. */
    Pick.Origin unpushed(Pick.Origin side, Predecessors before) {
        return pushes(before)
                .filter(push -> push.movesWholeSide && push.face().equals(side))
                .findFirst()
                .map(push -> unpushed(push.from, before))
                .orElse(side);
    }

    private Optional<ShownFace> find(Pick.Origin origin, Predecessors before) {
        return find(origin, before, () -> turnOf(origin, before));
    }

    private Optional<ShownFace> find(Pick.Origin origin, Predecessors before, Supplier<Affine> turn) {
        Candidate candidate = candidate(origin, before);
        if (candidate.facets.isEmpty()) {
            return Optional.empty();
        }
        Optional<LivePush> direct = pushes(before)
                .filter(push -> push.movesWholeSide
                        && push.from.feature().equals(origin.feature())
                        && !Collections.disjoint(
                                candidate(push.from, before).side.lastingNames(), candidate.side.lastingNames()))
                .findFirst();
        Side side = candidate.side.origins().get(0).picked();
        return direct.isPresent()
                ? find(direct.get().face(), before, turn)
                : witness(origin, candidate, before)
                        .map(facet -> new ShownFace(side.surface(), side.deviation(), facet, candidate.facets, turn))
                        .or(() -> pushedAlong(candidate, before).flatMap(push -> find(push.face(), before, turn)));
    }

    /** The one push that took a side along, since it was given another side of the same face. */
    private Optional<LivePush> pushedAlong(Candidate candidate, Predecessors before) {
        Origin own = candidate.side.origins().get(0);
        Bounds box = candidate.side.bounds();
        List<LivePush> found = pushes(before)
                .filter(push -> push.tool.order() > own.order()
                        && before.solid().toolsOf(push.tool.id()).stream()
                                .anyMatch(tool -> tool.bounds(before.budget()).meets(box))
                        && candidate(push.from, before).side.origins().stream()
                                .anyMatch(other -> other.picked()
                                        .surface()
                                        .isSameAs(own.picked().surface(), box.reach())))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static Stream<LivePush> pushes(Predecessors before) {
        return before.adds().stream()
                .filter(tool -> !tool.slot().feature().isIdle())
                .flatMap(tool -> tool.slot().feature().recipe().stream()
                        .filter(recipe -> "push".equals(recipe.source().get(Vocabulary.SHAPES.tag())))
                        .map(recipe -> (Pick.Reference) Vocabulary.PICK.read(
                                JsonNode.root(recipe.source()).get("face")))
                        .map(face -> new LivePush(tool, face.origins().get(0), face.of() == 1)));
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

    private Affine turnOf(Pick.Origin origin, Predecessors before) {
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
