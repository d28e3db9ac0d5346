package org.hsms.representations.brep.store;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Face;
import org.jspecify.annotations.Nullable;

/**
 * A mutable half-edge B-rep with rings, voids and a placement. {@link #apply} is its only way to change. It is not
 * thread-safe.
 */
public final class Brep {
    final Int2ObjectOpenHashMap<Vertex> vertices = new Int2ObjectOpenHashMap<>();
    final Int2ObjectOpenHashMap<HalfEdge> edges = new Int2ObjectOpenHashMap<>();
    final Int2ObjectOpenHashMap<StoredFace> faces = new Int2ObjectOpenHashMap<>();
    final Shells shells = new Shells();
    Placement placement = Placement.IDENTITY;

    // The highest ids ever used. They never fall, so an id returns only when an inverse brings it back.
    int lastVertex;
    int lastEdge;
    int lastFace;

    /** Built at the first edit; replaying a log needs none. */
    @Nullable
    FaceIndex index;

    /** The faces of the last snapshot, unless so many have changed that it is of no use. */
    private @Nullable FaceTrie viewed;

    private IntSet unviewed = new IntOpenHashSet();
    private final Operators operators = new Operators(this);
    private long operatorSum;

    /**
     * Applies an operator.
     *
     * @throws KernelFault if a precondition fails, with nothing changed
     */
    public void apply(EulerOp op) {
        try {
            operators.apply(op);
            operatorSum += OperatorSum.of(op);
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

    public @Nullable StoredFace findFace(int id) {
        return faces.get(id);
    }

    public @Nullable HalfEdge findHalf(int id) {
        HalfEdge forward = edges.get(Math.abs(id));
        return forward == null || id > 0 ? forward : forward.twin;
    }

    public HalfEdge half(int id) {
        return existing(findHalf(id), "half-edge", id);
    }

    public Vertex vertex(int id) {
        return existing(findVertex(id), "vertex", id);
    }

    public StoredFace face(int id) {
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
        HalfEdge half = half(corner.leaving());
        KernelFault.require(half.origin.id == corner.vertex(), "the half-edge does not leave the corner's vertex");
        return half.loop;
    }

    public int edgeCount() {
        return edges.size();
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

    /** The {@link OperatorSum} of all that has been applied. */
    public long operatorSum() {
        return operatorSum;
    }

    public Snapshot.LastIds lastIds() {
        return new Snapshot.LastIds(lastVertex, lastEdge, lastFace);
    }

    /** Frees the ids that were given out since. Nothing may bear one of them. */
    public void rewindIds(Snapshot.LastIds earlier) {
        lastVertex = earlier.vertex();
        lastEdge = earlier.edge();
        lastFace = earlier.face();
    }

    /** The index, up to date. Ask only while the B-rep is a valid solid. */
    public FaceIndex index() {
        return index(Budget.unlimited());
    }

    public FaceIndex index(Budget budget) {
        if (index == null) {
            index = new FaceIndex(this);
        }
        index.catchUp(budget);
        return index;
    }

    /** A snapshot costs what changed since the last one. Ask only while the B-rep is a valid solid. */
    public Snapshot snapshot() {
        int[] ids = (viewed == null ? faces.keySet() : unviewed)
                .intStream()
                .sorted()
                .toArray();
        viewed = (viewed == null ? FaceTrie.EMPTY : viewed)
                .with(ids, id -> faces.containsKey(id) ? faces.get(id).view() : null);
        unviewed = new IntOpenHashSet();
        return new Snapshot(viewed, lastIds());
    }

    /** Notes that a face is not what the last snapshot has under its id. */
    void changed(int face) {
        if (viewed != null && unviewed.add(face) && unviewed.size() > 2 * faces.size() + Face.FEW_EDGES) {
            viewed = null;
            unviewed = new IntOpenHashSet();
        }
    }

    /** An independent copy of this B-rep, which must be empty. */
    public Brep emptyTwin() {
        KernelFault.require(isEmpty(), "the B-rep is not empty");
        Brep twin = new Brep();
        twin.placement = placement;
        twin.operatorSum = operatorSum;
        twin.rewindIds(lastIds());
        return twin;
    }

    /** Loads a checkpoint. The B-rep must be new. */
    public void restore(Snapshot snapshot, Placement placed) {
        placement = placed;
        PointerSurgery surgery = new PointerSurgery(this);
        for (FaceView view : snapshot.faces()) {
            StoredFace face = new StoredFace(view.id(), this);
            faces.put(face.id, face);
            view.loops().forEach(loop -> surgery.restore(loop, face));
            face.view = view;
        }
        viewed = snapshot.trie();
        rewindIds(snapshot.lastIds());
    }

    /** Frees the index's memory. The index is built afresh when it is next asked for. */
    public void dropIndex() {
        index = null;
    }
}
