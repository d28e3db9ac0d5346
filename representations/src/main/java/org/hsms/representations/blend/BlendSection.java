package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;

/**
 * The true cross-section of a blend at one point of its edge.
 *
 * @param centre of a fillet's ball; for a chamfer, the point of the edge
 * @param left where it meets the left face
 * @param beyond leads from the edge to the point that lies one unit out of both faces
 */
record BlendSection(V3 edge, V3 centre, V3 left, V3 right, V3 outLeft, V3 outRight, V3 beyond) {
    /** The rows of a tool that follow those of its skin: the right riser's top, the backs' ridge, the left riser's. */
    static final int HIDDEN_ROWS = 3;

    /** The angle by which a fillet turns. */
    double angle() {
        return Axes.angle(outLeft, outRight);
    }

    /** The point that lies a share of the way across the blend. */
    V3 across(double share, boolean isRound) {
        double angle = angle();
        if (!isRound || angle == 0 || share == 0 || share == 1) {
            return share == 1 ? right : left.toward(right, share);
        }
        return centre.plus(left.minus(centre)
                .times(StrictMath.sin((1 - share) * angle))
                .plus(right.minus(centre).times(StrictMath.sin(share * angle)))
                .times(1 / StrictMath.sin(angle)));
    }

    /** The corners of the tool: across the skin from left to right, and back outside the stock. */
    List<V3> outline(Gauge gauge) {
        List<V3> outline = new ArrayList<>();
        for (int k = 0; k <= gauge.steps(); k++) {
            outline.add(across((double) k / gauge.steps(), gauge.steps() > 1));
        }
        Collections.addAll(
                outline,
                right.plus(outRight.times(gauge.clearance())),
                edge.plus(beyond.times(gauge.clearance())),
                left.plus(outLeft.times(gauge.clearance())));
        return outline;
    }

    /** The image under a rigid motion, which is given for points and for vectors. */
    BlendSection moved(UnaryOperator<V3> point, UnaryOperator<V3> vector) {
        return new BlendSection(
                point.apply(edge),
                point.apply(centre),
                point.apply(left),
                point.apply(right),
                vector.apply(outLeft),
                vector.apply(outRight),
                vector.apply(beyond));
    }

    /** How far the blend reaches from its edge. */
    double width() {
        return Math.max(left.distance(edge), right.distance(edge));
    }

    double distance(BlendSection other) {
        return Math.max(left.distance(other.left), right.distance(other.right));
    }
}
