package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueVertex;

/** Finds the edges that a blend runs on to. */
final class Chains {
    private Chains() {}

    static Stream<TrueVertex> ends(TrueEdge edge) {
        return Stream.concat(edge.start().stream(), edge.end().stream());
    }

    /** The edges, and all that run smoothly on from them. */
    static List<TrueEdge> tangentTo(List<TrueEdge> edges, Surroundings around) {
        List<TrueEdge> found = new ArrayList<>(edges);
        Set<TrueEdge> known = new HashSet<>(edges);
        for (int k = 0; k < found.size(); k++) {
            TrueEdge edge = found.get(k);
            ends(edge)
                    .forEach(vertex -> around.edgesAt(vertex).stream()
                            .filter(next -> continues(edge, next, vertex) && known.add(next))
                            .forEach(found::add));
        }
        return found;
    }

    /** The edges, and those of a kind that run smoothly from one of them to another. */
    static List<TrueEdge> bridged(List<TrueEdge> edges, Surroundings around, Predicate<TrueEdge> mayBridge) {
        Set<TrueEdge> given = new HashSet<>(edges);
        Stream<TrueEdge> bridges = edges.stream()
                .flatMap(Chains::ends)
                .flatMap(vertex -> around.edgesAt(vertex).stream())
                .filter(next -> !given.contains(next) && mayBridge.test(next))
                .filter(next -> ends(next)
                        .allMatch(vertex -> around.solid().edgesAt(vertex).stream()
                                .anyMatch(edge -> given.contains(edge) && edge.bend() == next.bend())));
        return Stream.concat(edges.stream(), bridges).distinct().toList();
    }

    private static boolean continues(TrueEdge edge, TrueEdge next, TrueVertex vertex) {
        return next.bend() == edge.bend()
                && leaving(edge, vertex).plus(leaving(next, vertex)).length() <= Joints.SMOOTH;
    }

    private static V3 leaving(TrueEdge edge, TrueVertex vertex) {
        return edge.start().filter(vertex::equals).isPresent()
                ? edge.curve().tangent(0).unit()
                : edge.curve().tangent(1).unit().times(-1);
    }

    /**
     * Where convex and concave blends meet, the one that is alone of its kind comes first, and the others then run
     * around it. This gives those to make first, which are all if none meet so.
     */
    static List<TrueEdge> first(List<TrueEdge> edges) {
        Map<TrueVertex, List<TrueEdge>> meetings = new LinkedHashMap<>();
        edges.forEach(edge -> ends(edge)
                .forEach(at -> meetings.computeIfAbsent(at, absent -> new ArrayList<>())
                        .add(edge)));
        Set<TrueEdge> lone = new LinkedHashSet<>();
        Set<TrueEdge> met = new HashSet<>();
        for (List<TrueEdge> meeting : meetings.values()) {
            Map<Boolean, List<TrueEdge>> kinds = meeting.stream().collect(Collectors.partitioningBy(Course::isConvex));
            List<TrueEdge> convex = kinds.getOrDefault(true, List.of());
            List<TrueEdge> concave = kinds.getOrDefault(false, List.of());
            if (!convex.isEmpty() && !concave.isEmpty()) {
                lone.addAll(convex.size() < concave.size() ? convex : concave);
                met.addAll(meeting);
            }
        }
        // A blend that only meets its own kind goes with those that it meets.
        List<TrueEdge> chosen = new ArrayList<>(lone);
        for (int k = 0; k < chosen.size(); k++) {
            ends(chosen.get(k))
                    .flatMap(vertex -> meetings.getOrDefault(vertex, List.of()).stream())
                    .filter(met::add)
                    .forEach(chosen::add);
        }
        if (lone.isEmpty()) {
            return edges;
        }
        return first(
                chosen.size() < edges.size()
                        ? chosen
                        : edges.stream().filter(edge -> !Course.isConvex(edge)).toList());
    }
}
