package org.hsms.representations.sides;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which side of a changed primitive each of its old sides has become. Where it is in doubt, a side is gone. */
final class SideMatching {
    private final Correspondence<SideOutline> pairing;

    private SideMatching(Correspondence<SideOutline> pairing) {
        this.pairing = pairing;
    }

    static void complete(Correspondence<SideOutline> pairing) {
        SideMatching matching = new SideMatching(pairing);
        pairing.allByKey(SideOutline::proportions, trial -> true);
        pairing.byKey(SideOutline::extent);
        pairing.allByKey(
                side -> List.of(side.name, side.facing()),
                trial -> trial.keepsOrder(SideOutline::facing, SideOutline::share));
        pairing.groups(SideOutline::support).forEach(matching::byOverlap);
        // Corners may have been inserted beside a side that looks the same way, but not beside one that has turned.
        matching.byNearness(SideOutline::facing, matching::withOpenRun);
        matching.byNeighbours();
        matching.byNearness(side -> "", Set::of);
    }

    /** A side that has been split, or joined with another, is in doubt. */
    private void byOverlap(Correspondence.Group<SideOutline> coplanar) {
        Map<SideOutline, List<SideOutline>> overlapping = new LinkedHashMap<>();
        for (SideOutline old : coplanar.before()) {
            for (SideOutline fresh : coplanar.after()) {
                if (old.overlaps(fresh)) {
                    overlapping
                            .computeIfAbsent(old, absent -> new ArrayList<>())
                            .add(fresh);
                    overlapping
                            .computeIfAbsent(fresh, absent -> new ArrayList<>())
                            .add(old);
                }
            }
        }
        overlapping.forEach((side, others) -> {
            if (others.size() == 1 && List.of(side).equals(overlapping.get(others.get(0)))) {
                pairing.pair(side, others.get(0));
            } else {
                pairing.doubt(side);
            }
        });
    }

    /** A pair stands if each side's neighbours are, as far as they are known, beside the stretch around its partner. */
    private void byNearness(Function<SideOutline, Object> kind, Function<SideOutline, Set<SideOutline>> stretch) {
        List<SideOutline> paired = pairing.groups(kind).stream()
                .flatMap(group -> pairing.byNearness(group, SideOutline::pose, SideOutline::facesAbout).stream())
                .toList();
        paired.stream()
                .filter(old -> losesANeighbour(old, stretch)
                        || losesANeighbour(pairing.partnerOf(old).orElseThrow(), stretch))
                .toList()
                .forEach(pairing::unpair);
    }

    private boolean losesANeighbour(SideOutline side, Function<SideOutline, Set<SideOutline>> stretch) {
        Set<SideOutline> around = stretch.apply(pairing.partnerOf(side).orElseThrow());
        return side.neighbours.stream()
                .flatMap(neighbour -> pairing.partnerOf(neighbour).stream())
                .anyMatch(neighbour -> around.stream().noneMatch(one -> one.neighbours.contains(neighbour)));
    }

    /** A side between the same neighbours plays the same role, and so in turn may the one beside it. */
    private void byNeighbours() {
        Function<SideOutline, Object> knownNeighbours = side -> side.neighbours.stream()
                .flatMap(neighbour -> pairing.partnerOf(neighbour).map(partner -> Set.of(neighbour, partner)).stream())
                .collect(Collectors.toSet());
        // Where a run of sides has become a longer or shorter one, nothing tells which of them are new.
        List<SideOutline> paired = pairing.byKey(
                pairing.all(),
                knownNeighbours,
                (old, fresh) -> old.facesAbout(fresh)
                        && withOpenRun(old).size() == withOpenRun(fresh).size());
        while (!paired.isEmpty()) {
            Correspondence.Group<SideOutline> beside = new Correspondence.Group<>(
                    neighboursOf(paired.stream()),
                    neighboursOf(paired.stream().flatMap(old -> pairing.partnerOf(old).stream())));
            paired = pairing.byKey(beside, knownNeighbours, SideOutline::facesAbout);
        }
    }

    private static List<SideOutline> neighboursOf(Stream<SideOutline> sides) {
        return sides.flatMap(side -> side.neighbours.stream()).distinct().toList();
    }

    /** A side, and those without a partner that hang together with it. */
    private Set<SideOutline> withOpenRun(SideOutline first) {
        Set<SideOutline> run = new HashSet<>(Set.of(first));
        Deque<SideOutline> waiting = new ArrayDeque<>(run);
        while (!waiting.isEmpty()) {
            waiting.pop().neighbours.stream()
                    .filter(next -> pairing.partnerOf(next).isEmpty() && run.add(next))
                    .forEach(waiting::push);
        }
        return run;
    }
}
