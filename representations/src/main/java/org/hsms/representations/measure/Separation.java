package org.hsms.representations.measure;

import java.util.OptionalDouble;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/**
 * The least distance between two figures, and two points that have it.
 *
 * @param angle in degrees from 0 to 90, if both figures have a direction or a plane
 * @param error of the distance; it is infinite where there is no bound
 */
public record Separation(double distance, V3 from, V3 to, OptionalDouble angle, double error) {
    /** The margins of rounding that a placement, a foot and a search add up to. */
    private static final int ROUNDINGS = 8;

    public static Separation between(Figure from, Figure to, Budget budget) {
        double rounding = ROUNDINGS * RoundingMargin.of(from.bounds().union(to.bounds()));
        NearestPair pair = new NearestPair(from, to, rounding, budget);
        pair.search();
        boolean touch = pair.distance() <= rounding;
        return new Separation(
                touch ? 0 : pair.distance(),
                pair.onFirst(),
                touch ? pair.onFirst() : pair.onSecond(),
                from.heading().stream()
                        .flatMapToDouble(first -> to.heading().stream().mapToDouble(second -> angle(first, second)))
                        .findFirst(),
                2 * rounding + from.error() + to.error());
    }

    private static double angle(Figure.Heading first, Figure.Heading second) {
        double across = first.way().cross(second.way()).length();
        double along = Math.abs(first.way().dot(second.way()));
        return Math.toDegrees(
                first.isNormal() == second.isNormal() ? Math.atan2(across, along) : Math.atan2(along, across));
    }
}
