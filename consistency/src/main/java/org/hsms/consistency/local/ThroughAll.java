package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.surface.SurfaceTolerances;

/** Works out how long a shape must be to run through all that the features before it leave. */
final class ThroughAll {
    /** A straight cut runs on by so much of its length, so that it ends clear of the solid and seldom changes. */
    private static final double OVERRUN = 0x1p-4 + 0x1p-20;

    private static final MathContext COARSE = new MathContext(2, RoundingMode.CEILING);

    /** The digits that a shape keeps. */
    static final int DIGITS = 15;

    /** By tool and direction. */
    private final Map<List<?>, Double> heights = new HashMap<>();

    /**
     * Zero, if nothing lies ahead. An add, or a shape whose walls depend on its length, ends exactly level with the
     * farthest material.
     */
    BigDecimal length(ThroughShape shape, int sense, Feature.Op op, Predecessors before) {
        boolean mayOverrun = op != Feature.Op.ADD && shape.isStraight();
        Lazy<List<Point>> corners = new Lazy<>();
        Supplier<List<Point>> all = () -> corners.get(() -> cornersOf(before, shape));
        BigDecimal longest = BigDecimal.ZERO;
        for (Affine placement : shape.placements()) {
            for (int way : shape.isCentred() ? List.of(1, -1) : List.of(sense)) {
                before.budget().checkTime();
                longest = longest.max(
                        mayOverrun
                                ? past(ApproxAffine.of(placement.inverse()), way, before, all)
                                : level(placement.inverse(), way, all.get(), op));
            }
        }
        return shape.isCentred() ? longest.add(longest) : longest;
    }

    private static List<Point> cornersOf(Predecessors before, ThroughShape shape) {
        Body whole = before.whole();
        if (Evaluator.isUnbounded(whole.bounds())) {
            throw new Unsupported(shape.path(), "the solid before it has no end to run through");
        }
        return whole.points();
    }

    private static BigDecimal level(Affine toOwn, int way, List<Point> corners, Feature.Op op) {
        MathContext digits = new MathContext(DIGITS, op == Feature.Op.ADD ? RoundingMode.HALF_EVEN : RoundingMode.UP);
        return corners.stream()
                .map(corner -> toOwn.applyToPoint(corner.exact()))
                .map(own ->
                        new BigDecimal(way > 0 ? own.z() : own.z().negate()).divide(new BigDecimal(own.w()), digits))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    /**
     * Only what is added counts, so that no Boolean is needed. True surfaces lie within the tolerance of its facets.
     */
    private BigDecimal past(ApproxAffine toOwn, int way, Predecessors before, Supplier<List<Point>> corners) {
        V3 gradient = toOwn.rowZ().times(way);
        double highest = Double.NEGATIVE_INFINITY;
        for (Tool tool : before.adds()) {
            Bounds box = tool.bounds(before.budget());
            if (!box.isEmpty() && Evaluator.isUnbounded(box)) {
                highest = heightOf(corners.get(), gradient);
                break;
            } else if (!box.isEmpty() && gradient.dot(V3.centreOf(box)) + gradient.spanOver(V3.halfOf(box)) > highest) {
                highest = Math.max(
                        highest,
                        heights.computeIfAbsent(
                                List.of(tool, gradient),
                                absent -> heightOf(tool.body(before.budget()).points(), gradient)));
            }
        }
        double ahead = highest + way * toOwn.shift().z();
        return ahead <= SurfaceTolerances.SAME * Math.abs(highest) || Double.isInfinite(ahead)
                ? BigDecimal.ZERO
                : beyond(ahead + 2 * before.tolerance() * gradient.length());
    }

    /** A short decimal that is somewhat more than a length. */
    static BigDecimal beyond(double length) {
        return new BigDecimal(length * (1 + OVERRUN)).round(COARSE);
    }

    private static double heightOf(List<Point> corners, V3 gradient) {
        return corners.stream()
                .mapToDouble(corner -> gradient.dot(V3.of(corner)))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
