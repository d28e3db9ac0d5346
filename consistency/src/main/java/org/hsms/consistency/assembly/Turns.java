package org.hsms.consistency.assembly;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;

/** Rigid motions in floating point, and the turns that bring a member's directions into line with its mates'. */
final class Turns {
    static final ApproxAffine NONE = shift(V3.ZERO);

    private Turns() {}

    /** A direction of the member that must come to lie along a fixed one or, if it may be reversed, against it. */
    record Aim(V3 from, V3 to, boolean mayReverse) {
        Stream<V3> targets() {
            return mayReverse ? Stream.of(to, to.times(-1)) : Stream.of(to);
        }
    }

    static ApproxAffine shift(V3 by) {
        return new ApproxAffine(V3.along(0), V3.along(1), V3.along(2), by);
    }

    static boolean isNone(ApproxAffine motion) {
        return IntStream.range(0, 3).allMatch(axis -> motion.row(axis).distance(V3.along(axis)) == 0);
    }

    /** About a unit axis through the origin. A turn that is only rounding is none. */
    static ApproxAffine about(V3 axis, double radians) {
        if (Math.abs(radians) <= MateTolerances.SOLVED_ROUNDING / 8) {
            return NONE;
        }
        IntFunction<V3> row = k -> Axes.turned(V3.along(k), axis, -radians);
        return new ApproxAffine(row.apply(0), row.apply(1), row.apply(2), V3.ZERO);
    }

    /** The same turn about another point. */
    static ApproxAffine around(V3 pivot, ApproxAffine turn) {
        return new ApproxAffine(turn.rowX(), turn.rowY(), turn.rowZ(), pivot.minus(turn.linear(pivot)));
    }

    /** How far apart the turns of two poses are: 0 for the same, and growing with the angle between them. */
    static double distance(ApproxAffine a, ApproxAffine b) {
        return new V3(
                        a.rowX().distance(b.rowX()),
                        a.rowY().distance(b.rowY()),
                        a.rowZ().distance(b.rowZ()))
                .length();
    }

    /** The nearest pose with square rows of unit length, so that rounding does not add up from turn to turn. */
    static ApproxAffine rigid(ApproxAffine pose) {
        V3 z = pose.rowZ().unit();
        V3 x = Axes.across(pose.rowX(), z).unit();
        return new ApproxAffine(x, z.cross(x), z, pose.shift());
    }

    /**
     * Each way to meet the first two independent aims, the least turn first. Where those leave it free to spin, there
     * is one for each quarter of the spin, from which iteration can find what the mates' points ask for.
     */
    static List<ApproxAffine> meeting(List<Aim> aims) {
        Stream<ApproxAffine> turns = aims.stream()
                .min(Comparator.comparing(Aim::mayReverse))
                .map(first -> first.targets().flatMap(axis -> {
                    ApproxAffine tilt = least(first.from, axis);
                    return spins(aims, tilt, axis).map(tilt::then);
                }))
                .orElseGet(() -> IntStream.range(0, 3).boxed().flatMap(k -> quarters(V3.along(k))));
        return turns.distinct()
                .sorted(Comparator.comparingLong(turn -> Math.round(distance(turn, NONE) / MateTolerances.INDEPENDENT)))
                .toList();
    }

    /** Half a turn could be about any axis that is square to both. */
    private static ApproxAffine least(V3 from, V3 to) {
        if (from.dot(to) < 0 && from.cross(to).length() < MateTolerances.INDEPENDENT) {
            ApproxAffine half = about(Axes.squareTo(from), Math.PI);
            return half.then(least(half.linear(from), to));
        }
        V3 axis = Axes.across(from.cross(to), to);
        return axis.length() == 0 ? NONE : about(axis.unit(), Axes.angle(from, to));
    }

    private static Stream<ApproxAffine> spins(List<Aim> aims, ApproxAffine tilt, V3 axis) {
        for (Aim aim : aims) {
            V3 from = Axes.across(tilt.linear(aim.from), axis);
            if (from.length() > MateTolerances.INDEPENDENT) {
                return aim.targets()
                        .map(to -> about(axis, StrictMath.atan2(from.cross(to).dot(axis), from.dot(to))));
            }
        }
        return quarters(axis);
    }

    private static Stream<ApproxAffine> quarters(V3 axis) {
        return IntStream.of(0, 1, -1, 2).mapToObj(k -> about(axis, k * Math.PI / 2));
    }
}
