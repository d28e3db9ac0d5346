package org.hsms.consistency.local;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Pick;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.push.Push;
import org.hsms.representations.sides.Origin;

/**
 * Finds the face that a feature stands on. A face that has been pushed or drafted is still the same face, so a
 * reference names the side that it first was. All pieces of a side lie on one surface, so it matters which one is meant
 * only where a push has moved some and not others.
 */
final class FaceFinder {
    private final SideProbe probe = new SideProbe();

    /** A push that does its work, and the face that it was given. */
    private record LivePush(Tool tool, Pick.Reference from) {
        Pick.Reference face() {
            return whole(new Pick.Origin(tool.id(), Push.FACE));
        }
    }

    static Pick.Reference whole(Pick.Origin side) {
        return new Pick.Reference(List.of(side), 1, 1);
    }

    private static Pick.Origin sideOf(Pick.Reference face) {
        return face.origins().get(0);
    }

    boolean isShown(Pick.Reference face, Predecessors before) {
        return find(face, before).isPresent();
    }

    /** The path points to the pick in the call. */
    ShownFace face(Pick.Reference face, Predecessors before, String path) {
        return find(face, before)
                .orElseThrow(() -> new Unsupported(
                        path,
                        pushesOn(sideOf(face), before).stream().anyMatch(push -> push.from.of() > 1)
                                        && asItIs(sideOf(face), before).isPresent()
                                ? "its face on \"" + sideOf(face).feature()
                                        + "\" is ambiguous: it has been split, and a part of it pushed"
                                : Namesakes.gone(face.origins(), "face").reason()));
    }

    /** The side itself, and not what has become of it. */
    Optional<ShownFace> asItIs(Pick.Origin side, Predecessors before) {
        return probe.shown(side, before, () -> probe.turnOf(side, before));
    }

    /** The pieces of a side are counted before any is pushed. */
    Optional<Tool> firstPushOn(Pick.Origin side, Predecessors before) {
        return pushesOn(side, before).stream().map(LivePush::tool).findFirst();
    }

    /** The earliest reference that leads to the same face. */
    Pick.Reference unmoved(Pick.Reference face, Predecessors before) {
        Pick.Origin side = sideOf(face);
        Stream<Pick.Reference> earlier = Stream.concat(
                pushes(before).filter(push -> push.face().equals(face)).map(LivePush::from),
                TrueFaces.sidesIn(side.side()).stream()
                        .filter(first -> face.of() == 1 && side.equals(continuedIn(side.feature(), first)))
                        .map(FaceFinder::whole));
        return earlier.filter(first -> find(first, before)
                        .map(ShownFace::facets)
                        .equals(find(face, before).map(ShownFace::facets)))
                .findFirst()
                .map(first -> unmoved(first, before))
                .orElse(face);
    }

    private Optional<ShownFace> find(Pick.Reference face, Predecessors before) {
        return find(face, before, () -> probe.turnOf(sideOf(face), before));
    }

    private Optional<ShownFace> find(Pick.Reference face, Predecessors before, Supplier<Affine> turn) {
        Pick.Origin side = sideOf(face);
        if (probe.side(side, before).origins().isEmpty()) {
            return Optional.empty();
        }
        int nth = face.nth();
        int of = face.of();
        for (LivePush push : pushesOn(side, before)) {
            if (push.from.of() == 1 || (push.from.of() == of && push.from.nth() == nth)) {
                return find(push.face(), before, turn);
            } else if (push.from.of() != of) {
                return Optional.empty();
            }
            nth -= push.from.nth() < nth ? 1 : 0;
            of--;
        }
        return probe.shown(side, before, turn)
                .or(() -> successors(side, before)
                        .flatMap(next -> find(next, before, turn).stream())
                        .findFirst());
    }

    /** What may have become of a side that the solid no longer shows. */
    private Stream<Pick.Reference> successors(Pick.Origin side, Predecessors before) {
        long order = probe.side(side, before).origins().get(0).order();
        return Stream.concat(
                before.adds().stream()
                        .filter(tool ->
                                tool.order() > order && tool.slot().feature().isLocal())
                        .map(tool -> whole(continuedIn(tool.id(), side))),
                pushedAlong(side, before).map(LivePush::face).stream());
    }

    /** A draft names each face that it makes after the side that it was, and so does a push for its blends. */
    private static Pick.Origin continuedIn(String feature, Pick.Origin side) {
        return new Pick.Origin(feature, side.feature() + "/" + side.side());
    }

    /** The one push that took a side along, since it was given another side of the same face. */
    private Optional<LivePush> pushedAlong(Pick.Origin side, Predecessors before) {
        Origin own = probe.side(side, before).origins().get(0);
        Bounds box = probe.side(side, before).bounds();
        List<LivePush> found = pushes(before)
                .filter(push -> push.tool.order() > own.order()
                        && !sideOf(push.from).equals(side)
                        && before.solid().toolsOf(push.tool.id()).stream()
                                .anyMatch(tool -> tool.bounds(before.budget()).meets(box))
                        && probe.side(sideOf(push.from), before).origins().stream()
                                .anyMatch(other -> other.picked()
                                        .surface()
                                        .isSameAs(own.picked().surface(), box.reach())))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private List<LivePush> pushesOn(Pick.Origin side, Predecessors before) {
        return pushes(before)
                .filter(push -> sideOf(push.from).feature().equals(side.feature())
                        && !Collections.disjoint(
                                probe.side(sideOf(push.from), before).lastingNames(),
                                probe.side(side, before).lastingNames()))
                .toList();
    }

    private static Stream<LivePush> pushes(Predecessors before) {
        return before.adds().stream()
                .filter(tool -> !tool.slot().feature().isIdle())
                .flatMap(tool -> tool.slot().feature().recipe().stream()
                        .filter(recipe -> "push".equals(recipe.source().get(Vocabulary.SHAPES.tag())))
                        .map(recipe -> Vocabulary.PICK.read(
                                JsonNode.root(recipe.source()).get("face")))
                        .map(face -> new LivePush(tool, (Pick.Reference) face)));
    }
}
