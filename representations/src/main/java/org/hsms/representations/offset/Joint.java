package org.hsms.representations.offset;

import java.util.List;
import org.hsms.representations.approx.V3;

/**
 * How the inner sides of two faces are joined at one point of their edge: a path from the left one's corner to the
 * right one's. Between each start and its end it runs on that inner surface, continued.
 */
record Joint(Kind kind, Arm left, V3 hub, Arm right) {
    enum Kind {
        /** The inner sides cross, and are joined through the edge itself, within the wall. */
        CROSSED,
        /** They are continued until they meet. */
        MITRED,
        /** They are tangent, or one has vanished, and are joined directly. */
        DIRECT,
        /** The wall ends square to its face, beside an open one that it cannot be continued to. */
        SQUARE,
        /** They never meet, and are joined by an arc about the edge. */
        ROUND
    }

    /** One face's part of the path. It shows if it lies on the inner surface. */
    record Arm(V3 corner, V3 start, V3 end, boolean shows) {
        static Arm stopping(Lining lining, Lining.Foot foot) {
            return new Arm(lining.corner(foot), foot.at(), foot.at(), !foot.isShort());
        }

        static Arm continued(Lining lining, Lining.Foot foot, V3 end) {
            return new Arm(lining.corner(foot), foot.pole().orElse(foot.at()), end, true);
        }

        Arm to(V3 other) {
            return new Arm(corner, start, other, shows);
        }
    }

    /** The same, mitred at another point. */
    Joint at(V3 mitre) {
        return new Joint(kind, left.to(mitre), mitre, right.to(mitre));
    }

    List<V3> path() {
        return List.of(left.corner, left.start, left.end, hub, right.end, right.start, right.corner);
    }
}
