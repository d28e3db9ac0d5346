package org.hsms.representations.faces;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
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

    /** A real shell's area is about half of twice that of its facets, and an empty one's is nothing. */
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
        Map<Verdict, List<TrueFace>> judged =
                layout.groups().stream().collect(Collectors.groupingBy(face -> kept(face, verdict(face))));
        List<TrueFace> empty = judged.getOrDefault(Verdict.EMPTY, List.of());
        if (!absorb(empty).isEmpty()) {
            return true;
        }
        List<TrueFace> unsolved = absorb(judged.getOrDefault(Verdict.UNSOLVED, List.of()));
        unsolved.forEach(face ->
                face.chains().forEach(chain -> doubts.add(Doubt.along(chain, chain.chainLength(), resolution))));
        if (unsolved.isEmpty()) {
            hide(empty);
        }
        return !unsolved.isEmpty();
    }

    /** Gives those that have found a host. */
    private List<TrueFace> absorb(List<TrueFace> suspects) {
        Set<TrueFace> unreal = new HashSet<>(suspects);
        Set<TrueFace> gone = new LinkedHashSet<>();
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
            }
        }
        return List.copyOf(gone);
    }

    /** A plug in a hole of its own size leaves crevices between their facets, which lie beside no other surface. */
    private void hide(List<TrueFace> empty) {
        Set<TrueFace> unreal = new HashSet<>(empty);
        List<TrueFace> real =
                layout.groups().stream().filter(face -> !unreal.contains(face)).toList();
        for (TrueFace face : empty) {
            V3 corner = corners(face).findFirst().orElseThrow();
            face.chains().stream()
                    .map(chain -> chain.otherThan(face))
                    .filter(other -> !unreal.contains(other))
                    .findFirst()
                    .or(() -> real.stream()
                            .min(Comparator.comparingDouble(
                                    other -> other.sheet().distance(corner))))
                    .ifPresent(host -> layout.hide(face, host));
        }
    }

    /** Blends along an imported part miss each other as its own faces do, which does not make a wide one unreal. */
    private Verdict kept(TrueFace face, Verdict verdict) {
        if (verdict != Verdict.UNSOLVED
                || face.chains().stream()
                        .noneMatch(chain ->
                                chain.left().isImported() || chain.right().isImported())) {
            return verdict;
        }
        double band = face.chains().stream()
                .mapToDouble(chain -> chain.chainLength()
                        * Math.max(chain.left().deviation(), chain.right().deviation()))
                .sum();
        return twiceArea(face) > SUSPECT_WIDTH * band ? Verdict.REAL : verdict;
    }

    private Verdict verdict(TrueFace face) {
        budget.checkTime();
        if (face.isAsImported() && face.members().noneMatch(grouping::isAbsorbed)) {
            return Verdict.REAL;
        }
        if (face.chains().isEmpty()) {
            return face.members().anyMatch(grouping::isAbsorbed)
                            && face.area(budget) < twiceArea(face) * LEAST_OF_A_SHELL
                    ? Verdict.EMPTY
                    : Verdict.REAL;
        }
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
        boolean isSuspect = twiceArea(face) <= width * rim
                || isFolded(face)
                || (deviation > 0
                        && !face.isImported()
                        && face.chains().stream().anyMatch(chain -> isBeside(face, chain.otherThan(face), width)));
        if (isUnturned || !isSuspect || face.passesItsSpine()) {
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

    /** Whether it has absorbed a wall that faced it, which may have been all of it. */
    private boolean isFolded(TrueFace face) {
        return face.members()
                .anyMatch(facet -> grouping.isAbsorbed(facet)
                        && grouping.side(facet).sheet().surface().isSameAs(face.surface(), resolution.reach()));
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
        return face.members().mapToObj(grouping::corners).flatMap(List::stream);
    }

    /** The rim is tried first, as a corner of it is soon found that is not. */
    private boolean isBeside(TrueFace face, TrueFace other, double width) {
        for (TrueEdge chain : face.chains()) {
            if (other.sheet().distance(chain.places().get(0)) > width) {
                return false;
            }
        }
        return face.members().allMatch(facet -> {
            List<V3> corners = grouping.corners(facet);
            // A cap has all its corners on its wall. A ledge may run round the wall, and have its middle far from
            // itself.
            return (other.sheet().distance(Polygons.mean(corners)) <= width
                            || grouping.twiceArea(facet) <= width * grouping.perimeter(facet))
                    && corners.stream().allMatch(corner -> other.sheet().distance(corner) <= width);
        });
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
