package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Placement;
import org.hsms.representations.brep.Boundary;
import org.jspecify.annotations.Nullable;

/**
 * A mutable half-edge B-rep with rings, voids and a placement. {@link #apply} is its only way to change. It is not
 * thread-safe.
 */
public final class Brep {
    final Int2ObjectOpenHashMap<Vertex> vertices = new Int2ObjectOpenHashMap<>();
    final Int2ObjectOpenHashMap<Half> edges = new Int2ObjectOpenHashMap<>();
    final Int2ObjectOpenHashMap<Facet> faces = new Int2ObjectOpenHashMap<>();
    final Shells shells = new Shells();
    Placement placement = Placement.IDENTITY;

    // The highest ids ever used. They never fall, so an id returns only when an inverse brings it back.
    int lastVertex;
    int lastEdge;
    int lastFace;

    /** Built at the first edit; replaying a log needs none. */
    @Nullable
    FaceIndex index;

    private final Operators operators = new Operators(this);

    /**
     * Applies an operator.
     *
     * @throws KernelFault if a precondition fails, with nothing changed
     */
    public void apply(EulerOp op) {
        try {
            operators.apply(op);
        } catch (KernelFault broken) {
            throw new KernelFault(op.name() + " does not apply: " + broken.getMessage());
        }
    }

    public Placement placement() {
        return placement;
    }

    public boolean isEmpty() {
        return faces.isEmpty();
    }

    public int faceCount() {
        return faces.size();
    }

    public Shells shells() {
        return shells;
    }

    public @Nullable Vertex findVertex(int id) {
        return vertices.get(id);
    }

    public @Nullable Facet findFace(int id) {
        return faces.get(id);
    }

    public @Nullable Half findHalf(int id) {
        Half forward = edges.get(Math.abs(id));
        return forward == null || id > 0 ? forward : forward.twin;
    }

    public Half half(int id) {
        return existing(findHalf(id), "half-edge", id);
    }

    public Vertex vertex(int id) {
        return existing(findVertex(id), "vertex", id);
    }

    public Facet face(int id) {
        return existing(findFace(id), "face", id);
    }

    private static <T> T existing(@Nullable T found, String kind, int id) {
        if (found == null) {
            throw new KernelFault("there is no " + kind + " " + id);
        }
        return found;
    }

    public Loop loopAt(EulerOp.Corner corner) {
        if (corner.leaving() == 0) {
            return existing(vertex(corner.vertex()).lone, "lone vertex", corner.vertex());
        }
        Half half = half(corner.leaving());
        KernelFault.require(half.origin.id == corner.vertex(), "the half-edge does not leave the corner's vertex");
        return half.loop;
    }

    /** The ids of all the edges, ascending. */
    public int[] edgeIds() {
        return edges.keySet().intStream().sorted().toArray();
    }

    public int newVertexId() {
        return ++lastVertex;
    }

    public int newEdgeId() {
        return ++lastEdge;
    }

    public int newFaceId() {
        return ++lastFace;
    }

    public int lastFaceId() {
        return lastFace;
    }

    /** The index, up to date. Ask only while the B-rep is a valid solid. */
    public FaceIndex index() {
        if (index == null) {
            index = new FaceIndex(this);
        }
        index.catchUp();
        return index;
    }

    /** An immutable copy, in the solid's own coordinates. Ask only while the B-rep is a valid solid. */
    public Boundary boundary() {
        List<Point> points = new ArrayList<>();
        Int2IntOpenHashMap vertexNumbers = new Int2IntOpenHashMap();
        List<Plane> planes = new ArrayList<>();
        List<Half> halves = new ArrayList<>();
        Int2IntOpenHashMap halfNumbers = new Int2IntOpenHashMap();
        IntArrayList owners = new IntArrayList();
        for (int id : faces.keySet().intStream().sorted().toArray()) {
            for (Loop loop : face(id).loops) {
                KernelFault.require(loop.first != null, "a loop has no edges");
                for (Half half : loop.halves()) {
                    halfNumbers.put(half.id, halves.size());
                    halves.add(half);
                    owners.add(planes.size());
                    if (!vertexNumbers.containsKey(half.origin.id)) {
                        vertexNumbers.put(half.origin.id, points.size());
                        points.add(half.from());
                    }
                }
            }
            planes.add(face(id).derivePlane());
        }
        Boundary.Halves table = new Boundary.Halves(halves.size());
        for (int i = 0; i < halves.size(); i++) {
            Half half = halves.get(i);
            table.set(
                    i,
                    vertexNumbers.get(half.origin.id),
                    halfNumbers.get(half.next.id),
                    halfNumbers.get(-half.id),
                    owners.getInt(i));
        }
        return new Boundary(points, planes, table);
    }
}
