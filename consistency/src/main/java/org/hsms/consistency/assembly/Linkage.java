package org.hsms.consistency.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.hsms.core.check.KernelFault;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/**
 * Some joints, and the members that may move to make them hold. Each step is the least-squares one of least norm, so
 * nothing moves along a freedom that is left. A member is shifted if that will do, and turned only as far as it must
 * be.
 */
final class Linkage {
    private static final int MOST_STEPS = 100;

    /** Iteration has come to rest once a step leaves this much of the misfit. */
    private static final double STALLED = 0.999;

    private final List<Joint> joints;
    private final List<String> movers;
    private final Poses start;
    private final Budget budget;

    /** For each mover, an end that it carries. It turns about that solid's centre. */
    private final List<Joint.End> handles;

    private final double reach;

    /** The first mover is the one being placed. Each must carry one end of some joint. */
    Linkage(List<Joint> joints, List<String> movers, Poses start, Budget budget) {
        this.joints = joints;
        this.movers = movers;
        this.start = start;
        this.budget = budget;
        handles = movers.stream()
                .map(mover -> ends(joints)
                        .filter(end -> carries(mover, end))
                        .findFirst()
                        .orElseThrow())
                .toList();
        reach = reachOf(joints, start);
    }

    private static Stream<Joint.End> ends(List<Joint> joints) {
        return joints.stream().flatMap(joint -> Stream.of(joint.first(), joint.second()));
    }

    /** About the largest coordinate that placing these joints meets. */
    static double reachOf(List<Joint> joints, Poses poses) {
        return ends(joints)
                        .mapToDouble(end -> end.point().length()
                                + poses.lineage(end.node()).stream()
                                        .mapToDouble(
                                                id -> poses.pose(id).shift().length())
                                        .sum())
                        .max()
                        .orElse(0)
                + joints.stream()
                        .mapToDouble(joint -> joint.size() + Math.abs(joint.gap()))
                        .max()
                        .orElse(0);
    }

    private boolean carries(String mover, Joint.End end) {
        return start.lineage(end.node()).contains(mover);
    }

    /** Nothing, if the joints cannot all hold. */
    Optional<Poses> solve() {
        if (misfit(start) <= MateTolerances.STILL * reach) {
            return Optional.of(start);
        }
        String mover = movers.get(0);
        Optional<Poses> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        for (ApproxAffine turn : Turns.meeting(aims(mover))) {
            if (Turns.distance(turn, Turns.NONE) >= least) {
                break;
            }
            Optional<Poses> found = settle(start.after(Map.of(mover, Turns.around(pivot(start, 0), turn))));
            double turned = found.map(poses -> Turns.distance(poses.pose(mover), start.pose(mover)))
                    .orElse(Double.POSITIVE_INFINITY);
            if (turned < least) {
                best = found;
                least = turned - MateTolerances.INDEPENDENT;
            }
        }
        return best;
    }

    private List<Turns.Aim> aims(String mover) {
        List<Turns.Aim> aims = new ArrayList<>();
        for (Joint joint : joints) {
            boolean isFirst = carries(mover, joint.first());
            if (joint.alignment() != Joint.Alignment.ANY && isFirst != carries(mover, joint.second())) {
                aims.add(new Turns.Aim(
                        arrow(start, isFirst ? joint.first() : joint.second())
                                .direction()
                                .unit(),
                        arrow(start, isFirst ? joint.second() : joint.first())
                                .direction()
                                .unit(),
                        joint.alignment() == Joint.Alignment.PARALLEL));
            }
        }
        return aims;
    }

    /** Turning is not worth it where it only spreads the error of a file's surfaces. */
    private Optional<Poses> settle(Poses aligned) {
        Poses shifted = step(step(aligned, false), false);
        if (misfit(shifted) <= MateTolerances.STILL * reach) {
            return Optional.of(shifted);
        }
        Poses turned = shifted;
        for (int count = 0; count < MOST_STEPS; count++) {
            Poses next = step(turned, true);
            if (misfit(next) >= STALLED * misfit(turned)) {
                break;
            }
            turned = next;
        }
        boolean isWorthIt = misfit(turned) <= MateTolerances.STILL * reach || misfit(shifted) > MateTolerances.HOLDS;
        return Optional.of(isWorthIt ? turned : shifted).filter(poses -> misfit(poses) <= MateTolerances.HOLDS);
    }

    private static Joint.Arrow arrow(Poses poses, Joint.End end) {
        return end.at(poses.world(end.node()));
    }

    private V3 pivot(Poses poses, int mover) {
        Joint.End handle = handles.get(mover);
        return poses.world(handle.node()).apply(handle.centre());
    }

    private double[] residuals(Poses poses) {
        return joints.stream()
                .flatMapToDouble(joint ->
                        Arrays.stream(joint.residuals(arrow(poses, joint.first()), arrow(poses, joint.second()))))
                .toArray();
    }

    private double misfit(Poses poses) {
        double squares = 0;
        for (double residual : residuals(poses)) {
            squares += residual * residual;
        }
        return Math.sqrt(squares);
    }

    /** One step of Levenberg and Marquardt. A turn counts as the way that it moves the farthest end. */
    private Poses step(Poses poses, boolean mayTurn) {
        budget.checkTime();
        int ways = mayTurn ? 6 : 3;
        double lever = leverIn(poses);
        double[] change = leastNorm(slopes(poses, ways, lever), residuals(poses), mayTurn ? misfit(poses) / lever : 0);
        Map<String, ApproxAffine> motions = new TreeMap<>();
        for (int m = 0; m < movers.size(); m++) {
            int at = ways * m;
            V3 spin = mayTurn ? new V3(change[at + 3], change[at + 4], change[at + 5]) : V3.ZERO;
            ApproxAffine turn = spin.length() == 0 ? Turns.NONE : Turns.about(spin.unit(), spin.length() / lever);
            motions.put(
                    movers.get(m),
                    Turns.around(pivot(poses, m), turn)
                            .then(Turns.shift(new V3(change[at], change[at + 1], change[at + 2]))));
        }
        return poses.after(motions);
    }

    private double leverIn(Poses poses) {
        double lever = joints.stream().mapToDouble(Joint::size).max().orElseThrow();
        for (int m = 0; m < movers.size(); m++) {
            for (Joint.End end : ends(joints).toList()) {
                if (carries(movers.get(m), end)) {
                    lever = Math.max(lever, arrow(poses, end).point().distance(pivot(poses, m)));
                }
            }
        }
        return lever;
    }

    /** A column for each way in which a mover can go: three shifts, and then perhaps three turns. */
    private DMatrixRMaj slopes(Poses poses, int ways, double lever) {
        DMatrixRMaj slopes = new DMatrixRMaj(Joint.ROWS * joints.size(), ways * movers.size());
        for (int j = 0; j < joints.size(); j++) {
            Joint joint = joints.get(j);
            Joint.Arrow first = arrow(poses, joint.first());
            Joint.Arrow second = arrow(poses, joint.second());
            for (int m = 0; m < movers.size(); m++) {
                int onFirst = carries(movers.get(m), joint.first()) ? 1 : 0;
                int onSecond = carries(movers.get(m), joint.second()) ? 1 : 0;
                for (int way = 0; way < ways && onFirst != onSecond; way++) {
                    Nudge nudge = way < 3
                            ? new Nudge(V3.along(way), V3.ZERO, V3.ZERO)
                            : new Nudge(V3.ZERO, V3.along(way - 3).times(1 / lever), pivot(poses, m));
                    double[] ahead =
                            joint.residuals(nudge.of(first, onFirst * lever), nudge.of(second, onSecond * lever));
                    double[] behind =
                            joint.residuals(nudge.of(first, -onFirst * lever), nudge.of(second, -onSecond * lever));
                    for (int row = 0; row < Joint.ROWS; row++) {
                        slopes.set(Joint.ROWS * j + row, ways * m + way, (ahead[row] - behind[row]) / (2 * lever));
                    }
                }
            }
        }
        return slopes;
    }

    /** A rigid motion to first order. */
    private record Nudge(V3 shift, V3 spin, V3 pivot) {
        Joint.Arrow of(Joint.Arrow arrow, double amount) {
            return new Joint.Arrow(
                    arrow.point()
                            .plus(shift.plus(spin.cross(arrow.point().minus(pivot)))
                                    .times(amount)),
                    arrow.direction().plus(spin.cross(arrow.direction()).times(amount)));
        }
    }

    private static double[] leastNorm(DMatrixRMaj slopes, double[] residuals, double damping) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(slopes.numRows, slopes.numCols, true, true, true);
        double[] change = new double[slopes.numCols];
        KernelFault.require(svd.decompose(slopes), "the slopes of some mates have no singular values");
        DMatrixRMaj left = svd.getU(null, false);
        DMatrixRMaj right = svd.getV(null, false);
        for (int k = 0; k < svd.numberOfSingularValues(); k++) {
            double value = svd.getSingularValues()[k];
            double along = 0;
            for (int row = 0; row < residuals.length; row++) {
                along += left.get(row, k) * residuals[row];
            }
            for (int column = 0; column < change.length && value > MateTolerances.INDEPENDENT; column++) {
                change[column] -= right.get(column, k) * along * value / (value * value + damping * damping);
            }
        }
        return change;
    }
}
