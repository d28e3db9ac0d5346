package org.hsms.representations.measure;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Surface;

/** Newton's method for a local minimum of a function over a surface. */
record Descent(Surface surface, ToDoubleFunction<V3> function, UnaryOperator<V3> gradient, double longestStep) {
    private static final int MOST_STEPS = 60;
    private static final int BISECTIONS = 56;

    /** The step of a difference quotient, as a share of the longest step. */
    private static final double DIFFERENCE = 0x1p-20;

    /** A step of this share of the longest one changes nothing that matters. */
    private static final double SETTLED = 0x1p-40;

    /** Where a test that fails at {@code low} and holds at {@code high} changes. */
    static double bisect(double low, double high, DoublePredicate test) {
        double fails = low;
        double holds = high;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (fails + holds) / 2;
            if (test.test(middle)) {
                holds = middle;
            } else {
                fails = middle;
            }
        }
        return fails;
    }

    /** The minimum that lies downhill of a start, or the place on the way where the function turns negative. */
    V3 from(V3 start) {
        V3 at = surface.project(start);
        for (int count = 0; count < MOST_STEPS; count++) {
            V3 step = downhill(at);
            V3 next = surface.project(at.plus(step));
            if (function.applyAsDouble(next) < 0) {
                V3 before = at;
                DoubleFunction<V3> way = share -> surface.project(before.plus(step.times(share)));
                return way.apply(bisect(0, 1, share -> function.applyAsDouble(way.apply(share)) < 0));
            } else if (step.length() == 0) {
                break;
            }
            at = next;
        }
        return at;
    }

    /** Newton's step, halved until it gains. It is zero at a minimum. */
    private V3 downhill(V3 at) {
        double value = function.applyAsDouble(at);
        for (V3 step = newtonStep(at); step.length() > SETTLED * longestStep; step = step.times(0.5)) {
            if (function.applyAsDouble(surface.project(at.plus(step))) < value) {
                return step;
            }
        }
        return V3.ZERO;
    }

    /** Along each principal direction apart, since the function may be flat or concave along one of them. */
    private V3 newtonStep(V3 at) {
        V3 normal = surface.normal(at);
        V3 u = Axes.squareTo(normal);
        V3 v = normal.cross(u);
        V3 slope = slope(at);
        V3 alongU = change(at, u, slope);
        V3 alongV = change(at, v, slope);
        V3 first = Axes.turned(u, normal, Math.atan2(alongU.dot(v) + alongV.dot(u), alongU.dot(u) - alongV.dot(v)) / 2);
        V3 step = V3.ZERO;
        for (V3 way : List.of(first, normal.cross(first))) {
            double rise = slope.dot(way);
            double bend = Math.abs(alongU.dot(way) * way.dot(u) + alongV.dot(way) * way.dot(v));
            if (Math.abs(rise) > RoundingMargin.RELATIVE) {
                step = step.minus(way.times(rise / Math.max(bend, Math.abs(rise) / longestStep)));
            }
        }
        return step;
    }

    private V3 change(V3 at, V3 way, V3 slope) {
        double length = DIFFERENCE * longestStep;
        return slope(surface.project(at.plus(way.times(length)))).minus(slope).times(1 / length);
    }

    private V3 slope(V3 at) {
        return Axes.across(gradient.apply(at), surface.normal(at));
    }
}
