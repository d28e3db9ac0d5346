package org.hsms.representations.skin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Rail;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of one side. Its rims' chords cut it into strips, each a bilinear patch, and a twisted strip is divided
 * into cells. Their diagonals alternate, so that what one cell gains in volume the next loses.
 */
final class SideGrid {
    private final List<Point> low = new ArrayList<>();
    private final List<Point> high = new ArrayList<>();
    private final double sag;
    private final Budget budget;
    private int columns;
    private int rows;
    private double fold;

    /** Each strip gets at least {@code fewest} cells each way. */
    SideGrid(SkinSection.Stretch below, SkinSection.Stretch above, int fewest, double tolerance, Budget budget) {
        this.budget = budget;
        columns = fewest;
        rows = fewest;
        NavigableMap<Double, Point> lower = below.stations();
        NavigableMap<Double, Point> upper = above.stations();
        NavigableSet<Double> shares = new TreeSet<>(lower.keySet());
        upper.keySet().stream().filter(share -> known(lower, share) == null).forEach(shares::add);
        for (double share : shares) {
            low.add(pointAt(lower, share));
            high.add(pointAt(upper, share));
        }
        sag = Math.max(sag(below, lower), sag(above, upper));
        // Chords that take the whole tolerance are those of a cone or a cylinder, whose strips have little twist.
        divide(Math.max(tolerance - sag, tolerance / 4));
    }

    private static @Nullable Point known(NavigableMap<Double, Point> stations, double share) {
        Map.Entry<Double, Point> next = stations.ceilingEntry(share - SkinSection.SAME_PARAMETER);
        return next != null && next.getKey() <= share + SkinSection.SAME_PARAMETER ? next.getValue() : null;
    }

    private static Point pointAt(NavigableMap<Double, Point> stations, double share) {
        Point known = stations.containsKey(share) ? stations.get(share) : known(stations, share);
        if (known != null) {
            return known;
        }
        Map.Entry<Double, Point> before = requireNonNull(stations.floorEntry(share));
        Map.Entry<Double, Point> after = requireNonNull(stations.ceilingEntry(share));
        return SkinSection.toward(
                before.getValue(), after.getValue(), (share - before.getKey()) / (after.getKey() - before.getKey()));
    }

    /** How far the chords are from their curve, and the corners from their places on it. */
    private static double sag(SkinSection.Stretch stretch, NavigableMap<Double, Point> stations) {
        Rail rail = stretch.rail();
        double widest = 0;
        double astray = 0;
        double before = 0;
        for (Map.Entry<Double, Point> station : stations.entrySet()) {
            widest = Math.max(widest, station.getKey() - before);
            before = station.getKey();
            astray = Math.max(astray, V3.of(station.getValue()).distance(rail.at(before)));
        }
        return rail.bend() * widest * widest / 8 + astray;
    }

    /** A cell's fold falls with its area, so each try foretells the next. Cells are kept about square in parameters. */
    private void divide(double tolerance) {
        int strips = low.size() - 1;
        for (fold = deepestFold(); fold > tolerance; fold = deepestFold()) {
            double cells = Math.max(columns * (rows + 1.0), Math.ceil(fold / tolerance * columns * rows));
            budget.checkFaces(2 * cells * strips);
            columns = Math.max(columns, (int) Math.ceil(Math.sqrt(cells / strips)));
            rows = 2 * (int) Math.ceil(cells / columns / 2);
        }
    }

    /** A bilinear cell lies within a quarter of its twist, along a triangle's normal, of its two triangles. */
    private double deepestFold() {
        double deepest = 0;
        for (int strip = 0; strip + 1 < low.size(); strip++) {
            Rail below = new Rail.Line(V3.of(low.get(strip)), V3.of(low.get(strip + 1)));
            Rail above = new Rail.Line(V3.of(high.get(strip)), V3.of(high.get(strip + 1)));
            V3 twist = above.velocity(0).minus(below.velocity(0)).times(0.25 / columns / rows);
            for (int cell = 0; cell < (columns + 1) * (rows + 1); cell++) {
                budget.checkTime(cell);
                double t = (double) (cell % (columns + 1)) / columns;
                int row = cell / (columns + 1);
                V3 along = below.velocity(0).toward(above.velocity(0), (double) row / rows);
                V3 normal = along.cross(above.at(t).minus(below.at(t)));
                boolean isPointed = along.length() <= RoundingMargin.RELATIVE * twist.length() || normal.length() == 0;
                deepest = isPointed ? deepest : Math.max(deepest, Math.abs(twist.dot(normal.unit())));
            }
        }
        return deepest;
    }

    /** How far the triangles may lie from the ruled surface between the true curves. */
    double deviation() {
        return sag + fold + SurfaceTolerances.SPLINE;
    }

    double triangleCount() {
        return 2.0 * (low.size() - 1) * columns * rows;
    }

    /**
     * Three corners for each, of which two may be one place. A cell on the border is folded the other way if that keeps
     * it out of a neighbour's plane. There are none if neither way does.
     */
    Optional<List<Point>> triangles(Surface surface, BorderPlanes border) {
        List<Point> corners = new ArrayList<>();
        List<Point> left = column(0, 0);
        int width = (low.size() - 1) * columns;
        for (int k = 0; k < width; k++) {
            budget.checkTime();
            List<Point> right = column(k / columns, k % columns + 1);
            for (int row = 0; row < rows; row++) {
                List<Point> cell = List.of(left.get(row), right.get(row), right.get(row + 1), left.get(row + 1));
                boolean isOnBorder = k == 0 || k == width - 1 || row == 0 || row == rows - 1;
                Optional<List<List<Point>>> halves = Stream.of(k + row, k + row + 1)
                        .map(first -> halves(cell, first % 2))
                        .filter(both -> !isOnBorder
                                || surface instanceof Flat
                                || both.stream().noneMatch(half -> border.isTaken(half, surface)))
                        .findFirst();
                if (halves.isEmpty()) {
                    return Optional.empty();
                }
                for (List<Point> half : halves.get()) {
                    corners.addAll(half);
                    if (isOnBorder) {
                        border.take(half, surface);
                    }
                }
            }
            left = right;
        }
        return Optional.of(corners);
    }

    private static List<List<Point>> halves(List<Point> cell, int first) {
        return List.of(
                List.of(cell.get(first), cell.get(first + 1), cell.get(first + 2)),
                List.of(cell.get(first), cell.get(first + 2), cell.get((first + 3) % 4)));
    }

    private List<Point> column(int strip, int column) {
        Point foot = SkinSection.between(low.get(strip), low.get(strip + 1), column, columns);
        Point head = SkinSection.between(high.get(strip), high.get(strip + 1), column, columns);
        return IntStream.rangeClosed(0, rows)
                .mapToObj(row -> SkinSection.between(foot, head, row, rows))
                .toList();
    }
}
