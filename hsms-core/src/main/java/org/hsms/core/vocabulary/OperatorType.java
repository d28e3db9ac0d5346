package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Rounding;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;

/** Euler operators. An operator's name says which way it runs, and its other components are its fields. */
final class OperatorType implements ValueType<EulerOp> {
    private static final String TAG = "op";

    /** A point is read as it was written, and written as its nearest doubles. */
    static final ValueType<ExactPoint> POINT = new SimpleType<>(
            node -> exact(node.numbers(3), node.path()),
            at -> List.of(
                    Rounding.nearest(at.x(), at.w()),
                    Rounding.nearest(at.y(), at.w()),
                    Rounding.nearest(at.z(), at.w())),
            (at, checker) -> Checker.require(at.w().signum() > 0, "w must be positive"),
            schemas -> Schemas.list(schemas.number("number")));

    /** Each name before its partner's. */
    private static final List<String> PAIRS = List.of(
            "MVFS", "KVFS", "MEV", "KEV", "SEMV", "JEKV", "MEF", "KEF", "MEKR", "KEMR", "KFMRH", "MFKRH", "KSFMR",
            "MSFKR");

    /** Finer digits than this are far below what a double or a coordinate holds. */
    private static final int MOST_DECIMALS = 60;

    private static ExactPoint exact(List<BigDecimal> xyz, String path) {
        List<BigInteger> digits = xyz.stream()
                .map(value -> Numbers.inRange(value, path)
                        .setScale(MOST_DECIMALS, RoundingMode.HALF_EVEN)
                        .unscaledValue())
                .toList();
        BigInteger unit = BigInteger.TEN.pow(MOST_DECIMALS);
        BigInteger common = digits.stream().reduce(unit, BigInteger::gcd);
        return new ExactPoint(
                digits.get(0).divide(common),
                digits.get(1).divide(common),
                digits.get(2).divide(common),
                unit.divide(common));
    }

    private static EulerOp.Corner corner(JsonNode node) {
        List<Integer> ids =
                ListType.ofSize(2, ValueTypes.<Integer>plain(int.class)).read(node);
        return new EulerOp.Corner(ids.get(0), ids.get(1));
    }

    private static Object corner(EulerOp.Corner corner) {
        return List.of(corner.vertex(), corner.leaving());
    }

    @Override
    public EulerOp read(JsonNode node) {
        String name = node.get(TAG).text();
        boolean forward = PAIRS.indexOf(name) % 2 == 0;
        ToIntFunction<String> id = field -> node.get(field).count();
        Function<String, EulerOp.Corner> corner = field -> corner(node.get(field));
        Function<String, ExactPoint> at = field -> POINT.read(node.get(field));
        EulerOp op = switch (name) {
            case "MVFS", "KVFS" ->
                new EulerOp.Seed(forward, id.applyAsInt("vertex"), at.apply("at"), id.applyAsInt("face"));
            case "MEV", "KEV" ->
                new EulerOp.Spur(
                        forward, id.applyAsInt("edge"), corner.apply("from"), id.applyAsInt("vertex"), at.apply("at"));
            case "SEMV", "JEKV" ->
                new EulerOp.SplitEdge(
                        forward,
                        id.applyAsInt("split"),
                        id.applyAsInt("edge"),
                        id.applyAsInt("vertex"),
                        at.apply("at"));
            case "MEF", "KEF" ->
                new EulerOp.SplitFace(
                        forward,
                        id.applyAsInt("edge"),
                        corner.apply("from"),
                        corner.apply("to"),
                        id.applyAsInt("face"));
            case "MEKR", "KEMR" ->
                new EulerOp.Bridge(forward, id.applyAsInt("edge"), corner.apply("from"), corner.apply("to"));
            case "KFMRH", "MFKRH", "KSFMR", "MSFKR" ->
                new EulerOp.Glue(
                        forward,
                        name.contains("S"),
                        id.applyAsInt("face"),
                        corner.apply("loop"),
                        id.applyAsInt("into"));
            case "RING" -> new EulerOp.MoveRing(corner.apply("loop"), id.applyAsInt("from"), id.applyAsInt("to"));
            case "MOVE" -> new EulerOp.MoveVertex(id.applyAsInt("vertex"), at.apply("from"), at.apply("to"));
            default -> throw node.get(TAG).invalid("is not an operator on faces; a solid is placed by the edit move");
        };
        node.only(write(op).keySet());
        return op;
    }

    @Override
    public Map<String, Object> write(EulerOp op) {
        if (op instanceof EulerOp.Seed o) {
            return fields(o, "vertex", o.vertex(), "at", POINT.write(o.at()), "face", o.face());
        } else if (op instanceof EulerOp.Spur o) {
            return fields(
                    o, "edge", o.edge(), "from", corner(o.from()), "vertex", o.vertex(), "at", POINT.write(o.at()));
        } else if (op instanceof EulerOp.SplitEdge o) {
            return fields(o, "split", o.split(), "edge", o.edge(), "vertex", o.vertex(), "at", POINT.write(o.at()));
        } else if (op instanceof EulerOp.SplitFace o) {
            return fields(o, "edge", o.edge(), "from", corner(o.from()), "to", corner(o.to()), "face", o.face());
        } else if (op instanceof EulerOp.Bridge o) {
            return fields(o, "edge", o.edge(), "from", corner(o.from()), "to", corner(o.to()));
        } else if (op instanceof EulerOp.Glue o) {
            return fields(o, "face", o.face(), "loop", corner(o.loop()), "into", o.into());
        } else if (op instanceof EulerOp.MoveRing o) {
            return fields(o, "loop", corner(o.loop()), "from", o.from(), "to", o.to());
        } else if (op instanceof EulerOp.MoveVertex o) {
            return fields(o, "vertex", o.vertex(), "from", POINT.write(o.from()), "to", POINT.write(o.to()));
        }
        EulerOp.Place o = (EulerOp.Place) op;
        return fields(o, "from", StepType.ROWS.write(o.from().entries()), "to", StepType.ROWS.write(o.to().entries()));
    }

    private static Map<String, Object> fields(EulerOp op, Object... namesAndValues) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(TAG, op.name());
        for (int i = 0; i + 1 < namesAndValues.length; i += 2) {
            json.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return json;
    }

    @Override
    public Object schema(Schemas schemas) {
        return Schemas.plain("object");
    }
}
