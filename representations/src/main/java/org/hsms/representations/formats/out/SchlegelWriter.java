package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Topology;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.index.EdgeUses;

/** A solid's vertices and edges drawn flat, as seen through its face with most corners. */
final class SchlegelWriter {
    /** The radius of the outer face, in the drawing's units. */
    private static final double RADIUS = 100;

    /** The iteration ends when no vertex is further than this from the mean of its neighbours. */
    private static final double SETTLED = 1e-6;

    private static final double OVER_RELAXATION = 1.8;

    private static final int MOST_VERTICES = 20_000;

    private SchlegelWriter() {}

    /** Tutte's embedding: the outer face is a regular polygon, and every other vertex is the mean of its neighbours. */
    static byte[] svg(Boundary boundary, Budget budget) {
        Topology counts = boundary.topology();
        if (counts.genus() != 0 || counts.shells() != 1) {
            throw BadFile.because("a Schlegel diagram needs one shell of genus 0, and the solid has " + counts.shells()
                    + " of genus " + counts.genus());
        } else if (counts.vertices() > MOST_VERTICES) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "a Schlegel diagram passes the limit of " + MOST_VERTICES + " vertices");
        }
        int[] outer = boundary.loops()
                .intStream()
                .mapToObj(start -> boundary.halvesOfLoop(start).toArray())
                .max(Comparator.<int[]>comparingInt(
                                loop -> boundary.halvesOf(boundary.face(loop[0])).length == loop.length ? 1 : 0)
                        .thenComparingInt(loop -> loop.length))
                .orElseThrow();
        List<IntList> links = links(boundary, boundary.face(outer[0]));
        V3[] at = new V3[links.size()];
        Arrays.fill(at, V3.ZERO);
        for (int k = 0; k < outer.length; k++) {
            double angle = Math.PI * (2 * k + 1) / outer.length;
            at[boundary.origin(outer[k])] = new V3(Math.sin(angle), Math.cos(angle), 0).times(RADIUS);
            links.get(boundary.origin(outer[k])).clear();
        }
        for (double moved = 1; moved > SETTLED; ) {
            budget.checkTime();
            moved = 0;
            for (int node = 0; node < at.length; node++) {
                List<V3> linked =
                        links.get(node).intStream().mapToObj(other -> at[other]).toList();
                V3 mean = linked.isEmpty() ? at[node] : Polygons.mean(linked);
                moved = Math.max(moved, mean.distance(at[node]));
                at[node] = at[node].toward(mean, OVER_RELAXATION);
            }
        }
        IntFunction<String> place = half ->
                String.format(Locale.ROOT, "%.3f,%.3f", at[boundary.origin(half)].x(), at[boundary.origin(half)].y());
        return ("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-105 -105 210 210\">\n"
                        + "<path fill=\"none\" stroke=\"#000\" stroke-width=\"0.4\" d=\""
                        + IntStream.range(0, boundary.halfCount())
                                .filter(half -> half < boundary.twin(half))
                                .mapToObj(half -> "M" + place.apply(half) + " L" + place.apply(boundary.twin(half)))
                                .collect(Collectors.joining("\n"))
                        + "\"/>\n</svg>\n")
                .getBytes(UTF_8);
    }

    /** A face is a hidden node among its corners. A ring is tied, corner by corner, around its outer loop instead. */
    private static List<IntList> links(Boundary boundary, int outerFace) {
        int vertices = boundary.points().size();
        List<IntList> links = Stream.<IntList>generate(IntArrayList::new)
                .limit(vertices + boundary.faceCount())
                .toList();
        BiConsumer<Integer, Integer> tie = (a, b) -> {
            links.get(a).add(b.intValue());
            links.get(b).add(a.intValue());
        };
        IntStream.range(0, boundary.halfCount())
                .forEach(half -> links.get(boundary.origin(half)).add(boundary.origin(boundary.next(half))));
        boundary.loops()
                .intStream()
                .boxed()
                .collect(Collectors.groupingBy(boundary::face))
                .forEach((face, loops) -> {
                    int[] halves = boundary.halvesOf(face);
                    if (loops.size() == 1 && face != outerFace) {
                        Arrays.stream(halves).forEach(half -> tie.accept(vertices + face, boundary.origin(half)));
                    } else if (loops.size() > 1) {
                        List<Point> corners = boundary.triangles(face);
                        Map<Point, Integer> numbers = new HashMap<>();
                        Arrays.stream(halves).forEach(half -> numbers.put(boundary.from(half), boundary.origin(half)));
                        List<Integer> ends = corners.stream()
                                .map(at -> requireNonNull(numbers.get(at)))
                                .toList();
                        IntStream.range(0, ends.size())
                                .forEach(k -> tie.accept(ends.get(k), ends.get(EdgeUses.nextCorner(k))));
                    }
                });
        return links;
    }
}
