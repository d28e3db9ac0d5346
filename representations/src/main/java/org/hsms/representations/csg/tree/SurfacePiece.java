package org.hsms.representations.csg.tree;

import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.V3;

/** A smooth piece of a leaf's surface, continued past its rim. Its value is positive on the outer side. */
public interface SurfacePiece extends ImplicitSurface {
    /** Within the box, the surface lies in the slab. */
    Slab slab(Bounds box);

    /** The points with low ≤ normal · p ≤ high. The inner side is below, and the normal has unit length. */
    record Slab(V3 normal, double low, double high) {
        public double thickness() {
            return high - low;
        }

        public Slab flipped() {
            return new Slab(normal.times(-1), -high, -low);
        }
    }

    /** A plane, or a curved surface that is known to lie within {@code deviation} of it. */
    record Planar(ApproxPlane plane, double deviation) implements SurfacePiece {
        @Override
        public double value(V3 point) {
            return plane.height(point);
        }

        @Override
        public Slab slab(Bounds box) {
            return new Slab(plane.normal(), plane.offset() - deviation, plane.offset() + deviation);
        }
    }
}
