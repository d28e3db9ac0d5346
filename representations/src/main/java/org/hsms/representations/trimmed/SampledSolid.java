package org.hsms.representations.trimmed;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.Partition;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.surface.StoredEdge;
import org.hsms.representations.trimmed.ExactCorners.Level;
import org.hsms.representations.trimmed.TrimmedSolid.Face;
import org.hsms.representations.trimmed.TrimmedSolid.Use;
import org.jspecify.annotations.Nullable;

/** A solid's faces with their first points: an exact plane for each flat face, and the samples of each edge. */
final class SampledSolid {
    /** The chords' share of the tolerance, beside faces that bend one way, and beside those that bend both ways. */
    private static final double OF_A_STRIP = 0.95;

    private static final double OF_A_PATCH = 0.6;
    /** In tolerances: how far a point may move to lie exactly in its flat faces. */
    private static final double FARTHEST_MOVE = 0.25;
    /** Neighbouring flat faces that stay this near to each other's plane, in rounding steps, are in one. */
    private static final double SAME_PLANE = 100;

    private final TrimmedSolid solid;
    private final List<Face> faces;
    private final Accuracy accuracy;
    private final ExactCorners corners;
    private final ClosedShells shells;
    private final Budget budget;
    /** For each face, its uses, without the seams that its chart has no need of. */
    private final List<List<Use>> uses;

    private final Int2ObjectSortedMap<IntList> facesOfEdge = new Int2ObjectRBTreeMap<>();
    private final Int2ObjectMap<IntList> edgesOfVertex = new Int2ObjectOpenHashMap<>();
    private final Partition sameSide;
    private final @Nullable Level[] levels;
    private final Map<Integer, Point> vertices = new ConcurrentHashMap<>();
    private final Map<Integer, SampledEdge> edges = new ConcurrentHashMap<>();
    private final Map<Integer, Optional<StoredEdge>> stored = new ConcurrentHashMap<>();

    SampledSolid(TrimmedSolid solid, double tolerance, Budget budget) {
        this.solid = solid;
        this.budget = budget;
        faces = solid.faces();
        Bounds box = roughBounds();
        budget.checkReach(box.reach());
        accuracy = Accuracy.of(
                tolerance,
                solid.uncertainty(),
                box.isEmpty() ? 1 : 2 * V3.halfOf(box).length());
        corners = new ExactCorners(box.reach() + accuracy.size(), FARTHEST_MOVE * tolerance);
        shells = new ClosedShells(solid, accuracy, budget);
        uses = IntStream.range(0, faces.size()).mapToObj(this::withoutSeams).toList();
        findIncidences();
        sameSide = new Partition(faces.size());
        levels = new Level[faces.size()];
        findLevels();
        sampleEdges();
    }

    Accuracy accuracy() {
        return accuracy;
    }

    ExactCorners corners() {
        return corners;
    }

    List<FaceFaceting> faces() {
        return Forks.map(
                faces.size(),
                face -> BadFace.naming(faces.get(face), () -> {
                    List<FaceFaceting.Run> runs = uses.get(face).stream()
                            .map(use -> new FaceFaceting.Run(requireNonNull(edges.get(use.edge())), use.forward()))
                            .toList();
                    return new FaceFaceting(faces.get(face), runs, levels[face], corners, accuracy, budget);
                }),
                budget);
    }

    /** The first of the faces that are one side with this one: flat neighbours in one plane cannot be kept apart. */
    int sideOf(int face) {
        return sameSide.find(face);
    }

    /** The true edges between a face and other sides. */
    Stream<StoredEdge> storedEdges(int face) {
        return uses.get(face).stream()
                .filter(use -> facesOfEdge.get(use.edge()).intStream().anyMatch(other -> sideOf(other) != sideOf(face)))
                .flatMap(use -> requireNonNull(stored.get(use.edge())).stream());
    }

    /** Vertices alone may be few, or none. */
    private Bounds roughBounds() {
        List<V3> points = new ArrayList<>(solid.vertices());
        for (TrimmedSolid.Edge edge : solid.edges()) {
            if (edge.from() == edge.to()) {
                V3 start = solid.vertices().get(edge.from());
                points.add(EdgeStretch.of(edge, start, start, true, 0).at(0.5));
            }
        }
        for (Face face : faces) {
            boolean isWhole = face.loops().stream().allMatch(List::isEmpty);
            FaceSurface surface = Charts.basis(face.surface());
            if (isWhole && surface instanceof FaceSurface.Sphere ball) {
                Collections.addAll(
                        points, ball.centre(), ball.centre().plus(V3.along(0).times(2 * ball.radius())));
            } else if (isWhole && surface instanceof FaceSurface.Torus ring) {
                Collections.addAll(
                        points, ring.centre(), ring.centre().plus(ring.axis().times(2 * ring.minor())));
            } else if (isWhole && surface instanceof FaceSurface.Nurbs free) {
                points.addAll(free.spline().points());
            } else if (isWhole && surface instanceof FaceSurface.Revolved turned) {
                points.addAll(turned.profile().points());
            }
        }
        Bounds box = points.stream().map(point -> point.around(0)).reduce(Bounds.EMPTY, Bounds::union);
        return box.extent() > 0 ? box : Bounds.EMPTY;
    }

    private static boolean isFreeForm(Face face) {
        FaceSurface surface = Charts.basis(face.surface());
        return surface instanceof FaceSurface.Nurbs
                || surface instanceof FaceSurface.Revolved
                || surface instanceof FaceSurface.Extruded;
    }

    /** A spline may have a crease or a gap along its seam, so that one stays. */
    private List<Use> withoutSeams(int face) {
        List<Use> all = shells.uses(face);
        if (isFreeForm(faces.get(face))) {
            return all;
        }
        Int2IntOpenHashMap surplus = new Int2IntOpenHashMap();
        all.forEach(use -> surplus.addTo(use.edge(), use.forward() ? 1 : -1));
        return all.stream().filter(use -> surplus.get(use.edge()) != 0).toList();
    }

    private void findIncidences() {
        for (int face = 0; face < faces.size(); face++) {
            for (Use use : uses.get(face)) {
                facesOfEdge
                        .computeIfAbsent(use.edge(), fresh -> new IntArrayList(2))
                        .add(face);
                edgesOfVertex
                        .computeIfAbsent(shells.start(use), fresh -> new IntArrayList(3))
                        .add(use.edge());
            }
        }
    }

    private void findLevels() {
        Bounds[] boxes = new Bounds[faces.size()];
        for (int face = 0; face < faces.size(); face++) {
            Face own = faces.get(face);
            if (Charts.basis(own.surface()) instanceof FaceSurface.Planar
                    && !uses.get(face).isEmpty()) {
                Chart plane =
                        new Charts(List.of(), false, 0).of(own.surface(), 1, 0).chart();
                boxes[face] = uses.get(face).stream()
                        .map(use -> shells.stretch(use.edge()))
                        .map(stretch ->
                                stretch.start().around(0).union(stretch.at(0.5).around(0)))
                        .reduce(Bounds.EMPTY, Bounds::union);
                levels[face] = corners.level(
                        plane.surface().project(V3.centreOf(boxes[face])),
                        plane.normal(0, 0).times(own.sameSense() ? 1 : -1));
            }
        }
        for (IntList both : facesOfEdge.values()) {
            Level one = levels[both.getInt(0)];
            Level other = levels[both.getInt(1)];
            if (one != null
                    && other != null
                    && areOnePlane(one, other, boxes[both.getInt(0)].union(boxes[both.getInt(1)]))) {
                sameSide.join(both.getInt(0), both.getInt(1));
            }
        }
        Arrays.setAll(levels, face -> levels[sideOf(face)]);
    }

    private boolean areOnePlane(Level one, Level other, Bounds box) {
        V3 middle = V3.centreOf(box);
        double gap = Math.abs(one.height(middle) - other.height(middle))
                + one.normal().minus(other.normal()).length() * V3.halfOf(box).length();
        return one.normal().dot(other.normal()) > 0 && gap <= SAME_PLANE * corners.step();
    }

    /** Planes that are square to an axis come first, and then those of faces with many edges. */
    private List<Level> levelsOf(IntStream someFaces) {
        return someFaces
                .filter(face -> levels[face] != null)
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer face) -> !requireNonNull(levels[face]).isSquare())
                        .thenComparing(face -> -uses.get(face).size())
                        .thenComparing(face -> face))
                .map(face -> requireNonNull(levels[face]))
                .distinct()
                .toList();
    }

    private Point vertex(int index) {
        return vertices.computeIfAbsent(
                index,
                fresh -> corners.point(
                        solid.vertices().get(index),
                        levelsOf(edgesOfVertex
                                .get(index)
                                .intStream()
                                .flatMap(edge -> facesOfEdge.get(edge).intStream()))));
    }

    /** The rims of a cylinder get one share, so that its facets can be quadrilaterals. */
    private double[] shares() {
        double[] shares = new double[solid.edges().size()];
        facesOfEdge.forEach(
                (edge, own) -> shares[edge] = own.intStream().anyMatch(this::isPatch) ? OF_A_PATCH : OF_A_STRIP);
        for (int face = 0; face < faces.size(); face++) {
            if (faces.get(face).surface() instanceof FaceSurface.Cylinder) {
                int[] arcs = uses.get(face).stream()
                        .mapToInt(Use::edge)
                        .filter(edge -> shells.stretch(edge).radius() > 0)
                        .toArray();
                double least = Arrays.stream(arcs)
                        .mapToDouble(edge -> shares[edge])
                        .min()
                        .orElse(0);
                Arrays.stream(arcs).forEach(edge -> shares[edge] = least);
            }
        }
        return shares;
    }

    private boolean isPatch(int face) {
        FaceSurface surface = Charts.basis(faces.get(face).surface());
        return isFreeForm(faces.get(face))
                || surface instanceof FaceSurface.Sphere
                || surface instanceof FaceSurface.Torus;
    }

    private long ends(int edge) {
        Use use = new Use(edge, true);
        return Ranking.pair(Math.min(shells.start(use), shells.end(use)), Math.max(shells.start(use), shells.end(use)));
    }

    private void sampleEdges() {
        double[] shares = shares();
        int[] used = facesOfEdge.keySet().toIntArray();
        Long2IntOpenHashMap between = new Long2IntOpenHashMap();
        Arrays.stream(used).forEach(edge -> between.addTo(ends(edge), 1));
        Forks.each(
                used.length,
                i -> sample(used[i], between.get(ends(used[i])) > 1, shares[used[i]] * accuracy.tolerance()),
                budget);
    }

    private void sample(int edge, boolean hasTwin, double tolerance) {
        int from = shells.start(new Use(edge, true));
        int to = shells.end(new Use(edge, true));
        boolean isFreeCircle = from == to
                && shells.stretch(edge).radius() > 0
                && edgesOfVertex.get(from).intStream().allMatch(other -> other == edge);
        EdgeStretch stretch = isFreeCircle ? shells.stretch(edge).aligned() : shells.stretch(edge);
        List<Level> planes = levelsOf(facesOfEdge.get(edge).intStream());
        SampledEdge sampled =
                new SampledEdge(solid.edges().get(edge).entity(), stretch, near -> corners.point(near, planes));
        Point start = isFreeCircle ? corners.point(stretch.start(), planes) : vertex(from);
        sampled.sample(start, from == to ? start : vertex(to), hasTwin, tolerance, budget);
        edges.put(edge, sampled);
        stored.put(edge, stretch.stored());
    }
}
