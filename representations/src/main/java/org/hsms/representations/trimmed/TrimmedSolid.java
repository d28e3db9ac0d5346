package org.hsms.representations.trimmed;

import java.util.List;
import org.hsms.representations.approx.V3;

/**
 * A solid as trimmed faces, in millimetres. An {@code entity} is the number by which a refusal names its place.
 *
 * @param shells the faces of the outer shell, then those of each void
 * @param uncertainty the distance within which the solid's author takes two points to be one
 */
public record TrimmedSolid(
        long entity, List<V3> vertices, List<Edge> edges, List<List<Face>> shells, double uncertainty) {
    /**
     * The stretch of a curve between two vertices, given by their indexes. With one vertex, it is the closed curve.
     *
     * @param sameSense whether it runs toward the curve's larger parameters
     */
    public record Edge(long entity, int from, int to, EdgeCurve curve, boolean sameSense) {}

    /** An edge, by its index, as a loop runs along it. */
    public record Use(int edge, boolean forward) {}

    /**
     * A part of a surface. Seen from outside the material, it lies to the left of each loop. A loop of one vertex has
     * no uses, and bounds nothing.
     *
     * @param sameSense whether the surface's own normal points out of the material
     */
    public record Face(long entity, FaceSurface surface, boolean sameSense, List<List<Use>> loops) {}

    /** The faces of all shells, in order. */
    public List<Face> faces() {
        return shells.stream().flatMap(List::stream).toList();
    }
}
