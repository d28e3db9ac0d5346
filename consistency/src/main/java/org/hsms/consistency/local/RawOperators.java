package org.hsms.consistency.local;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.hsms.consistency.described.Node;
import org.hsms.core.check.Budget;
import org.hsms.core.check.KernelFault;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Point;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Validator;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.patch.Script;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.Vertex;

/** Euler operators that a user gives. */
public final class RawOperators {
    private RawOperators() {}

    private static EulerOp.Corner corner(Node node) {
        node.numbers(2);
        List<Integer> ids = node.list(Node::count);
        return new EulerOp.Corner(ids.get(0), ids.get(1));
    }

    /** A client knows a stored vertex only by its nearest doubles, which then stand for the exact point. */
    private static ExactPoint point(Node node, int vertex, Brep brep) {
        node.numbers(3).forEach(value -> ShapeCheck.inRange(value, node.path()));
        Vertex stored = brep.findVertex(vertex);
        return stored != null && V3.of(stored.point()).toList().equals(node.list(value -> value.real() + 0.0))
                ? stored.at()
                : Point.of(node.vec3()).canonical();
    }

    private static EulerOp read(Node op, Brep brep) {
        String name = op.get("op").text();
        boolean makes = name.startsWith("M") || name.equals("SEMV");
        ToIntFunction<String> id = field -> op.get(field).count();
        Function<String, ExactPoint> at = field -> point(op.get(field), id.applyAsInt("vertex"), brep);
        return switch (name) {
            case "MVFS", "KVFS" ->
                new EulerOp.Seed(
                        makes,
                        op.only("op", "vertex", "at", "face").get("vertex").count(),
                        at.apply("at"),
                        id.applyAsInt("face"));
            case "MEV", "KEV" ->
                new EulerOp.Spur(
                        makes,
                        op.only("op", "edge", "from", "vertex", "at")
                                .get("edge")
                                .count(),
                        corner(op.get("from")),
                        id.applyAsInt("vertex"),
                        at.apply("at"));
            case "SEMV", "JEKV" ->
                new EulerOp.SplitEdge(
                        makes,
                        op.only("op", "split", "edge", "vertex", "at")
                                .get("split")
                                .count(),
                        id.applyAsInt("edge"),
                        id.applyAsInt("vertex"),
                        at.apply("at"));
            case "MEF", "KEF" ->
                new EulerOp.SplitFace(
                        makes,
                        op.only("op", "edge", "from", "to", "face").get("edge").count(),
                        corner(op.get("from")),
                        corner(op.get("to")),
                        id.applyAsInt("face"));
            case "MEKR", "KEMR" ->
                new EulerOp.Bridge(
                        makes,
                        op.only("op", "edge", "from", "to").get("edge").count(),
                        corner(op.get("from")),
                        corner(op.get("to")));
            case "KFMRH", "MFKRH", "KSFMR", "MSFKR" ->
                new EulerOp.Glue(
                        !makes,
                        name.contains("S"),
                        op.only("op", "face", "loop", "into").get("face").count(),
                        corner(op.get("loop")),
                        id.applyAsInt("into"));
            case "RING" ->
                new EulerOp.MoveRing(
                        corner(op.only("op", "loop", "from", "to").get("loop")),
                        id.applyAsInt("from"),
                        id.applyAsInt("to"));
            case "MOVE" ->
                new EulerOp.MoveVertex(
                        op.only("op", "vertex", "from", "to").get("vertex").count(), at.apply("from"), at.apply("to"));
            default -> throw op.get("op").invalid("is not an operator on faces; a solid is placed by the edit move");
        };
    }

    /** Runs them, and returns the material that they added and removed. They must leave a valid solid. */
    public static LocalFeatures.Material run(Node ops, Script script, Budget budget) {
        Brep brep = script.brep();
        Body before = Coplanar.merged(brep.snapshot().boundary().faces().faces(), true, budget);
        // A vertex may move its faces' planes, and the index would go on with the old ones.
        brep.dropIndex();
        for (Node op : ops.list(each -> each)) {
            budget.checkTime();
            try {
                script.run(read(op, brep));
            } catch (KernelFault refused) {
                throw op.invalid(String.valueOf(refused.getMessage()));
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
            throw ops.invalid("they leave no valid solid: " + defect.getMessage());
        }
        return new LocalFeatures.Material(
                LocalFeatures.shapeOf(Booleans.difference(after, before, budget), budget),
                LocalFeatures.shapeOf(Booleans.difference(before, after, budget), budget));
    }
}
