package org.hsms.representations.surface;

import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ImplicitSurface;
import org.hsms.representations.approx.V3;

/**
 * A true surface, continued past the rim of any face on it. Its own normal points away from its axis or centre, and a
 * face may look either way.
 */
public sealed interface Surface extends ImplicitSurface
        permits Flat,
                Cylindrical,
                Conical,
                Spherical,
                Toroidal,
                Stretched,
                Tube,
                Ruled,
                Helicoid,
                Bicubic,
                SplineSurface {
    /** A point of the surface beside {@code near}, which moves smoothly with it. It is the nearest, or nearly so. */
    V3 project(V3 near);

    /** The unit normal at the projection of a point. */
    V3 normal(V3 near);

    /** About the signed distance, positive on the side of the normal. */
    @Override
    default double value(V3 point) {
        return point.minus(project(point)).dot(normal(point));
    }

    /** A bound on the second derivative of {@link #value} within a ball. It is infinite if an axis is too near. */
    double curvature(V3 near, double radius);

    /** The image under a map that does not flatten. */
    Surface placed(ApproxAffine map);

    /** Whether both are the same points, up to the rounding of coordinates as large as {@code reach}. */
    boolean isSameAs(Surface other, double reach);

    /** Its word in the protocol. */
    String type();
}
