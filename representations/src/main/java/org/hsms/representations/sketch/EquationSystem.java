package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hsms.core.run.Budget;

/**
 * The equations of one part, and their linearization at some values. It numbers the part's unknowns afresh, as columns
 * in the order of elimination. Every residual is a length: that of an angle is how far a point must move.
 */
final class EquationSystem {
    final Part part;
    final List<Equation> equations = new ArrayList<>();

    /** The rows in the order in which the factor takes them most cheaply. */
    final int[] rowOrder;

    final SparseQr factor;

    /** For each column, the sketch's unknown. */
    private final int[] unknowns;

    private final Int2IntOpenHashMap columnOfUnknown = new Int2IntOpenHashMap();
    private final Summand[] terms;
    private final int[] firstTerms;
    private final int[] firstEntries;
    private final int[] columns;
    private final boolean[] areAngles;
    private final double[] gathered;
    private final double[] gradients;
    private final double[] readings;
    private final double[] weights;

    EquationSystem(Part part, SketchDrawing drawing, Budget budget) {
        this.part = part;
        part.rules().forEach(rule -> equations.addAll(rule.equations()));
        int rows = equations.size();
        firstTerms = new int[rows + 1];
        firstEntries = new int[rows + 1];
        areAngles = new boolean[rows];
        List<Summand> allTerms = new ArrayList<>();
        IntArrayList found = new IntArrayList();
        IntArrayList entries = new IntArrayList();
        for (int row = 0; row < rows; row++) {
            for (Summand term : equations.get(row).terms()) {
                allTerms.add(term);
                for (int unknown : term.unknowns) {
                    entries.add(number(unknown, found));
                    number(drawing.mateOf(unknown), found);
                }
            }
            firstTerms[row + 1] = allTerms.size();
            firstEntries[row + 1] = entries.size();
            areAngles[row] = equations.get(row).isAngle();
        }
        terms = allTerms.toArray(Summand[]::new);
        columns = entries.toIntArray();
        EliminationOrder order = new EliminationOrder(found.size(), firstEntries, columns, budget);
        unknowns = new int[found.size()];
        for (int k = 0; k < unknowns.length; k++) {
            unknowns[order.places[k]] = found.getInt(k);
            columnOfUnknown.put(found.getInt(k), order.places[k]);
        }
        Arrays.setAll(columns, entry -> order.places[columns[entry]]);
        factor = new SparseQr(order.patterns, budget);
        rowOrder = byFirstColumn();
        gathered = new double[columns.length];
        gradients = new double[columns.length];
        readings = new double[rows];
        weights = new double[rows];
    }

    private int number(int unknown, IntArrayList found) {
        int number = columnOfUnknown.getOrDefault(unknown, found.size());
        if (number == found.size()) {
            columnOfUnknown.put(unknown, number);
            found.add(unknown);
        }
        return number;
    }

    private int[] byFirstColumn() {
        long[] keys = new long[equations.size()];
        for (int row = 0; row < keys.length; row++) {
            long first = Integer.MAX_VALUE;
            for (int entry = firstEntries[row]; entry < firstEntries[row + 1]; entry++) {
                first = Math.min(first, columns[entry]);
            }
            keys[row] = first << Integer.SIZE | row;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, k -> (int) keys[k]);
        return order;
    }

    int rows() {
        return readings.length;
    }

    int size() {
        return unknowns.length;
    }

    /** How many entries the gradients have: one for each unknown of each summand, in order. */
    int entries() {
        return gradients.length;
    }

    double gradient(int entry) {
        return gradients[entry];
    }

    boolean has(int unknown) {
        return columnOfUnknown.containsKey(unknown);
    }

    int columnOf(int unknown) {
        return columnOfUnknown.get(unknown);
    }

    int unknownOf(int column) {
        return unknowns[column];
    }

    /** Its own values among those of the whole sketch. */
    double[] from(double[] all) {
        double[] own = new double[unknowns.length];
        Arrays.setAll(own, column -> all[unknowns[column]]);
        return own;
    }

    void into(double[] all, double[] own) {
        for (int column = 0; column < own.length; column++) {
            all[unknowns[column]] = own[column];
        }
    }

    /** Four columns for each vector on whose direction some gradient depends: x and y of its tail, and of its head. */
    int[] vectors() {
        IntArrayList vectors = new IntArrayList();
        int entry = 0;
        for (Summand term : terms) {
            vectors.addElements(vectors.size(), columns, entry, 4 * term.measurement.vectors);
            entry += term.unknowns.length;
        }
        return vectors.toIntArray();
    }

    /** Reads every equation and its gradient at some values. The weights stay, so that two misfits can be compared. */
    void read(double[] values) {
        for (int entry = 0; entry < columns.length; entry++) {
            gathered[entry] = values[columns[entry]];
        }
        int entry = 0;
        for (int row = 0; row < readings.length; row++) {
            double sum = 0;
            for (int k = firstTerms[row]; k < firstTerms[row + 1]; k++) {
                Summand term = terms[k];
                sum += term.factor * term.measurement.read(gathered, gradients, entry);
                for (int end = entry + term.unknowns.length; entry < end; entry++) {
                    gradients[entry] *= term.factor;
                }
            }
            readings[row] = sum;
        }
    }

    /** Reads them, and weighs each angle by the length of its shorter arm. */
    void linearize(double[] values) {
        read(values);
        for (int row = 0; row < weights.length; row++) {
            weights[row] = areAngles[row] ? 1 / steepest(row) : 1;
        }
    }

    private double steepest(int row) {
        double largest = 0;
        for (int entry = firstEntries[row]; entry < firstEntries[row + 1]; entry++) {
            largest = Math.max(largest, Math.abs(gradients[entry]));
        }
        return largest == 0 ? 1 : largest;
    }

    double reading(int row) {
        return readings[row];
    }

    /** A goal that is NaN leaves its equation out. */
    double residual(int row, double[] goals) {
        double miss = readings[row] - goals[row];
        return Double.isNaN(goals[row]) ? 0 : weights[row] * (areAngles[row] ? Angles.shortest(miss) : miss);
    }

    double worst(double[] goals) {
        double worst = 0;
        for (int row = 0; row < goals.length; row++) {
            worst = Math.max(worst, Math.abs(residual(row, goals)));
        }
        return worst;
    }

    double sumOfSquares(double[] goals) {
        double sum = 0;
        for (int row = 0; row < goals.length; row++) {
            double residual = residual(row, goals);
            sum += residual * residual;
        }
        return sum;
    }

    /**
     * Gives the factor the damped least-squares problem whose solution is the step toward some goals.
     *
     * @param stiffness the weight of linear equations
     */
    void poseStep(double[] goals, double damping, double stiffness) {
        factor.startDamped(damping);
        for (int row : rowOrder) {
            if (!Double.isNaN(goals[row])) {
                boolean isLinear = firstEntries[row + 1] - firstEntries[row] == firstTerms[row + 1] - firstTerms[row];
                double weight = isLinear ? stiffness : 1;
                putRow(row, weight * weights[row]);
                factor.finishRow(-weight * residual(row, goals));
            }
        }
    }

    /** Gives the factor a gradient of about unit length, and tells whether it has raised the rank. */
    boolean poseUnitRow(int row, double rightSide) {
        putRow(row, 1 / steepest(row));
        return factor.finishRow(rightSide);
    }

    /** The product of that gradient with a motion. */
    double unitRate(int row, double[] motion) {
        double sum = 0;
        for (int entry = firstEntries[row]; entry < firstEntries[row + 1]; entry++) {
            sum += gradients[entry] * motion[columns[entry]];
        }
        return sum / steepest(row);
    }

    private void putRow(int row, double weight) {
        for (int entry = firstEntries[row]; entry < firstEntries[row + 1]; entry++) {
            factor.put(columns[entry], weight * gradients[entry]);
        }
    }
}
