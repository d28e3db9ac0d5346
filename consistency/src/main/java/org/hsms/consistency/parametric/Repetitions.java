package org.hsms.consistency.parametric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Convex;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;

/** Patterns and swept solids, as the plain shapes that they stand for. A path points to the shape in the call. */
public final class Repetitions {
    /** Any faceting of a convex shape is convex, and a coarse one is quick to test. */
    private static final Faceting COARSE = new Faceting(1);

    private Repetitions() {}

    /** Each copy is shifted by a step, or else turned about z, so that all share an angle. */
    static Shape pattern(GeneratedShape.Pattern pattern, Shape one) {
        return new Shape.Combined(
                Combiner.UNION,
                places(pattern.count(), pattern.step(), pattern.angle()).stream()
                        .map(one::place)
                        .toList());
    }

    /** The first leaves its copy where it is. */
    public static List<Step> places(int count, Optional<Vec3> step, Optional<BigDecimal> over) {
        BigDecimal angle = over.orElse(Sine.FULL_TURN);
        BigDecimal gaps = BigDecimal.valueOf(angle.compareTo(Sine.FULL_TURN) == 0 ? count : Math.max(1, count - 1));
        Function<BigDecimal, Step> placeOf = n -> step.<Step>map(by -> new Step.Translate(
                        new Vec3(by.x().multiply(n), by.y().multiply(n), by.z().multiply(n))))
                .orElseGet(() -> new Step.Rotate(new Vec3(
                        BigDecimal.ZERO, BigDecimal.ZERO, angle.multiply(n).divide(gaps, MathContext.DECIMAL64))));
        return IntStream.range(0, count)
                .mapToObj(n -> placeOf.apply(BigDecimal.valueOf(n)))
                .toList();
    }

    /** The hulls of the tool at each two points in a row. */
    static Shape swept(GeneratedShape.Swept swept, Shape tool, String path, Budget budget) {
        try {
            if (!Convex.isConvex(Evaluator.bounded(Evaluator.evaluate(tool, COARSE, budget), tool), budget)) {
                throw HsmsException.invalid(path + "/shape", "must be convex");
            }
        } catch (BadShape bad) {
            throw bad.within(tool, path + "/shape");
        }
        List<Shape> stops = swept.path().stream()
                .map(at -> tool.place(new Step.Translate(at)))
                .toList();
        return new Shape.Combined(
                Combiner.UNION,
                IntStream.range(1, stops.size())
                        .<Shape>mapToObj(k -> new Shape.Combined(Combiner.HULL, stops.subList(k - 1, k + 1)))
                        .toList());
    }
}
