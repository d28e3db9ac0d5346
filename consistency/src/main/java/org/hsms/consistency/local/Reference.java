package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hsms.consistency.described.Node;

/** A face, an edge or a vertex, by the sides of features that meet there.
 *
 * @param nth which of the {@code of} entities that have these origins, counted from 1 in the order of space */
public record Reference(List<Origin> origins, int nth, int of) {
    /** A side of a feature. */
    public record Origin(String feature, String side) {}

    public static Reference read(Node node) {
        node.only("origins", "nth", "of");
        Reference read = new Reference(
                node.get("origins")
                        .list(origin -> new Origin(
                                origin.only("feature", "side").get("feature").text(),
                                origin.get("side").text())),
                node.get("nth").count(),
                node.get("of").count());
        if (read.origins.isEmpty() || read.nth < 1 || read.nth > read.of) {
            throw node.invalid("must have origins, and an nth from 1 to of");
        }
        return read;
    }

    Map<String, Object> json() {
        return Map.of(
                "origins",
                origins.stream()
                        .map(origin -> Map.of("feature", origin.feature, "side", origin.side))
                        .toList(),
                "nth",
                BigDecimal.valueOf(nth).stripTrailingZeros(),
                "of",
                BigDecimal.valueOf(of).stripTrailingZeros());
    }

    boolean isRound() {
        return origins.stream().anyMatch(origin -> origin.side.equals(Sides.ROUND));
    }
}
