package org.hsms.representations.trimmed;

import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;

/**
 * The surface on which a face lies, with the normal that ISO 10303-42 gives it. Each axis and normal has unit length.
 */
public sealed interface FaceSurface {
    record Planar(V3 origin, V3 normal) implements FaceSurface {}

    record Cylinder(V3 origin, V3 axis, double radius) implements FaceSurface {}

    /** It has the radius at the origin, and widens along the axis by the half angle, in radians. */
    record Cone(V3 origin, V3 axis, double radius, double halfAngle) implements FaceSurface {}

    record Sphere(V3 centre, double radius) implements FaceSurface {}

    /**
     * The normal points away from the middle of the tube.
     *
     * @param outer of a torus that crosses its axis, whether the outer part is meant, where the edges fit both
     */
    record Torus(V3 centre, V3 axis, double major, double minor, boolean outer) implements FaceSurface {}

    record Nurbs(NurbsSurface spline) implements FaceSurface {}

    /** The turn is along u and the profile along v. A profile that is an endless line is given as any stretch of it. */
    record Revolved(NurbsCurve profile, boolean endless, V3 origin, V3 axis) implements FaceSurface {}

    /** The profile is along u, and v runs without end along the direction. A line would make a plane. */
    record Extruded(NurbsCurve profile, V3 direction) implements FaceSurface {}

    /** The points at a distance along another surface's normal. */
    record Offset(FaceSurface basis, double distance) implements FaceSurface {}
}
