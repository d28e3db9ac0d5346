package org.hsms.representations.faceting.local;

import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.Boundary;

/** Moves a vertex. */
public final class Shifts {
    private Shifts() {}

    /** In each face around the vertex, the triangle at that corner follows it. */
    public static SurfaceChange tweak(Boundary solid, int leaving, Point to) {
        SurfaceChange change = new SurfaceChange();
        int half = leaving;
        do {
            int next = solid.rotated(half);
            change.add(List.of(solid.to(half), to, solid.to(next)));
            change.add(List.of(solid.to(next), solid.from(half), solid.to(half)));
            half = next;
        } while (half != leaving);
        return change;
    }
}
