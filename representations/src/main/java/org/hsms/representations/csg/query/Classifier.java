package org.hsms.representations.csg.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.csg.tree.Faceted;
import org.hsms.representations.csg.tree.Halfspace;
import org.hsms.representations.csg.tree.Leaf;
import org.hsms.representations.csg.tree.Term;

/** Classifies a point against the regularized solid, so that a face that two operands share is no boundary. */
public final class Classifier {
    private Classifier() {}

    /** 1 inside, 0 on the boundary, -1 outside. */
    public static int side(Term term, Point point) {
        Bounds at = Bounds.around(point);
        IdentityHashMap<Leaf, Integer> sides = new IdentityHashMap<>(4);
        ToIntFunction<Leaf> atPoint = leaf -> sides.computeIfAbsent(leaf, asked -> asked.side(point));
        int verdict = term.decide(at, atPoint);
        if (verdict != 0) {
            return verdict;
        }
        List<Leaf> touched = sides.keySet().stream()
                .filter(leaf -> Integer.valueOf(0).equals(sides.get(leaf)))
                .toList();
        if (touched.size() == 1) {
            return 0;
        }
        // An operand that was never asked has no say at the point, and so none near it.

        Iterator<Integer> around = samples(point, touched)
                .map(sample ->
                        term.decide(at, leaf -> touched.contains(leaf) ? leaf.side(sample) : atPoint.applyAsInt(leaf)))
                .iterator();
        int first = around.next();
        while (first != 0 && around.hasNext()) {
            first = around.next() == first ? first : 0;
        }
        return first;
    }

    /**
     * Points all around, too near for any other surface to come between: one in each cell of the tangent planes, and
     * some that stay so close to a tangent plane that they show how the surfaces bend away from it.
     */
    private static Stream<Point> samples(Point point, List<Leaf> touched) {
        List<Vec4> normals = new ArrayList<>();
        for (Vec4 normal :
                touched.stream().flatMap(leaf -> leaf.normalsAt(point).stream()).toList()) {
            addIfNew(normal, normals);
        }
        for (int axis = 0; normals.size() < 3; axis++) {
            addIfNew(Plane.unit(axis), normals);
        }
        // Each step of a sample is smaller than the one before by more than any product of these numbers can undo.
        int bits = 12 * normals.stream().mapToInt(Vec4::bitLength).max().orElseThrow()
                + 2 * point.exact().bitLength()
                + 64;
        boolean isCurved = touched.stream().anyMatch(leaf -> !(leaf instanceof Halfspace || leaf instanceof Faceted));
        int count = normals.size();
        return IntStream.range(0, count * count * (isCurved ? 16 : 8))
                .filter(i -> i % count != i / count % count)
                .mapToObj(i -> {
                    int signs = i / (count * count);
                    Vec4 normal = normals.get(i % count);
                    Vec4 line = normal.cross(normals.get(i / count % count));
                    Vec4 sample = nudged(point.exact(), line, (signs & 1) == 0, 3 * bits);
                    sample = nudged(sample, line.cross(normal), (signs & 2) == 0, 4 * bits);
                    return Point.of(nudged(sample, normal, (signs & 4) == 0, signs < 8 ? 5 * bits : 9 * bits));
                });
    }

    private static void addIfNew(Vec4 normal, List<Vec4> normals) {
        if (normals.stream().noneMatch(known -> known.cross(normal).isZeroDirection())) {
            normals.add(new Vec4(normal.x(), normal.y(), normal.z(), BigInteger.ZERO).reduced());
        }
    }

    /** The point moved by 2 to the minus {@code bits} of a direction. Its denominator grows only as far as it must. */
    private static Vec4 nudged(Vec4 point, Vec4 direction, boolean forward, int bits) {
        Vec4 fine = point.times(
                BigInteger.ONE.shiftLeft(Math.max(0, bits - point.w().getLowestSetBit())));
        return fine.plus(
                (forward ? direction : direction.negate()).times(fine.w().shiftRight(bits)));
    }
}
