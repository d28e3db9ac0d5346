package org.hsms.representations.helix;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;

/**
 * Finds which parts of a profile's outline the other turns leave uncovered. A section through the helix holds the
 * profile once for each turn, a pitch apart, so it is enough to lay those copies over the outline.
 */
final class Exposure {
    /** As a number of turns: none covers it. */
    static final int NEVER = Integer.MAX_VALUE;

    static final Plane SECTION = Plane.across(2, Point.of(0, 0, 0));

    private final Edges outline;
    private final Face region;
    private final BigDecimal pitch;
    private final int reach;
    private final Budget budget;

    /**
     * A part of one edge of the outline.
     *
     * @param above how many turns later comes the first that covers it
     * @param below the same for earlier turns
     */
    record Piece(Point from, Point to, int edge, int above, int below) {}

    private Exposure(Edges outline, BigDecimal pitch, int reach, Budget budget) {
        this.outline = outline;
        this.pitch = pitch;
        this.reach = reach;
        this.budget = budget;
        region = new Face(SECTION, outline, true);
    }

    /** Turns that are more than {@code reach} apart do not meet. */
    static List<Piece> of(Edges outline, BigDecimal pitch, int reach, Budget budget) {
        Exposure exposure = new Exposure(outline, pitch, reach, budget);
        List<Piece> pieces = new ArrayList<>();
        for (int edge = 0; edge < outline.size(); edge++) {
            List<Point> stops = exposure.stops(edge);
            for (int k = 1; k < stops.size(); k++) {
                Point from = stops.get(k - 1);
                Point to = stops.get(k);
                pieces.add(new Piece(from, to, edge, exposure.cover(from, to, 1), exposure.cover(from, to, -1)));
            }
            budget.checkFaces(pieces.size());
        }
        return pieces;
    }

    static Point middle(Point from, Point to) {
        Vec4 sum = from.plus(to).exact();
        return Point.of(new Vec4(sum.x(), sum.y(), sum.z(), sum.w().shiftLeft(1)).toPoint());
    }

    private Point lifted(Point point, int turns) {
        return point.plus(Point.of(BigDecimal.ZERO, pitch.multiply(BigDecimal.valueOf(turns)), BigDecimal.ZERO));
    }

    /** An edge's ends, and the points between at which other turns cross or touch it, in its own order. */
    private List<Point> stops(int edge) {
        Point from = outline.from(edge);
        Point to = outline.to(edge);
        NavigableSet<Point> stops = new TreeSet<>(Point::compare);
        Collections.addAll(stops, from, to);
        for (int turns = -reach; turns <= reach; turns++) {
            budget.checkTime();
            int apart = turns;
            if (apart != 0) {
                region.searchEdges(
                        Bounds.around(lifted(from, -apart), lifted(to, -apart)),
                        null,
                        other -> meeting(from, to, lifted(outline.from(other), apart), lifted(outline.to(other), apart))
                                .ifPresent(stops::add));
            }
        }
        return (Point.compare(from, to) < 0 ? stops : stops.descendingSet())
                .stream().map(stop -> Point.of(stop.canonical())).toList();
    }

    /** Where an edge of another turn starts on a segment, or crosses it. Each end is the start of some edge. */
    private static Optional<Point> meeting(Point from, Point to, Point start, Point end) {
        int first = SECTION.turn(from, to, start);
        if (first == 0) {
            return Optional.of(start).filter(on -> on.isBetween(from, to));
        }
        return first * SECTION.turn(from, to, end) < 0
                        && SECTION.turn(start, end, from) * SECTION.turn(start, end, to) < 0
                ? Optional.of(Point.crossing(from, to, Edges.loop(from, to).line(0), SECTION.wallAlong(start, end)))
                : Optional.empty();
    }

    /** Edges that lie face to face cover each other. Of two that face one way, the earlier turn's shows. */
    private int cover(Point from, Point to, int way) {
        Point middle = middle(from, to);
        for (int turns = 1; turns <= reach; turns++) {
            budget.checkTime();
            Point probe = lifted(middle, -way * turns);
            int side = region.locateProjected(probe);
            if (side > 0 || (side == 0 && (way < 0 || runsAgainst(probe, Point.compare(from, to))))) {
                return turns;
            }
        }
        return NEVER;
    }

    private boolean runsAgainst(Point onOutline, int order) {
        boolean[] found = {false};
        region.searchEdges(Bounds.around(onOutline, onOutline), null, edge -> {
            Point from = outline.from(edge);
            Point to = outline.to(edge);
            found[0] |= SECTION.turn(from, to, onOutline) == 0
                    && onOutline.isBetween(from, to)
                    && Point.compare(from, to) * order < 0;
        });
        return found[0];
    }
}
