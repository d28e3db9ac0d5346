package org.hsms.representations.faces;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Nearest;
import org.hsms.representations.brep.store.FaceView;

/**
 * Finds the groups of facets that have no true area, and gives them to a neighbour: the ledge where a ball meets a rod
 * of its radius, an island where facets cross at a small angle, or a sliver that rounding has left.
 */
final class Absorption {
    /** A group is suspect if it is no wider than so many deviations of the facets, or stays as near a neighbour. */
    private static final double SUSPECT_WIDTH = 4;

    /** A flat group with this share of its rim on planes is as exact as they are. */
    private static final double MOSTLY = 0.9;

    /** A real shell's area is about half of twice that of its facets, and a stray one's is nothing. */
    private static final double LEAST_OF_A_SHELL = 1.0 / 64;

    private final Layout layout;
    private final Grouping grouping;
    private final Resolution resolution;
    private final Budget budget;

    private enum Verdict {
        REAL,
        EMPTY,
        UNSOLVED
    }

    Absorption(Layout layout, Budget budget) {
        this.layout = layout;
        this.budget = budget;
        grouping = layout.grouping();
        resolution = grouping.resolution();
    }

    /**
     * Changes the grouping, unless all groups are real. One that cannot be solved goes only when no empty one is left,
     * which may be the cause, and is added to the doubts.
     */
    boolean run(List<Doubt> doubts) {
        Map<Verdict, List<TrueFace>> judged = layout.faces().stream().collect(Collectors.groupingBy(this::verdict));
        boolean isCertain = judged.containsKey(Verdict.EMPTY);
        List<TrueFace> suspects = judged.getOrDefault(isCertain ? Verdict.EMPTY : Verdict.UNSOLVED, List.of());
        Set<TrueFace> unreal = new HashSet<>(suspects);
        Set<TrueFace> gone = new HashSet<>();
        Set<TrueFace> hosts = new HashSet<>();
        for (TrueFace face : suspects.stream()
                .sorted(Comparator.comparingDouble(this::twiceArea))
                .toList()) {
            Optional<TrueFace> host = hosts.contains(face) ? Optional.empty() : host(face, unreal, gone);
            if (host.isPresent()) {
                face.members()
                        .forEach(facet -> grouping.absorb(facet, host.get().sheet()));
                gone.add(face);
                hosts.add(host.get());
                if (!isCertain) {
                    face.chains().forEach(chain -> doubts.add(Doubt.along(chain, chain.chainLength(), resolution)));
                }
            }
        }
        return !gone.isEmpty() || gatherStrays();
    }

    /** A plug in a hole of its own size leaves closed slivers between their facets. Each has now absorbed itself. */
    private boolean gatherStrays() {
        Map<Boolean, List<TrueFace>> areStray = layout.faces().stream()
                .collect(Collectors.partitioningBy(face -> face.chains().isEmpty()
                        && face.members().anyMatch(facet -> grouping.isAbsorbed(facet) && !grouping.isStray(facet))
                        && face.area(budget) < twiceArea(face) * LEAST_OF_A_SHELL));
        List<TrueFace> real = areStray.getOrDefault(false, List.of());
        List<TrueFace> strays = real.isEmpty() ? List.of() : areStray.getOrDefault(true, List.of());
        for (TrueFace stray : strays) {
            V3 corner = corners(stray).findFirst().orElseThrow();
            int host = Collections.min(
                            real,
                            Comparator.comparingDouble(face -> face.sheet().distance(corner)))
                    .members()
                    .findFirst()
                    .orElseThrow();
            stray.members().forEach(facet -> grouping.addStray(facet, host));
        }
        return !strays.isEmpty();
    }

    private Verdict verdict(TrueFace face) {
        budget.checkTime();
        double rim = 0;
        double flatRim = 0;
        double deviation = face.deviation();
        boolean isUnturned = face.sheet().isUnturned();
        boolean isFreeform = face.sheet().isFreeform();
        for (TrueEdge chain : face.chains()) {
            Sheet other = chain.otherThan(face).sheet();
            double length = chain.chainLength();
            rim += length;
            flatRim += other.isFlat() && face.sheet().isFlat() ? length : 0;
            deviation = Math.max(deviation, other.deviation());
            isUnturned &= other.isUnturned();
            isFreeform |= other.isFreeform();
        }
        double width = SUSPECT_WIDTH * (deviation + resolution.rounding());
        if (face.chains().isEmpty()
                || isUnturned
                || (twiceArea(face) > width * rim
                        && (deviation == 0
                                || face.chains().stream()
                                        .noneMatch(chain -> isBeside(face, chain.otherThan(face), width))))) {
            return Verdict.REAL;
        }
        double noise = rim
                * (isFreeform
                        ? Resolution.FREEFORM
                        : flatRim >= MOSTLY * rim ? resolution.rounding() : resolution.same());
        if (flatRim == rim && twiceArea(face) <= rim * resolution.rounding()) {
            return Verdict.EMPTY;
        }
        if (face.chains().stream()
                .map(chain -> chain.otherThan(face))
                .distinct()
                .anyMatch(other -> areBackToBack(face, other) && staysOver(face, other))) {
            return Verdict.EMPTY;
        }
        double area = face.area(budget);
        if (face.chains().stream().allMatch(TrueEdge::isSolved)) {
            return 2 * area > noise ? Verdict.REAL : 2 * area >= -noise ? Verdict.EMPTY : Verdict.UNSOLVED;
        }
        return 2 * Math.abs(area) <= noise ? Verdict.EMPTY : Verdict.UNSOLVED;
    }

    /** The two walls of a crevice or a fin, between two facetings of one surface. */
    private boolean areBackToBack(TrueFace face, TrueFace other) {
        V3 corner = corners(face).findFirst().orElseThrow();
        return face.surface().isSameAs(other.surface(), resolution.reach())
                && face.normalAt(corner).dot(other.normalAt(corner)) < 0;
    }

    /** Whether a face is no more than the wall opposite another: none of its corners is far from that one's facets. */
    private boolean staysOver(TrueFace face, TrueFace other) {
        double most = face.deviation() + other.deviation() + resolution.same();
        List<FaceView> facets = other.facets();
        return corners(face)
                .allMatch(corner -> facets.stream()
                        .anyMatch(facet -> facet.bounds().meets(corner.around(most))
                                && Nearest.toFace(facet.near(facet.bounds()), corner, most) <= most));
    }

    private double twiceArea(TrueFace face) {
        return face.members().mapToDouble(grouping::twiceArea).sum();
    }

    private Stream<V3> corners(TrueFace face) {
        Boundary boundary = grouping.boundary();
        return face.members()
                .boxed()
                .flatMap(facet -> Arrays.stream(boundary.halvesOf(facet))
                        .mapToObj(half -> grouping.place(boundary.origin(half))));
    }

    /** The rim is tried first, as a corner of it is soon found that is not. */
    private boolean isBeside(TrueFace face, TrueFace other, double width) {
        for (TrueEdge chain : face.chains()) {
            if (other.sheet().distance(chain.places().get(0)) > width) {
                return false;
            }
        }
        return corners(face).allMatch(corner -> other.sheet().distance(corner) <= width);
    }

    /** A neighbour that it lies beside: a real one if there is any, and of those the one with the longest border. */
    private Optional<TrueFace> host(TrueFace face, Set<TrueFace> unreal, Set<TrueFace> gone) {
        Map<TrueFace, Double> borders = new LinkedHashMap<>();
        face.chains().forEach(chain -> borders.merge(chain.otherThan(face), chain.chainLength(), Double::sum));
        double deviation =
                borders.keySet().stream().mapToDouble(TrueFace::deviation).reduce(face.deviation(), Math::max);
        double width = SUSPECT_WIDTH * (deviation + resolution.rounding());
        return borders.keySet().stream()
                .filter(other -> !gone.contains(other) && isBeside(face, other, width))
                .max(Comparator.comparing((TrueFace other) -> !unreal.contains(other))
                        .thenComparingDouble(borders::get));
    }
}
