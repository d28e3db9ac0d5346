package org.hsms.representations.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hsms.core.run.Budget;

/**
 * Solves one part by numerical continuation. First the drawing is tidied, so that its relations hold. Then its
 * dimensions go from what is drawn to what is wanted, in steps so short that Newton's method stays on its branch.
 * Nothing flips, however far they go, and each step is the least move that will do.
 */
final class Homotopy {
    /** The tangent of the widest angle by which a vector may turn in one step. */
    static final double WIDEST_TURN = 0.5;

    /** The strain by which the corrector may mend a prediction. */
    static final double LARGEST_CORRECTION = 0.04;

    /** The strain of a correction after which a point on the way is near enough. */
    private static final double SETTLED = 2e-3;

    private static final double SHORTEST_STEP = 1e-9;
    private static final int MOST_STEPS = 300;
    private static final int MOST_CORRECTIONS = 6;
    private static final int MOST_ITERATIONS = 100;

    /** The damping is this share of the misfit over the reach, so it fades fast enough to converge quadratically. */
    private static final double DAMPING = 1e-5;

    /** Below this, rounding would move what is free. */
    private static final double LEAST_DAMPING = 1e-8;

    /** Linear equations weigh up to so much more, lest damping bend a fixed line and so shift what may slide on it. */
    private static final double STIFFEST = 1e5;

    /** Newton's method takes longer only at a double root, where it gains a bit at a time. */
    private static final int QUADRATIC_ITERATIONS = 10;

    /** A descent starts far from any solution, and so with this much more damping. */
    private static final double FIRST_BOOST = 1e3;

    /** A descent that gains a smaller share has come to rest. */
    private static final double LEAST_GAIN = 1e-7;

    /** By this share of the shortest vector, values are moved off a position in which they are singular. */
    private static final double NUDGE = 0.02;

    final EquationSystem system;
    final Distortion distortion;
    final double[] goals;
    private final double[] drawn;
    private final Budget budget;
    private double[] values;
    private double[] sweeps;
    private double error;

    private Homotopy(EquationSystem system, Distortion distortion, double[] drawn, Budget budget) {
        this.system = system;
        this.distortion = distortion;
        this.drawn = drawn;
        this.budget = budget;
        goals = new double[system.rows()];
        Arrays.setAll(goals, row -> system.equations.get(row).goal());
        values = drawn;
        sweeps = distortion.sweeps(drawn, null);
    }

    /**
     * If the part has no solution, the values are a least-squares compromise. A drawing may sit on a saddle, as a
     * triangle does that is drawn flat, so it is tried a little to one side too.
     */
    static Homotopy solve(Part part, SketchDrawing drawing, double[] drawn, Budget budget) {
        EquationSystem system = new EquationSystem(part, drawing, budget);
        Distortion distortion = new Distortion(system, drawing);
        double[] own = system.from(drawn);
        Homotopy direct = new Homotopy(system, distortion, own, budget);
        if (direct.run()) {
            return direct;
        }
        Homotopy aside = new Homotopy(system, distortion, own, budget);
        aside.nudge();
        return aside.run() ? aside : direct;
    }

    /** A solution near this one that is in no special position, if there is one. */
    Optional<Homotopy> nearby() {
        Homotopy other = new Homotopy(system, distortion, values, budget);
        other.nudge();
        return other.settle() ? Optional.of(other) : Optional.empty();
    }

    double[] values() {
        return values;
    }

    /** An estimate of how far the values are from the true solution. */
    double error() {
        return error;
    }

    double reach() {
        return SketchTolerances.reach(values, drawn);
    }

    /** The largest residual. The system is left linearized here. */
    double misfit() {
        system.linearize(values);
        return system.worst(goals);
    }

    List<Geometry> collapsed() {
        return distortion.collapsed(values, sweeps, reach());
    }

    boolean isSolved() {
        return isSatisfied() && collapsed().isEmpty();
    }

    private boolean isSatisfied() {
        return misfit() <= SketchTolerances.SATISFIED * reach();
    }

    void moveTo(double[] next) {
        values = next;
        sweeps = distortion.sweeps(next, sweeps);
    }

    private void nudge() {
        double size = NUDGE * distortion.shortest(values, reach());
        double[] next = values.clone();
        for (int column = 0; column < next.length; column++) {
            next[column] += size * Generic.signed(system.unknownOf(column));
        }
        moveTo(next);
    }

    private boolean run() {
        system.linearize(drawn);
        double[] tidy = new double[goals.length];
        Arrays.setAll(tidy, row -> switch (system.equations.get(row).role()) {
            case RELATION, IMPLIED -> goals[row];
            case DIMENSION, SWEEP -> Double.NaN;
            case ANCHOR -> system.reading(row);
        });
        follow(tidy);
        follow(goals);
        return settle();
    }

    private boolean settle() {
        polish();
        if (!isSatisfied()) {
            descend();
            polish();
        }
        return isSolved();
    }

    /** Goes toward some goals by prediction and correction, and stops early at a fold of the path. */
    private void follow(double[] ends) {
        system.linearize(values);
        if (system.worst(ends) <= SketchTolerances.SATISFIED * reach()) {
            return;
        }
        double[] gaps = new double[ends.length];
        Arrays.setAll(gaps, row -> gap(row, ends[row]));
        double left = 1;
        double step = 1;
        for (int tried = 0; left > 0 && step >= SHORTEST_STEP && tried < MOST_STEPS; tried++) {
            step = Math.min(step, left);
            double excess = advance(shortOf(ends, gaps, left), shortOf(ends, gaps, left - step));
            left -= excess <= 1 ? step : 0;
            step *= Math.max(0.1, Math.min(4, 0.8 / excess));
        }
    }

    private static double[] shortOf(double[] ends, double[] gaps, double share) {
        double[] goals = new double[ends.length];
        Arrays.setAll(goals, row -> ends[row] + share * gaps[row]);
        return goals;
    }

    private double gap(int row, double end) {
        Equation equation = system.equations.get(row);
        if (equation.role() == Equation.Role.SWEEP) {
            return Angles.positive(system.reading(row)) - end;
        }
        return equation.isAngle() ? Angles.shortest(system.reading(row) - end) : system.reading(row) - end;
    }

    /** Takes one step, unless it is too long. Returns its length as a multiple of the longest that would do. */
    private double advance(double[] reached, double[] toward) {
        double[] predicted = newton(values, toward);
        double reach = SketchTolerances.reach(predicted, drawn);
        double turn = distortion.turn(values, predicted, reach) / WIDEST_TURN;
        if (!(turn <= 1)) {
            return Double.isFinite(turn) ? turn : 2;
        }
        double[] corrected = predicted;
        for (int k = 0; k < MOST_CORRECTIONS; k++) {
            double[] before = corrected;
            corrected = newton(before, toward);
            double excess =
                    Math.max(turn, Math.sqrt(distortion.strain(predicted, corrected, reach) / LARGEST_CORRECTION));
            if (!(excess <= 1)) {
                return Double.isFinite(excess) ? excess : 2;
            } else if (distortion.strain(before, corrected, reach) <= SETTLED) {
                double[] settled = corrected;
                if (distortion.hinges.mayHaveFlipped(values, predicted, settled, () -> newton(settled, reached))) {
                    break;
                }
                moveTo(settled);
                return excess;
            }
        }
        return 2;
    }

    private double[] newton(double[] from, double[] toward) {
        system.linearize(from);
        double damping = damping(from, toward);
        return stepped(from, toward, damping, Math.min(STIFFEST, damping / LEAST_DAMPING));
    }

    private double damping(double[] from, double[] toward) {
        double misfit = system.worst(toward);
        return Math.max(LEAST_DAMPING, DAMPING * misfit / Math.max(misfit, SketchTolerances.reach(from, drawn)));
    }

    private double[] stepped(double[] from, double[] toward, double damping, double stiffness) {
        budget.checkTime();
        system.poseStep(toward, damping, stiffness);
        return plus(from, system.factor.solve());
    }

    private static double[] plus(double[] from, double[] step) {
        for (int column = 0; column < step.length; column++) {
            step[column] += from[column];
        }
        return step;
    }

    /** Newton's method to the last digit. The misfit may rise on the way, as it does when a long arm swings. */
    void polish() {
        double earlier = Double.POSITIVE_INFINITY;
        int k = 0;
        for (; k < MOST_ITERATIONS; k++) {
            double reach = reach();
            double[] next = newton(values, goals);
            boolean holds = system.worst(goals) <= SketchTolerances.SATISFIED * reach;
            if (!(distortion.turn(values, next, reach) <= WIDEST_TURN)) {
                return;
            }
            error = 0;
            for (int column = 0; column < next.length; column++) {
                error = Math.max(error, Math.abs(next[column] - values[column]));
            }
            moveTo(next);
            if (error <= SketchTolerances.ROUNDING * reach || (error >= earlier && (holds || k > MOST_CORRECTIONS))) {
                break;
            }
            earlier = error;
        }
        error = k > QUADRATIC_ITERATIONS ? Math.max(error, SketchTolerances.DOUBLE_ROOT * reach()) : error;
    }

    /** Levenberg-Marquardt, for where the path has ended short of the goals. */
    private void descend() {
        double boost = FIRST_BOOST;
        for (int k = 0; k < MOST_ITERATIONS && !isSatisfied(); k++) {
            double before = system.sumOfSquares(goals);
            double[] next = stepped(values, goals, boost * damping(values, goals), 1);
            system.read(next);
            double gain = 1 - system.sumOfSquares(goals) / before;
            boolean isBetter = gain > 0 && distortion.turn(values, next, reach()) <= WIDEST_TURN;
            if (isBetter) {
                moveTo(next);
            }
            if (Math.abs(gain) < LEAST_GAIN) {
                return;
            }
            boost = isBetter ? Math.max(1, boost / 2) : boost * 4;
        }
    }
}
