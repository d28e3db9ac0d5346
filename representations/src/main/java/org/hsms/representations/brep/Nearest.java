package org.hsms.representations.brep;

import java.util.function.IntConsumer;
import org.hsms.representations.approx.ApproxPlane;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;

/** Distances to faces, in doubles. */
public final class Nearest {
    /** As a share of the body's size. */
    private static final double FIRST_REACH = 1.0 / 64;

    private Nearest() {}

    public static ApproxPlane approxPlaneOf(Face face) {
        return ApproxPlane.of(face.plane(), V3.of(face.edges().from(0)));
    }

    /** The distance from a point to a face, or infinity if it is certainly above {@code most}. */
    public static double toFace(Face face, V3 point, double most) {
        ApproxPlane flat = approxPlaneOf(face);
        double height = Math.abs(flat.height(point));
        if (height > most) {
            return Double.POSITIVE_INFINITY;
        }
        if (face.locateProjected(flat.foot(point).toPoint()) >= 0) {
            return height;
        }
        double[] least = {Double.POSITIVE_INFINITY};
        face.searchEdges(point.around(most), null, edge -> {
            V3 onEdge = point.clampedTo(
                    V3.of(face.edges().from(edge)), V3.of(face.edges().to(edge)));
            least[0] = Math.min(least[0], onEdge.distance(point));
        });
        return least[0];
    }

    /** The distance to the boundary of a body that is not empty. The search widens until it holds a face. */
    public static double toBody(Body body, V3 point) {
        double reach = point.distance(point.clampedTo(body.bounds()))
                + FIRST_REACH * body.bounds().extent();
        for (; ; reach *= 2) {
            double[] least = {reach};
            IntConsumer measure =
                    i -> least[0] = Math.min(least[0], toFace(body.faces().get(i), point, least[0]));
            body.faceTree().search(box -> point.distance(point.clampedTo(box)) <= least[0], measure);
            if (least[0] < reach) {
                return least[0];
            }
        }
    }
}
