package org.hsms.representations.formats.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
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
final class MeshOrientation {
    private MeshOrientation() {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never changed.
    private record Shell(int[] triangles, Bounds box, double volume) {}

    /** In each connected sheet, turns the triangles that disagree with most of it. Returns how many. */
    static int agree(TriangleSoup soup) {
        BitSet reversed = soup.edges()
                .disagreeingFaces(IntStream.range(0, soup.corners.size())
                        .map(corner -> corner / 3)
                        .toArray());
        reversed.stream().forEach(soup::flip);
        return reversed.cardinality();
    }

    /** Turns each inward shell that is no void, with all that it holds. Returns how many shells are turned. */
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

    /** The shells, largest first. A sheet that is not closed by itself joins all that it shares corners with. */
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
                .map(triangles -> shell(triangles, soup))
                .sorted(Comparator.comparingDouble(shell -> -Math.abs(shell.volume)))
                .toList();
    }

    private static Shell shell(int[] triangles, TriangleSoup soup) {
        V3 apex = soup.at(3 * triangles[0]);
        ToDoubleFunction<List<V3>> cone = at ->
                at.get(0).minus(apex).cross(at.get(1).minus(apex)).dot(at.get(2).minus(apex));
        List<List<V3>> corners =
                Arrays.stream(triangles).mapToObj(soup::triangle).toList();
        Bounds box =
                corners.stream().flatMap(List::stream).map(at -> at.around(0)).reduce(Bounds.EMPTY, Bounds::union);
        return new Shell(triangles, box, corners.stream().mapToDouble(cone).sum());
    }

    /** Containment, by the outer shell's generalized winding number at the middle of a triangle of the inner. */
    private static boolean holds(Shell outer, Shell inner, TriangleSoup soup, Budget budget) {
        budget.checkTime();
        V3 eye = Polygons.mean(soup.triangle(inner.triangles[0]));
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
