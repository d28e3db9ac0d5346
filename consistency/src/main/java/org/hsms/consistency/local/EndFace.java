package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Spherical;

/** The face at which a height of "through" ends. */
interface EndFace {
    /** The path points to its pick in the call. */
    static EndFace of(ShownFace face, Feature.Op op, Predecessors before, String path) {
        if (face.isFlat()) {
            return new FlatEnd(face.plane(op != Feature.Op.ADD), face.plane(op == Feature.Op.ADD), op, path);
        } else if (face.surface() instanceof Cylindrical || face.surface() instanceof Spherical) {
            return new RoundEnd(face, op, before, path);
        }
        throw new Unsupported(
                path,
                "a shape can run up to a plane, a cylinder or a sphere, and this face is a "
                        + face.surface().type());
    }

    /** Which way along its own z a shape runs, given the way that it would take by itself. */
    int sense(ThroughShape shape, int usual);

    /** The length at which every copy of a shape ends just on the face, if a decimal gives one. */
    Optional<BigDecimal> exactLength(ThroughShape shape, int sense);

    /** How far any of some points must go along a direction, at most, to pass the face. */
    double farthest(List<V3> points, V3 direction);

    /** What lies before the face of a shape that starts at some points and runs past it. */
    Shape trim(Shape shape, List<V3> points, V3 direction);
}
