package org.hsms.representations.trimmed;

import static java.util.Objects.requireNonNull;
import static org.hsms.representations.trimmed.PeriodicTriangulation.PERIOD;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntRBTreeMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Uv;
import org.hsms.representations.trimmed.FaceRim.End;
import org.hsms.representations.trimmed.FaceRim.Segment;
import org.hsms.representations.trimmed.PeriodicTriangulation.Spot;
import org.jspecify.annotations.Nullable;

/**
 * A face's rim as constraints of a triangulation, each tagged with the index of its segment. A pole becomes a line of
 * vertices that are all one point. Constraints are weighted so that the rim winds once around the face.
 */
final class FaceLayout {
    /** The tag of a pole's line that goes all the way round, so that nothing beyond it is near the face. */
    static final int WALL = -2;
    /** The tag of any other constraint that is not a chord. */
    static final int BORDER = -3;

    private static final int FEWEST_AROUND_A_POLE = 16;

    /**
     * What a vertex stands for.
     *
     * @param point null if it is on no edge
     * @param foot the point of the surface
     */
    record Corner(@Nullable Point point, V3 foot, Chart.@Nullable Pole pole) {}

    /** A pole's vertices, by their place along its line, and by how much the weight of that line grows at each. */
    private record PoleLine(Corner corner, Long2IntRBTreeMap rises) {}

    private final Chart chart;
    private final List<Segment> segments;
    private final ChartGrid grid;
    private final PeriodicTriangulation mesh;
    private final Budget budget;
    private final Map<Chart.Pole, PoleLine> poles = new LinkedHashMap<>();
    private final List<@Nullable Corner> corners = new ArrayList<>();
    private final IntList cap = new IntArrayList();
    private final IntSet conflicts;
    private boolean hasMergedPoints;

    /** The sense is 1 if the face lies to the left of its segments in the chart, and else -1. */
    FaceLayout(
            Chart chart, List<Segment> segments, int sense, Accuracy ofFace, Function<V3, Point> exact, Budget budget) {
        this.chart = chart;
        this.segments = segments;
        this.budget = budget;
        findPoles(exact);
        List<Uv> places = new ArrayList<>(chart.cap());
        segments.forEach(segment ->
                Collections.addAll(places, segment.from().place(), segment.to().place()));
        grid = new ChartGrid(chart, places, List.copyOf(poles.keySet()));
        mesh = grid.triangulation(ofFace.tolerance(), ofFace.size());
        int[] starts = insertRim(sense);
        chart.cap().forEach(place -> cap.add(mesh.insert(spot(0, place))));
        Map<Chart.Pole, int[]> onPoles = new LinkedHashMap<>();
        poles.forEach((pole, line) -> onPoles.put(pole, insertPole(pole, line)));
        Constraints constraints = new Constraints(mesh, budget);
        for (int i = 0; i < starts.length; i++) {
            budget.checkTime(i);
            Spot way = spot(starts[i], segments.get(i).to().place());
            constraints.add(starts[i], way.x(), way.y(), i, sense);
        }
        for (int k = 0; k < cap.size(); k++) {
            Spot way = spot(cap.getInt(k), chart.cap().get((k + 1) % cap.size()));
            constraints.add(cap.getInt(k), way.x(), way.y(), BORDER, 1);
        }
        poles.forEach((pole, line) -> constrainPole(pole, line, requireNonNull(onPoles.get(pole)), constraints));
        conflicts = constraints.conflicts();
        insertEquator();
        mesh.makeDelaunay();
    }

    Chart chart() {
        return chart;
    }

    ChartGrid grid() {
        return grid;
    }

    PeriodicTriangulation mesh() {
        return mesh;
    }

    List<Segment> segments() {
        return segments;
    }

    /** The vertices of {@link Chart#cap}. */
    IntList cap() {
        return cap;
    }

    /** The chords that cross another in the chart, or pass through a vertex. */
    Stream<Chord> conflicts() {
        return conflicts
                .intStream()
                .filter(tag -> tag >= 0)
                .mapToObj(tag -> segments.get(tag).chord());
    }

    /** Whether the triangles' outline is sure to be just the chords. */
    boolean isPlain() {
        return conflicts.isEmpty() && !hasMergedPoints && poles.isEmpty();
    }

    /** The chord along a half-edge, if there is one. */
    @Nullable
    Chord chord(int half) {
        return mesh.tag(half) < 0 ? null : segments.get(mesh.tag(half)).chord();
    }

    Corner corner(int vertex) {
        Corner known = vertex < corners.size() ? corners.get(vertex) : null;
        return known != null
                ? known
                : label(vertex, new Corner(null, grid.at((double) mesh.x(vertex), (double) mesh.y(vertex)), null));
    }

    /** Returns what a vertex stands for, which is the given corner unless it has one already. */
    Corner label(int vertex, Corner corner) {
        while (corners.size() <= vertex) {
            corners.add(null);
        }
        Corner kept = Objects.requireNonNullElse(corners.get(vertex), corner);
        corners.set(vertex, kept);
        return kept;
    }

    /** A pole counts if the rim reaches it, or if the face may close over it. */
    private void findPoles(Function<V3, Point> exact) {
        for (Segment segment : segments) {
            End end = segment.from();
            for (End one : List.of(end, segment.to())) {
                if (one.pole() != null) {
                    poles.putIfAbsent(
                            one.pole(),
                            new PoleLine(new Corner(one.point(), one.foot(), one.pole()), new Long2IntRBTreeMap()));
                }
            }
        }
        for (Chart.Pole pole : chart.poles()) {
            if (chart.period(1 - pole.axis()) > 0 && (chart.poles().size() > 1 || goesRound(1 - pole.axis()))) {
                poles.computeIfAbsent(
                        pole,
                        own -> new PoleLine(
                                new Corner(exact.apply(pole.at()), pole.at(), pole), new Long2IntRBTreeMap()));
            }
        }
    }

    private boolean goesRound(int axis) {
        double period = chart.period(axis);
        double sum = 0;
        for (Segment segment : segments) {
            sum += Math.IEEEremainder(
                    FaceRim.get(segment.to().place(), axis)
                            - FaceRim.get(segment.from().place(), axis),
                    period);
        }
        return Math.abs(sum) > period / 2;
    }

    private Spot spot(int vertex, Uv place) {
        return mesh.from(vertex, grid.whole(0, place.u()), grid.whole(1, place.v()));
    }

    /** Returns the vertex at each segment's start. Every second one goes in first, and so on, which keeps flips few. */
    private int[] insertRim(int sense) {
        int[] starts = new int[segments.size()];
        for (int stride = Integer.highestOneBit(starts.length); stride > 0; stride /= 2) {
            int near = 0;
            for (int i = stride - 1; i < starts.length; i += 2 * stride) {
                budget.checkTime(i);
                End end = segments.get(i).from();
                starts[i] = mesh.insert(spot(near, end.place()));
                near = starts[i];
                Corner kept = label(near, new Corner(end.point(), end.foot(), end.pole()));
                hasMergedPoints |= !end.point().equals(kept.point);
                rise(end, -sense);
                rise(segments.get(i).to(), sense);
            }
        }
        return starts;
    }

    private void rise(End end, int by) {
        Chart.Pole pole = end.pole();
        if (pole != null) {
            requireNonNull(poles.get(pole)).rises.addTo(along(pole, end.place()), by);
        }
    }

    private long along(Chart.Pole pole, Uv place) {
        int axis = 1 - pole.axis();
        return Math.floorMod(grid.whole(axis, FaceRim.get(place, axis)), PERIOD);
    }

    private boolean isWall(Chart.Pole pole) {
        return chart.period(1 - pole.axis()) > 0;
    }

    private boolean spans(Chart.Pole pole, PoleLine line, long along) {
        return isWall(pole) || (line.rises.firstLongKey() <= along && along <= line.rises.lastLongKey());
    }

    /** The line has a vertex across from each of the rim's, so that the triangles of its fan do not lean. */
    private int[] insertPole(Chart.Pole pole, PoleLine line) {
        for (Segment segment : segments) {
            long along = along(pole, segment.from().place());
            if (spans(pole, line, along)) {
                line.rises.addTo(along, 0);
            }
        }
        for (int k = 0; isWall(pole) && k < FEWEST_AROUND_A_POLE; k++) {
            line.rises.addTo(PERIOD / FEWEST_AROUND_A_POLE * k, 0);
        }
        long[] places = line.rises.keySet().toLongArray();
        int[] vertices = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            budget.checkTime(i);
            vertices[i] = insertOn(pole, line, places[i], i == 0 ? 0 : vertices[i - 1]);
        }
        return vertices;
    }

    /** With two poles and no rim, all triangles are collapsed, and refinement would have none to start from. */
    private void insertEquator() {
        if (!segments.isEmpty() || poles.size() != 2) {
            return;
        }
        int axis = poles.keySet().iterator().next().axis();
        long across = grid.whole(
                axis, poles.keySet().stream().mapToDouble(Chart.Pole::value).sum() / 2);
        for (int k = 0; k < FEWEST_AROUND_A_POLE; k++) {
            long along = PERIOD / FEWEST_AROUND_A_POLE * k;
            mesh.insert(axis == 0 ? mesh.from(0, across, along) : mesh.from(0, along, across));
        }
    }

    private int insertOn(Chart.Pole pole, PoleLine line, long along, int near) {
        long across = grid.whole(pole.axis(), pole.value());
        int vertex = mesh.insert(pole.axis() == 0 ? mesh.from(near, across, along) : mesh.from(near, along, across));
        label(vertex, line.corner);
        return vertex;
    }

    /** Returns the pole's vertex straight across from another, or -1 if its line does not reach there. */
    int insertAcross(Chart.Pole pole, int vertex) {
        PoleLine line = requireNonNull(poles.get(pole));
        long along = pole.axis() == 0 ? mesh.y(vertex) : mesh.x(vertex);
        return spans(pole, line, along) ? insertOn(pole, line, along, vertex) : -1;
    }

    private void constrainPole(Chart.Pole pole, PoleLine line, int[] vertices, Constraints constraints) {
        long[] places = line.rises.keySet().toLongArray();
        int weight = 0;
        for (int i = 0; i < places.length - (isWall(pole) ? 0 : 1); i++) {
            weight += line.rises.get(places[i]);
            long step = Math.floorMod(places[(i + 1) % places.length] - places[i], PERIOD);
            constraints.add(
                    vertices[i],
                    pole.axis() == 0 ? 0 : step,
                    pole.axis() == 0 ? step : 0,
                    isWall(pole) ? WALL : BORDER,
                    isWall(pole) ? 0 : weight);
        }
    }
}
