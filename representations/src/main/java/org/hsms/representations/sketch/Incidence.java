package org.hsms.representations.sketch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.Sketch;
import org.hsms.representations.index.Partition;

/** Which points are one, and which lie on which curves, as far as the constraints say so outright. */
final class Incidence {
    private final Partition places;
    private final Map<Geometry, List<Integer>> pointsOn = new HashMap<>();

    Incidence(List<Constrained> constraints, int unknowns) {
        places = new Partition(unknowns);
        for (Constrained given : constraints) {
            Sketch.Type type = given.constraint.type();
            if (type == Sketch.Type.COINCIDENT && given.areSeveral(given.points)) {
                given.points.forEach(point -> places.join(point, given.points.get(0)));
            } else if (type == Sketch.Type.COINCIDENT || type == Sketch.Type.ON || type == Sketch.Type.MIDPOINT) {
                given.onlyCurve()
                        .ifPresent(curve -> pointsOn.computeIfAbsent(curve, absent -> new ArrayList<>())
                                .addAll(given.points));
            }
        }
    }

    /** The points of one curve that are on another too. */
    List<Integer> shared(Geometry curve, Geometry other) {
        Set<Integer> theirs = on(other).map(places::find).collect(Collectors.toSet());
        return on(curve).filter(point -> theirs.contains(places.find(point))).toList();
    }

    boolean areOne(int point, int other) {
        return places.find(point) == places.find(other);
    }

    private Stream<Integer> on(Geometry curve) {
        return Stream.concat(curve.ends().stream(), pointsOn.getOrDefault(curve, List.of()).stream());
    }
}
