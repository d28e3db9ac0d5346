package org.hsms.consistency.assembly;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which members each mate depends on, and so the order in which they are placed. */
final class MateGraph {
    private final Map<String, List<Link>> byMember = new HashMap<>();
    private final Map<String, List<Link>> byMover = new LinkedHashMap<>();

    /**
     * A mate between two things that exist.
     *
     * @param mover its instance, or the group that moves with that
     * @param path the members and solids whose placements lie between its two faces
     */
    record Link(Mate.Key key, Mate mate, String mover, List<String> path) {}

    /** Where mates form a ring, the mover of an earlier link is placed after those of later ones. */
    MateGraph(List<Link> links) {
        for (Link link : links) {
            byMover.computeIfAbsent(link.mover, absent -> new ArrayList<>()).add(link);
            link.path.forEach(member -> byMember.computeIfAbsent(member, absent -> new ArrayList<>())
                    .add(link));
        }
    }

    private Stream<String> moversOn(Link link) {
        return link.path.stream().filter(byMover::containsKey);
    }

    /** The movers in order, each with the mates that depend on no later one. */
    Map<String, List<Link>> inOrder() {
        Map<String, List<Link>> order = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>();
        for (String root : byMover.keySet()) {
            if (seen.add(root)) {
                open.push(root);
            }
            while (!open.isEmpty()) {
                String mover = open.element();
                requireNonNull(byMover.get(mover)).stream()
                        .flatMap(this::moversOn)
                        .filter(other -> !seen.contains(other))
                        .findFirst()
                        .ifPresentOrElse(
                                other -> {
                                    seen.add(other);
                                    open.push(other);
                                },
                                () -> order.put(open.pop(), new ArrayList<>()));
                if (order.containsKey(mover)) {
                    touching(mover)
                            .filter(link -> moversOn(link).allMatch(order::containsKey))
                            .forEach(order.get(mover)::add);
                }
            }
        }
        return order;
    }

    private Stream<Link> touching(String member) {
        return byMember.getOrDefault(member, List.of()).stream();
    }

    /**
     * The movers that some mates join with one in closed loops, with it first, and so can give way to it. One that
     * hangs on a single other body cannot, and just follows.
     */
    List<String> loopsThrough(String mover, Predicate<Link> counts) {
        Set<String> joined = new LinkedHashSet<>(List.of(mover));
        Deque<String> open = new ArrayDeque<>(joined);
        while (!open.isEmpty()) {
            touching(open.pop())
                    .filter(counts)
                    .flatMap(this::moversOn)
                    .filter(joined::add)
                    .forEach(open::add);
        }
        open.addAll(joined);
        while (!open.isEmpty()) {
            String one = open.pop();
            List<Link> own = among(joined, one, counts).toList();
            if (joined.contains(one)
                    && own.stream().map(Link::path).distinct().count() <= 1
                    && own.stream().allMatch(link -> link.mover.equals(one))) {
                joined.remove(one);
                own.stream().flatMap(this::moversOn).forEach(open::add);
            }
        }
        return joined.contains(mover) ? List.copyOf(joined) : List.of(mover);
    }

    /** The mates that lie between some movers, or between one of them and what does not move. */
    List<Link> within(List<String> movers, Predicate<Link> counts) {
        Set<String> all = Set.copyOf(movers);
        return movers.stream()
                .flatMap(mover -> among(all, mover, counts))
                .distinct()
                .toList();
    }

    private Stream<Link> among(Set<String> movers, String one, Predicate<Link> counts) {
        return touching(one).filter(link -> counts.test(link) && movers.contains(link.mover));
    }
}
