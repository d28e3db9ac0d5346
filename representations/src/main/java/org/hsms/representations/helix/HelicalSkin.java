package org.hsms.representations.helix;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.PositiveWinding;
import org.hsms.representations.faceting.SideLabels;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Screw;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/** Facets the band that each piece of a profile sweeps while it shows, and closes the bands' ends with flat caps. */
final class HelicalSkin {
    /** A triangle is tried at the points that divide its sides into so many. */
    private static final int PROBES = 6;

    /** Between those, a quadratic is less than this many times as far off. */
    private static final double BETWEEN_PROBES = 1.0625;

    /** Two chords whose middles are within this share of a turn lie side by side. */
    private static final double TIE = 1e-9;

    private final GeneratedShape.Helix helix;
    private final TurnSteps steps;
    private final Shares shares;
    private final Budget budget;
    private final Rails rails;
    private final List<Plane> capPlanes;
    private final List<Band> bands = new ArrayList<>();
    private final List<Point> corners = new ArrayList<>();
    private final List<Supplier<Side>> sides = new ArrayList<>();
    private final Map<Walls.Wall, Double> deviations = new HashMap<>();
    private final Map<Walls.Wall, Side> walls = new HashMap<>();

    /** The bands' open ends, by the part of a turn at which they lie. */
    private final NavigableMap<BigDecimal, Edges> openEnds = new TreeMap<>();

    private double count;

    /**
     * What a segment sweeps from one number of turns to another.
     *
     * @param doubt how far the segment may be from an unknown curve that it stands in for
     */
    private record Band(Point from, Point to, BigDecimal start, BigDecimal end, Walls.Wall wall, double doubt) {}

    HelicalSkin(GeneratedShape.Helix helix, TurnSteps steps, Shares shares, Budget budget) {
        this.helix = helix;
        this.steps = steps;
        this.shares = shares;
        this.budget = budget;
        rails = new Rails(helix.pitch(), helix.left());
        capPlanes = List.of(rails.section(BigDecimal.ZERO), rails.section(helix.turns()));
    }

    /** A piece shows until there is a turn below that covers it, and once there is none above. */
    void add(Exposure.Piece piece, Walls.Wall wall, double doubt) {
        BigDecimal start =
                helix.turns().subtract(BigDecimal.valueOf(piece.above())).max(BigDecimal.ZERO);
        BigDecimal end = helix.turns().min(BigDecimal.valueOf(piece.below()));
        if (start.compareTo(end) < 0) {
            divide(new Band(piece.from(), piece.to(), start, end, wall, doubt));
        }
    }

    /** A cell lies within a quarter of its twist, along the normal, of its triangles. */
    private void divide(Band band) {
        V3 run = V3.of(band.to).minus(V3.of(band.from));
        int first = steps.at(band.from.x());
        int second = steps.at(band.to.x());
        double lean = Math.abs(run.unit().x()) * helix.pitch().doubleValue() / Screw.TURN;
        double twist = Math.abs(run.x()) * Screw.TURN / Math.min(first, second);
        double inmost = Math.min(band.from.x(), band.to.x());
        // On the axis a cell may be two steps wide.
        if (twist / (inmost == 0 ? 2 : 4) * lean / StrictMath.hypot(inmost, lean)
                > shares.ofFold(Math.abs(run.unit().y()))) {
            Point middle = Exposure.middle(band.from, band.to);
            divide(new Band(band.from, middle, band.start, band.end, band.wall, band.doubt));
            divide(new Band(middle, band.to, band.start, band.end, band.wall, band.doubt));
            return;
        }
        count += 2 + ((double) first + second) * band.end.subtract(band.start).doubleValue();
        budget.checkFaces(count);
        budget.reserve(count * Footprint.UNTANGLED_TRIANGLE);
        bands.add(band);
    }

    /** Chords of curves that nearly touch may cross, so the solid is what the skin winds around. */
    CurvedBody solid() {
        bands.forEach(this::facet);
        openEnds.forEach(this::cap);
        SidedBody soup =
                SidedBody.of(SideLabels.triangles(corners), i -> sides.get(i).get());
        deviations.forEach((wall, deviation) -> walls.put(wall, new Side(wall.name(), wall.surface(), deviation)));
        return CurvedBody.of(SideLabels.of(PositiveWinding.of(corners, budget), soup, budget), budget);
    }

    private void facet(Band band) {
        // Bands are zipped from their inner rail, so that two that face each other are folded alike.
        boolean isOutward = Point.compare(band.from, band.to) < 0;
        List<Rails.Station> inner = rail(isOutward ? band.from : band.to, band);
        List<Rails.Station> outer = rail(isOutward ? band.to : band.from, band);
        boolean isReversed = isOutward == helix.left();
        addOpenEnd(band.start, inner.get(0), outer.get(0), !isReversed);
        addOpenEnd(band.end, inner.get(inner.size() - 1), outer.get(outer.size() - 1), isReversed);
        int i = 0;
        int k = 0;
        while (i + 1 < inner.size() || k + 1 < outer.size()) {
            budget.checkTime(i + k);
            Rails.Station low = inner.get(i);
            Rails.Station high = outer.get(k);
            boolean isInner = k + 1 == outer.size() || (i + 1 < inner.size() && isBehind(inner, i, outer, k));
            Point next = (isInner ? inner.get(++i) : outer.get(++k)).at();
            // All turns have the same triangles, but for those at the ends.
            boolean isNew =
                    low.turns() < band.start.doubleValue() + 1.25 || low.turns() > band.end.doubleValue() - 0.25;
            addWall(isReversed ? List.of(low.at(), high.at(), next) : List.of(low.at(), next, high.at()), band, isNew);
        }
    }

    /** A chord on the axis makes a triangle in an axial plane, which must not be a cap's. */
    private boolean isBehind(List<Rails.Station> inner, int i, List<Rails.Station> outer, int k) {
        Point at = inner.get(i).at();
        if (at.x() == 0 && at.y() == 0) {
            if (capPlanes.stream().anyMatch(plane -> plane.side(outer.get(k).at()) == 0)) {
                return false;
            } else if (k + 2 == outer.size()) {
                return true;
            }
        }
        return inner.get(i).turns() + inner.get(i + 1).turns()
                < outer.get(k).turns() + outer.get(k + 1).turns() - TIE;
    }

    private List<Rails.Station> rail(Point point, Band band) {
        return rails.of(point, steps.at(point.x()), band.start, band.end);
    }

    private void addOpenEnd(BigDecimal turns, Rails.Station inner, Rails.Station outer, boolean isOutward) {
        if (!inner.at().equals(outer.at())) {
            openEnds.computeIfAbsent(turns.remainder(BigDecimal.ONE), fresh -> new Edges())
                    .add((isOutward ? inner : outer).at(), (isOutward ? outer : inner).at(), null);
        }
    }

    private void addWall(List<Point> triangle, Band band, boolean isNew) {
        if (Point.collinear(triangle.get(0), triangle.get(1), triangle.get(2))) {
            return;
        }
        if (isNew) {
            deviations.merge(band.wall, deviation(triangle, band.wall.surface()), Math::max);
        }
        corners.addAll(triangle);
        if (band.doubt == 0) {
            sides.add(() -> requireNonNull(walls.get(band.wall)));
            return;
        }
        Side standIn = new Side(
                band.wall.name() + "@" + sides.size(),
                Flat.of(Plane.through(triangle.get(0), triangle.get(1), triangle.get(2))),
                band.doubt + deviation(triangle, band.wall.surface()));
        sides.add(() -> standIn);
    }

    private static double deviation(List<Point> triangle, Surface surface) {
        V3 corner = V3.of(triangle.get(0));
        V3 u = V3.of(triangle.get(1)).minus(corner).times(1.0 / PROBES);
        V3 v = V3.of(triangle.get(2)).minus(corner).times(1.0 / PROBES);
        double most = 0;
        for (int i = 0; i <= PROBES; i++) {
            for (int k = 0; i + k <= PROBES; k++) {
                V3 probe = corner.plus(u.times(i)).plus(v.times(k));
                most = Math.max(most, surface.project(probe).distance(probe));
            }
        }
        return BETWEEN_PROBES * most + RoundingMargin.RELATIVE * corner.length();
    }

    /** Ends at which one band takes over from another cancel. What is left winds around the caps. */
    private void cap(BigDecimal turns, Edges ends) {
        Plane plane = rails.section(turns);
        Regions regions = Regions.of(plane, ends, budget);
        for (int way : new int[] {1, -1}) {
            Side side = Side.flat(way > 0 ? "end" : "start", way > 0 ? plane : plane.flipped());
            for (int level = 1; ; level++) {
                int least = level;
                Edges region = regions.where(winding -> winding * way >= least);
                if (region.size() == 0) {
                    break;
                }
                List<Point> triangles = new ArrayList<>(Triangulation.of(plane, region, budget));
                if (way < 0) {
                    Collections.reverse(triangles);
                }
                corners.addAll(triangles);
                sides.addAll(Collections.nCopies(triangles.size() / 3, () -> side));
            }
        }
    }
}
