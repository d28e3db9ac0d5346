package org.hsms.core.exact;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Step;
import org.hsms.core.run.Budget;

/** Turns a list of placement steps into its exact matrix. */
public final class Steps {

    private Steps() {}

    private record Turn(int axis, BigDecimal degrees) {}

    /** Adjacent turns about one axis add their angles first, so a turn and its reverse are no turn at all. */
    public static Affine compose(List<Step> steps, Budget budget) {
        Affine total = Affine.IDENTITY;
        for (Affine factor : factors(steps)) {
            total = total.then(factor);
            budget.checkBits(total.bitLength());
        }
        return total;
    }

    /** The step that is exactly this map: a matrix, if its entries are short enough for one. */
    public static Step of(Affine map) {
        Step.Exact exact = exact(map);
        Step.Matrix matrix = rounded(exact);
        return exact(Affine.of(matrix.entries())).equals(exact) ? matrix : exact;
    }

    private static Step.Exact exact(Affine map) {
        return new Step.Exact(
                map.column(0).toPoint(),
                map.column(1).toPoint(),
                map.column(2).toPoint(),
                map.column(3).toPoint());
    }

    public static Step.Matrix rounded(Step.Exact exact) {
        return new Step.Matrix(Arrays.stream(affine(exact).toDoubles())
                .mapToObj(BigDecimal::new)
                .toList());
    }

    private static Affine affine(Step.Exact exact) {
        return Affine.ofColumns(Stream.of(exact.x(), exact.y(), exact.z(), exact.origin())
                .map(column -> new Vec4(column.x(), column.y(), column.z(), column.w()))
                .toList());
    }

    static List<Affine> factors(List<Step> steps) {
        List<Affine> factors = new ArrayList<>();
        Deque<Turn> turns = new ArrayDeque<>();
        for (Step step : steps) {
            if (step instanceof Step.Rotate rotate) {
                for (int axis = 0; axis < 3; axis++) {
                    add(turns, axis, rotate.degrees().toList().get(axis));
                }
            } else {
                flush(turns, factors);
                factors.add(step instanceof Step.Exact exact ? affine(exact) : Affine.of(matrix(step)));
            }
        }
        flush(turns, factors);
        return factors;
    }

    private static void add(Deque<Turn> turns, int axis, BigDecimal degrees) {
        BigDecimal sum = degrees;
        if (!turns.isEmpty() && turns.getLast().axis() == axis) {
            sum = sum.add(turns.removeLast().degrees());
        }
        if (sum.remainder(Sine.FULL_TURN).signum() != 0) {
            turns.addLast(new Turn(axis, sum));
        }
    }

    private static void flush(Deque<Turn> turns, List<Affine> factors) {
        for (Turn turn : turns) {
            Sine.Pair angle = Sine.ofDegrees(turn.degrees(), 1);
            int u = (turn.axis() + 1) % 3;
            int v = (turn.axis() + 2) % 3;
            List<BigDecimal> entries = new ArrayList<>(Placement.IDENTITY.entries());
            entries.set(4 * u + u, angle.cos());
            entries.set(4 * u + v, angle.sin().negate());
            entries.set(4 * v + u, angle.sin());
            entries.set(4 * v + v, angle.cos());
            factors.add(Affine.of(entries));
        }
        turns.clear();
    }

    private static List<BigDecimal> matrix(Step step) {
        if (step instanceof Step.Matrix matrix) {
            return matrix.entries();
        }
        List<BigDecimal> entries = new ArrayList<>(Placement.IDENTITY.entries());
        for (int axis = 0; axis < 3; axis++) {
            if (step instanceof Step.Translate translate) {
                entries.set(4 * axis + 3, translate.by().toList().get(axis));
            } else {
                entries.set(5 * axis, ((Step.Scale) step).by().toList().get(axis));
            }
        }
        return entries;
    }
}
