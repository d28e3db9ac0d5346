package org.hsms.representations.cells;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.model.Complex;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.Partition;

/** Reads the radial-edge complex out of a decomposition. Vertices, edges and faces are each numbered from 1. */
public final class RadialEdges {
    private final Decomposition whole;
    private final CellIndex index;
    private final ApproxAffine toModel;

    /** By dimension: for the root of each kept element, its pieces. */
    private final List<Map<Integer, List<Integer>>> pieces;

    private final Map<Integer, Integer> ids = new HashMap<>();

    /** By edge or vertex, an element of one dimension more that it bounds: a kept one, if there is one. */
    private final Map<Integer, Integer> above = new HashMap<>();

    /** The two sides of each face, joined where they are one shell. */
    private final Partition shells;

    private RadialEdges(Decomposition whole, ApproxAffine toModel) {
        this.whole = whole;
        this.toModel = toModel;
        index = whole.index;
        int[] starts = {0, index.firstEdge, index.firstWall, index.firstCell};
        pieces = IntStream.range(0, 3)
                .<Map<Integer, List<Integer>>>mapToObj(dimension -> whole.kept.stream()
                        .filter(element -> element >= starts[dimension] && element < starts[dimension + 1])
                        .boxed()
                        .collect(Collectors.groupingBy(whole.merged::find, TreeMap::new, Collectors.toList())))
                .toList();
        for (Map<Integer, List<Integer>> own : pieces) {
            int first = ids.size();
            own.keySet().forEach(root -> ids.put(root, ids.size() - first + 1));
        }
        for (int element = index.firstCell - 1; element >= index.firstEdge; element--) {
            int upper = element;
            Arrays.stream(index.rim(upper))
                    .forEach(end -> above.merge(end, upper, (old, fresh) -> rank(fresh) > rank(old) ? fresh : old));
        }
        shells = new Partition(2 * pieces.get(2).size() + 2);
    }

    private int rank(int element) {
        return whole.kept.get(element) ? 2 : element < index.firstWall && whole.keptAround.containsKey(element) ? 1 : 0;
    }

    public static Complex of(Decomposition whole, ApproxAffine toModel) {
        RadialEdges radial = new RadialEdges(whole, toModel);
        List<Complex.Edge> edges =
                radial.pieces.get(1).values().stream().map(radial::edge).toList();
        List<Complex.Face> faces =
                radial.pieces.get(2).values().stream().map(radial::face).toList();
        List<Complex.Vertex> vertices =
                radial.pieces.get(0).keySet().stream().map(radial::vertex).toList();
        return new Complex(vertices, edges, faces, radial.regions(faces));
    }

    private int idOf(int element) {
        return requireNonNull(ids.get(whole.merged.find(element)));
    }

    private V3 at(int vertex) {
        return toModel.apply(V3.of(index.space.points.get(vertex)));
    }

    /** The face or else the region that holds something which bounds nothing. */
    private Complex.Holder holder(int element) {
        int up = element;
        while (up < index.firstWall) {
            up = requireNonNull(above.get(up));
        }
        return whole.kept.get(up)
                ? new Complex.Holder(idOf(up), 0)
                : new Complex.Holder(0, whole.regionOf(index.wall(up).back));
    }

    private Complex.Vertex vertex(int element) {
        IntList around = whole.keptAround.getOrDefault(element, IntList.of());
        List<Integer> edges = around.intStream().mapToObj(this::idOf).toList();
        Optional<Complex.Holder> holder = edges.isEmpty() ? Optional.of(holder(element)) : Optional.empty();
        return new Complex.Vertex(idOf(element), at(element).toList(), edges, holder);
    }

    /** The kept elements that bound some pieces. */
    private IntStream keptRim(List<Integer> own) {
        return own.stream()
                .flatMapToInt(piece -> Arrays.stream(index.rim(piece)))
                .filter(whole.kept::get);
    }

    private Complex.Edge edge(List<Integer> own) {
        int[] ends = keptRim(own).toArray();
        // Every piece is walked around, since that also joins the shells.
        List<Integer> faces = own.stream().map(this::around).toList().get(0);
        boolean isLoose = faces.isEmpty() || faces.stream().distinct().count() < Math.min(2, faces.size());
        Optional<Complex.Holder> holder = isLoose ? Optional.of(holder(own.get(0))) : Optional.empty();
        double length = at(ends[0]).distance(at(ends[1]));
        return new Complex.Edge(idOf(own.get(0)), List.of(idOf(ends[0]), idOf(ends[1])), length, faces, holder);
    }

    /** Goes round an edge from cell to cell. Two faces that follow each other bound one shell between them. */
    private List<Integer> around(int edge) {
        CellSpace.Wall first = index.wall(requireNonNull(above.get(edge)));
        List<Integer> entered = new ArrayList<>();
        CellSpace.Wall wall = first;
        CellSpace.Cell cell = requireNonNull(first.front);
        do {
            if (whole.kept.get(index.firstWall + wall.id)) {
                entered.add(sideOf(wall, cell));
            }
            CellSpace.Wall came = wall;
            wall = cell.walls.stream()
                    .filter(other -> !other.equals(came)
                            && Arrays.stream(index.rim(index.firstWall + other.id))
                                    .anyMatch(one -> one == edge))
                    .findFirst()
                    .orElseThrow();
            cell = requireNonNull(wall.beyond(cell));
        } while (!wall.equals(first));
        IntStream.range(0, entered.size())
                .forEach(k -> shells.join(entered.get(k), entered.get((k + 1) % entered.size()) ^ 1));
        return entered.stream().map(side -> side / 2).toList();
    }

    /** Twice the face's id, plus 1 if the cell is in front of it. A face points as its first piece does. */
    private int sideOf(CellSpace.Wall wall, CellSpace.Cell cell) {
        int root = whole.merged.find(index.firstWall + wall.id);
        return 2 * idOf(root)
                + (cell.equals(wall.front) == (wall.plane.coincidence(index.wall(root).plane) > 0) ? 1 : 0);
    }

    private Complex.Face face(List<Integer> own) {
        CellSpace.Wall first = index.wall(own.get(0));
        double area = own.stream()
                .map(piece -> Polygons.vectorArea(Decomposition.cornersOf(index, index.wall(piece))))
                .mapToDouble(V3::length)
                .sum();
        List<Double> normal = toModel.linear(V3.normalOf(first.plane)).toList();
        List<Integer> edges = keptRim(own).mapToObj(this::idOf).distinct().toList();
        List<Float> triangles = own.stream()
                .flatMapToInt(
                        piece -> index.interiors.triangles(index.wall(piece)).intStream())
                .mapToObj(this::at)
                .flatMap(point -> point.toList().stream())
                .map(Double::floatValue)
                .toList();
        int back = whole.regionOf(first.back);
        return new Complex.Face(idOf(own.get(0)), area, normal, edges, back, whole.regionOf(first.front), triangles);
    }

    private List<Complex.Region> regions(List<Complex.Face> faces) {
        Map<Integer, Double> volumes = index.space.cells.stream()
                .filter(cell -> whole.regionOf(cell) != 0)
                .collect(Collectors.groupingBy(
                        whole::regionOf,
                        TreeMap::new,
                        Collectors.summingDouble(cell -> Decomposition.volumeOf(index, cell))));
        Map<Integer, Map<Integer, List<Integer>>> byRegion = new HashMap<>();
        for (int side = 2; side < 2 * faces.size() + 2; side++) {
            Complex.Face face = faces.get(side / 2 - 1);
            byRegion.computeIfAbsent(side % 2 == 0 ? face.back() : face.front(), absent -> new TreeMap<>())
                    .computeIfAbsent(shells.find(side), absent -> new ArrayList<>())
                    .add(side % 2 == 0 ? face.id() : -face.id());
        }
        List<Complex.Region> regions = new ArrayList<>();
        volumes.forEach((id, volume) -> regions.add(new Complex.Region(
                id, volume, List.copyOf(requireNonNull(byRegion.get(id)).values()))));
        return List.copyOf(regions);
    }
}
