package org.hsms.representations.formats.mesh;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Partition;

/** Makes a closed, outward surface of a file's triangles, and tells what that took. */
public record MeshRepair(boolean closesHoles, Consumer<String> warn, Budget budget) {
    /** Corners of open edges are welded within this share of the mesh's size, which is a few floats. */
    private static final double WELDING_SHARE = 0x1p-20;

    /** A hole counts as small if its lid has no more than this share of the mesh's area. */
    private static final double SMALL_HOLE_SHARE = 0.3;

    /** From three corners for each triangle, in millimetres. */
    public Shape close(List<V3> corners) {
        TriangleSoup soup = new TriangleSoup(false, budget);
        for (int first = 0; first < corners.size(); first += 3) {
            soup.add(IntArrayList.toList(
                    corners.subList(first, first + 3).stream().mapToInt(soup::vertex)));
        }
        return close(soup, Unit.MM);
    }

    public Shape close(TriangleSoup soup, Unit unit) {
        dropCollapsed(soup);
        if (!soup.edges().open().isEmpty()) {
            weld(soup);
            dropCollapsed(soup);
            if (!soup.edges().open().isEmpty()) {
                Set<List<Integer>> seen = new HashSet<>();
                IntFunction<IntStream> vertices =
                        t -> soup.corners.subList(3 * t, 3 * t + 3).intStream();
                int duplicates = soup.keep(
                        t -> seen.add(vertices.apply(t).sorted().boxed().toList()));
                report(duplicates, "duplicate triangle", "left out");
                report(MeshOrientation.agree(soup), "flipped triangle", "turned round");
                fill(soup);
            }
        }
        if (soup.size() == 0) {
            throw BadFile.because("the file holds no triangles");
        }
        report(MeshOrientation.outward(soup, budget), "inside-out shell", "turned round");
        return shape(soup, unit);
    }

    private void report(long count, String what, String done) {
        budget.checkTime();
        if (count > 0) {
            warn.accept(count + " " + what + (count == 1 ? " is " : "s are ") + done);
        }
    }

    private void dropCollapsed(TriangleSoup soup) {
        IntPredicate hasLength = half -> soup.corners.getInt(half) != soup.corners.getInt(EdgeUses.nextCorner(half));
        int collapsed = soup.keep(t -> IntStream.range(3 * t, 3 * t + 3).allMatch(hasLength));
        report(collapsed, "zero-area triangle", "left out");
    }

    private static double weldingDistance(TriangleSoup soup) {
        return WELDING_SHARE
                * soup.points.items().stream()
                        .map(point -> point.around(0))
                        .reduce(Bounds.EMPTY, Bounds::union)
                        .extent();
    }

    private void weld(TriangleSoup soup) {
        int[] loose = soup.edges()
                .open()
                .intStream()
                .map(soup.corners::getInt)
                .distinct()
                .sorted()
                .toArray();
        List<V3> points = soup.points.items();
        double near = weldingDistance(soup);
        BoxTree tree = new BoxTree(loose.length, i -> points.get(loose[i]).around(0));
        Partition same = new Partition(points.size());
        for (int vertex : loose) {
            budget.checkTime();
            tree.search(points.get(vertex).around(near), null, i -> same.join(vertex, loose[i]));
        }
        soup.corners.replaceAll((IntUnaryOperator) same::find);
        long welded = Arrays.stream(loose)
                .filter(vertex -> same.find(vertex) != vertex)
                .count();
        report(welded, "stray corner", "welded to a neighbour");
    }

    /** A hole with no width is only a seam, where one side has more corners than the other. */
    private void fill(TriangleSoup soup) {
        List<IntList> holes = holes(soup);
        double near = weldingDistance(soup);
        double area = IntStream.range(0, soup.size())
                .mapToDouble(t -> Polygons.vectorArea(soup.triangle(t)).length())
                .sum();
        List<List<V3>> left = new ArrayList<>();
        int seams = 0;
        for (IntList hole : holes) {
            List<V3> rim = hole.intStream().mapToObj(soup.points.items()::get).toList();
            double lid = IntStream.range(2, rim.size())
                    .mapToDouble(k -> Polygons.vectorArea(List.of(rim.get(0), rim.get(k - 1), rim.get(k)))
                            .length())
                    .sum();
            boolean isSeam = lid <= near * Polygons.perimeter(rim);
            seams += isSeam ? 1 : 0;
            if (isSeam || (closesHoles && Polygons.vectorArea(rim).length() <= SMALL_HOLE_SHARE * area)) {
                soup.add(hole);
            } else {
                left.add(rim);
            }
        }
        if (!left.isEmpty()) {
            String places = left.stream()
                    .limit(3)
                    .map(rim -> rim.get(0).toPoint().toString())
                    .collect(Collectors.joining(" and "));
            String advice = closesHoles
                    ? "the holes are too large to close"
                    : "the option to repair (--repair) closes small holes";
            int open = left.stream().mapToInt(List::size).sum();
            throw BadFile.because("the mesh is open: it has " + open + " open edges, near " + places + "; " + advice);
        }
        report(seams, "seam", "closed");
        report(holes.size() - seams, "hole", "closed");
    }

    /** Each hole runs against its open edges, as its lid must. */
    private static List<IntList> holes(TriangleSoup soup) {
        Map<Integer, IntArrayList> onward = new LinkedHashMap<>();
        for (int half : soup.edges().open()) {
            int end = soup.corners.getInt(EdgeUses.nextCorner(half));
            onward.computeIfAbsent(end, vertex -> new IntArrayList()).add(soup.corners.getInt(half));
        }
        List<IntList> holes = new ArrayList<>();
        onward.forEach((start, ways) -> {
            while (!ways.isEmpty()) {
                IntArrayList hole = IntArrayList.of(start);
                for (int at = ways.popInt();
                        at != start;
                        at = requireNonNull(onward.get(at)).popInt()) {
                    hole.add(at);
                }
                holes.add(hole);
            }
        });
        return holes;
    }

    /** A float stands for the short decimal that gives it, so what was flush before it was saved is flush again. */
    private Shape shape(TriangleSoup soup, Unit unit) {
        DoubleFunction<BigDecimal> meant = value -> unit.inMillimetres(
                new BigDecimal(soup.holdsFloats ? Float.toString((float) value) : Double.toString(value)));
        List<Vec3> points = Forks.map(
                soup.points.items(),
                at -> new Vec3(meant.apply(at.x()), meant.apply(at.y()), meant.apply(at.z())),
                budget);
        List<Integer> boxed = IntStream.range(0, points.size()).boxed().toList();
        IntFunction<Integer> corner = at -> boxed.get(soup.corners.getInt(at));
        return new Shape.Mesh(
                points,
                IntStream.range(0, soup.size())
                        .mapToObj(t -> List.of(corner.apply(3 * t), corner.apply(3 * t + 1), corner.apply(3 * t + 2)))
                        .toList());
    }
}
