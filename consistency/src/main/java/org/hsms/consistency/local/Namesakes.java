package org.hsms.consistency.local;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.sides.Origin;

/** The order that tells apart the things which lie on the same sides. */
final class Namesakes {
    /** No two things of a regular arrangement are level along it. */
    private static final V3 SLANT = new V3(1, Math.sqrt(2) / Math.E, 1 / Math.PI);

    private Namesakes() {}

    /**
     * They are ordered in the axes of the latest side's primitive, which turn with it. The first release ordered them
     * by their least corners in the solid's axes.
     */
    static <T> List<T> inOrder(List<T> things, List<NamedSide> sides, Function<T, List<Point>> corners) {
        if (things.size() < 2) {
            return things;
        } else if (sides.stream().anyMatch(NamedSide::isReleased)) {
            return sorted(things, thing -> Collections.min(corners.apply(thing), Point::compare), Point::compare);
        }
        ApproxAffine toOwn = sides.stream()
                .flatMap(side -> side.origins().stream())
                .max(Comparator.comparingLong(Origin::order))
                .orElseThrow()
                .toOwn();
        return sorted(
                things,
                thing -> SLANT.dot(V3.centreOf(corners.apply(thing).stream()
                        .map(corner -> toOwn.apply(V3.of(corner)).around(0))
                        .reduce(Bounds.EMPTY, Bounds::union))),
                Comparator.<Double>naturalOrder());
    }

    private static <T, K> List<T> sorted(List<T> things, Function<T, K> key, Comparator<K> order) {
        return things.stream()
                .map(thing -> Map.entry(thing, key.apply(thing)))
                .sorted(Map.Entry.comparingByValue(order))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The one that a reference means, unless there are now more or fewer. */
    static <T> T chosen(List<T> inOrder, Pick.Reference reference, Ask.Element kind) {
        if (inOrder.isEmpty()) {
            throw gone(reference.origins(), kind.name().toLowerCase(Locale.ROOT));
        } else if (inOrder.size() != reference.of()) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID,
                    describe(reference.origins(), kind.name().toLowerCase(Locale.ROOT)) + " is ambiguous: there were "
                            + reference.of() + " such, and now there are " + inOrder.size());
        }
        return inOrder.get(reference.nth() - 1);
    }

    static HsmsException gone(List<Pick.Origin> origins, String kind) {
        return new HsmsException(HsmsException.Kind.INVALID, describe(origins, kind) + " is gone");
    }

    private static String describe(List<Pick.Origin> origins, String kind) {
        return "its " + kind + " on "
                + origins.stream()
                        .map(origin -> '"' + origin.feature() + '"')
                        .distinct()
                        .collect(Collectors.joining(" and "));
    }
}
