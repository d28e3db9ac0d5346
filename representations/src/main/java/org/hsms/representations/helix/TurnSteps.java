package org.hsms.representations.helix;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.surface.Rail;

/**
 * How many steps a turn takes at each radius. Where the profile has an edge along z they are a cylinder's, so that a
 * thread is flush with the rod or the bore that it lies on.
 */
final class TurnSteps {
    /** Between radii that are within so many tolerances, chords of unlike steps would cross. */
    private static final double CLOSE = 2;

    private final NavigableMap<Double, Integer> upright = new TreeMap<>();
    private final Faceting free;
    private final double rise;
    private final double close;

    TurnSteps(Edges outline, Shares shares, double rise) {
        Faceting faceting = new Faceting(shares.tolerance());
        this.rise = rise;
        free = shares.ofTurn();
        close = CLOSE * faceting.tolerance();
        for (int edge = 0; edge < outline.size(); edge++) {
            Point from = outline.from(edge);
            if (Walls.isUpright(new Rail.Line(V3.of(from), V3.of(outline.to(edge)))) && from.x() > close) {
                upright.put(from.x(), steps(faceting, from.x()));
            }
        }
    }

    private static int steps(Faceting faceting, double radius) {
        return faceting.steps(new Profile.Circle(BigDecimal.valueOf(radius), Shape.ROUND));
    }

    /** A steep helix takes the steps of a wider one, which keeps its facets from growing long and thin. */
    int at(double radius) {
        return Stream.of(upright.floorEntry(radius), upright.ceilingEntry(radius))
                .filter(Objects::nonNull)
                .filter(entry -> Math.abs(entry.getKey() - radius) <= close)
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - radius)))
                .map(Map.Entry::getValue)
                .orElseGet(() -> steps(free, StrictMath.hypot(radius, rise)));
    }
}
