package org.hsms.consistency.local;

import java.util.List;
import java.util.function.Supplier;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;

/**
 * A side that the solid shows.
 *
 * @param facet one of the solid's that lies on it
 * @param facets all the side's own, which may face either way
 * @param turn gives the placement of the primitive that the face was first a side of
 */
record ShownFace(Surface surface, double deviation, Face facet, List<Face> facets, Supplier<Affine> turn) {
    boolean isFlat() {
        return surface instanceof Flat;
    }

    /** Whether the solid lies behind the surface's own normal, as it does in a rod and not in a bore. */
    boolean isConvex() {
        return surface.normal(V3.centreOf(facet.bounds())).dot(V3.normalOf(facet.plane())) > 0;
    }

    /**
     * The exact plane of a flat face, positive outside. The rounded corners of an imported one may lie in no one plane.
     * It is then taken through the outermost or the innermost, so that a cut leaves no skin, and an add no gap.
     */
    Vec4 plane(boolean outermost) {
        List<Point> corners =
                facets.stream().flatMap(own -> own.edges().ends().stream()).toList();
        if (corners.stream().allMatch(corner -> facet.plane().side(corner) == 0)) {
            return facet.plane().exact();
        }
        V3 outward = ((Flat) surface).normal().times(isConvex() ? 1 : -1);
        Vec4 normal = Point.of(FaceAxes.plain(outward, 1)).exact();
        Vec4 plane = normal.planeThrough(corners.get(0).exact());
        for (Point corner : corners) {
            if (plane.signOfDot(corner.exact()) == (outermost ? 1 : -1)) {
                plane = normal.planeThrough(corner.exact());
            }
        }
        return plane.reduced();
    }
}
