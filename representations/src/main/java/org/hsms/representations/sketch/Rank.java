package org.hsms.representations.sketch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * What the rank of a solved part's equations tells.
 *
 * @param held the sketch's unknowns that cannot move
 * @param redundant constraints all of whose equations follow from those that take precedence
 */
record Rank(int rank, IntList held, List<String> redundant) {
    /** An equation's share in a generic dependency among unit gradients is larger, if it has any. */
    private static final double INVOLVED = 1e-8;

    /**
     * In a special position, such as a triangle pulled flat, equations seem to depend on each other and to leave a
     * freedom. Beside it they do neither, so the rank is taken there too.
     */
    static Rank of(Homotopy solution) {
        EquationSystem system = solution.system;
        Rank here = at(system, solution.values());
        return here.rank == Math.min(system.rows(), system.size())
                ? here
                : solution.nearby()
                        .map(other -> at(system, other.values()))
                        .filter(there -> there.rank > here.rank)
                        .orElse(here);
    }

    private static int factorize(EquationSystem system, double[] values) {
        system.linearize(values);
        system.factor.startUndamped();
        int rank = 0;
        for (int row : system.rowOrder) {
            rank += system.poseUnitRow(row, Generic.signed(row)) ? 1 : 0;
        }
        return rank;
    }

    private static Rank at(EquationSystem system, double[] values) {
        int rank = factorize(system, values);
        double[] motion = system.factor.nullVector(Generic::signed);
        IntList held = new IntArrayList();
        for (int column = 0; column < motion.length; column++) {
            if (motion[column] == 0) {
                held.add(system.unknownOf(column));
            }
        }
        return new Rank(rank, held, rank == system.rows() ? List.of() : redundant(system));
    }

    /** The equations that have a part in some dependency, at a solution or at a compromise. */
    static BitSet involved(Homotopy solution) {
        factorize(solution.system, solution.values());
        return involved(solution.system);
    }

    /** Generic right sides can be met in all other equations. */
    private static BitSet involved(EquationSystem system) {
        double[] fit = system.factor.solve();
        BitSet rows = new BitSet();
        for (int row = 0; row < system.rows(); row++) {
            rows.set(row, !(Math.abs(system.unitRate(row, fit) - Generic.signed(row)) <= INVOLVED));
        }
        return rows;
    }

    /** The factor takes the equations in order of precedence, which is slow, and so only those that are involved. */
    private static List<String> redundant(EquationSystem system) {
        BitSet involved = involved(system);
        BitSet dependent = new BitSet();
        system.factor.startUndamped();
        involved.stream()
                .boxed()
                .sorted(Comparator.comparing(row -> system.equations.get(row).role() == Equation.Role.IMPLIED))
                .forEachOrdered(row -> dependent.set(row, !system.poseUnitRow(row, 0)));
        List<String> names = new ArrayList<>();
        int first = 0;
        for (Rule rule : system.part.rules()) {
            int end = first + rule.equations().size();
            if (dependent.nextClearBit(first) >= end) {
                rule.name().ifPresent(names::add);
            }
            first = end;
        }
        return names;
    }
}
