package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntList;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.cells.Tetrahedra;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.index.Partition;
import org.hsms.representations.soe.Octree;

/** Cells for analysis, as legacy VTK or as Gmsh's MSH 2.2. */
public final class CellWriter {
    /** Gmsh takes nodes within 1e-8 of the model's size for one. */
    private static final double NEAREST_NODES = 0x1p-24;

    private static final List<Integer> VTK_SIMPLICES = List.of(1, 3, 5, 10);
    private static final List<Integer> GMSH_SIMPLICES = List.of(15, 1, 2, 4);
    private static final int VTK_VOXEL = 11;
    private static final int VTK_HEXAHEDRON = 12;
    private static final int VTK_BEZIER_HEXAHEDRON = 79;

    /** VTK's order of a cubic hexahedron's points, each as u + 4v + 16w: corners, edges, sides, and the inside. */
    private static final int[] BEZIER_ORDER = Stream.of(
                    "0 3 15 12 48 51 63 60",
                    "1 2 7 11 13 14 4 8 49 50 55 59 61 62 52 56 16 32 19 35 31 47 28 44",
                    "20 24 36 40 23 27 39 43 17 18 33 34 29 30 45 46 5 6 9 10 53 54 57 58",
                    "21 22 25 26 37 38 41 42")
            .flatMap(row -> Stream.of(row.split(" ")))
            .mapToInt(Integer::parseInt)
            .toArray();

    private final Numbering<V3> points = new Numbering<>();
    private final List<Cell> cells = new ArrayList<>();
    private final Map<String, List<Double>> fields = new LinkedHashMap<>();
    private final ApproxAffine toModel;
    private final Budget budget;

    private record Cell(int type, int tag, IntList corners) {}

    private CellWriter(ApproxAffine toModel, double cellCount, int cornersEach, Budget budget) {
        budget.reserve(cellCount * cornersEach * Footprint.WRITTEN_CORNER);
        this.budget = budget;
        this.toModel = toModel;
    }

    private void add(int type, int tag, Stream<V3> corners) {
        budget.checkTime(cells.size());
        cells.add(new Cell(type, tag, IntList.of(corners.mapToInt(points::of).toArray())));
    }

    private CellWriter sampling(Map<String, Polynomial> polynomials) {
        polynomials.forEach((name, field) ->
                fields.put(name, points.items().stream().map(field::at).toList()));
        return this;
    }

    /** Nodes that are nearer than a solver could tell apart are merged, and the cells between them dropped. */
    public static CellWriter of(
            Tetrahedra mesh,
            Map<String, Polynomial> fields,
            ApproxAffine toModel,
            Consumer<String> warn,
            Budget budget) {
        budget.stage("writing");
        CellWriter writer = new CellWriter(toModel, mesh.count(3), 4, budget);
        List<V3> places = Forks.map(mesh.points(), V3::of, budget);
        BoxTree tree = new BoxTree(places.size(), k -> places.get(k).around(0), budget::checkTime);
        double near = NEAREST_NODES
                * Bounds.around(mesh.points().toArray(Point[]::new)).extent();
        Partition same = new Partition(places.size());
        for (int k = 0; k < places.size(); k++) {
            budget.checkTime(k);
            int node = k;
            tree.search(places.get(k).around(near), null, other -> same.join(node, other));
        }
        int gone = 0;
        for (int dimension = 3; dimension >= 0; dimension--) {
            Map<List<Integer>, Integer> distinct = new LinkedHashMap<>();
            for (int index = 0; index < mesh.count(dimension); index++) {
                budget.checkTime(index);
                IntList key = IntList.of(mesh.simplex(dimension, index)
                        .intStream()
                        .map(same::find)
                        .distinct()
                        .sorted()
                        .toArray());
                if (key.size() == dimension + 1 && distinct.remove(key) == null) {
                    distinct.put(key, index);
                }
            }
            int own = dimension;
            distinct.values()
                    .forEach(index -> writer.add(
                            VTK_SIMPLICES.get(own),
                            mesh.tag(own, index),
                            mesh.simplex(own, index).intStream().map(same::find).mapToObj(places::get)));
            gone += dimension == 3 ? mesh.count(3) - distinct.size() : 0;
        }
        if (gone > 0) {
            warn.accept("cells that are too thin for a solver are dropped, and their nodes merged: " + gone);
        }
        return writer.sampling(fields);
    }

    /** A field's values are control values, as the points are. */
    static CellWriter of(Arep arep, ExportedSolid solid, Budget budget) {
        ApproxAffine toModel = ApproxAffine.of(
                solid.placement()); // Patches share no points, so each takes the room of a corner that three cells
        // share.
        CellWriter writer = new CellWriter(toModel, arep.root().count(), 3 * BEZIER_ORDER.length, budget);
        arep.patches().forEach(patch -> {
            budget.checkTime();
            List<V3> net = patch.tricubic();
            int first = writer.points.items().size();
            Arrays.stream(BEZIER_ORDER).mapToObj(net::get).forEach(writer.points.items()::add);
            writer.cells.add(new Cell(
                    VTK_BEZIER_HEXAHEDRON,
                    1,
                    IntList.of(
                            IntStream.range(first, first + BEZIER_ORDER.length).toArray())));
            solid.fields().forEach((name, field) -> {
                double[] values = Bezier.through(at -> field.at(patch.jet(at).at()));
                List<Double> column = writer.fields.computeIfAbsent(name, absent -> new ArrayList<>());
                Arrays.stream(BEZIER_ORDER).forEach(k -> column.add(values[k]));
            });
        });
        return writer;
    }

    /** The tag is 1 for a full cell, and 0 on the boundary. Voxels lie along the axes; turned ones are hexahedra. */
    static CellWriter of(Octree octree, ExportedSolid solid, Budget budget) {
        ApproxAffine toModel = ApproxAffine.of(solid.placement());
        CellWriter writer = new CellWriter(toModel, octree.root().cells(), 8, budget);
        boolean isUpright = toModel.rowX().x() == 1 && toModel.rowY().y() == 1;
        octree.visit(
                0,
                octree.root().cells(),
                (box, isFull) -> writer.add(
                        isUpright ? VTK_VOXEL : VTK_HEXAHEDRON,
                        isFull ? 1 : 0,
                        IntStream.range(0, 8).mapToObj(k -> V3.cornerOf(box, isUpright ? k : k ^ (k >> 1 & 1)))));
        return writer.sampling(solid.fields());
    }

    private String place(V3 point) {
        budget.checkTime();
        V3 at = toModel.apply(point);
        return at.x() + " " + at.y() + " " + at.z() + "\n";
    }

    public byte[] vtk() {
        StringBuilder out =
                new StringBuilder("# vtk DataFile Version 3.0\nHSMS, millimetres\nASCII\nDATASET UNSTRUCTURED_GRID\n");
        // The cells imply their skin, so it is left out.
        List<Cell> shown = cells.stream()
                .filter(cell -> cell.type != VTK_SIMPLICES.get(2) || cell.tag != 1)
                .toList();
        out.append("POINTS " + points.items().size() + " double\n");
        points.items().forEach(point -> out.append(place(point)));
        out.append("CELLS " + shown.size() + " "
                + shown.stream().mapToLong(cell -> cell.corners.size() + 1L).sum() + "\n");
        for (Cell cell : shown) {
            budget.checkTime();
            out.append(cell.corners.size());
            cell.corners.forEach((int corner) -> out.append(' ').append(corner));
            out.append('\n');
        }
        out.append("CELL_TYPES " + shown.size() + "\n");
        shown.forEach(cell -> out.append(cell.type).append('\n'));
        out.append("CELL_DATA " + shown.size() + "\nSCALARS region int 1\nLOOKUP_TABLE default\n");
        shown.forEach(cell -> out.append(cell.corners.size() < 4 ? 0 : cell.tag).append('\n'));
        out.append(fields.isEmpty() ? "" : "POINT_DATA " + points.items().size() + "\n");
        fields.forEach((name, values) -> {
            out.append("SCALARS " + URLEncoder.encode(name, UTF_8).replace("+", "%20")
                    + " double 1\nLOOKUP_TABLE default\n");
            values.forEach(value -> out.append(value).append('\n'));
        });
        return out.toString().getBytes(UTF_8);
    }

    public byte[] msh() {
        int count = points.items().size();
        StringBuilder out = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + count + "\n");
        for (int k = 0; k < count; k++) {
            out.append(k + 1).append(' ').append(place(points.items().get(k)));
        }
        out.append("$EndNodes\n$Elements\n" + cells.size() + "\n");
        for (int k = 0; k < cells.size(); k++) {
            budget.checkTime(k);
            Cell cell = cells.get(k);
            out.append((k + 1) + " " + GMSH_SIMPLICES.get(cell.corners.size() - 1) + " 2 " + cell.tag + " " + cell.tag);
            cell.corners.forEach((int corner) -> out.append(' ').append(corner + 1));
            out.append('\n');
        }
        out.append("$EndElements\n");
        fields.forEach((name, values) -> {
            out.append("$NodeData\n1\n\"" + name.replace('"', '\'') + "\"\n1\n0\n3\n0\n1\n" + count + "\n");
            IntStream.range(0, count)
                    .forEach(k ->
                            out.append(k + 1).append(' ').append(values.get(k)).append('\n'));
            out.append("$EndNodeData\n");
        });
        return out.toString().getBytes(UTF_8);
    }
}
