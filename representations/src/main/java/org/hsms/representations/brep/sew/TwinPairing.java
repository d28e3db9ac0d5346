package org.hsms.representations.brep.sew;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.IntFunction;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Direction;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Face;

/** Gives each half-edge its twin: the next one around their line, across material. */
final class TwinPairing {
    /** The twin of both halves of a slit that nothing parts, which is therefore no edge. */
    static final int DROPPED = -1;

    private TwinPairing() {}

    static int[] twins(HalfEdgeSoup soup, List<Face> faces, Budget budget) {
        int[] twins = new int[soup.size()];
        for (int b = 0; b < soup.bundleCount(); b++) {
            budget.checkTime(b);
            int[] bundle = soup.bundle(b);
            if (!soup.isPair(bundle)) {
                sortAroundLine(bundle, soup, faces);
            }
            // Material lies counter-clockwise of a backward half-edge, and clockwise of a forward one.
            for (int i = 0; i < bundle.length; i++) {
                int half = bundle[i];
                int following = bundle[(i + 1) % bundle.length];
                if (soup.runsForward(half) == soup.runsForward(following)) {
                    throw fault("do not close around it", half, soup);
                }
                if (!soup.runsForward(half)) {
                    boolean oneFace = soup.face(half) == soup.face(following);
                    twins[half] = oneFace ? DROPPED : following;
                    twins[following] = oneFace ? DROPPED : half;
                }
            }
        }
        return twins;
    }

    /** A face's normal, reversed for a backward half-edge, is a quarter turn ahead of the way that the face extends. */
    private static void sortAroundLine(int[] bundle, HalfEdgeSoup soup, List<Face> faces) {
        Direction line = Direction.between(
                soup.ranking().point(soup.low(bundle[0])), soup.ranking().point(soup.high(bundle[0])));
        IntFunction<Direction> spoke = half -> {
            Direction normal = Direction.normalOf(faces.get(soup.face(half)).plane());
            return soup.runsForward(half) ? normal : normal.negate();
        };
        Direction zero = spoke.apply(bundle[0]);
        IntSet inSecondHalfTurn = new IntOpenHashSet();
        for (int i = 1; i < bundle.length; i++) {
            int turn = line.dot(zero.cross(spoke.apply(bundle[i])));
            if (turn < 0 || (turn == 0 && zero.dot(spoke.apply(bundle[i])) < 0)) {
                inSecondHalfTurn.add(bundle[i]);
            }
        }
        IntArrays.mergeSort(bundle, (a, b) -> {
            int order = Boolean.compare(inSecondHalfTurn.contains(a), inSecondHalfTurn.contains(b));
            order = order != 0 ? order : line.dot(spoke.apply(b).cross(spoke.apply(a)));
            if (order == 0) {
                throw fault("overlap", a, soup);
            }
            return order;
        });
    }

    private static KernelFault fault(String what, int half, HalfEdgeSoup soup) {
        return new KernelFault("the faces at the edge from " + soup.ranking().point(soup.from(half)) + " to "
                + soup.ranking().point(soup.to(half)) + " " + what);
    }
}
