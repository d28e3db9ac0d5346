package org.hsms.representations.skin;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.SurfaceTolerances;

/** A turn about the origin that takes a profile to itself, so that a closed sweep may end on its start that way. */
final class Symmetry {
    private final List<Contour.Run> runs;
    private final double radians;
    private final double reach;

    private Symmetry(List<Contour.Run> runs, double radians, double reach) {
        this.runs = runs;
        this.radians = radians;
        this.reach = reach;
    }

    /** The one that is nearest to an angle. Not turning at all always is one. */
    static Symmetry nearest(List<Contour> contours, double wanted, Budget budget) {
        List<Contour.Run> runs =
                contours.stream().flatMap(ring -> ring.runs().stream()).toList();
        V3 farthest =
                Collections.max(runs.stream().map(Symmetry::landmark).toList(), Comparator.comparingDouble(V3::length));
        double reach = runs.stream()
                .mapToDouble(run -> run.rail().at(0).length())
                .max()
                .orElseThrow();
        Stream<Double> angles = runs.stream()
                .map(Symmetry::landmark)
                .filter(other -> SurfaceTolerances.isNothing(other.length() - farthest.length(), reach))
                .map(other -> StrictMath.atan2(farthest.cross(other).z(), farthest.dot(other)));
        return Stream.concat(Stream.of(wanted), angles)
                .map(angle -> wanted + Math.IEEEremainder(angle - wanted, 2 * Math.PI))
                .sorted(Comparator.comparingDouble(angle -> Math.abs(angle - wanted)))
                .map(angle -> new Symmetry(runs, angle, reach))
                .filter(turn ->
                        runs.stream().allMatch(run -> turn.find(run, budget).isPresent()))
                .findFirst()
                .orElse(new Symmetry(runs, 0, reach));
    }

    /** A point that goes with its curve. */
    private static V3 landmark(Contour.Run run) {
        return run.isClosed() ? ((Rail.Arc) run.rail()).centre() : run.rail().at(0);
    }

    double radians() {
        return radians;
    }

    /** Where the turn takes a curve. */
    RingPairing.Span image(Contour.Run run, Budget budget) {
        return find(run, budget).orElseThrow();
    }

    private Optional<RingPairing.Span> find(Contour.Run run, Budget budget) {
        budget.checkTime();
        if (radians == 0) {
            return Optional.of(RingPairing.Span.whole(run));
        }
        List<V3> turned = IntStream.range(0, 4)
                .mapToObj(i -> Axes.turned(run.rail().at(i / 3.0), V3.along(2), radians))
                .toList();
        for (Contour.Run other : runs) {
            double start = other.isClosed() ? ((Rail.Arc) other.rail()).parameterToward(turned.get(0)) : 0;
            if (IntStream.range(0, 4)
                    .allMatch(i -> SurfaceTolerances.isNothing(
                            other.rail().at(start + i / 3.0).distance(turned.get(i)), reach))) {
                return Optional.of(new RingPairing.Span(other, start, start + 1));
            }
        }
        return Optional.empty();
    }
}
