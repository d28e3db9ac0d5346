package org.hsms.representations.formats.out.step;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;
import org.jspecify.annotations.Nullable;

/**
 * An edge as one face sees it.
 *
 * @param isForward whether the face lies to its left in the plane of parameters
 * @param fitted its curve there, which a plane does not need
 */
record Trim(
        Edge edge, boolean isForward, Chart chart, @Nullable NurbsCurve fitted) {
    private static final int FEWEST_SAMPLES = 8;

    /** The place at a parameter of the edge. A ring goes on past its end, and may then be a period farther. */
    V3 at(double t) {
        if (fitted == null) {
            return chart.locate(edge.path().at(t));
        }
        return edge.isRing() && t > fitted.end()
                ? fitted.at(t - fitted.knots().length()).plus(drift(fitted))
                : fitted.at(t);
    }

    private static V3 drift(NurbsCurve ring) {
        return ring.at(ring.end()).minus(ring.at(ring.start()));
    }

    /** Rising parameters from end to end of a range, between which the curve is nearly straight. */
    double[] samples(Interval range) {
        if (fitted == null) {
            return edge.path().stations(range);
        }
        // A helix is one line in (u, v), however many seams it crosses.
        double laps = chart.isPeriodic(0)
                ? Math.abs(drift(fitted).x()) / chart.range(0).length()
                : 0;
        double[] own = fitted.knots().samples(2, FEWEST_SAMPLES * (int) Math.max(1, Math.round(laps)));
        return range.dividedAt(DoubleStream.concat(
                Arrays.stream(own),
                Arrays.stream(own).skip(1).map(t -> t + fitted.knots().length())));
    }

    Optional<NurbsCurve> curve(Interval range) {
        return Optional.ofNullable(fitted).map(whole -> {
            if (whole.points().size() == 2) {
                return NurbsCurve.line(at(range.low()), at(range.high()));
            } else if (range.at(1 - Accuracy.SAME_PARAMETER) <= whole.end()) {
                return whole.between(range.low(), Math.min(whole.end(), range.high()));
            }
            return whole.followedBy(whole.mapped(drift(whole)::plus)).between(range.low(), range.high());
        });
    }
}
