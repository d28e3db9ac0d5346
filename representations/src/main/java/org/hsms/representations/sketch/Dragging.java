package org.hsms.representations.sketch;

import java.util.Arrays;
import org.hsms.representations.approx.V3;

/**
 * Pulls one point of a solved part toward a place. Each step is the least motion that the linearized equations allow,
 * after which the part is solved again, so it moves as a mechanism would and never jumps to another branch.
 */
final class Dragging {
    /** The weight of the pull, against 1 for an equation. */
    private static final double PULL = 1e-4;

    /** The weight with which all else stays where it is. */
    private static final double REST = 1e-7;

    private static final int MOST_STEPS = 200;

    private final Homotopy solution;
    private final int x;
    private final int y;
    private final V3 target;

    private Dragging(Homotopy solution, int point, V3 target) {
        this.solution = solution;
        this.target = target;
        x = solution.system.columnOf(point);
        y = solution.system.columnOf(point + 1);
    }

    static void drag(Homotopy solution, int point, V3 target) {
        new Dragging(solution, point, target).run();
    }

    private V3 pointIn(double[] values) {
        return new V3(values[x], values[y], 0);
    }

    /** On a curved path the whole pull overshoots or falls short, so its share follows the secant rule. */
    private void run() {
        double share = 1;
        double[] motion = pull();
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] before = solution.values();
            double noise = SketchTolerances.ROUNDING * solution.reach();
            if (!move(motion, share, noise)) {
                share /= 2;
                if (share * pointIn(motion).length() <= noise) {
                    return;
                }
                continue;
            }
            V3 moved = pointIn(solution.values()).minus(pointIn(before));
            if (moved.length() <= noise) {
                return;
            }
            double[] next = pull();
            double slowing = moved.dot(pointIn(motion).minus(pointIn(next)));
            share = slowing > 0 ? Math.min(Math.max(1, 4 * share), moved.dot(moved) / slowing) : 2 * share;
            motion = next;
        }
    }

    private double[] pull() {
        EquationSystem system = solution.system;
        V3 way = target.minus(pointIn(solution.values()));
        system.linearize(solution.values());
        system.poseStep(solution.goals, REST, 1);
        system.factor.put(x, PULL);
        system.factor.finishRow(PULL * way.x());
        system.factor.put(y, PULL);
        system.factor.finishRow(PULL * way.y());
        return system.factor.solve();
    }

    /** Takes a share of a motion, unless that is too much or brings the point no nearer. */
    private boolean move(double[] motion, double share, double noise) {
        double[] before = solution.values();
        double[] after = new double[before.length];
        Arrays.setAll(after, column -> before[column] + share * motion[column]);
        if (!(solution.distortion.turn(before, after, solution.reach()) <= Homotopy.WIDEST_TURN / 2)) {
            return false;
        }
        solution.moveTo(after);
        solution.polish();
        double[] solved = solution.values();
        if (solution.isSolved()
                && solution.distortion.strain(after, solved, solution.reach()) <= Homotopy.LARGEST_CORRECTION
                && pointIn(solved).distance(target) <= pointIn(before).distance(target) + noise) {
            return true;
        }
        solution.moveTo(before);
        return false;
    }
}
