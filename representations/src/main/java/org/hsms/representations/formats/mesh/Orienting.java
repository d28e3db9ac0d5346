package org.hsms.representations.formats.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.index.EdgeUses;
import org.hsms.representations.index.Partition;

/** Turns triangles, and whole shells, the right way round. */
final class Orienting {
    private Orienting() {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never changed.
    private record Shell(int[] triangles, Bounds box, double volume) {}

    /** In each connected sheet, turns those that disagree with most of it. Returns how many. */
    static int agree(TriangleSoup soup) {
        EdgeUses edges = soup.edges();
        BitSet seen = new BitSet();
        BitSet reversed = new BitSet();
        for (int first = 0; first < soup.size(); first = seen.nextClearBit(first)) {
            IntArrayList sheet = IntArrayList.of(first);
            seen.set(first);
            for (int k = 0; k < 3 * sheet.size(); k++) {
                int half = 3 * sheet.getInt(k / 3) + k % 3;
                int other = edges.onlyOther(half);
                if (other >= 0 && !seen.get(other / 3)) {
                    seen.set(other / 3);
                    reversed.set(other / 3, reversed.get(half / 3) != edges.runAlike(half, other));
                    sheet.add(other / 3);
                }
            }
            if (2 * sheet.intStream().filter(reversed::get).count() > sheet.size()) {
                sheet.intStream().forEach(reversed::flip);
            }
        }
        reversed.stream().forEach(soup::flip);
        return reversed.cardinality();
    }

    /** An inward shell within another is a void. One within none is inside out, with all that it holds. Returns how many. */
    static int outward(TriangleSoup soup, Budget budget) {
        List<Shell> shells = shells(soup);
        BoxTree tree = new BoxTree(shells.size(), i -> shells.get(i).box);
        BitSet turned = new BitSet();
        boolean hasInward = shells.stream().anyMatch(shell -> shell.volume < 0);
        for (int s = 0; s < shells.size() && hasInward; s++) {
            Shell shell = shells.get(s);
            IntArrayList around = new IntArrayList();
            tree.search(box -> box.holds(shell.box), around::add);
            int index = s;
            OptionalInt outermost = around.intStream()
                    .sorted()
                    .filter(other -> other < index && holds(shells.get(other), shell, soup, budget))
                    .findFirst();
            turned.set(s, outermost.isPresent() ? turned.get(outermost.getAsInt()) : shell.volume < 0);
        }
        turned.stream().forEach(s -> Arrays.stream(shells.get(s).triangles).forEach(soup::flip));
        return turned.cardinality();
    }

    /** Largest first. A sheet that is not closed by itself goes with all those that it shares corners with. */
    private static List<Shell> shells(TriangleSoup soup) {
        EdgeUses edges = soup.edges();
        Partition joined = new Partition(soup.size());
        int[] firstAt = new int[soup.points.items().size()];
        for (int half = 0; half < 3 * soup.size(); half++) {
            int vertex = soup.corners.getInt(half);
            int other = edges.onlyOther(half);
            if (other < 0 && firstAt[vertex] == 0) {
                firstAt[vertex] = half + 1;
            }
            joined.join(half / 3, (other >= 0 ? other : firstAt[vertex] - 1) / 3);
        }
        Buckets buckets = Buckets.of(joined.numbered());
        return IntStream.range(0, buckets.keyCount())
                .mapToObj(buckets::get)
                .map(triangles -> {
                    V3 apex = soup.at(3 * triangles[0]);
                    return new Shell(
                            triangles,
                            Arrays.stream(triangles)
                                    .flatMap(t -> IntStream.range(3 * t, 3 * t + 3))
                                    .mapToObj(corner -> soup.at(corner).around(0))
                                    .reduce(Bounds.EMPTY, Bounds::union),
                            Arrays.stream(triangles)
                                    .mapToDouble(t -> soup.at(3 * t)
                                            .minus(apex)
                                            .cross(soup.at(3 * t + 1).minus(apex))
                                            .dot(soup.at(3 * t + 2).minus(apex)))
                                    .sum());
                })
                .sorted(Comparator.comparingDouble(shell -> -Math.abs(shell.volume)))
                .toList();
    }

    /** By the solid angle that the outer shell fills, seen from the middle of a triangle of the inner. */
    private static boolean holds(Shell outer, Shell inner, TriangleSoup soup, Budget budget) {
        budget.checkTime();
        int first = 3 * inner.triangles[0];
        V3 eye = Polygons.mean(List.of(soup.at(first), soup.at(first + 1), soup.at(first + 2)));
        double halfAngles = 0;
        for (int t : outer.triangles) {
            V3 a = soup.at(3 * t).minus(eye).unit();
            V3 b = soup.at(3 * t + 1).minus(eye).unit();
            V3 c = soup.at(3 * t + 2).minus(eye).unit();
            halfAngles += Math.atan2(a.cross(b).dot(c), 1 + a.dot(b) + b.dot(c) + c.dot(a));
        }
        return Math.abs(halfAngles) > Math.PI;
    }
}
