package org.hsms.core.model;

import static org.hsms.core.annotation.Field.Notation.ONE_FOR_ALL;
import static org.hsms.core.annotation.Field.Rule.DIRECTION;
import static org.hsms.core.annotation.Field.Rule.NAME;
import static org.hsms.core.annotation.Field.Rule.NOT_NEGATIVE;
import static org.hsms.core.annotation.Field.Rule.POSITIVE;
import static org.hsms.core.model.Checks.require;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Implies;
import org.hsms.core.annotation.Word;

/**
 * A solid, described. Numbers are rounded to 15 significant digits. A round shape with {@code segments} is exactly
 * that polyhedron; with {@link #ROUND} it is faceted within the model's tolerance.
 */
public sealed interface Shape
        permits Shape.Box,
                Shape.Cylinder,
                Shape.Cone,
                Shape.Sphere,
                Shape.Torus,
                Shape.Halfspace,
                Shape.Polyhedron,
                Shape.Mesh,
                Shape.Extrude,
                Shape.Revolve,
                Shape.Hyperpatch,
                Shape.Voxels,
                Shape.Combined,
                Shape.Placed,
                Shape.Exact,
                Shape.Derived,
                Shape.Described,
                GeneratedShape {
    /** As {@code segments}: the shape is truly round. */
    int ROUND = 0;

    /** This shape after the steps. */
    default Shape place(Step... steps) {
        return new Placed(this, List.of(steps));
    }

    <R> R accept(Visitor<R> visitor);

    @Word(name = "box", help = "A box from the origin to size, or centred on the origin.")
    record Box(
            @Field(rule = POSITIVE) Vec3 size,
            @Field(otherwise = "false") boolean center) implements Shape {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.box(this);
        }
    }

    @Word(name = "cylinder", help = "A cylinder about z, from z = 0 up, or centred.")
    record Cylinder(
            @Field(rule = POSITIVE) BigDecimal r,
            @Field(rule = POSITIVE) BigDecimal h,
            @Field(otherwise = "false") boolean center,
            @Field(otherwise = "0", least = 3) int segments)
            implements Shape {
        public Cylinder {
            r = Decimals.meant(r);
            h = Decimals.meant(h);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.cylinder(this);
        }
    }

    @Word(name = "cone", help = "A cone about z, with radius r1 below and r2 above; one of them may be 0.")
    record Cone(
            @Field(rule = NOT_NEGATIVE) BigDecimal r1,
            @Field(rule = NOT_NEGATIVE) BigDecimal r2,
            @Field(rule = POSITIVE) BigDecimal h,
            @Field(otherwise = "false") boolean center,
            @Field(otherwise = "0", least = 3) int segments)
            implements Shape {
        public Cone {
            r1 = Decimals.meant(r1);
            r2 = Decimals.meant(r2);
            h = Decimals.meant(h);
        }

        @Check
        void check() {
            require(r1.signum() + r2.signum() > 0, "/r1", "r1 or r2 must be positive");
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.cone(this);
        }
    }

    @Word(name = "sphere", help = "A sphere about the origin, with its poles on z.")
    record Sphere(
            @Field(rule = POSITIVE) BigDecimal r,
            @Field(otherwise = "0", least = 3) int segments) implements Shape {
        public Sphere {
            r = Decimals.meant(r);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.sphere(this);
        }
    }

    @Word(name = "torus", help = "A tube of radius minor along a circle of radius major about z.")
    record Torus(
            @Field(rule = POSITIVE) BigDecimal major,
            @Field(rule = POSITIVE) BigDecimal minor,
            @Field(otherwise = "0", least = 3) int segments)
            implements Shape {
        public Torus {
            major = Decimals.meant(major);
            minor = Decimals.meant(minor);
        }

        @Check
        void check() {
            require(minor.compareTo(major) <= 0, "/minor", "must not exceed major");
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.torus(this);
        }
    }

    @Word(name = "halfspace", help = "The points with normal · p ≤ offset.")
    record Halfspace(@Field(rule = DIRECTION) Vec3 normal, BigDecimal offset) implements Shape {
        public Halfspace {
            offset = Decimals.meant(offset);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.halfspace(this);
        }
    }

    /** A bent face is cut into triangles. */
    @Word(name = "polyhedron", help = "Faces that list indexes of points, counter-clockwise from outside.")
    record Polyhedron(List<Vec3> points, @Field(least = 1) List<List<Integer>> faces) implements Shape {
        public Polyhedron {
            points = List.copyOf(points);
            faces = faces.stream().map(List::copyOf).toList();
        }

        @Check
        void check() {
            Checks.polygons(faces, points.size());
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.polyhedron(this);
        }
    }

    /** The surface may cross and touch itself: the solid is what it winds around positively. */
    @Word(name = "mesh", help = "A closed surface of triangles, counter-clockwise from outside.")
    record Mesh(List<Vec3> points, @Field(least = 1) List<List<Integer>> faces) implements Shape {
        public Mesh {
            points = List.copyOf(points);
            faces = faces.stream().map(List::copyOf).toList();
        }

        @Check
        void check() {
            Checks.triangles(faces, points.size());
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.mesh(this);
        }
    }

    /**
     * A twist or an uneven scale bends the sides, which are then faceted in {@code slices} equal layers. A twisted
     * outline is first divided into at least {@code segments} edges.
     */
    @Word(
            name = "extrude",
            help = "A profile swept from z = 0 to z = h, where it is scaled and has turned clockwise by twist.")
    record Extrude(
            Profile profile,
            @Field(rule = POSITIVE) BigDecimal h,

            @Field(otherwise = "1", rule = NOT_NEGATIVE, notation = ONE_FOR_ALL)
            Vec2 scale,

            @Field(otherwise = "1", least = 1) int slices,
            @Field(otherwise = "0") BigDecimal twist,
            @Field(otherwise = "0", least = 0) int segments)
            implements Shape {
        private static final double DEGREES_OF_A_SLICE = 3;
        private static final int TWISTED_SEGMENTS = 48;

        public Extrude {
            h = Decimals.meant(h);
            twist = Decimals.meant(twist);
        }

        public Extrude(Profile profile, BigDecimal h, Vec2 scale, int slices) {
            this(profile, h, scale, slices, BigDecimal.ZERO, 0);
        }

        @Implies("slices")
        Optional<Integer> slicesOfTwist() {
            return Optional.of((int) Math.ceil(Math.abs(twist.doubleValue()) / DEGREES_OF_A_SLICE))
                    .filter(count -> count > 0);
        }

        @Implies("segments")
        Optional<Integer> segmentsOfTwist() {
            return Optional.of(TWISTED_SEGMENTS).filter(any -> twist.signum() != 0);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.extrude(this);
        }
    }

    @Word(name = "revolve", help = "A profile of (r, z) turned about z; segments counts the steps of a full turn.")
    record Revolve(
            Profile profile,
            @Field(otherwise = "360", rule = POSITIVE) BigDecimal angle,
            @Field(otherwise = "0", least = 3) int segments)
            implements Shape {
        public Revolve {
            angle = Decimals.meant(angle);
        }

        @Check
        void check() {
            require(angle.compareTo(BigDecimal.valueOf(360)) <= 0, "/angle", "must be 360 or less");
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.revolve(this);
        }
    }

    /** Each field has 64 control values, and holds within the patch. */
    @Word(name = "hyperpatch", help = "A tricubic Bézier volume of 64 control points, u fastest and w slowest.")
    record Hyperpatch(
            List<Vec3> points,
            @Field(otherwise = "{}", rule = NAME) Map<String, List<BigDecimal>> fields) implements Shape {
        private static final int CONTROLS = 64;

        public Hyperpatch {
            points = List.copyOf(points);
            Map<String, List<BigDecimal>> meant = new TreeMap<>();
            fields.forEach((name, values) ->
                    meant.put(name, values.stream().map(Decimals::meant).toList()));
            fields = Collections.unmodifiableMap(meant);
        }

        @Check
        void check() {
            require(points.size() == CONTROLS, "/points", "must be 64 control points");
            fields.forEach((name, values) -> require(
                    values.size() == CONTROLS, "/fields/" + name.replace("~", "~0"), "must be 64 control values"));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.hyperpatch(this);
        }
    }

    @Word(
            name = "voxels",
            help = "Cubes of a grid: the cell [i, j, k] spans i·size to (i + 1)·size along x, and so on.")
    record Voxels(
            @Field(rule = POSITIVE) BigDecimal size,
            @Field(least = 1) List<List<Integer>> cells) implements Shape {
        private static final int FARTHEST = 1_000_000_000;

        public Voxels {
            size = Decimals.meant(size);
            cells = cells.stream().map(List::copyOf).toList();
        }

        @Check
        void check() {
            for (int i = 0; i < cells.size(); i++) {
                List<Integer> cell = cells.get(i);
                require(
                        cell.size() == 3 && Collections.min(cell) >= -FARTHEST && Collections.max(cell) <= FARTHEST,
                        "/cells/" + i,
                        "must be three whole numbers within ±" + FARTHEST);
            }
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.voxels(this);
        }
    }

    @Word(
            name = {"union", "difference", "intersection", "hull", "minkowski"},
            help = "Several shapes made one.")
    record Combined(Combiner by, @Field(least = 1) List<Shape> of) implements Shape {
        public Combined {
            of = List.copyOf(of);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.combined(this);
        }
    }

    /** A shape after the steps. */
    record Placed(Shape shape, List<Step> steps) implements Shape {
        public Placed {
            steps = List.copyOf(steps);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.placed(this);
        }
    }

    /** A mesh with exact points, as a local edit derives it. The protocol shows it rounded, as a mesh. */
    record Exact(List<ExactPoint> points, @Field(least = 1) List<List<Integer>> faces) implements Shape {
        public Exact {
            points = List.copyOf(points);
            faces = faces.stream().map(List::copyOf).toList();
        }

        @Check
        void check() {
            Checks.triangles(faces, points.size());
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.exact(this);
        }
    }

    /**
     * Facets together with the true surfaces that they stand for, as a blend, a push or a loft derives them. It is not
     * for programs to implement. The protocol shows it rounded, as a mesh.
     */
    non-sealed interface Derived extends Shape {
        /** Its facets alone. */
        Exact triangles();

        @Override
        default <R> R accept(Visitor<R> visitor) {
            return visitor.derived(this);
        }
    }

    /** A feature's whole shape as the protocol writes it, formulas and all. It cannot be part of another. */
    record Described(Map<String, Object> source) implements Shape {
        public Described {
            source = Values.of(source);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.unexpanded(this);
        }
    }

    /** Has a method for each kind, so that a forgotten one does not compile. It is not for programs to implement. */
    interface Visitor<R> {
        R box(Box shape);

        R cylinder(Cylinder shape);

        R cone(Cone shape);

        R sphere(Sphere shape);

        R torus(Torus shape);

        R halfspace(Halfspace shape);

        R polyhedron(Polyhedron shape);

        R mesh(Mesh shape);

        R extrude(Extrude shape);

        R revolve(Revolve shape);

        R hyperpatch(Hyperpatch shape);

        R voxels(Voxels shape);

        R combined(Combined shape);

        R placed(Placed shape);

        R exact(Exact shape);

        R derived(Derived shape);

        /** A described or generated shape, which only the model that it is in can turn into plain ones. */
        default R unexpanded(Shape shape) {
            throw new IllegalArgumentException("a shape has not been expanded");
        }
    }
}
