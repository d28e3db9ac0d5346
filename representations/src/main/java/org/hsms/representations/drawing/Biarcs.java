package org.hsms.representations.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.CurveSpan.Sample;
import org.hsms.representations.surface.SurfaceTolerances;

/** Fits a smooth run of samples with few arcs, each tangent to the next: biarc interpolation. */
final class Biarcs {
    /** Where along the locus of all possible joints the two arcs of a pair are tried to meet. */
    private static final double[] JOINTS = {0.5, 0.35, 0.65, 0.2, 0.8};

    /** An arc that turns less, and that its chord can stand for, would only be a cylinder of a huge radius. */
    private static final double LEAST_SWEEP = 2e-3;

    /** The share of the tolerance that the samples may use. The rest is for what lies between them. */
    private static final double AT_SAMPLES = 1 - 3 * CurveSpan.SAMPLING_SHARE;

    private static final int TIGHTENINGS = 3;

    private final List<Sample> run;
    private final double tolerance;
    private final Budget budget;

    private Biarcs(List<Sample> run, double tolerance, Budget budget) {
        this.run = run;
        this.tolerance = tolerance;
        this.budget = budget;
    }

    /**
     * Taking the longest pair each time leaves a stub at the end. So the bound is then tightened as far as it goes with
     * no more arcs, which shares the run out evenly.
     */
    static List<PathSegment> fit(List<Sample> run, double tolerance, Budget budget) {
        Biarcs fit = new Biarcs(run, tolerance, budget);
        double enough = AT_SAMPLES * tolerance;
        double tooTight = 0;
        List<PathSegment> best = fit.greedy(enough);
        for (int i = 0; i < TIGHTENINGS && best.size() > 1; i++) {
            double tried = (enough + tooTight) / 2;
            List<PathSegment> tighter = fit.greedy(tried);
            if (tighter.size() <= best.size()) {
                best = tighter;
                enough = tried;
            } else {
                tooTight = tried;
            }
        }
        return best;
    }

    private List<PathSegment> greedy(double bound) {
        List<PathSegment> all = new ArrayList<>();
        int from = 0;
        while (from + 1 < run.size()) {
            budget.checkTime();
            // Only at a cusp does no arc join two neighbours. Their chord is always near enough.
            List<PathSegment> best = between(from, from + 1, bound)
                    .orElse(List.of(PathSegment.line(
                            run.get(from).point(), run.get(from + 1).point())));
            int fits = from + 1;
            int fails = run.size();
            while (fits + 1 < fails) {
                int tried = fails == run.size() ? Math.min(fails - 1, from + 4 * (fits - from)) : (fits + fails) / 2;
                Optional<List<PathSegment>> found = between(from, tried, bound);
                best = found.orElse(best);
                fits = found.isPresent() ? tried : fits;
                fails = found.isPresent() ? fails : tried;
            }
            all.addAll(best);
            from = fits;
        }
        return all;
    }

    private Optional<List<PathSegment>> between(int from, int to, double bound) {
        Sample first = run.get(from);
        Sample last = run.get(to);
        V3 chord = last.point().minus(first.point());
        double leaving = PathSegment.angle(first.tangent(), chord);
        double arriving = PathSegment.angle(chord, last.tangent());
        if (chord.length() == 0 || Math.max(Math.abs(leaving), Math.abs(arriving)) > Math.PI / 2) {
            return Optional.empty();
        }
        List<Sample> part = run.subList(from, to + 1);
        PathSegment locus = new PathSegment(first.point(), last.point(), leaving + arriving);
        // A whole run may be an arc that a file has rounded. Within a run, a kink would be of the fit's own making.
        if (Math.abs(leaving - arriving)
                <= (part.size() == run.size() ? CurveSpan.SAME_ANGLE : SurfaceTolerances.SAME)) {
            return Optional.of(List.of(flattened(locus))).filter(one -> follows(one, part, bound));
        }
        for (double share : JOINTS) {
            V3 joint = locus.at(share);
            List<PathSegment> pair = List.of(
                    flattened(new PathSegment(
                            first.point(), joint, 2 * PathSegment.angle(first.tangent(), joint.minus(first.point())))),
                    flattened(new PathSegment(
                            joint,
                            last.point(),
                            2 * PathSegment.angle(last.point().minus(joint), last.tangent()))));
            if (follows(pair, part, bound)) {
                return Optional.of(pair);
            }
        }
        return Optional.empty();
    }

    private PathSegment flattened(PathSegment arc) {
        boolean isNearItsChord = Math.abs(arc.sagitta()) < CurveSpan.SAMPLING_SHARE * tolerance;
        return Math.abs(arc.sweep()) < (isNearItsChord ? LEAST_SWEEP : Pen.LEAST_SWEEP)
                ? PathSegment.line(arc.from(), arc.to())
                : arc;
    }

    /** Both ways: each sample and each middle between two is near an arc, and no arc strays from the samples. */
    private static boolean follows(List<PathSegment> arcs, List<Sample> part, double bound) {
        ToDoubleFunction<V3> first = arcs.get(0).distances();
        ToDoubleFunction<V3> last = arcs.get(arcs.size() - 1).distances();
        for (int i = 1; i < 2 * part.size() - 2; i++) {
            V3 point = part.get(i / 2).point().toward(part.get((i + 1) / 2).point(), 0.5);
            if (!(first.applyAsDouble(point) <= bound || last.applyAsDouble(point) <= bound)) {
                return false;
            }
        }
        return arcs.stream().allMatch(arc -> isNear(arc.middle(), part, bound) && isNear(arc.to(), part, bound));
    }

    private static boolean isNear(V3 point, List<Sample> part, double bound) {
        for (int i = 1; i < part.size(); i++) {
            if (point.distance(
                            point.clampedTo(part.get(i - 1).point(), part.get(i).point()))
                    <= bound) {
                return true;
            }
        }
        return false;
    }
}
