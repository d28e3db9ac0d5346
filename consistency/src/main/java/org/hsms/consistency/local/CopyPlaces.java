package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import org.hsms.consistency.parametric.Repetitions;
import org.hsms.core.exact.Steps;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;

/** The steps that take features to their copies. */
final class CopyPlaces {
    private CopyPlaces() {}

    static List<Step> of(LocalEdit.Repeat repeat, LocalFeatures.Setting setting) {
        BigDecimal count = setting.number(repeat.count(), "/count");
        if (count.signum() <= 0 || count.stripTrailingZeros().scale() > 0) {
            throw HsmsException.invalid(setting.path() + "/count", "must be a whole number, 1 or more");
        }
        Budget budget = setting.upstream().budget();
        budget.checkFaces(count.doubleValue());
        budget.reserve(count.doubleValue() * Footprint.SHAPE_NODE);
        return Repetitions.places(
                        count.intValueExact(),
                        repeat.step().map(step -> vector(step, "/step", setting)),
                        repeat.angle().map(angle -> setting.number(angle, "/angle")))
                .subList(1, count.intValueExact());
    }

    /** The reflection is exact, so halves that were sliced at its plane join. */
    static List<Step> of(LocalEdit.Mirror mirror, LocalFeatures.Setting setting) {
        Vec3 normal = vector(mirror.normal(), "/normal", setting);
        BigDecimal offset =
                mirror.offset().map(given -> setting.number(given, "/offset")).orElse(BigDecimal.ZERO);
        Shape.Halfspace plane = new Shape.Halfspace(normal, offset);
        List<BigDecimal> parts = normal.toList();
        List<BigDecimal> row =
                List.of(normal.x(), normal.y(), normal.z(), plane.offset().negate());
        BigDecimal square = parts.stream().map(part -> part.multiply(part)).reduce(BigDecimal.ZERO, BigDecimal::add);
        IntFunction<ExactPoint> column = k -> {
            IntFunction<BigDecimal> entry = i -> (i == k ? square : BigDecimal.ZERO)
                    .subtract(parts.get(i).add(parts.get(i)).multiply(row.get(k)));
            return Vec4.of(entry.apply(0), entry.apply(1), entry.apply(2), square)
                    .toPoint();
        };
        Step exact = new Step.Exact(column.apply(0), column.apply(1), column.apply(2), column.apply(3));
        return List.of(Steps.of(Steps.compose(List.of(exact), setting.upstream().budget())));
    }

    private static Vec3 vector(List<Quantity> parts, String field, LocalFeatures.Setting setting) {
        Vec3 vector = new Vec3(
                setting.number(parts.get(0), field + "/0"),
                setting.number(parts.get(1), field + "/1"),
                setting.number(parts.get(2), field + "/2"));
        if (vector.toList().stream().allMatch(part -> part.signum() == 0)) {
            throw HsmsException.invalid(setting.path() + field, "must not be zero");
        }
        return vector;
    }
}
