package org.hsms.representations.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.surface.SurfaceTolerances;

/** One polynomial piece of a curve, as points that lie so close that their chords stand for it. */
final class CurveSpan {
    /** The share of the tolerance by which a chord between two samples may miss the curve. */
    static final double SAMPLING_SHARE = 1.0 / 16;

    private static final int FEWEST_STEPS = 8;
    private static final int DEEPEST = 12;

    /** The cosine of the widest turn between two samples, about 8°. */
    private static final double STRAIGHT_ON = 0.99;

    /** Where a doubled control point brings the curve to rest, its tangent is taken this share of the span away. */
    private static final double INSIDE = 1e-7;

    /** A cubic that stands for a quarter circle misses it by up to this share of its chord. */
    static final double ROUND_SHARE = 3e-4;

    /** A shorter piece of any smooth curve would pass for an arc. */
    private static final double LEAST_ROUND_SWEEP = Math.toRadians(29);

    /** The angles at an arc's two ends are equal to within this, in a file that rounds its numbers. */
    static final double SAME_ANGLE = 2e-3;

    /** A point with its unit tangent. */
    record Sample(V3 point, V3 tangent) {}

    private final NurbsCurve curve;
    private final double start;
    private final double end;
    private final double length;
    private final double tolerance;
    private final Budget budget;
    private final List<Sample> samples = new ArrayList<>();

    /** The part between two neighbouring knots. */
    CurveSpan(NurbsCurve curve, double start, double end, double tolerance, Budget budget) {
        this.curve = curve;
        this.start = start;
        this.end = end;
        this.length = end - start;
        this.tolerance = tolerance;
        this.budget = budget;
        samples.add(sample(0));
        for (int i = 1; i <= FEWEST_STEPS; i++) {
            double share = (double) i / FEWEST_STEPS;
            extend(share - 1.0 / FEWEST_STEPS, share, sample(share), 0);
        }
    }

    List<Sample> samples() {
        return samples;
    }

    /** The end is taken just before its knot, since the span after it may start in another direction. */
    private Sample sample(double share) {
        NurbsCurve.Jet jet = curve.jet(Math.min(start + share * length, Math.nextDown(end)));
        V3 way = jet.first().length() > INSIDE * length * jet.second().length()
                ? jet.first()
                : curve.jet(start + (share + (share < 1 ? INSIDE : -INSIDE)) * length)
                        .first();
        return new Sample(share < 1 ? jet.point() : curve.at(end), way.length() > 0 ? way.unit() : V3.along(0));
    }

    private void extend(double from, double to, Sample last, int depth) {
        budget.checkTime(samples.size());
        Sample first = samples.get(samples.size() - 1);
        double halfway = (from + to) / 2;
        Sample middle = sample(halfway);
        boolean isNear =
                middle.point.distance(middle.point.clampedTo(first.point, last.point)) <= SAMPLING_SHARE * tolerance;
        boolean isStraight = first.point.distance(last.point) <= SAMPLING_SHARE * tolerance
                || Math.min(first.tangent.dot(last.tangent), first.tangent.dot(middle.tangent)) >= STRAIGHT_ON;
        if (depth == DEEPEST && !isNear) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    "a curve of the drawing is too large to fit within " + tolerance + " mm; check its `units`");
        } else if (depth == DEEPEST || (isNear && isStraight)) {
            samples.add(last);
        } else {
            extend(from, halfway, middle, depth + 1);
            extend(halfway, to, last, depth + 1);
        }
    }

    /** The line or the arc that it was drawn to be, if any: programs that know only splines save both as such. */
    Optional<PathSegment> asSegment() {
        Sample first = samples.get(0);
        Sample last = samples.get(samples.size() - 1);
        PathSegment line = PathSegment.line(first.point, last.point);
        if (samples.stream()
                .allMatch(sample -> sample.point.distance(sample.point.clampedTo(first.point, last.point))
                        <= Math.min(
                                SAMPLING_SHARE * tolerance,
                                ROUND_SHARE * line.chord().length()))) {
            return Optional.of(line);
        }
        if (retraces(first.point)) {
            return Optional.of(line);
        }
        double leaving = PathSegment.angle(first.tangent, line.chord());
        double arriving = PathSegment.angle(line.chord(), last.tangent);
        PathSegment arc = new PathSegment(first.point, last.point, leaving + arriving);
        if (Math.abs(leaving - arriving) > SAME_ANGLE || Math.abs(arc.sweep()) < LEAST_ROUND_SWEEP) {
            return Optional.empty();
        }
        ToDoubleFunction<V3> distances = arc.distances();
        double most = ROUND_SHARE * line.chord().length();
        return Optional.of(arc)
                .filter(round -> samples.stream().allMatch(sample -> distances.applyAsDouble(sample.point) <= most));
    }

    /** Whether it runs out and back along one straight line, which bounds nothing. Editing leaves such spikes. */
    private boolean retraces(V3 from) {
        V3 longest = samples.stream()
                .map(sample -> sample.point.minus(from))
                .max(Comparator.comparingDouble(V3::length))
                .orElseThrow();
        return samples.stream()
                .allMatch(sample -> sample.point.minus(from).cross(longest).length()
                        <= SurfaceTolerances.SAME * longest.length() * (longest.length() + from.length()));
    }
}
