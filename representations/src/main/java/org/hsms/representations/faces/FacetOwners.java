package org.hsms.representations.faces;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.brep.store.FaceView;

/** Shares a solid's facets out among the true faces that finer facets of the same solid have shown. */
public final class FacetOwners {
    private FacetOwners() {}

    /** The ascending ids of each finer face's facets. A face that they miss has no entry. */
    public static Map<TrueFace, List<Integer>> of(TrueFaces coarse, TrueFaces fine, Budget budget) {
        if (fine.faces().isEmpty()) {
            return Map.of();
        }
        Map<String, Set<TrueFace>> bySide = new HashMap<>();
        fine.faces()
                .forEach(face -> face.origins()
                        .forEach(origin -> bySide.computeIfAbsent(TrueFace.nameOf(origin), unused -> new HashSet<>())
                                .add(face)));
        Map<TrueFace, Set<TrueFace>> candidates = coarse.faces().stream()
                .collect(Collectors.toMap(
                        face -> face,
                        face -> face.origins().stream()
                                .flatMap(origin -> bySide.getOrDefault(TrueFace.nameOf(origin), Set.of()).stream())
                                .collect(Collectors.toSet())));
        return coarse.snapshot().faces().stream()
                .collect(Collectors.groupingBy(
                        facet -> {
                            budget.checkTime();
                            Set<TrueFace> some = requireNonNull(candidates.get(coarse.faceOf(facet.id())));
                            return some.size() == 1
                                    ? some.iterator().next()
                                    : nearest(facet, fine, face -> some.isEmpty() || some.contains(face));
                        },
                        Collectors.mapping(FaceView::id, Collectors.toList())));
    }

    /** The face of the nearest finer facet that passes a test, in ever wider boxes. */
    private static TrueFace nearest(FaceView facet, TrueFaces fine, Predicate<TrueFace> test) {
        List<Point> corners =
                Triangulation.of(facet.plane(), facet.near(facet.bounds()).edges());
        V3 within = V3.of(Point.centroid(corners));
        for (double reach = fine.layout().grouping().resolution().doubleRoot(); ; reach *= 2) {
            Bounds box = within.around(reach);
            double most = reach;
            Optional<FaceView> found = fine.snapshot().facesNear(box).stream()
                    .filter(other ->
                            test.test(fine.faceOf(other.id())) && Nearest.toFace(other.near(box), within, most) <= most)
                    .min(Comparator.comparingDouble(other -> Nearest.toFace(other.near(box), within, most)));
            if (found.isPresent()) {
                return fine.faceOf(found.get().id());
            }
        }
    }
}
