package org.hsms.core.model;

import java.util.List;
import java.util.Optional;

/**
 * A radial-edge complex: any number of faces may meet at an edge, and each face has a region on both sides. Ids are
 * places in these lists, from 1. Regions of material have ids from 1, enclosed empty ones below 0, and the outside is
 * 0.
 */
public record Complex(List<Vertex> vertices, List<Edge> edges, List<Face> faces, List<Region> regions) {
    /** The face that holds something loose or, if that is 0, the region. */
    public record Holder(int face, int region) {}

    /** A vertex has a holder if it is on no edge. */
    public record Vertex(int id, List<Double> at, List<Integer> edges, Optional<Holder> within) {}

    /** An edge's faces are in order around it. It has a holder if it bounds no face, or lies within one. */
    public record Edge(int id, List<Integer> vertices, double length, List<Integer> faces, Optional<Holder> within) {}

    /**
     * A face's normal points to the region in front. A dangling face has one region on both sides.
     *
     * @param triangles to draw: x, y and z of each corner
     */
    public record Face(
            int id,
            double area,
            List<Double> normal,
            List<Integer> edges,
            int back,
            int front,
            List<Float> triangles) {}

    /** A shell lists faces: with its id one that has the region behind it, and negated one that has it in front. */
    public record Region(int id, double volume, List<List<Integer>> shells) {}

    /** One cell of a mesh. */
    public record Tetrahedron(List<List<Double>> points, int region) {}

    /**
     * A mesh, and some of its cells. The angles are dihedral, in degrees; the median is that of each cell's smallest.
     */
    public record Meshed(
            int total,
            double volume,
            double leastAngle,
            double medianLeastAngle,
            double greatestAngle,
            List<Tetrahedron> items) {}
}
