package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;

/** A region of the plane, to be extruded or revolved. */
public sealed interface Profile {
    /** The points that lie inside an odd number of the rings. */
    record Rings(List<List<Vec2>> rings) implements Profile {
        public Rings {
            rings = rings.stream().map(List::copyOf).toList();
        }
    }

    /** A regular polygon about the origin, its first vertex on +x. */
    record Circle(BigDecimal r, int segments) implements Profile {
        public Circle {
            r = Decimals.meant(r);
        }
    }

    /** Several profiles made one. */
    record Combined(Combiner by, List<Profile> of) implements Profile {
        public Combined {
            of = List.copyOf(of);
        }
    }

    /** A profile placed in space, and then seen along z. */
    record Placed(Profile profile, List<Step> steps) implements Profile {
        public Placed {
            steps = List.copyOf(steps);
        }
    }
}
