package org.hsms.representations.brep.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hsms.core.exact.Plane;
import org.hsms.representations.brep.Loops;
import org.jspecify.annotations.Nullable;

/** A face of a stored B-rep: its loops, in no order. Which of them is the outer one follows from their points. */
public final class StoredFace {
    final int id;
    final List<Loop> loops = new ArrayList<>(1);

    /** Which side of which search has reached the face. */
    long mark;

    @Nullable
    FaceView view;

    final Brep owner;

    StoredFace(int id, Brep owner) {
        this.id = id;
        this.owner = owner;
    }

    void dropView() {
        if (view != null) {
            view = null;
            owner.changed(id);
        }
    }

    public int id() {
        return id;
    }

    public List<Loop> loops() {
        return Collections.unmodifiableList(loops);
    }

    public int loopCount() {
        return loops.size();
    }

    Plane derivePlane() {
        return Loops.planeOf(loops.stream().map(Loop::points).toList());
    }

    FaceView view() {
        if (view == null) {
            view = new FaceView(
                    id,
                    loops.stream()
                            .map(Loop::view)
                            .sorted(Comparator.comparingInt(loop -> loop.half(0)))
                            .toList());
        }
        return view;
    }
}
