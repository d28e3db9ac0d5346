package org.hsms.representations.csg.tree;

import java.util.List;
import java.util.function.Consumer;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/** The points below a plane. */
public final class Halfspace extends Leaf {
    private final Plane plane;
    private @Nullable SurfacePiece surface;

    public Halfspace(LeafSource source, Plane plane) {
        super(source);
        this.plane = plane;
    }

    public Plane plane() {
        return plane;
    }

    @Override
    public Bounds bounds() {
        return EVERYWHERE;
    }

    @Override
    Term within(Bounds box) {
        int side = plane.side(box);
        return side == 0 ? this : of(-side);
    }

    @Override
    public int side(Point point) {
        return -plane.side(point);
    }

    @Override
    public List<Vec4> normalsAt(Point point) {
        return List.of(plane.exact());
    }

    @Override
    public int surfaceCount() {
        return 1;
    }

    @Override
    public List<SurfacePiece> surfaces() {
        SurfacePiece known = surface;
        if (known == null) {
            known = new SurfacePiece.Planar(approx(), 0);
            surface = known;
        }
        return List.of(known);
    }

    private ApproxPlane approx() {
        return ApproxPlane.of(plane, V3.of(plane.anchor()));
    }

    @Override
    public boolean isOneSided() {
        return true;
    }

    @Override
    public void cast(ExactRay ray, double margin, Consumer<RayCrossing> visitor) {
        ApproxPlane approx = approx();
        double distance = -approx.height(ray.from()) / approx.normal().dot(ray.direction());
        if (Math.abs(distance) < 2 * EVERYWHERE.reach()) {
            visitor.accept(RayCrossing.of(ray, distance, approx.normal(), margin, this));
        }
    }
}
