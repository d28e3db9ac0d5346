package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.HashCommon;
import org.hsms.core.model.EulerOp;

/**
 * A checksum of Euler operators. Two B-reps that began alike and have the same sum took the same operators, net of
 * those that were taken back.
 *
 * <p>Law: an operator and its inverse add up to 0.
 */
public final class OperatorSum {
    private OperatorSum() {}

    public static long of(EulerOp op) {
        if (op instanceof EulerOp.Spur o) {
            return signed(o.forward(), 1, o.edge(), o.vertex());
        } else if (op instanceof EulerOp.SplitFace o) {
            return signed(o.forward(), 2, o.edge(), o.face());
        } else if (op instanceof EulerOp.Seed o) {
            return signed(o.forward(), 3, o.vertex(), o.face());
        } else if (op instanceof EulerOp.Bridge o) {
            return signed(o.forward(), 4, o.edge(), o.from().vertex());
        } else if (op instanceof EulerOp.Glue o) {
            return signed(o.forward(), 5, o.face(), o.into());
        } else if (op instanceof EulerOp.SplitEdge o) {
            return signed(o.forward(), 6, o.edge(), o.vertex());
        } else if (op instanceof EulerOp.MoveRing o) {
            return hash(7, o.loop().vertex(), o.to()) - hash(7, o.loop().vertex(), o.from());
        } else if (op instanceof EulerOp.MoveVertex o) {
            return hash(8, o.vertex(), o.to().hashCode())
                    - hash(8, o.vertex(), o.from().hashCode());
        }
        EulerOp.Place o = (EulerOp.Place) op;
        return hash(9, 0, o.to().hashCode()) - hash(9, 0, o.from().hashCode());
    }

    private static long signed(boolean forward, int kind, int first, int second) {
        return forward ? hash(kind, first, second) : -hash(kind, first, second);
    }

    private static long hash(int kind, int first, int second) {
        return HashCommon.murmurHash3(HashCommon.mix(((long) kind << Integer.SIZE) + first) + second);
    }
}
