package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The angles between the gradients of two equations at one point. Where two equations place a point, as two distances
 * do, its two solutions differ in the sign of that angle, so nothing flips unless some hinge changes sign.
 */
final class Hinges {
    /** An equation is paired with at most so many that came before it at a point. */
    private static final int MOST_PARTNERS = 6;

    /** A sine that changes by less is only rounding about zero. */
    private static final double STILL = 1e-7;

    /** The share of a swing by which its predictions may miss. */
    private static final double SMOOTH = 0.5;

    private final EquationSystem system;

    /** For each entry of the gradients, where it adds to the x or the y of one equation's gradient at one point. */
    private final int[] targets;

    private final int count;
    private final int[] pairs;

    Hinges(EquationSystem system, SketchDrawing drawing) {
        this.system = system;
        targets = new int[system.entries()];
        int[] lastAtPoint = new int[system.size()];
        Arrays.fill(lastAtPoint, -1);
        IntArrayList earlier = new IntArrayList();
        IntArrayList found = new IntArrayList();
        int entry = 0;
        for (Equation equation : system.equations) {
            int firstOfRow = earlier.size();
            for (Summand summand : equation.terms()) {
                for (int unknown : summand.unknowns) {
                    int x = Math.min(unknown, drawing.mateOf(unknown));
                    int point = system.columnOf(x);
                    if (lastAtPoint[point] < firstOfRow) {
                        earlier.add(lastAtPoint[point]);
                        lastAtPoint[point] = earlier.size() - 1;
                        addPairs(earlier, found);
                    }
                    targets[entry++] = 2 * lastAtPoint[point] + unknown - x;
                }
            }
        }
        count = earlier.size();
        pairs = found.toIntArray();
    }

    private static void addPairs(IntArrayList earlier, IntArrayList pairs) {
        int other = earlier.topInt();
        for (int k = 0; k < MOST_PARTNERS && other >= 0; k++) {
            pairs.add(2 * (earlier.size() - 1));
            pairs.add(2 * other);
            other = earlier.getInt(other);
        }
    }

    private double[] sines(double[] values) {
        system.read(values);
        double[] sums = new double[2 * count];
        for (int entry = 0; entry < targets.length; entry++) {
            sums[targets[entry]] += system.gradient(entry);
        }
        double[] sines = new double[pairs.length / 2];
        for (int k = 0; k < sines.length; k++) {
            int a = pairs[2 * k];
            int b = pairs[2 * k + 1];
            double squares =
                    (sums[a] * sums[a] + sums[a + 1] * sums[a + 1]) * (sums[b] * sums[b] + sums[b + 1] * sums[b + 1]);
            sines[k] = squares == 0 ? 0 : (sums[a] * sums[b + 1] - sums[a + 1] * sums[b]) / Math.sqrt(squares);
        }
        return sines;
    }

    /**
     * Whether a step may have jumped to another branch. A hinge that only swings through straight does so as it was
     * predicted to, and swings back in a Newton step toward where it came from.
     */
    boolean mayHaveFlipped(double[] from, double[] predicted, double[] to, Supplier<double[]> stepBack) {
        double[] before = sines(from);
        double[] after = sines(to);
        int[] crossed = IntStream.range(0, before.length)
                .filter(k -> before[k] * after[k] < 0 && Math.min(Math.abs(before[k]), Math.abs(after[k])) > STILL)
                .toArray();
        if (crossed.length == 0) {
            return false;
        }
        double[] ahead = sines(predicted);
        double[] back = sines(stepBack.get());
        return IntStream.of(crossed)
                .anyMatch(k -> !(Math.abs(ahead[k] - after[k]) + Math.abs(back[k] - before[k])
                        < SMOOTH * Math.abs(after[k] - before[k])));
    }
}
