package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A question about a solid, whose answer is a {@code T}. Places are in the model's axes, unless it says otherwise. */
public sealed interface Ask<T> {
    /** In cubic millimetres. */
    record Volume() implements Ask<Double> {}

    /** In square millimetres. */
    record Area() implements Ask<Double> {}

    /** The smallest box around the solid, if the solid is not empty. */
    record Extents() implements Ask<Optional<Span>> {}

    /** The counts of the B-rep. */
    record Counts() implements Ask<Topology> {}

    /** A string that two B-reps share exactly when they bound the same points, in their own coordinates. */
    record Fingerprint() implements Ask<String> {}

    /** With a field as the density, or else with 1. Nothing, where the mass cannot be told from zero. */
    record Inertia(Optional<String> density) implements Ask<Optional<Found.Moments>> {}

    /** The integral of a field over the solid. */
    record Integral(String field) implements Ask<Double> {}

    /** The value of a field at each point that lies in the solid. */
    record FieldValues(String field, List<Vec3> points) implements Ask<List<OptionalDouble>> {}

    /** Where each point lies. */
    record Contains(List<Vec3> points) implements Ask<List<Found.Side>> {}

    /** How far each point is from the surface, negative inside. Nothing, for an empty solid. */
    record Distance(List<Vec3> points) implements Ask<List<OptionalDouble>> {}

    /** For each ray, the first place beyond its start where it enters or leaves the solid. */
    record Rays(List<Ray> rays) implements Ask<List<Optional<Found.Hit>>> {}

    /** The direction may have any length but zero. */
    record Ray(Vec3 from, Vec3 direction) {}

    /** Whether the solid shares volume with another. */
    record Interferes(String other) implements Ask<Boolean> {}

    /** The loops of points in the plane normal · p = offset. Outer ones run counter-clockwise about the normal. */
    record Slice(Vec3 normal, BigDecimal offset) implements Ask<List<List<List<Double>>>> {
        public Slice {
            offset = Decimals.meant(offset);
        }
    }

    /** The cells of a grid over a box, or else over the solid, with so many along each axis. */
    record Occupancy(Optional<Span> box, List<Integer> counts) implements Ask<Found.Grid> {}

    /** The ids of the vertices, edges or faces next to one vertex, edge or face. */
    record Adjacent(Element from, int id, Element to) implements Ask<List<Integer>> {}

    /** The kinds of entity in a B-rep. */
    enum Element {
        VERTEX,
        EDGE,
        FACE
    }

    /** The CSG as one shape, in the solid's own coordinates, unless no feature adds anything. */
    record Tree() implements Ask<Optional<Shape>> {}

    /** The faces of the B-rep by ascending id, in the solid's own coordinates. */
    record Tables(int offset, int limit) implements Ask<Found.Page<Found.FaceRow>> {}

    /** The octree's full and boundary cells, in the solid's own coordinates. */
    record Cells(int offset, int limit) implements Ask<Found.Page<Found.Cube>> {}

    /** The hyperpatches, in the solid's own coordinates. */
    record Patches(int offset, int limit) implements Ask<Found.Page<Found.Net>> {}

    /** The faces to draw by ascending id, in the solid's own coordinates. */
    record Mesh(int offset, int limit) implements Ask<Found.Page<Found.Drawn>> {}

    /** The features in order, each with the faces of its own shape. One with no end is cut off near the solid. */
    record Operands(int offset, int limit) implements Ask<Found.Page<Found.Operand>> {}

    /** By id, the faces that have paint of their own. */
    record Painted() implements Ask<Map<Integer, Found.Paint>> {}

    /** The radial-edge complex, of a solid or of a named complex. */
    record Radial() implements Ask<Complex> {}

    /** Tetrahedra that fill a solid or a complex, with no edge longer than {@code maxEdge}. */
    record Tetrahedra(OptionalDouble maxEdge, int offset, int limit) implements Ask<Complex.Meshed> {}
}
