package org.hsms.representations.brep;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Topology;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.index.Buckets;
import org.hsms.representations.index.Partition;

/** An immutable half-edge B-rep in flat arrays. A face lies to the left of its half-edges, with material behind it. */
public final class Boundary {
    private final List<Point> points;
    private final List<Plane> planes;
    private final Halves halves;
    private final Buckets byFace;

    /** The table of half-edges, filled in before the boundary is made. */
    public static final class Halves {
        private final int[] origin;
        private final int[] next;
        private final int[] twin;
        private final int[] face;

        public Halves(int count) {
            origin = new int[count];
            next = new int[count];
            twin = new int[count];
            face = new int[count];
        }

        public void set(int half, int originVertex, int nextHalf, int twinHalf, int owner) {
            origin[half] = originVertex;
            next[half] = nextHalf;
            twin[half] = twinHalf;
            face[half] = owner;
        }
    }

    public Boundary(List<Point> points, List<Plane> planes, Halves halves) {
        this.points = points;
        this.planes = planes;
        this.halves = halves;
        byFace = new Buckets(halves.face, planes.size());
    }

    /** The place of each vertex. */
    public List<Point> points() {
        return points;
    }

    public int faceCount() {
        return planes.size();
    }

    public int halfCount() {
        return halves.origin.length;
    }

    public Plane plane(int face) {
        return planes.get(face);
    }

    public int[] halvesOf(int face) {
        return byFace.get(face);
    }

    public int origin(int half) {
        return halves.origin[half];
    }

    public int next(int half) {
        return halves.next[half];
    }

    public int twin(int half) {
        return halves.twin[half];
    }

    /** The next half-edge that leaves the same vertex. */
    public int rotated(int half) {
        return next(twin(half));
    }

    public int face(int half) {
        return halves.face[half];
    }

    public Point from(int half) {
        return points.get(origin(half));
    }

    public Point to(int half) {
        return from(next(half));
    }

    public Edges edgesOf(int face) {
        Edges edges = new Edges();
        for (int half : halvesOf(face)) {
            edges.add(from(half), to(half), null);
        }
        return edges;
    }

    /** Three corners for each triangle of a face, counter-clockwise from outside. */
    public List<Point> triangles(int face) {
        return Triangulation.of(plane(face), edgesOf(face));
    }

    /** The faces, each under its own number, for searching. They may have slits, so Booleans do not take them. */
    public Body faces() {
        return new Body(IntStream.range(0, faceCount())
                .mapToObj(f -> new Face(plane(f), edgesOf(f), true))
                .toList());
    }

    /** One half-edge of each loop. */
    public IntList loops() {
        IntArrayList loops = new IntArrayList();
        boolean[] seen = new boolean[halfCount()];
        for (int start = 0; start < seen.length; start++) {
            if (!seen[start]) {
                loops.add(start);
            }
            for (int half = start; !seen[half]; half = next(half)) {
                seen[half] = true;
            }
        }
        return loops;
    }

    /** The half-edges of a loop, in order. */
    public IntStream halvesOfLoop(int start) {
        return IntStream.iterate(start, half -> half >= 0, half -> next(half) == start ? -1 : next(half));
    }

    /** The places of a loop's vertices, in order. */
    public List<Point> loop(int start) {
        return halvesOfLoop(start).mapToObj(this::from).toList();
    }

    /** Some point in the interior of a face. */
    public Point pointIn(int face) {
        return Point.centroid(triangles(face));
    }

    /** The faces of each shell. */
    public Buckets shells() {
        Partition shells = new Partition(faceCount());
        for (int half = 0; half < halfCount(); half++) {
            shells.join(face(half), face(twin(half)));
        }
        return Buckets.of(shells.numbered());
    }

    public Topology topology() {
        int edges = halfCount() / 2;
        int rings = loops().size() - faceCount();
        int shells = shells().keyCount();
        int genus = shells - (points.size() - edges + faceCount() - rings) / 2;
        return new Topology(points.size(), edges, faceCount(), rings, shells, genus);
    }

    /** Whether an edge only splits a flat face, or a vertex an edge, as raw operators may leave them. */
    public boolean hasSplits() {
        return IntStream.range(0, halfCount())
                .anyMatch(half -> rotated(rotated(half)) == half
                        || (half < twin(half) && plane(face(half)).coincidence(plane(face(twin(half)))) > 0));
    }
}
