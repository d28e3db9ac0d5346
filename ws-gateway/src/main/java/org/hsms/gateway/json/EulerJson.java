package org.hsms.gateway.json;

import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Rounding;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;

/** Euler operators as clients see them, with each exact point as its nearest doubles. */
final class EulerJson {
    private EulerJson() {}

    static Map<String, Object> write(EulerOp op) {
        Map<String, Object> json = Json.object("op", op.name());
        json.putAll(fields(op));
        return json;
    }

    private static Map<String, Object> fields(EulerOp op) {
        if (op instanceof EulerOp.Seed o) {
            return Json.object("vertex", o.vertex(), "at", point(o.at()), "face", o.face());
        } else if (op instanceof EulerOp.Spur o) {
            return Json.object("edge", o.edge(), "from", corner(o.from()), "vertex", o.vertex(), "at", point(o.at()));
        } else if (op instanceof EulerOp.SplitEdge o) {
            return Json.object("split", o.split(), "edge", o.edge(), "vertex", o.vertex(), "at", point(o.at()));
        } else if (op instanceof EulerOp.SplitFace o) {
            return Json.object("edge", o.edge(), "from", corner(o.from()), "to", corner(o.to()), "face", o.face());
        } else if (op instanceof EulerOp.Bridge o) {
            return Json.object("edge", o.edge(), "from", corner(o.from()), "to", corner(o.to()));
        } else if (op instanceof EulerOp.Glue o) {
            return Json.object("face", o.face(), "loop", corner(o.loop()), "into", o.into());
        } else if (op instanceof EulerOp.MoveRing o) {
            return Json.object("loop", corner(o.loop()), "from", o.from(), "to", o.to());
        } else if (op instanceof EulerOp.MoveVertex o) {
            return Json.object("vertex", o.vertex(), "from", point(o.from()), "to", point(o.to()));
        }
        EulerOp.Place o = (EulerOp.Place) op;
        return Json.object("from", ShapeWriter.rows(o.from().entries()), "to", ShapeWriter.rows(o.to().entries()));
    }

    private static Object corner(EulerOp.Corner corner) {
        return List.of(corner.vertex(), corner.leaving());
    }

    private static Object point(ExactPoint at) {
        return List.of(
                Rounding.nearest(at.x(), at.w()), Rounding.nearest(at.y(), at.w()), Rounding.nearest(at.z(), at.w()));
    }
}
