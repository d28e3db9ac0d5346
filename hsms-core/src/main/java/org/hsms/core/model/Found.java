package org.hsms.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The compound values that answer an {@link Ask}. A point or a vector is a list of x, y and z. */
public final class Found {
    private Found() {}

    /** Where a point lies. */
    public enum Side {
        OUT,
        ON,
        IN
    }

    /** The inertia tensor is about the centroid. The answer's own error is that of the mass. */
    public record Moments(
            double mass,
            List<Double> centroid,
            List<List<Double>> inertia,
            OptionalDouble centroidError,
            OptionalDouble inertiaError) {}

    /** The normal points out of the solid, and the feature is the one whose surface was hit. */
    public record Hit(double distance, List<Double> point, List<Double> normal, String feature) {}

    /** A letter for each cell, x fastest and z slowest: F for full, E for empty, and B where a boundary may pass. */
    public record Grid(Span bounds, List<Integer> counts, String cells) {}

    /** Some of the {@code total} items. */
    public record Page<T>(long total, List<T> items) {}

    /** A face with its outward normal and its loops, the outer one first. */
    public record FaceRow(int id, List<Double> normal, List<List<HalfRow>> loops) {}

    /** A half-edge and the vertex that it leaves. Its twin has the opposite id. */
    public record HalfRow(int id, int vertex, List<Double> at) {}

    /**
     * A true face: a connected part of the boundary that lies on one true surface.
     *
     * @param facets the ids of the B-rep's faces that stand for it
     * @param feature the latest that gives it area
     * @param approximate whether its surface or some of its rim is known only through the facets
     */
    public record Face(
            String name, Surface surface, double area, List<Integer> facets, String feature, boolean approximate) {}

    /**
     * A plane, cylinder, cone, sphere or torus with the parameters that it has, or another type with few or none.
     *
     * @param origin a point of a plane or of a cylinder's axis, a cone's apex, or a centre
     * @param axis of unit length. A plane's is its outward normal, and a cone opens along its own.
     * @param radius of a cone, the largest that the face has; of a torus, the major one
     * @param angle between a cone and its axis, in degrees
     */
    public record Surface(
            String type,
            Optional<List<Double>> origin,
            Optional<List<Double>> axis,
            OptionalDouble radius,
            OptionalDouble minor,
            OptionalDouble angle) {}

    /**
     * A true edge. Seen from outside, the first of its two faces lies to its left.
     *
     * @param tangent whether the faces are; then it is not convex
     * @param vertices its start and its end, or none for a closed rim
     * @param approximate whether some of it follows the facets
     */
    public record Edge(
            String name,
            Curve curve,
            double length,
            List<String> faces,
            boolean convex,
            boolean tangent,
            List<Vertex> vertices,
            boolean approximate) {}

    /**
     * A line, circle, ellipse or spline.
     *
     * @param middle the point halfway along it
     * @param axis a line's direction, or the normal about which a circle or an ellipse runs counter-clockwise
     * @param radius of an ellipse, the major one
     */
    public record Curve(
            String type,
            List<Double> middle,
            Optional<List<Double>> centre,
            Optional<List<Double>> axis,
            OptionalDouble radius,
            OptionalDouble minor) {}

    /** A point where true edges end. */
    public record Vertex(String name, List<Double> at) {}

    /**
     * The least distance between two things, and a point of each at which it is taken.
     *
     * @param angle from 0 to 90 degrees, if each is flat or straight or has an axis
     */
    public record Separation(double distance, List<List<Double>> points, OptionalDouble angle) {}

    /** A cell of the octree: full, or else on the boundary. */
    public record Cube(List<Double> min, double size, boolean full) {}

    /** The 64 control points of a hyperpatch, u fastest and w slowest, and each field's 64 control values. */
    public record Net(List<List<Double>> points, Map<String, List<Double>> fields) {}

    /**
     * A face to draw. Its corners come loop after loop, the outer loop first.
     *
     * @param loops how many corners each loop has
     * @param edges the edge that leaves each corner
     * @param points x, y and z of each corner
     * @param triangles three corners for each, by their places in these lists
     * @param surface the type of its true surface and a key. Faces that touch and have the same are one true face, and
     *     an edge between two that differ is part of a true edge. There is none for a facet that only stands in.
     * @param normals x, y and z of the true surface's normal at each corner; empty if that is flat or not known
     */
    public record Drawn(
            int id,
            List<Float> normal,
            List<Integer> loops,
            List<Integer> vertices,
            List<Integer> edges,
            List<Float> points,
            List<Integer> triangles,
            Optional<String> surface,
            List<Float> normals) {

        /** A face whose true surface is not known. */
        public Drawn(
                int id,
                List<Float> normal,
                List<Integer> loops,
                List<Integer> vertices,
                List<Integer> edges,
                List<Float> points,
                List<Integer> triangles) {
            this(id, normal, loops, vertices, edges, points, triangles, Optional.empty(), List.of());
        }
    }

    /**
     * What a revision changed in the picture of one solid: the ids of the faces that went, and those that came or
     * changed.
     */
    public record Redrawn(boolean exists, Placement placement, List<Integer> removed, List<Drawn> faces) {}

    /** A feature's own shape, to draw. */
    public record Operand(String id, Feature.Op op, List<Drawn> faces) {}

    /** A colour such as #3b78d8, and the name of a material. */
    public record Paint(Optional<String> colour, Optional<String> material) {}

    /** One moment of a motion: where the parts that have moved stand, and the pairs that share volume. */
    public record Frame(double time, Map<String, Placement> placements, List<List<String>> clashes) {}
}
