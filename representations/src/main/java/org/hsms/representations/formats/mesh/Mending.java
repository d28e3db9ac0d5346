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
import org.hsms.representations.index.Partition;

/** Makes a closed, outward surface of a file's triangles, and tells what that took. */
public record Mending(boolean repair, Consumer<String> warn, Budget budget) {
    /** Corners of open edges that are nearer than this share of the mesh's size were meant to be one: a few floats apart. */
    private static final double NOISE = 0x1p-20;

    /** A hole counts as small if its lid has no more than this share of the mesh's area. */
    private static final double SMALL = 0.3;

    public Shape close(TriangleSoup soup, Unit unit) {
        dropCollapsed(soup);
        if (!soup.edges().open().isEmpty()) {
            weld(soup);
            dropCollapsed(soup);
            if (!soup.edges().open().isEmpty()) {
                Set<List<Integer>> seen = new HashSet<>();
                tell(
                        soup.keep(t -> seen.add(soup.corners
                                .subList(3 * t, 3 * t + 3)
                                .intStream()
                                .sorted()
                                .boxed()
                                .toList())),
                        "duplicate triangle",
                        "left out");
                tell(Orienting.agree(soup), "flipped triangle", "turned round");
                fill(soup);
            }
        }
        if (soup.size() == 0) {
            throw BadFile.because("the file holds no triangles");
        }
        tell(Orienting.outward(soup, budget), "inside-out shell", "turned round");
        return shape(soup, unit);
    }

    private void tell(int count, String what, String done) {
        budget.checkTime();
        if (count > 0) {
            warn.accept(count + " " + what + (count == 1 ? " is " : "s are ") + done);
        }
    }

    private void dropCollapsed(TriangleSoup soup) {
        tell(
                soup.keep(t -> IntStream.range(3 * t, 3 * t + 3)
                        .allMatch(corner ->
                                soup.corners.getInt(corner) != soup.corners.getInt(TriangleSoup.next(corner)))),
                "zero-area triangle",
                "left out");
    }

    private static double noise(TriangleSoup soup) {
        return NOISE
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
        double noise = noise(soup);
        BoxTree tree = new BoxTree(loose.length, i -> points.get(loose[i]).around(0));
        Partition same = new Partition(points.size());
        for (int vertex : loose) {
            budget.checkTime();
            tree.search(points.get(vertex).around(noise), null, i -> same.join(vertex, loose[i]));
        }
        soup.corners.replaceAll((IntUnaryOperator) same::find);
        tell(
                (int) Arrays.stream(loose)
                        .filter(vertex -> same.find(vertex) != vertex)
                        .count(),
                "stray corner",
                "welded to a neighbour");
    }

    /** A hole with no width is only a seam, where one side has more corners than the other. */
    private void fill(TriangleSoup soup) {
        List<IntList> holes = holes(soup);
        double noise = noise(soup);
        double area = IntStream.range(0, soup.size())
                .mapToDouble(t -> Polygons.vectorArea(List.of(soup.at(3 * t), soup.at(3 * t + 1), soup.at(3 * t + 2)))
                        .length())
                .sum();
        List<IntList> left = new ArrayList<>();
        int seams = 0;
        for (IntList hole : holes) {
            List<V3> rim = hole.intStream().mapToObj(soup.points.items()::get).toList();
            double lid = IntStream.range(2, rim.size())
                    .mapToDouble(k -> Polygons.vectorArea(List.of(rim.get(0), rim.get(k - 1), rim.get(k)))
                            .length())
                    .sum();
            boolean isSeam = lid <= noise * Polygons.perimeter(rim);
            seams += isSeam ? 1 : 0;
            if (isSeam || (repair && Polygons.vectorArea(rim).length() <= SMALL * area)) {
                soup.add(hole);
            } else {
                left.add(hole);
            }
        }
        if (!left.isEmpty()) {
            throw BadFile.because("the mesh is open: it has "
                    + left.stream().mapToInt(List::size).sum() + " open edges, near "
                    + left.stream()
                            .limit(3)
                            .map(hole -> soup.points
                                    .items()
                                    .get(hole.getInt(0))
                                    .toPoint()
                                    .toString())
                            .collect(Collectors.joining(" and "))
                    + (repair
                            ? "; the holes are too large to close"
                            : "; the option to repair (--repair) closes small holes"));
        }
        tell(seams, "seam", "closed");
        tell(holes.size() - seams, "hole", "closed");
    }

    /** Each runs against its open edges, as its lid must. */
    private static List<IntList> holes(TriangleSoup soup) {
        Map<Integer, IntArrayList> onward = new LinkedHashMap<>();
        soup.edges()
                .open()
                .forEach(half -> onward.computeIfAbsent(
                                soup.corners.getInt(TriangleSoup.next(half)), vertex -> new IntArrayList())
                        .add(soup.corners.getInt(half)));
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
