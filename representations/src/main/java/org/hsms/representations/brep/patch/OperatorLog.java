package org.hsms.representations.brep.patch;

import java.util.List;
import org.hsms.core.model.EulerOp;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.Loop;
import org.hsms.representations.brep.store.StoredFace;

/** Applies Euler operators to a B-rep and writes them down. Picks the operator where that depends on the shells. */
public final class OperatorLog {
    private final Brep brep;
    private final List<EulerOp> applied;

    /** Each operator is added to {@code applied} once it has applied, so the log can always be run backward. */
    public OperatorLog(Brep brep, List<EulerOp> applied) {
        this.brep = brep;
        this.applied = applied;
    }

    public Brep brep() {
        return brep;
    }

    public void run(EulerOp op) {
        brep.apply(op);
        applied.add(op);
    }

    /** Makes a spare loop a face of its own. */
    void detach(Loop loop, int face) {
        run(new EulerOp.Glue(
                false,
                !brep.shells().staysJoinedWithout(loop),
                face,
                loop.corner(),
                loop.face().id()));
    }

    /** Moves a loop into a face. The face that it leaves dies if it has no other. */
    void move(Loop loop, StoredFace into) {
        if (loop.face().equals(into)) {
            return;
        }
        if (loop.face().loopCount() > 1) {
            if (brep.shells().allowsRing(loop, into)) {
                run(new EulerOp.MoveRing(loop.corner(), loop.face().id(), into.id()));
                return;
            }
            detach(loop, brep.newFaceId());
        }
        run(new EulerOp.Glue(
                true, !brep.shells().joined(loop.face(), into), loop.face().id(), loop.corner(), into.id()));
    }
}
