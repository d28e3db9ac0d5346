package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hsms.consistency.parametric.Repetitions;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;

/** The steps that take features to their copies. */
final class CopyPlaces {
    /** Of a placement's numbers. */
    private static final int DIGITS = 15;

    /** A mirror is rounded to no fewer decimals for the sake of its plane. */
    private static final int FEWEST_DECIMALS = 12;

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

    /**
     * The reflection is p − w (normal · p − offset), where w is 2 normal / |normal|². It leaves its plane exactly in
     * place however w is rounded, so halves that were sliced there join. Hence w is what gives up digits.
     */
    static List<Step> of(LocalEdit.Mirror mirror, LocalFeatures.Setting setting) {
        List<BigDecimal> normal = vector(mirror.normal(), "/normal", setting).toList();
        BigDecimal offset =
                mirror.offset().map(given -> setting.number(given, "/offset")).orElse(BigDecimal.ZERO);
        BigDecimal square = normal.stream().map(part -> part.multiply(part)).reduce(BigDecimal.ZERO, BigDecimal::add);
        IntFunction<List<BigDecimal>> withDigits = digits -> reflection(
                normal,
                offset,
                normal.stream()
                        .map(part -> part.add(part).divide(square, new MathContext(digits)))
                        .toList());
        return List.of(new Step.Matrix(IntStream.rangeClosed(0, DIGITS - FEWEST_DECIMALS)
                .mapToObj(fewer -> withDigits.apply(DIGITS - fewer))
                .filter(entries -> entries.stream()
                        .allMatch(entry -> entry.stripTrailingZeros().precision() <= DIGITS))
                .findFirst()
                .orElseGet(() -> withDigits.apply(2 * DIGITS))));
    }

    private static List<BigDecimal> reflection(List<BigDecimal> normal, BigDecimal offset, List<BigDecimal> w) {
        List<BigDecimal> entries = new ArrayList<>();
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                entries.add((row == column ? BigDecimal.ONE : BigDecimal.ZERO)
                        .subtract(w.get(row).multiply(normal.get(column))));
            }
            entries.add(w.get(row).multiply(offset));
        }
        return entries;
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
