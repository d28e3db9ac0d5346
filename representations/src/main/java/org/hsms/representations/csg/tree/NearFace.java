package org.hsms.representations.csg.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.jspecify.annotations.Nullable;

/** A face that meets a box, and those of its edges that do. With none, the face passes right through the box. */
record NearFace(Face face, IntList edges) {
    /** The faces of a body that meet a box. If those for a box around it are known, only they are tried. */
    static List<NearFace> within(Body body, @Nullable List<NearFace> known, Bounds box) {
        List<NearFace> kept = new ArrayList<>();
        if (known != null) {
            known.forEach(near -> narrow(near.face, near.edges, box, kept));
        } else {
            body.faceTree().search(box, null, i -> narrow(body.faces().get(i), null, box, kept));
        }
        return kept;
    }

    /** A face and a box are compared in their shadows along the face's steepest axis. */
    private static void narrow(Face face, @Nullable IntList edges, Bounds box, List<NearFace> kept) {
        if (!face.bounds().meets(box) || face.plane().side(box) != 0) {
            return;
        }
        int axis = face.plane().steepestAxis();
        IntArrayList meeting = new IntArrayList(0);
        IntConsumer test = edge -> {
            if (shadowsMeet(face.edges().from(edge), face.edges().to(edge), axis, box)) {
                meeting.add(edge);
            }
        };
        if (edges != null) {
            edges.forEach(test);
        } else {
            face.searchEdges(
                    box.with(axis, face.bounds().low(axis), face.bounds().high(axis)), null, test);
        }
        if (!meeting.isEmpty()
                || (edges != null && edges.isEmpty())
                || face.locateProjected(V3.centreOf(box).toPoint()) >= 0) {
            kept.add(new NearFace(face, meeting));
        }
    }

    private static boolean shadowsMeet(Point from, Point to, int axis, Bounds box) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double margin = 4 * Math.max(from.error(), to.error()) + RoundingMargin.of(box);
        return new Rectangle(box.low(u) - margin, box.low(v) - margin, box.high(u) + margin, box.high(v) + margin)
                .meets(from.get(u), from.get(v), to.get(u), to.get(v));
    }
}
