package org.hsms.representations.csg.tree;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ExactRay;

/** A placed primitive, or what of it matters within some box. */
public abstract non-sealed class Leaf extends Term {
    private final LeafSource source;

    Leaf(LeafSource source) {
        this.source = source;
    }

    public final LeafSource source() {
        return source;
    }

    /** The verdict for a point, with 0 on the surface. */
    public abstract int side(Point point);

    /** The exact normals of the surface pieces that pass through a point of the leaf's boundary. */
    public abstract List<Vec4> normalsAt(Point point);

    /** The size of {@link #surfaces}, found without making them. */
    public abstract int surfaceCount();

    public abstract List<SurfacePiece> surfaces();

    /** Whether the leaf is just the inner side of its one surface. */
    public abstract boolean isOneSided();

    /** Visits at least the places where the ray crosses or grazes the surface. */
    public abstract void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor);

    @Override
    public final int decide(Bounds near, ToIntFunction<Leaf> verdicts) {
        return bounds().meets(near) ? verdicts.applyAsInt(this) : -1;
    }

    @Override
    public final void leaves(Predicate<Bounds> test, Consumer<Leaf> visitor) {
        if (test.test(bounds())) {
            visitor.accept(this);
        }
    }
}
