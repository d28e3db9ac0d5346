package org.hsms.representations.trimmed;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** One face while its solid is faceted. It is triangulated anew whenever one of its edges gets more points. */
final class FaceFaceting {

    /** On a face that bends both ways, facets grow as fast as the tolerance falls, so it stops at this share. */
    private static final double FINEST_PATCH = 0.01;
    /** Only so many misplaced triangles are searched for the chords to blame, in one round. */
    private static final int MOST_BLAMED = 64;

    /** A sampled edge, as a loop runs along it. */
    record Run(SampledEdge edge, boolean forward) {}

    private final TrimmedSolid.Face face;
    private final List<Run> runs;
    private final ExactCorners.@Nullable Level level;
    private final Function<V3, Point> exact;

    private final Accuracy accuracy;
    private final Chart chart;
    private final int sense;
    private final FaceRim rim;
    private final Budget budget;
    private final List<Tolerances.Tight> tights = new ArrayList<>();
    private @Nullable FaceFacets facets;

    /** A flat face has a level, which looks out of the material. */
    FaceFaceting(
            TrimmedSolid.Face face,
            List<Run> runs,
            ExactCorners.@Nullable Level level,
            ExactCorners corners,
            Accuracy ofSolid,
            Budget budget) {
        this.face = face;
        this.runs = runs;
        this.level = level;

        this.budget = budget;
        exact = near -> corners.point(near, level == null ? List.of() : List.of(level));
        List<Chord> chords = chords();
        accuracy = ofSolid.ofFace(size(chords, ofSolid.size()));
        boolean hasSeam = runs.stream().map(Run::edge).distinct().count() < runs.size();
        Charts.Oriented oriented = level != null
                ? new Charts.Oriented(PlaneChart.of(level.normal().times(level.offset()), level.normal()), 1)
                : new Charts(chords, hasSeam, accuracy.tolerance()).of(face.surface(), face.sameSense() ? 1 : -1, 0);
        chart = oriented.chart();
        sense = oriented.sense();
        rim = new FaceRim(chart, accuracy.tolerance());
    }

    private double size(List<Chord> chords, double ofSolid) {
        if (Charts.basis(face.surface()) instanceof FaceSurface.Sphere sphere) {
            return Math.abs(sphere.radius());
        }
        V3 half = V3.halfOf(Bounds.around(chords.stream().map(Chord::from).toArray(Point[]::new)));
        return chords.isEmpty() ? ofSolid : 2 * half.length();
    }

    TrimmedSolid.Face face() {
        return face;
    }

    Surface surface() {
        return level != null ? Flat.of(level.plane()) : chart.surface();
    }

    boolean uses(Set<SampledEdge> edges) {
        return runs.stream().anyMatch(run -> edges.contains(run.edge));
    }

    FaceFacets facets() {
        return requireNonNull(facets);
    }

    private List<Chord> chords() {
        List<Chord> chords = new ArrayList<>();
        runs.forEach(run -> run.edge.addChords(run.forward, chords));
        return chords;
    }

    /** Makes the tolerance finer in a box, from the next triangulation on. */
    void tighten(Bounds box, double tolerance) {
        double least = chart.isDoublyCurved() ? FINEST_PATCH * accuracy.tolerance() : 0;
        tights.add(new Tolerances.Tight(box, Math.max(least, tolerance)));
    }

    /** The chords that are too long for the surface, or for a tightened tolerance. */
    List<Chord.Split> inspectRim() {
        List<Chord.Split> splits = new ArrayList<>();
        if (level == null) {
            splits.addAll(rim.splits(segments(), chart instanceof SplineChart));
        }
        Tolerances tolerances = new Tolerances(accuracy, tights);
        for (Chord chord : tights.isEmpty() ? List.<Chord>of() : chords()) {
            double limit = tolerances.at(() -> Bounds.around(chord.from(), chord.to()));
            if (chord.sag() > limit && limit < accuracy.tolerance()) {
                splits.add(chord.toMeet(chord.sag(), limit));
            }
        }
        return useful(splits);
    }

    private List<Chord.Split> useful(List<Chord.Split> splits) {
        return splits.stream()
                .filter(split -> split.chord().edge().canSplit(split.chord().index(), accuracy.finest()))
                .toList();
    }

    private List<FaceRim.Segment> segments() {
        List<FaceRim.Segment> segments = rim.segments(chords(), budget);
        for (FaceRim.Segment segment : segments) {
            double gap = gap(segment);
            if (!(gap <= accuracy.widestGap())) {
                throw new BadFace("its edge #" + segment.chord().edge().entity() + " lies " + BadFace.millimetres(gap)
                        + " off its surface");
            }
        }
        return segments;
    }

    private static double gap(FaceRim.Segment segment) {
        return segment.from().foot().distance(segment.chord().start());
    }

    /** Triangulates the face. If it may ask for splits and does, its facets are out of date until the next call. */
    List<Chord.Split> triangulate(boolean mayAsk) {
        List<FaceRim.Segment> segments = segments();
        if (segments.isEmpty() && !face.loops().stream().allMatch(List::isEmpty) && !chart.isDoublyCurved()) {
            facets = new FaceFacets(List.of(), DoubleList.of(), 0, 0, null);
            return List.of();
        }
        FaceLayout layout = new FaceLayout(chart, segments, sense, accuracy, exact, budget);
        int turn = FaceWindings.assign(layout);
        List<Chord.Split> splits = mayAsk ? useful(untangling(layout)) : List.of();
        if (!splits.isEmpty()) {
            return splits;
        }
        FaceRefinement refinement = new FaceRefinement(layout, new Tolerances(accuracy, tights), budget);
        splits = level == null ? refinement.run() : List.of();
        splits = mayAsk ? useful(splits) : List.of();
        if (splits.isEmpty()) {
            facets = collect(layout, refinement, sense * turn);
        }
        return splits;
    }

    private static List<ChartTriangle> misplaced(FaceLayout layout) {
        PeriodicTriangulation mesh = layout.mesh();
        return IntStream.range(0, mesh.halfCount())
                .filter(half -> (mesh.winding(half) < 0 || mesh.winding(half) > 1) && mesh.isFirst(half))
                .mapToObj(half -> new ChartTriangle(layout, half))
                .toList();
    }

    /** Chords cross where edges are tangent or close, and a small hole may lie between a chord and its curve. */
    private List<Chord.Split> untangling(FaceLayout layout) {
        List<V3> strays = misplaced(layout).stream()
                .limit(MOST_BLAMED)
                .map(triangle -> triangle.foot(0))
                .toList();
        Stream<Chord> nearStrays = layout.segments().stream()
                .map(FaceRim.Segment::chord)
                .filter(chord -> strays.stream().anyMatch(point -> chord.distance(point) <= 2 * chord.sag()));
        return Stream.concat(layout.conflicts(), strays.isEmpty() ? Stream.empty() : nearStrays)
                .filter(chord -> chord.sag() > accuracy.finest())
                .map(Chord::halved)
                .toList();
    }

    private FaceFacets collect(FaceLayout layout, FaceRefinement refinement, int outward) {
        PeriodicTriangulation mesh = layout.mesh();
        Point[] points = new Point[mesh.vertexCount()];
        IntFunction<Point> pointAt = vertex -> {
            if (points[vertex] == null) {
                FaceLayout.Corner corner = layout.corner(vertex);
                points[vertex] = corner.point() != null ? corner.point() : exact.apply(corner.foot());
            }
            return points[vertex];
        };
        List<Point> corners = new ArrayList<>();
        DoubleList slacks = new DoubleArrayList();
        for (int half = 0; half < mesh.halfCount(); half++) {
            for (int k = 0; mesh.isFirst(half) && k < Math.abs(mesh.winding(half)); k++) {
                IntList vertices =
                        IntList.of(mesh.origin(half), mesh.origin(half ^ 1), mesh.origin(mesh.previous(half)));
                if (add(vertices, pointAt, outward * mesh.winding(half) > 0, corners)) {
                    slacks.add(Math.max(refinement.deviation(half), sag(layout, half)));
                }
            }
        }
        if (!layout.cap().isEmpty() && add(layout.cap(), pointAt, outward < 0, corners)) {
            V3 middle = Polygons.mean(layout.cap()
                    .intStream()
                    .mapToObj(k -> layout.corner(k).foot())
                    .toList());
            slacks.add(Math.abs(chart.gap(middle, 0, 0, 0)));
        }
        List<ChartTriangle> misplaced = misplaced(layout);
        misplaced.forEach(this::checkThin);
        if (!layout.isPlain()) {
            FaceFacets.closeGaps(chords(), corners, budget);
            slacks.size(corners.size() / 3);
        }
        double gap =
                layout.segments().stream().mapToDouble(FaceFaceting::gap).max().orElse(0);
        if (level == null) {
            return new FaceFacets(
                    corners, slacks, gap, slacks.doubleStream().max().orElse(0) + gap + accuracy.rounding(), null);
        }
        Plane plane = outward > 0 ? level.plane() : level.plane().flipped();
        boolean isFlat = layout.segments().stream()
                .allMatch(segment -> plane.side(segment.chord().from()) == 0);
        return new FaceFacets(
                corners,
                slacks,
                gap,
                isFlat ? 0 : gap + accuracy.rounding(),
                isFlat && layout.isPlain() && misplaced.isEmpty() ? plane : null);
    }

    /** Returns false, and adds nothing, if two of the vertices are one point. */
    private static boolean add(IntList vertices, IntFunction<Point> pointAt, boolean asGiven, List<Point> corners) {
        Point a = pointAt.apply(vertices.getInt(0));
        Point b = pointAt.apply(vertices.getInt(asGiven ? 1 : 2));
        Point c = pointAt.apply(vertices.getInt(asGiven ? 2 : 1));
        return !a.equals(b) && !b.equals(c) && !c.equals(a) && Collections.addAll(corners, a, b, c);
    }

    private static double sag(FaceLayout layout, int first) {
        double most = 0;
        for (int k = 0, half = first; k < 3; k++, half = layout.mesh().next(half)) {
            Chord chord = layout.chord(half);
            most = chord == null ? most : Math.max(most, chord.sag());
        }
        return most;
    }

    private void checkThin(ChartTriangle triangle) {
        V3 a = triangle.foot(0);
        V3 b = triangle.foot(1);
        V3 c = triangle.foot(2);
        double longest = Math.max(a.distance(b), Math.max(b.distance(c), c.distance(a)));
        if (b.minus(a).cross(c.minus(a)).length() > accuracy.widestGap() * longest) {
            throw new BadFace("its loops cross, or run the wrong way round, near " + a.toPoint());
        }
    }
}
