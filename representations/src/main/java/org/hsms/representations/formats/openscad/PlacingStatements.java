package org.hsms.representations.formats.openscad;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.DerivedProfiles;

/** The statements that place their children. */
final class PlacingStatements {
    private static final BigDecimal ZERO = BigDecimal.ZERO;

    private PlacingStatements() {}

    static StatementResult place(Statement statement, StatementResult part, Consumer<String> warn, Budget budget) {
        if (part.isNothing()) {
            return part;
        }
        Step step = step(statement, part, budget);
        Affine map = Steps.compose(List.of(step), budget);
        if ((part.flat() != null ? map.inPlane() : map).handedness() == 0) {
            warn.accept("it flattens its children, which are left out");
            return StatementResult.NOTHING;
        }
        return part.flat() != null
                ? StatementResult.of(new Profile.Placed(part.flat(), List.of(step)))
                : StatementResult.of(requireNonNull(part.solid()).place(step));
    }

    private static Step step(Statement statement, StatementResult part, Budget budget) {
        return switch (statement.name()) {
            case "translate" -> new Step.Translate(new Arguments(statement, "v").triple("v", ZERO));
            case "scale" -> {
                Vec3 by = new Arguments(statement, "v").triple("v", BigDecimal.ONE);
                yield new Step.Scale(part.flat() != null ? new Vec3(by.x(), by.y(), BigDecimal.ONE) : by);
            }
            case "rotate" -> rotation(new Arguments(statement, "a", "v"));
            case "mirror" -> {
                V3 normal = V3.of(new Arguments(statement, "v").triple("v", ZERO));
                yield matrix(axis -> normal.length() == 0
                        ? V3.along(axis)
                        : V3.along(axis).minus(normal.times(2 * normal.get(axis) / normal.dot(normal))));
            }
            case "resize" -> resizing(new Arguments(statement, "newsize", "auto"), part, budget);
            default -> given(statement, part.flat() != null);
        };
    }

    private static Step matrix(IntFunction<V3> rows) {
        return new Step.Matrix(IntStream.range(0, 12)
                .mapToObj(i ->
                        i % 4 == 3 ? ZERO : BigDecimal.valueOf(rows.apply(i / 4).get(i % 4)))
                .toList());
    }

    private static Step rotation(Arguments arguments) {
        if (arguments.isList("a")) {
            return new Step.Rotate(arguments.triple("a", ZERO));
        }
        BigDecimal angle = arguments.number("a", ZERO);
        V3 given = V3.of(arguments.triple("v", ZERO));
        V3 axis = given.length() == 0 ? V3.along(2) : given.unit();
        if (axis.toList().stream().filter(value -> value != 0).count() == 1) {
            List<BigDecimal> turns = axis.toList().stream()
                    .map(value -> angle.multiply(BigDecimal.valueOf(value)))
                    .toList();
            return new Step.Rotate(new Vec3(turns.get(0), turns.get(1), turns.get(2)));
        }
        Sine.Pair turn = Sine.ofDegrees(angle, 1);
        double cos = turn.cos().doubleValue();
        return matrix(row -> V3.along(row)
                .times(cos)
                .plus(V3.along(row).cross(axis).times(turn.sin().doubleValue()))
                .plus(axis.times((1 - cos) * axis.get(row))));
    }

    /** An axis with no new size stays as it is or, if it is automatic, follows the one with the largest. */
    private static Step resizing(Arguments arguments, StatementResult part, Budget budget) {
        V3 wanted = V3.of(arguments.triple("newsize", ZERO));
        Bounds box = part.flat() != null
                ? DerivedProfiles.sizeOf(part.flat(), budget).box()
                : Extent.of(Sewing.sew(part.body(budget), budget), Affine.IDENTITY);
        IntToDoubleFunction own = axis -> wanted.get(axis) > 0 && box.high(axis) > box.low(axis)
                ? wanted.get(axis) / (box.high(axis) - box.low(axis))
                : 1;
        int leading = V3.ZERO.around(wanted).longestAxis();
        double[] by = IntStream.range(0, 3)
                .mapToDouble(axis ->
                        own.applyAsDouble(wanted.get(axis) <= 0 && arguments.flag("auto", axis) ? leading : axis))
                .toArray();
        return new Step.Scale(Vec3.of(by[0], by[1], by[2]));
    }

    private static Step given(Statement statement, boolean isFlat) {
        List<List<BigDecimal>> rows = new Arguments(statement, "m").rows("m", 4, 4);
        if (rows.size() < 3
                || rows.size() > 4
                || (rows.size() == 4 && !rows.get(3).equals(List.of(ZERO, ZERO, ZERO, BigDecimal.ONE)))) {
            throw statement.error("the matrix must have 3 or 4 rows, and the fourth must be [0, 0, 0, 1]");
        }
        return new Step.Matrix(IntStream.range(0, 12)
                .mapToObj(i -> isFlat && (i / 4 == 2 || i % 4 == 2)
                        ? Placement.IDENTITY.entries().get(i)
                        : rows.get(i / 4).get(i % 4))
                .toList());
    }
}
