package org.hsms.representations.cells;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Complex;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Numbering;

/** Tetrahedra of positive volume that fill an entity's material exactly, and meet face to face. */
public final class Tetrahedra {
    private static final int MOST_CELLS = 10_000_000;

    /** Qualities, as {@link MeshImprovement} measures them. */
    private static final double GOOD = 0.45;

    private static final double FLAT = 1e-4;

    private final Numbering<Point> points = new Numbering<>();

    /** By dimension, the corners and the tags of the simplices. Below 3 they are kept walls, wires and points. */
    private final List<IntArrayList> corners =
            Stream.generate(IntArrayList::new).limit(4).toList();

    private final List<IntArrayList> tags =
            Stream.generate(IntArrayList::new).limit(4).toList();

    /** Cells with a longest edge are also improved in shape. */
    public Tetrahedra(Decomposition decomposition, Budget budget) {
        this(decomposition, 0, budget);
    }

    /** A mesh whose cells are improved where they are so flat that rounding their nodes could turn them over. */
    public static Tetrahedra forDoubles(Decomposition decomposition, Budget budget) {
        return new Tetrahedra(decomposition, FLAT, budget);
    }

    private Tetrahedra(Decomposition decomposition, double leastQuality, Budget budget) {
        double wanted = Double.isFinite(decomposition.longest) ? GOOD : leastQuality;
        if (wanted > 0) {
            MeshImprovement improvement = new MeshImprovement(wanted, decomposition.longest, budget);
            new Filling(decomposition, improvement::add).run(Footprint.IMPROVED_TETRAHEDRON, budget);
            budget.stage("improving");
            improvement.run(this::add);
        } else {
            new Filling(decomposition, this::add).run(Footprint.TETRAHEDRON, budget);
        }
    }

    static void checkCount(double cells) {
        if (cells > MOST_CELLS) {
            throw new HsmsException(HsmsException.Kind.LIMIT, "the mesh would pass the limit of 10 million cells");
        }
    }

    private void add(int tag, Point... simplex) {
        if (tag != Filling.IMPLIED) {
            tags.get(simplex.length - 1).add(tag);
            for (Point point : simplex) {
                corners.get(simplex.length - 1).add(points.of(point));
            }
        }
    }

    public List<Point> points() {
        return points.items();
    }

    public int count(int dimension) {
        return tags.get(dimension).size();
    }

    public IntList simplex(int dimension, int index) {
        return corners.get(dimension).subList((dimension + 1) * index, (dimension + 1) * (index + 1));
    }

    /** A tetrahedron's region. A triangle has 1 on the boundary, and 2 as an inner wall or a loose sheet. */
    public int tag(int dimension, int index) {
        return tags.get(dimension).getInt(index);
    }

    private Point[] pointsOf(int dimension, int index) {
        return simplex(dimension, index)
                .intStream()
                .mapToObj(points.items()::get)
                .toArray(Point[]::new);
    }

    private List<V3> cornersOf(int index) {
        return Stream.of(pointsOf(3, index)).map(V3::of).toList();
    }

    public double volume(Budget budget) {
        double[] volumes = new double[count(3)];
        IntConsumer measure = index -> {
            List<V3> at = cornersOf(index);
            volumes[index] = Polygons.sixVolumes(at.get(0), at.get(1), at.get(2), at.get(3));
        };
        Forks.each(volumes.length, measure, budget);
        return Arrays.stream(volumes).sum() / 6;
    }

    /** 1 in a cell, 0 on the boundary, and -1 outside. */
    public ToIntFunction<Point> classifier() {
        BoxTree tree = new BoxTree(count(3), index -> Bounds.around(pointsOf(3, index)));
        Body skin = new Body(IntStream.range(0, count(2))
                .filter(t -> tag(2, t) == Filling.BOUNDARY)
                .mapToObj(t -> Face.convex(pointsOf(2, t)))
                .toList());
        return point -> {
            Bounds at = Bounds.around(point);
            int[] verdict = {-1};
            tree.search(at, null, index -> verdict[0] = holds(pointsOf(3, index), point) ? 1 : verdict[0]);
            skin.faceTree()
                    .search(at, null, t -> verdict[0] = skin.faces().get(t).holds(point) ? 0 : verdict[0]);
            return verdict[0];
        };
    }

    private static boolean holds(Point[] cell, Point point) {
        IntUnaryOperator side = k ->
                Plane.through(cell[k], cell[(k + 1) % 4], cell[(k + 2) % 4]).side(point);
        return IntStream.range(0, 4).allMatch(k -> side.applyAsInt(k) * (k % 2 == 0 ? 1 : -1) >= 0);
    }

    /** The smallest and largest dihedral angle of a cell, in degrees. One too thin for doubles counts as flat. */
    private DoubleSummaryStatistics angles(int index) {
        List<V3> at = cornersOf(index);
        List<V3> normals = IntStream.range(0, 4)
                .mapToObj(k -> at.get((k + 1) % 4)
                        .minus(at.get(k))
                        .cross(at.get((k + 2) % 4).minus(at.get(k)))
                        .times(k % 2 == 0 ? 1 : -1))
                .toList();
        return IntStream.range(0, 16)
                .filter(k -> k / 4 < k % 4)
                .mapToDouble(k -> Math.toDegrees(Math.atan2(
                        normals.get(k / 4).cross(normals.get(k % 4)).length(),
                        0.0 - normals.get(k / 4).dot(normals.get(k % 4)))))
                .summaryStatistics();
    }

    public Complex.Meshed describe(int offset, int limit, ApproxAffine toModel, Budget budget) {
        budget.reserve((double) Math.min(limit, count(3)) * Footprint.WRITTEN_ITEM);
        double[] smallest = new double[count(3)];
        double[] largest = new double[count(3)];
        IntConsumer measure = index -> {
            DoubleSummaryStatistics angles = angles(index);
            smallest[index] = angles.getMin();
            largest[index] = angles.getMax();
        };
        Forks.each(smallest.length, measure, budget);
        Arrays.sort(smallest);
        List<Complex.Tetrahedron> page = IntStream.range(0, count(3))
                .skip(offset)
                .limit(limit)
                .mapToObj(index -> describe(index, toModel))
                .toList();
        double least = smallest.length == 0 ? 0 : smallest[0];
        double median = smallest.length == 0 ? 0 : smallest[smallest.length / 2];
        double greatest = Arrays.stream(largest).max().orElse(0);
        return new Complex.Meshed(count(3), volume(budget), least, median, greatest, page);
    }

    private Complex.Tetrahedron describe(int index, ApproxAffine toModel) {
        List<List<Double>> at =
                cornersOf(index).stream().map(toModel::apply).map(V3::toList).toList();
        return new Complex.Tetrahedron(at, tag(3, index));
    }
}
