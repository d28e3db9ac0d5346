package org.hsms.representations.faces;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.index.Partition;
import org.hsms.representations.surface.Side;

/** Which surface each facet lies on. Facets have their numbers in the boundary. */
final class Grouping {
    private final Boundary boundary;
    private final List<FacetSide> sides;
    private final Resolution resolution;
    private final Sheet[] sheets;
    private final BitSet absorbed = new BitSet();
    private final V3[] places;

    Grouping(Boundary boundary, List<FacetSide> sides, Resolution resolution) {
        this.boundary = boundary;

        this.resolution = resolution;

        places = boundary.points().stream().map(V3::of).toArray(V3[]::new);
        this.sides = facingOneWay(sides);
        sheets = this.sides.stream().map(FacetSide::sheet).toArray(Sheet[]::new);
    }

    /** A sliver of an imported face may stand on edge or lean over, so its largest facet speaks for all. */
    private List<FacetSide> facingOneWay(List<FacetSide> given) {
        IdentityHashMap<Side, Map.Entry<FaceView, Double>> largest = new IdentityHashMap<>();
        for (int facet = 0; facet < given.size(); facet++) {
            Optional<Side> side = given.get(facet).importedSide();
            if (side.isPresent()) {
                largest.merge(
                        side.get(),
                        Map.entry(given.get(facet).facet(), twiceArea(facet)),
                        BinaryOperator.maxBy(Map.Entry.comparingByValue()));
            }
        }
        IdentityHashMap<Side, Integer> senses = new IdentityHashMap<>();
        largest.forEach((side, facet) -> senses.put(side, FacetSide.senseOf(facet.getKey(), side)));
        return senses.isEmpty()
                ? given
                : given.stream()
                        .map(own -> own.importedSide()
                                .map(senses::get)
                                .map(own::withSense)
                                .orElse(own))
                        .toList();
    }

    Boundary boundary() {
        return boundary;
    }

    Resolution resolution() {
        return resolution;
    }

    FacetSide side(int facet) {
        return sides.get(facet);
    }

    V3 place(int vertex) {
        return places[vertex];
    }

    /** Whether the facet lies on a neighbour's surface, since its own has no true area there. */
    boolean isAbsorbed(int facet) {
        return absorbed.get(facet);
    }

    void absorb(int facet, Sheet neighbour) {
        sheets[facet] = neighbour;
        absorbed.set(facet);
    }

    /** The facets of each connected part of one surface. */
    Buckets groups(Budget budget) {
        Partition parts = new Partition(sheets.length);

        for (int half = 0; half < boundary.halfCount(); half++) {
            budget.checkTime(half);
            int facet = boundary.face(half);
            int other = boundary.face(boundary.twin(half));
            if (facet < other && parts.find(facet) != parts.find(other) && areOneFace(facet, other, half)) {
                parts.join(facet, other);
            }
        }
        return Buckets.of(parts.numbered());
    }

    private boolean areOneFace(int facet, int other, int half) {
        Sheet first = sheets[facet];
        Sheet second = sheets[other];
        V3 at = places[boundary.origin(half)];
        if (first.surface().equals(second.surface())) {
            return first.sense() == second.sense();
        }
        return first.surface().isSameAs(second.surface(), resolution.reach())
                && first.normal(at).dot(second.normal(at)) > 0
                && !(first.isFlat()
                        && first.distance(second.surface().project(at))
                                > (first.isImported() || second.isImported()
                                        ? resolution.same()
                                        : resolution.rounding()));
    }

    /** Of the facets, as the cones from a point. */
    double volume(V3 apex) {
        return IntStream.range(0, sheets.length)
                        .mapToDouble(facet ->
                                twiceVectorArea(facet).dot(firstCorner(facet).minus(apex)))
                        .sum()
                / 6;
    }

    List<V3> corners(int facet) {
        return Arrays.stream(boundary.halvesOf(facet))
                .mapToObj(half -> places[boundary.origin(half)])
                .toList();
    }

    double perimeter(int facet) {
        return Arrays.stream(boundary.halvesOf(facet))
                .mapToDouble(
                        half -> places[boundary.origin(half)].distance(places[boundary.origin(boundary.next(half))]))
                .sum();
    }

    private V3 firstCorner(int facet) {
        return places[boundary.origin(boundary.halvesOf(facet)[0])];
    }

    double twiceArea(int facet) {
        return twiceVectorArea(facet).length();
    }

    private V3 twiceVectorArea(int facet) {
        int[] halves = boundary.halvesOf(facet);
        V3 anchor = places[boundary.origin(halves[0])];
        V3 sum = V3.ZERO;
        for (int half : halves) {
            sum = sum.plus(places[boundary.origin(half)]
                    .minus(anchor)
                    .cross(places[boundary.origin(boundary.next(half))].minus(anchor)));
        }
        return sum;
    }
}
