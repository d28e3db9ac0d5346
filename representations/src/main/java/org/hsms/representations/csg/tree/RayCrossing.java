package org.hsms.representations.csg.tree;

import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;

/**
 * A place where a ray may pass through a leaf's surface.
 *
 * @param normal out of the leaf
 * @param slack how far the true place may be along the ray; infinite where the ray grazes
 */
public record RayCrossing(double distance, V3 normal, double slack, Leaf leaf) {
    /** A ray that is nearer to the surface than this angle counts as grazing. */
    static final double GRAZING = 0x1p-20;

    static RayCrossing of(ExactRay ray, double distance, V3 normal, double margin, Leaf leaf) {
        double steepness = Math.abs(normal.dot(ray.direction()));
        return new RayCrossing(
                distance, normal, steepness < GRAZING ? Double.POSITIVE_INFINITY : margin / steepness, leaf);
    }
}
