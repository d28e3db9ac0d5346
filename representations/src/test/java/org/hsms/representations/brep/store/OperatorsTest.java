package org.hsms.representations.brep.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Moves;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.junit.jupiter.api.Test;

class OperatorsTest {
    private static ExactPoint at(double x, double y) {
        return Point.of(x, y, 0).canonical();
    }

    private static EulerOp.Corner corner(int vertex, int leaving) {
        return new EulerOp.Corner(vertex, leaving);
    }

    /** Every kind of operator, each applying to what those before it leave. */
    private static final List<EulerOp> SCRIPT = List.of(
            new EulerOp.Seed(true, 1, at(0, 0), 1),
            new EulerOp.Spur(true, 1, corner(1, 0), 2, at(4, 0)),
            new EulerOp.Spur(true, 2, corner(2, -1), 3, at(0, 4)),
            new EulerOp.SplitFace(true, 3, corner(3, -2), corner(1, 1), 2),
            new EulerOp.SplitEdge(true, 1, 4, 4, at(2, 0)),
            new EulerOp.Spur(true, 5, corner(1, 1), 5, at(1, 1)),
            new EulerOp.Bridge(false, 5, corner(1, 1), corner(5, 0)),
            new EulerOp.MoveRing(corner(5, 0), 2, 1),
            new EulerOp.Glue(false, true, 3, corner(5, 0), 1),
            new EulerOp.Glue(true, false, 2, corner(1, 1), 1),
            new EulerOp.MoveVertex(5, at(1, 1), at(2, 1)),
            new EulerOp.Place(
                    Placement.IDENTITY,
                    Moves.compose(Placement.IDENTITY, List.of(new Step.Translate(Vec3.of(1, 0, 0))))));

    private static String describe(Brep brep) {
        Map<String, Object> parts = new TreeMap<>(Map.of("placement", brep.placement()));
        brep.vertices.forEach((id, vertex) ->
                parts.put("v" + id, vertex.at() + (vertex.lone == null ? "" : " alone in " + vertex.lone.face.id)));
        brep.faces.forEach((id, face) -> parts.put("f" + id, face.loopCount()));
        for (int edge : brep.edgeIds()) {
            for (HalfEdge half : List.of(brep.half(edge), brep.half(-edge))) {
                parts.put("h" + half.id, List.of(half.origin.id, half.next.id, half.prev.id, half.loop.face.id));
            }
        }
        return parts.toString();
    }

    @Test
    void anOperatorThenItsInverseRestoresTheSolid() {
        Brep brep = new Brep();
        for (EulerOp op : SCRIPT) {
            String before = describe(brep);
            brep.apply(op);
            assertNotEquals(before, describe(brep), op.name());
            brep.apply(op.inverse());
            assertEquals(before, describe(brep), op.name());
            brep.apply(op);
        }
    }

    @Test
    void aFailedPreconditionChangesNothing() {
        Brep brep = new Brep();
        for (EulerOp op : SCRIPT) {
            String before = describe(brep);
            assertThrows(KernelFault.class, () -> brep.apply(op.inverse()), op.name());
            assertEquals(before, describe(brep));
            brep.apply(op);
            String after = describe(brep);
            assertThrows(KernelFault.class, () -> brep.apply(op), op.name());
            assertEquals(after, describe(brep));
        }
    }
}
