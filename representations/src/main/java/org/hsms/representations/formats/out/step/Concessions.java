package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;

/**
 * Where a solid's true geometry gives way to its facets. A face that cannot be written first has its unsolved edges
 * follow the facets, then all its edges, and only then becomes its facets.
 */
final class Concessions {
    private final TrueFaces solid;
    private final Set<TrueEdge> chains = new HashSet<>();
    private final Map<TrueFace, String> faceted = new HashMap<>();

    Concessions(TrueFaces solid) {
        this.solid = solid;
    }

    void giveWay(Map<TrueFace, String> failures) {
        // All are judged before any is eased, so that the order does not matter.
        List<TrueEdge> eased = new ArrayList<>();
        Map<TrueFace, String> lost = new HashMap<>();
        failures.forEach((face, cause) -> {
            List<TrueEdge> left = solid.edgesOf(face).stream()
                    .filter(edge -> !followsFacets(edge))
                    .toList();
            List<TrueEdge> unsolved =
                    left.stream().filter(edge -> !edge.isSolved()).toList();
            eased.addAll(unsolved.isEmpty() ? left : unsolved);
            if (left.isEmpty()) {
                lost.put(face, cause);
            }
        });
        chains.addAll(eased);
        faceted.putAll(lost);
    }

    void facet(TrueFace face, String cause) {
        faceted.putIfAbsent(face, cause);
    }

    /** Each with its cause. */
    Map<TrueFace, String> faceted() {
        return faceted;
    }

    /** Whether an edge is written as its chain of facet edges. */
    boolean followsFacets(TrueEdge edge) {
        return chains.contains(edge) || faceted.containsKey(edge.left()) || faceted.containsKey(edge.right());
    }
}
