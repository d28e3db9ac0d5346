package org.hsms.representations.sketch;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hsms.core.run.Budget;

/**
 * The triangular factor of a sparse least-squares problem, built row by row with Givens rotations in a fixed pattern
 * (George and Heath). It does not square the condition number, which a long chain of constraints could not afford, and
 * it tells of each row whether it depends on those before it.
 */
final class SparseQr {
    private static final int NONE = -1;
    private static final int ENTRIES_BETWEEN_CHECKS = 1 << 20;

    private final int[][] patterns;
    private final double[][] rows;

    /** Zero where the factor has no row yet. */
    private final double[] pivots;

    private final double[] rightSides;
    private final double[] work;
    private final Budget budget;
    private double negligible;
    private int first = Integer.MAX_VALUE;
    private int entriesSinceCheck;

    SparseQr(int[][] patterns, Budget budget) {
        this.patterns = patterns;
        this.budget = budget;
        rows = new double[patterns.length][];
        Arrays.setAll(rows, column -> new double[patterns[column].length]);
        pivots = new double[patterns.length];
        rightSides = new double[patterns.length];
        work = new double[patterns.length];
    }

    /** Starts a problem in which each unknown is also drawn toward zero, with this weight. */
    void startDamped(double damping) {
        Arrays.fill(pivots, damping);
        Arrays.fill(rightSides, 0);
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        negligible = 0;
    }

    /** Starts a problem whose rank is wanted. Its rows must be of about unit length. */
    void startUndamped() {
        startDamped(0);
        negligible = SketchTolerances.DEPENDENT;
    }

    /** Adds to an entry of the next row. */
    void put(int column, double value) {
        work[column] += value;
        first = Math.min(first, column);
    }

    /** Rotates that row in, and tells whether it has raised the rank. */
    boolean finishRow(double rightSide) {
        double right = rightSide;
        int column = first;
        first = Integer.MAX_VALUE;
        while (column != NONE) {
            double entry = work[column];
            work[column] = 0;
            if (pivots[column] == 0 && Math.abs(entry) > negligible) {
                rotate(column, 0, 1);
                pivots[column] = entry;
                rightSides[column] = right;
                return true;
            } else if (pivots[column] != 0 && entry != 0) {
                double length = Math.sqrt(pivots[column] * pivots[column] + entry * entry);
                double cos = pivots[column] / length;
                double sin = entry / length;
                rotate(column, cos, sin);
                pivots[column] = length;
                double kept = rightSides[column];
                rightSides[column] = cos * kept + sin * right;
                right = cos * right - sin * kept;
            }
            column = nextAfter(column);
        }
        return false;
    }

    private void rotate(int column, double cos, double sin) {
        int[] pattern = patterns[column];
        double[] row = rows[column];
        for (int k = 0; k < pattern.length; k++) {
            double kept = row[k];
            double given = work[pattern[k]];
            row[k] = cos * kept + sin * given;
            work[pattern[k]] = cos * given - sin * kept;
        }
        entriesSinceCheck += pattern.length + 1;
        if (entriesSinceCheck > ENTRIES_BETWEEN_CHECKS) {
            entriesSinceCheck = 0;
            budget.checkTime();
        }
    }

    /** What is left of a row always lies within the pattern of the column that it has just passed. */
    private int nextAfter(int column) {
        for (int other : patterns[column]) {
            if (work[other] != 0) {
                return other;
            }
        }
        return NONE;
    }

    /** A least-squares solution. Unknowns that have no pivot are zero. */
    double[] solve() {
        double[] solution = new double[pivots.length];
        for (int column = pivots.length - 1; column >= 0; column--) {
            solution[column] = pivots[column] == 0 ? 0 : (rightSides[column] - dot(column, solution)) / pivots[column];
        }
        return solution;
    }

    /** A vector that all rows map to zero. With generic values where there is no pivot, it moves all that can move. */
    double[] nullVector(IntToDoubleFunction generic) {
        double[] motion = new double[pivots.length];
        for (int column = pivots.length - 1; column >= 0; column--) {
            double sum = dot(column, motion);
            double largest = 0;
            for (int other : patterns[column]) {
                largest = Math.max(largest, Math.abs(motion[other]));
            }
            motion[column] = pivots[column] == 0
                    ? generic.applyAsDouble(column)
                    : Math.abs(sum) <= negligible * largest ? 0 : -sum / pivots[column];
        }
        return motion;
    }

    private double dot(int column, double[] vector) {
        int[] pattern = patterns[column];
        double[] row = rows[column];
        double sum = 0;
        for (int k = 0; k < pattern.length; k++) {
            sum += row[k] * vector[pattern[k]];
        }
        return sum;
    }
}
