package org.hsms.representations.brep.store;

import static org.hsms.core.check.KernelFault.require;

import java.util.function.Consumer;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;

/** The Euler operators. Each checks all its preconditions before it changes anything. */
final class Operators {
    private final Brep brep;
    private final PointerSurgery surgery;

    Operators(Brep brep) {
        this.brep = brep;
        surgery = new PointerSurgery(brep);
    }

    void apply(EulerOp op) {
        if (op instanceof EulerOp.Spur spur) {
            either(spur.forward(), spur, this::mev, this::kev);
        } else if (op instanceof EulerOp.SplitFace split) {
            either(split.forward(), split, this::mef, this::kef);
        } else if (op instanceof EulerOp.Seed seed) {
            either(seed.forward(), seed, this::mvfs, this::kvfs);
        } else if (op instanceof EulerOp.Bridge bridge) {
            either(bridge.forward(), bridge, this::mekr, this::kemr);
        } else if (op instanceof EulerOp.Glue glue) {
            either(glue.forward(), glue, this::attach, this::detach);
        } else if (op instanceof EulerOp.SplitEdge split) {
            either(split.forward(), split, this::semv, this::jekv);
        } else if (op instanceof EulerOp.MoveRing ring) {
            ring(ring);
        } else if (op instanceof EulerOp.MoveVertex move) {
            surgery.replace(vertexAt(move.vertex(), move.from()), new Vertex(move.vertex(), move.to()));
        } else {
            EulerOp.Place place = (EulerOp.Place) op;
            require(brep.placement.equals(place.from()), "the solid is elsewhere");
            brep.placement = place.to();
        }
    }

    private static <T> void either(boolean forward, T op, Consumer<T> make, Consumer<T> kill) {
        (forward ? make : kill).accept(op);
    }

    private void mvfs(EulerOp.Seed op) {
        requireFreeVertex(op.vertex());
        requireFreeFace(op.face());
        surgery.newLoop(makeFace(op.face())).startAt(makeVertex(op.vertex(), op.at()), null);
    }

    private void kvfs(EulerOp.Seed op) {
        vertexAt(op.vertex(), op.at());
        requireOnlyLoop(brep.loopAt(new EulerOp.Corner(op.vertex(), 0)), op.face());
        brep.faces.remove(op.face());
        brep.vertices.remove(op.vertex());
    }

    private void mev(EulerOp.Spur op) {
        Loop loop = brep.loopAt(op.from());
        requireFreeVertex(op.vertex());
        requireFreeEdge(op.edge());
        makeVertex(op.vertex(), op.at());
        HalfEdge half = surgery.link(op.edge(), op.from(), new EulerOp.Corner(op.vertex(), 0), loop);
        loop.startAt(half.origin, half);
    }

    private void kev(EulerOp.Spur op) {
        HalfEdge half = edgeBetween(op.edge(), op.from(), new EulerOp.Corner(op.vertex(), 0));
        vertexAt(op.vertex(), op.at());
        surgery.unlink(half);
        half.loop.startAt(half.origin, brep.findHalf(op.from().leaving()));
        brep.vertices.remove(op.vertex());
    }

    private void semv(EulerOp.SplitEdge op) {
        HalfEdge split = brep.half(op.split());
        requireFreeVertex(op.vertex());
        requireFreeEdge(op.edge());
        surgery.divide(split, op.edge(), makeVertex(op.vertex(), op.at()));
    }

    private void jekv(EulerOp.SplitEdge op) {
        HalfEdge split = brep.half(op.split());
        HalfEdge onward = brep.half(op.edge());
        require(
                onward.origin.equals(vertexAt(op.vertex(), op.at()))
                        && split.next.equals(onward)
                        && onward.rotated().equals(split.twin)
                        && !onward.equals(split.twin),
                "the vertex does not join just these two edges");
        require(!split.origin.equals(onward.twin.origin), "an edge joins two different vertices");
        surgery.fuse(split, onward);
        brep.vertices.remove(op.vertex());
    }

    private void mef(EulerOp.SplitFace op) {
        Loop loop = brep.loopAt(op.from());
        require(loop.equals(brep.loopAt(op.to())), "the corners are in different loops");
        require(op.from().vertex() != op.to().vertex(), "an edge joins two different vertices");
        requireFreeEdge(op.edge());
        requireFreeFace(op.face());
        HalfEdge half = surgery.link(op.edge(), op.from(), op.to(), loop);
        surgery.part(loop, half.origin, half, half.twin.origin, half.twin);
        surgery.move(half.loop, makeFace(op.face()));
    }

    private void kef(EulerOp.SplitFace op) {
        HalfEdge half = edgeBetween(op.edge(), op.from(), op.to());
        require(!half.loop.equals(half.twin.loop), "the edge has one loop on both sides");
        requireOnlyLoop(half.loop, op.face());
        surgery.move(half.loop, half.twin.loop.face);
        Loop merged = surgery.merge(half.loop, half.twin.loop);
        surgery.unlink(half);
        merged.startAt(half.origin, brep.half(op.from().leaving()));
        brep.faces.remove(op.face());
    }

    private void mekr(EulerOp.Bridge op) {
        Loop a = brep.loopAt(op.from());
        Loop b = brep.loopAt(op.to());
        require(!a.equals(b) && a.face.equals(b.face), "the corners are not in two loops of one face");
        require(op.from().vertex() != op.to().vertex(), "an edge joins two different vertices");
        requireFreeEdge(op.edge());
        HalfEdge half = surgery.link(op.edge(), op.from(), op.to(), surgery.merge(a, b));
        half.loop.startAt(half.origin, half);
    }

    private void kemr(EulerOp.Bridge op) {
        HalfEdge half = edgeBetween(op.edge(), op.from(), op.to());
        require(half.loop.equals(half.twin.loop), "the edge has two loops");
        surgery.unlink(half);
        surgery.part(
                half.loop,
                half.origin,
                brep.findHalf(op.from().leaving()),
                half.twin.origin,
                brep.findHalf(op.to().leaving()));
    }

    private void attach(EulerOp.Glue op) {
        Loop loop = brep.loopAt(op.loop());
        StoredFace into = brep.face(op.into());
        requireOnlyLoop(loop, op.face());
        require(op.face() != op.into(), "a face cannot be a ring of itself");
        boolean joined = brep.shells.joined(loop.face, into);
        require(joined != op.acrossShells(), joined ? "the faces are in one shell" : "the faces are in two shells");
        surgery.move(loop, into);
        brep.faces.remove(op.face());
    }

    private void detach(EulerOp.Glue op) {
        Loop loop = spareLoop(op.loop(), op.into());
        requireFreeFace(op.face());
        boolean joined = brep.shells.staysJoinedWithout(loop);
        require(joined != op.acrossShells(), joined ? "it would not split the shell" : "it would split the shell");
        surgery.move(loop, makeFace(op.face()));
    }

    private void ring(EulerOp.MoveRing op) {
        Loop loop = spareLoop(op.loop(), op.from());
        require(brep.shells.allowsRing(loop, brep.face(op.to())), "it would join or split shells");
        surgery.move(loop, brep.face(op.to()));
    }

    private HalfEdge edgeBetween(int edge, EulerOp.Corner from, EulerOp.Corner to) {
        HalfEdge half = brep.half(edge);
        require(
                half.cornerWithout().equals(from) && half.twin.cornerWithout().equals(to),
                "the corners are not where the edge ends");
        return half;
    }

    private Vertex vertexAt(int id, ExactPoint at) {
        Vertex vertex = brep.vertex(id);
        require(vertex.at().equals(at), "the vertex is elsewhere");
        return vertex;
    }

    private Loop spareLoop(EulerOp.Corner corner, int face) {
        Loop loop = brep.loopAt(corner);
        require(loop.face.id == face && loop.face.loopCount() > 1, "that is not a spare loop of the face");
        return loop;
    }

    private static void requireOnlyLoop(Loop loop, int face) {
        require(loop.face.id == face && loop.face.loopCount() == 1, "that is not the only loop of the face");
    }

    private void requireFreeVertex(int id) {
        require(id > 0 && !brep.vertices.containsKey(id), "the vertex id is not free");
    }

    private void requireFreeEdge(int id) {
        require(Math.abs(id) > 0 && brep.findHalf(id) == null, "the edge id is not free");
    }

    private void requireFreeFace(int id) {
        require(id > 0 && !brep.faces.containsKey(id), "the face id is not free");
    }

    private Vertex makeVertex(int id, ExactPoint at) {
        Vertex vertex = new Vertex(id, at);
        brep.vertices.put(id, vertex);
        brep.lastVertex = Math.max(brep.lastVertex, id);
        return vertex;
    }

    private StoredFace makeFace(int id) {
        StoredFace face = new StoredFace(id, brep);
        brep.faces.put(id, face);
        brep.changed(id);
        brep.lastFace = Math.max(brep.lastFace, id);
        return face;
    }
}
