package org.hsms.journal.history;

import static org.hsms.journal.history.JsonMerge.at;
import static org.hsms.journal.history.JsonMerge.keys;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.vocabulary.JsonNode;

/**
 * The points and radii of a sketch are first guesses, and a client may send them as solved along with a new dimension.
 * Two dimensions often move one point, which is then no conflict.
 */
final class SketchGuesses {
    private static final String RADIUS = "/r";

    private SketchGuesses() {}

    /** Pointers to the numbers that a change of a sketch's constraints may have carried along. For all else, none. */
    static Set<String> carried(String pointer, Object before, Object after) {
        if (!at(before, "type").equals("sketch") || at(before, "constraints").equals(at(after, "constraints"))) {
            return Set.of();
        }
        Set<Object> fixed = new HashSet<>(fixedIn(before));
        fixed.addAll(fixedIn(after));
        Stream<String> ofPoints = keys(at(before, "points")).stream()
                .filter(point -> !fixed.contains(point))
                .map(point -> pointer + "/points" + JsonNode.pointerTo(point))
                .flatMap(point -> Stream.of(point + "/0", point + "/1"));
        Stream<String> ofCircles = keys(at(before, "curves")).stream()
                .filter(curve -> !fixed.contains(curve))
                .map(curve -> pointer + "/curves" + JsonNode.pointerTo(curve) + RADIUS);
        return Stream.concat(ofPoints, ofCircles).collect(Collectors.toSet());
    }

    /** What is fixed stands where it is drawn, so its numbers are no guesses. */
    private static List<Object> fixedIn(Object sketch) {
        Object constraints = at(sketch, "constraints");
        return keys(constraints).stream()
                .map(name -> at(constraints, name))
                .filter(constraint -> at(constraint, "type").equals("fixed"))
                .flatMap(constraint -> items(at(constraint, "of")))
                .flatMap(name ->
                        Stream.concat(Stream.of(name), pointsOf(at(at(sketch, "curves"), String.valueOf(name)))))
                .toList();
    }

    private static Stream<Object> pointsOf(Object curve) {
        return Stream.of("line", "arc", "circle").flatMap(kind -> items(at(curve, kind)));
    }

    private static Stream<Object> items(Object json) {
        return json instanceof List<?> items ? items.stream().map(Object.class::cast) : Stream.of(json);
    }

    /** A guess that has moved as far as both sides moved it. Nothing, if one is a formula. */
    static Optional<Object> combined(String pointer, Object base, Object ours, Object theirs) {
        if (base instanceof BigDecimal from && ours instanceof BigDecimal one && theirs instanceof BigDecimal other) {
            BigDecimal both = one.add(other).subtract(from).stripTrailingZeros();
            return Optional.of(pointer.endsWith(RADIUS) && both.signum() <= 0 ? one.min(other) : both);
        }
        return Optional.empty();
    }
}
