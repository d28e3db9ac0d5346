package org.hsms.representations.brep.patch;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.HalfEdge;
import org.hsms.representations.brep.store.Loop;
import org.hsms.representations.brep.store.Vertex;

/** Makes the new edges of a patch, each in its right place around its two vertices. Faces are left to regrouping. */
final class EdgeInsertion {
    private final OperatorLog log;
    private final Brep brep;
    private final Boundary fresh;
    private final Matching matching;
    private final Budget budget;

    /** By new half-edge: its id, and the id of its origin. */
    private final int[] ids;

    private final int[] origins;

    /** The half-edges around each vertex that gains an edge, as a ring of ids linked both ways. */
    private final Int2IntOpenHashMap following = new Int2IntOpenHashMap();

    private final Int2IntOpenHashMap preceding = new Int2IntOpenHashMap();

    /** The constructor reads the stored B-rep, so it must run before any edge is removed. */
    EdgeInsertion(OperatorLog log, Boundary fresh, Matching matching, Budget budget) {
        this.log = log;
        this.fresh = fresh;
        this.matching = matching;
        this.budget = budget;
        brep = log.brep();
        ids = new int[fresh.halfCount()];
        origins = new int[fresh.halfCount()];
        chooseIds();
        linkRotations();
    }

    /** The stored id of a real half-edge of the new boundary. */
    int id(int half) {
        return ids[half];
    }

    private boolean isNew(int half) {
        return matching.isReal(half) && matching.kept(half) == null;
    }

    private void chooseIds() {
        int[] newVertices = new int[fresh.points().size()];
        for (int half = 0; half < ids.length; half++) {
            if (matching.isReal(half)) {
                HalfEdge kept = matching.kept(half);
                int twin = fresh.twin(half);
                ids[half] = kept != null ? kept.id() : twin < half ? -ids[twin] : brep.newEdgeId();
                Vertex stored = matching.origin(half);
                if (stored == null && newVertices[fresh.origin(half)] == 0) {
                    newVertices[fresh.origin(half)] = brep.newVertexId();
                }
                origins[half] = stored != null ? stored.id() : newVertices[fresh.origin(half)];
            }
        }
    }

    /** In the window the new boundary gives the order. Outside, a new edge replaces the one that it continues. */
    private void linkRotations() {
        Int2IntOpenHashMap replacements = new Int2IntOpenHashMap();
        for (int half = 0; half < ids.length; half++) {
            budget.checkTime(half);
            HalfEdge continued = matching.continued(half);
            if (continued != null) {
                replacements.put(continued.id(), ids[half]);
            } else if (matching.isReal(half)) {
                KernelFault.require(matching.isReal(fresh.rotated(half)), "an edge appeared at the window's wall");
                link(ids[half], ids[fresh.rotated(half)]);
            }
        }
        for (int half = 0; half < ids.length; half++) {
            HalfEdge first = matching.continued(half);
            for (HalfEdge at = first;
                    at != null && !following.containsKey(replacements.getOrDefault(at.id(), at.id())); ) {
                HalfEdge next = at.rotated();
                link(replacements.getOrDefault(at.id(), at.id()), replacements.getOrDefault(next.id(), next.id()));
                at = next;
            }
        }
    }

    private void link(int half, int next) {
        following.put(half, next);
        preceding.put(next, half);
    }

    /** Takes a half-edge out of its ring, and returns the one that then leaves its corner. */
    private int unlink(int half) {
        int next = following.get(half);
        link(preceding.get(half), next);
        return next == half ? 0 : next;
    }

    /** Insertion is removal read backward: taking the edges out, last first, gives each its two corners. */
    void insert(IntUnaryOperator wantedFace) {
        BitSet closesLoop = new BitSet();
        IntArrayList order = order(closesLoop);
        budget.keep((double) order.size() * Footprint.STORED_EDGE);
        int[] leaving = new int[ids.length];
        for (int i = order.size() - 1; i >= 0; i--) {
            budget.checkTime(i);
            int half = order.getInt(i);
            leaving[half] = unlink(ids[half]);
            leaving[fresh.twin(half)] = unlink(-ids[half]);
        }
        for (int i = 0; i < order.size(); i++) {
            budget.checkTime();
            budget.advance(i, order.size());
            int half = order.getInt(i);
            int twin = fresh.twin(half);
            EulerOp.Corner from = new EulerOp.Corner(origins[half], leaving[half]);
            EulerOp.Corner to = new EulerOp.Corner(origins[twin], leaving[twin]);
            if (from.leaving() == 0 && to.leaving() == 0) {
                log.run(new EulerOp.Seed(true, from.vertex(), place(half), brep.newFaceId()));
            }
            if (to.leaving() == 0) {
                log.run(new EulerOp.Spur(true, ids[half], from, to.vertex(), place(twin)));
            } else if (from.leaving() == 0) {
                log.run(new EulerOp.Spur(true, ids[twin], to, from.vertex(), place(half)));
            } else {
                join(ids[half], from, to, closesLoop.get(half) ? wantedFace.applyAsInt(fresh.face(half)) : 0);
            }
        }
    }

    private ExactPoint place(int half) {
        Vertex stored = matching.origin(half);
        if (stored != null) {
            return stored.at();
        }
        ExactPoint at = fresh.from(half).canonical();
        int bits = new Vec4(at.x(), at.y(), at.z(), at.w()).bitLength();
        budget.checkBits(bits);
        budget.keep(Math.max(0, bits - Footprint.USUAL_BITS) * Footprint.STORED_BIT);
        return at;
    }

    private void join(int edge, EulerOp.Corner from, EulerOp.Corner to, int wantedFace) {
        Loop a = brep.loopAt(from);
        Loop b = brep.loopAt(to);
        if (a.equals(b)) {
            boolean isFree = wantedFace != 0 && brep.findFace(wantedFace) == null;
            log.run(new EulerOp.SplitFace(true, edge, from, to, isFree ? wantedFace : brep.newFaceId()));
            return;
        }
        boolean aMoves = a.face().loopCount() < b.face().loopCount();
        log.move(aMoves ? a : b, (aMoves ? b : a).face());
        log.run(new EulerOp.Bridge(true, edge, from, to));
    }

    /** Loop by loop, each from a neighbour that is done, so that nearly every edge is a spur or closes a face. */
    private IntArrayList order(BitSet closesLoop) {
        IntArrayList order = new IntArrayList();
        BitSet walked = new BitSet();
        IntArrayFIFOQueue starts = new IntArrayFIFOQueue();
        for (int half = 0; half < ids.length; half++) {
            if (isNew(half) && matching.origin(half) != null) {
                starts.enqueue(half);
            }
        }
        for (int seed = 0; seed < ids.length || !starts.isEmpty(); ) {
            int start = starts.isEmpty() ? seed++ : starts.dequeueInt();
            int before = order.size();
            for (int half = start; isNew(start) && !walked.get(half); half = fresh.next(half)) {
                walked.set(half);
                if (isNew(half) && !walked.get(fresh.twin(half))) {
                    order.add(half);
                    starts.enqueue(fresh.twin(half));
                }
            }
            if (order.size() > before) {
                closesLoop.set(order.getInt(order.size() - 1));
            }
        }
        return order;
    }
}
