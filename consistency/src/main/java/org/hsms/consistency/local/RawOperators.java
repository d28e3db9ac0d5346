package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.check.Validator;
import org.hsms.representations.brep.patch.OperatorLog;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.Vertex;

/** Euler operators that a user gives. */
public final class RawOperators {
    private RawOperators() {}

    /** A client knows a stored vertex only by its nearest doubles, which then stand for the exact point. */
    private static ExactPoint meant(ExactPoint given, int vertex, Brep brep) {
        Vertex stored = brep.findVertex(vertex);
        Function<BigInteger, BigDecimal> decimal = digits -> new BigDecimal(digits).divide(new BigDecimal(given.w()));
        return stored != null
                        && V3.of(stored.point())
                                .toList()
                                .equals(V3.of(Point.of(given)).toList())
                ? stored.at()
                : Point.of(new Vec3(decimal.apply(given.x()), decimal.apply(given.y()), decimal.apply(given.z())))
                        .canonical();
    }

    private static EulerOp meant(EulerOp op, Brep brep) {
        if (op instanceof EulerOp.Seed o) {
            return new EulerOp.Seed(o.forward(), o.vertex(), meant(o.at(), o.vertex(), brep), o.face());
        } else if (op instanceof EulerOp.Spur o) {
            return new EulerOp.Spur(o.forward(), o.edge(), o.from(), o.vertex(), meant(o.at(), o.vertex(), brep));
        } else if (op instanceof EulerOp.SplitEdge o) {
            return new EulerOp.SplitEdge(o.forward(), o.split(), o.edge(), o.vertex(), meant(o.at(), o.vertex(), brep));
        }
        return op instanceof EulerOp.MoveVertex o
                ? new EulerOp.MoveVertex(o.vertex(), meant(o.from(), o.vertex(), brep), meant(o.to(), o.vertex(), brep))
                : op;
    }

    /** Runs them, and returns the material that they added and removed. They must leave a valid solid. */
    public static LocalFeatures.Material run(List<EulerOp> ops, String path, OperatorLog log, Budget budget) {
        Brep brep = log.brep();
        Body before = Coplanar.merged(brep.snapshot().boundary().faces().faces(), true, budget);
        // A vertex may move its faces' planes, and the index would go on with the old ones.
        brep.dropIndex();
        for (int i = 0; i < ops.size(); i++) {
            budget.checkTime();
            try {
                log.run(meant(ops.get(i), brep));
            } catch (KernelFault refused) {
                throw HsmsException.invalid(path + "/" + i, String.valueOf(refused.getMessage()));
            }
        }
        Body after;
        try {
            Boundary boundary = brep.snapshot().boundary();
            Validator.defect(boundary, budget).ifPresent(defect -> {
                throw new KernelFault(defect);
            });
            after = Coplanar.merged(boundary.faces().faces(), true, budget);
        } catch (KernelFault defect) {
            throw HsmsException.invalid(path, "they leave no valid solid: " + defect.getMessage());
        }
        return new LocalFeatures.Material(
                LocalFeatures.shapeOf(Booleans.difference(after, before, budget), budget),
                LocalFeatures.shapeOf(Booleans.difference(before, after, budget), budget));
    }
}
