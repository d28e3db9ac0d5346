package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns solved values into the decimals that were meant. A value within its error of a short decimal, or of a number
 * that the sketch gives, is that number, so a side of 30 is flush with a box at 30. Values that are equal but for
 * their error and sign get one decimal, so a level line is exactly level.
 */
final class SolvedDecimals {
    /** A decimal is short if its last digit is worth so many errors. Few values lie that near one by chance. */
    private static final int SHORT = 100;

    /** A value's error may be so many times Newton's last step. */
    private static final int LAST_STEPS = 16;

    private static final int DIGITS = 15;
    private static final int EXACT_POWERS = 22;
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_POWERS + 1).toArray();

    private SolvedDecimals() {}

    /** Ill-conditioned equations leave a larger error. Short decimals within it are taken if they solve them too. */
    static double[] sharpened(Homotopy solution) {
        double error = LAST_STEPS * solution.error();
        if (error <= SketchTolerances.ROUNDING * solution.reach()) {
            return solution.values();
        }
        double[] values = solution.values().clone();
        int scale = shortScale(error);
        for (int column = 0; column < values.length; column++) {
            double near = at(values[column], scale).doubleValue();
            values[column] = Math.abs(near - values[column]) <= error ? near : values[column];
        }
        solution.system.linearize(values);
        return solution.system.worst(solution.goals) <= SketchTolerances.ROUNDING * solution.reach()
                ? values
                : solution.values();
    }

    static BigDecimal[] decimals(double[] values, double[] given, double error) {
        double[] sizes = new double[values.length];
        Arrays.setAll(sizes, k -> Math.abs(values[k]));
        int[] order = IntStream.range(0, values.length).toArray();
        IntArrays.quickSort(order, (a, b) -> Double.compare(sizes[a], sizes[b]));
        double[] known = new double[given.length];
        Arrays.setAll(known, k -> Math.abs(given[k]));
        Arrays.sort(known);
        int scale = shortScale(error);
        BigDecimal[] decimals = new BigDecimal[values.length];
        for (int first = 0; first < order.length; ) {
            int end = first + 1;
            while (end < order.length && sizes[order[end]] - sizes[order[end - 1]] <= error) {
                end++;
            }
            BigDecimal size = meant(sizes[order[(first + end) / 2]], known, scale, error);
            for (; first < end; first++) {
                decimals[order[first]] = values[order[first]] < 0 ? size.negate() : size;
            }
        }
        return decimals;
    }

    private static BigDecimal meant(double size, double[] known, int scale, double error) {
        BigDecimal brief = at(size, scale);
        double miss = Math.abs(brief.doubleValue() - size);
        double nearest = nearest(known, size);
        if (miss <= error && miss <= Math.abs(nearest - size)) {
            return brief;
        }
        double meant = Math.abs(nearest - size) <= error ? nearest : size;
        return meant == 0 ? BigDecimal.ZERO : at(meant, DIGITS - 1 - (int) Math.floor(StrictMath.log10(meant)));
    }

    private static double nearest(double[] ascending, double size) {
        int found = Arrays.binarySearch(ascending, size);
        int above = Math.min(found < 0 ? -found - 1 : found, ascending.length - 1);
        return above > 0 && size - ascending[above - 1] < ascending[above] - size
                ? ascending[above - 1]
                : ascending[above];
    }

    private static int shortScale(double error) {
        return (int) Math.floor(-StrictMath.log10(SHORT * Math.max(error, Double.MIN_NORMAL)));
    }

    private static BigDecimal at(double value, int scale) {
        return scale >= 0 && scale <= EXACT_POWERS
                ? BigDecimal.valueOf(Math.round(value * POWERS[scale]), scale)
                : new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN);
    }
}
