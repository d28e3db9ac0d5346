package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A solid, described. Numbers are rounded to 15 significant digits. A round shape with {@code segments} is exactly
 * that polyhedron; with {@link #ROUND} it is faceted within the model's tolerance.
 */
public sealed interface Shape {
    /** As {@code segments}: the shape is truly round. */
    int ROUND = 0;

    /** This shape after the steps. */
    default Shape place(Step... steps) {
        return new Placed(this, List.of(steps));
    }

    /** From the origin to {@code size}, or centred on the origin. */
    record Box(Vec3 size, boolean center) implements Shape {}

    /** About z, from z = 0 up, or centred. */
    record Cylinder(BigDecimal r, BigDecimal h, boolean center, int segments) implements Shape {
        public Cylinder {
            r = Decimals.meant(r);
            h = Decimals.meant(h);
        }
    }

    /** About z, with radius {@code r1} below and {@code r2} above; one of the two may be zero. */
    record Cone(BigDecimal r1, BigDecimal r2, BigDecimal h, boolean center, int segments) implements Shape {
        public Cone {
            r1 = Decimals.meant(r1);
            r2 = Decimals.meant(r2);
            h = Decimals.meant(h);
        }
    }

    /** About the origin, with its poles on z. */
    record Sphere(BigDecimal r, int segments) implements Shape {
        public Sphere {
            r = Decimals.meant(r);
        }
    }

    /** A tube of radius {@code minor} along a circle of radius {@code major} about z. */
    record Torus(BigDecimal major, BigDecimal minor, int segments) implements Shape {
        public Torus {
            major = Decimals.meant(major);
            minor = Decimals.meant(minor);
        }
    }

    /** The points with normal · p ≤ offset. */
    record Halfspace(Vec3 normal, BigDecimal offset) implements Shape {
        public Halfspace {
            offset = Decimals.meant(offset);
        }
    }

    /** Faces list indexes of points, counter-clockwise from outside. A bent face is cut into triangles. */
    record Polyhedron(List<Vec3> points, List<List<Integer>> faces) implements Shape {
        public Polyhedron {
            points = List.copyOf(points);
            faces = faces.stream().map(List::copyOf).toList();
        }
    }

    /** A profile swept from z = 0 to z = h, where it is scaled by {@code scale} and has turned clockwise by {@code twist} degrees. A twist or an uneven scale bends the sides, which are then faceted in {@code slices} equal layers. A twisted outline is first divided into at least {@code segments} edges. */
    record Extrude(Profile profile, BigDecimal h, Vec2 scale, int slices, BigDecimal twist, int segments)
            implements Shape {
        public Extrude {
            h = Decimals.meant(h);
            twist = Decimals.meant(twist);
        }

        public Extrude(Profile profile, BigDecimal h, Vec2 scale, int slices) {
            this(profile, h, scale, slices, BigDecimal.ZERO, 0);
        }
    }

    /** A profile of (r, z) turned about z; {@code segments} counts the steps of a full turn. */
    record Revolve(Profile profile, BigDecimal angle, int segments) implements Shape {
        public Revolve {
            angle = Decimals.meant(angle);
        }
    }

    /**
     * A tricubic Bézier volume: 64 control points, u fastest and w slowest. Each field has 64 control values, and holds
     * within the patch.
     */
    record Hyperpatch(List<Vec3> points, Map<String, List<BigDecimal>> fields) implements Shape {
        public Hyperpatch {
            points = List.copyOf(points);
            Map<String, List<BigDecimal>> meant = new TreeMap<>();
            fields.forEach((name, values) ->
                    meant.put(name, values.stream().map(Decimals::meant).toList()));
            fields = Collections.unmodifiableMap(meant);
        }
    }

    /** Cubes of a grid. The cell [i, j, k] spans i·size to (i + 1)·size along x, and so on. */
    record Voxels(BigDecimal size, List<List<Integer>> cells) implements Shape {
        public Voxels {
            size = Decimals.meant(size);
            cells = cells.stream().map(List::copyOf).toList();
        }
    }

    /** Several shapes made one. */
    record Combined(Combiner by, List<Shape> of) implements Shape {
        public Combined {
            of = List.copyOf(of);
        }
    }

    /** A shape after the steps. */
    record Placed(Shape shape, List<Step> steps) implements Shape {
        public Placed {
            steps = List.copyOf(steps);
        }
    }

    /** A closed surface of triangles, counter-clockwise from outside. It may cross and touch itself: the solid is what it winds around positively. */
    record Mesh(List<Vec3> points, List<List<Integer>> faces) implements Shape {
        public Mesh {
            points = List.copyOf(points);
            faces = faces.stream().map(List::copyOf).toList();
        }
    }

    /** A mesh with exact points, as a local edit derives it. The protocol shows it rounded, as a mesh. */
    record Exact(List<ExactPoint> points, List<List<Integer>> faces) implements Shape {
        public Exact {
            points = List.copyOf(points);
            faces = faces.stream().map(List::copyOf).toList();
        }
    }

    /** A feature's whole shape as the protocol writes it, so with formulas, parts, patterns or sweeps. It cannot be part of another. */
    record Described(Map<String, Object> source) implements Shape {
        public Described {
            source = Values.of(source);
        }
    }
}
