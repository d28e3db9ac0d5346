package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Notation.CAPPED;
import static org.hsms.core.annotation.Field.Rule.DIRECTION;
import static org.hsms.core.annotation.Field.Rule.POSITIVE;
import static org.hsms.core.model.Checks.require;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;

/** A question about a solid, whose answer is a {@code T}. Places are in the model's axes, unless it says otherwise. */
public sealed interface Ask<T> {
    <R> R accept(Visitor<R> visitor);

    @Word(name = "volume", help = "The volume, in cubic millimetres.")
    record Volume() implements Ask<Double> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.volume(this);
        }
    }

    @Word(name = "area", help = "The area, in square millimetres.")
    record Area() implements Ask<Double> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.area(this);
        }
    }

    @Word(name = "bounds", help = "The smallest box around the solid, if the solid is not empty.")
    record Extents() implements Ask<Optional<Span>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.extents(this);
        }
    }

    @Word(
            name = "topology",
            help = "The counts of the B-rep's vertices, edges, faces, rings and shells, and its genus.")
    record Counts() implements Ask<Topology> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.counts(this);
        }
    }

    /** Of the solid in its own coordinates. */
    @Word(name = "digest", help = "A string that two B-reps share exactly when they bound the same points.")
    record Fingerprint() implements Ask<String> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.fingerprint(this);
        }
    }

    /** Nothing, where the mass cannot be told from zero. */
    @Word(name = "mass", help = "The mass, centroid and inertia, with a field as the density or else with 1.")
    record Inertia(Optional<String> density) implements Ask<Optional<Found.Moments>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.inertia(this);
        }
    }

    @Word(name = "integral", help = "The integral of a field over the solid.")
    record Integral(String field) implements Ask<Double> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.integral(this);
        }
    }

    @Word(name = "field", help = "The value of a field at each point that lies in the solid.")
    record FieldValues(String field, List<Vec3> points) implements Ask<List<OptionalDouble>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.fieldValues(this);
        }
    }

    @Word(name = "contains", help = "Whether each point lies in, on or outside the solid.")
    record Contains(List<Vec3> points) implements Ask<List<Found.Side>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.contains(this);
        }
    }

    /** Nothing, for an empty solid. */
    @Word(name = "distance", help = "How far each point is from the surface, negative inside.")
    record Distance(List<Vec3> points) implements Ask<List<OptionalDouble>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.distance(this);
        }
    }

    @Word(name = "ray", help = "For each ray, the first place beyond its start where it enters or leaves the solid.")
    record Rays(List<Ray> rays) implements Ask<List<Optional<Found.Hit>>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.rays(this);
        }
    }

    @Word(name = "interferes", help = "Whether the solid shares volume with another.")
    record Interferes(String other) implements Ask<Boolean> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.interferes(this);
        }
    }

    /** Outer loops run counter-clockwise about the normal. */
    @Word(name = "section", help = "The loops of points in the plane normal · p = offset.")
    record Slice(@Field(rule = DIRECTION) Vec3 normal, BigDecimal offset) implements Ask<List<List<List<Double>>>> {
        public Slice {
            offset = Decimals.meant(offset);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.slice(this);
        }
    }

    @Word(
            name = "occupancy",
            help = "The cells of a grid over a box, or else over the solid, with so many along each axis.")
    record Occupancy(@Field(name = "bounds") Optional<Span> box, List<Integer> counts) implements Ask<Found.Grid> {
        private static final long MOST_CELLS = 8_000_000;

        @Check
        void check() {
            require(
                    counts.size() == 3 && Collections.min(counts) >= 1,
                    "/counts",
                    "must be three whole numbers, 1 or more");
            if ((double) counts.get(0) * counts.get(1) * counts.get(2) > MOST_CELLS) {
                throw new HsmsException(
                        HsmsException.Kind.LIMIT,
                        "/counts",
                        "the grid would pass the limit of " + MOST_CELLS + " cells");
            }
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.occupancy(this);
        }
    }

    @Word(name = "adjacent", help = "The ids of the vertices, edges or faces next to one vertex, edge or face.")
    record Adjacent(Element from, int id, Element to) implements Ask<List<Integer>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.adjacent(this);
        }
    }

    @Word(
            name = "tree",
            help = "The CSG as one shape, in the solid's own coordinates, unless no feature adds anything.")
    record Tree() implements Ask<Optional<Shape>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.tree(this);
        }
    }

    @Word(name = "tables", help = "The faces of the B-rep by ascending id, in the solid's own coordinates.")
    record Tables(
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "10000", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Found.Page<Found.FaceRow>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.tables(this);
        }
    }

    @Word(name = "cells", help = "The octree's full and boundary cells, in the solid's own coordinates.")
    record Cells(
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "100000", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Found.Page<Found.Cube>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.cells(this);
        }
    }

    @Word(name = "patches", help = "The hyperpatches, in the solid's own coordinates.")
    record Patches(
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "2000", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Found.Page<Found.Net>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.patches(this);
        }
    }

    @Word(name = "mesh", help = "The faces to draw by ascending id, in the solid's own coordinates.")
    record Mesh(
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "10000", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Found.Page<Found.Drawn>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.mesh(this);
        }
    }

    /** A feature with no end is cut off near the solid. */
    @Word(name = "operands", help = "The features in order, each with the faces of its own shape.")
    record Operands(
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "500", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Found.Page<Found.Operand>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.operands(this);
        }
    }

    @Word(name = "paint", help = "By id, the faces that have paint of their own.")
    record Painted() implements Ask<Map<Integer, Found.Paint>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.painted(this);
        }
    }

    @Word(
            name = "faces",
            help = "The true faces, in the solid's own coordinates. A bore is one, however it is faceted.")
    record Faces(
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "10000", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Found.Page<Found.Face>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.faces(this);
        }
    }

    @Word(name = "edges", help = "The true edges, where two true faces meet, in the solid's own coordinates.")
    record Edges(
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "10000", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Found.Page<Found.Edge>> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.edges(this);
        }
    }

    @Word(name = "measure", help = "The least distance between two true faces, edges or vertices, and their angle.")
    record Measure(Picked from, Picked to) implements Ask<Found.Separation> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.measure(this);
        }
    }

    /** One face, edge or vertex, of another solid if that is given. */
    record Picked(
            Optional<Pick> face,
            Optional<Pick> edge,
            Optional<Pick> vertex,
            @Field(rule = Field.Rule.NAME) Optional<String> solid) {

        public static Picked face(Pick face) {
            return new Picked(Optional.of(face), Optional.empty(), Optional.empty(), Optional.empty());
        }

        public static Picked edge(Pick edge) {
            return new Picked(Optional.empty(), Optional.of(edge), Optional.empty(), Optional.empty());
        }

        public static Picked vertex(Pick vertex) {
            return new Picked(Optional.empty(), Optional.empty(), Optional.of(vertex), Optional.empty());
        }

        public Picked of(String other) {
            return new Picked(face, edge, vertex, Optional.of(other));
        }

        @Check
        void check() {
            require(
                    Stream.of(face, edge, vertex).filter(Optional::isPresent).count() == 1,
                    "",
                    "must have one of face, edge and vertex");
        }
    }

    @Word(name = "complex", help = "The radial-edge complex, of a solid or of a named complex.")
    record Radial() implements Ask<Complex> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.radial(this);
        }
    }

    @Word(name = "tetrahedra", help = "Tetrahedra that fill a solid or a complex, with no edge longer than maxEdge.")
    record Tetrahedra(
            @Field(rule = POSITIVE) OptionalDouble maxEdge,
            @Field(otherwise = "0", least = 0) int offset,

            @Field(otherwise = "20000", least = 1, notation = CAPPED)
            int limit)
            implements Ask<Complex.Meshed> {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.tetrahedra(this);
        }
    }

    /** The direction may have any length but zero. */
    record Ray(Vec3 from, @Field(rule = DIRECTION) Vec3 direction) {}

    /** The kinds of entity in a B-rep. */
    enum Element {
        VERTEX,
        EDGE,
        FACE
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Visitor<R> {
        R volume(Volume ask);

        R area(Area ask);

        R extents(Extents ask);

        R counts(Counts ask);

        R fingerprint(Fingerprint ask);

        R inertia(Inertia ask);

        R integral(Integral ask);

        R fieldValues(FieldValues ask);

        R contains(Contains ask);

        R distance(Distance ask);

        R rays(Rays ask);

        R interferes(Interferes ask);

        R slice(Slice ask);

        R occupancy(Occupancy ask);

        R adjacent(Adjacent ask);

        R tree(Tree ask);

        R tables(Tables ask);

        R cells(Cells ask);

        R patches(Patches ask);

        R mesh(Mesh ask);

        R operands(Operands ask);

        R painted(Painted ask);

        R faces(Faces ask);

        R edges(Edges ask);

        R measure(Measure ask);

        R radial(Radial ask);

        R tetrahedra(Tetrahedra ask);
    }
}
