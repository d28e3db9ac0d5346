package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Curve;
import org.jspecify.annotations.Nullable;

/**
 * Finds a blend's true sections along an edge: where a rolling ball touches both faces, or where a chamfer is set back
 * to. The parameter is that of the edge's curve, and runs on past its ends.
 */
final class Roller {
    private static final int NEWTON_STEPS = 60;

    /** Two parameters in no special position, at which a section is tested for being a mere copy of the middle one. */
    private static final List<Double> PROBES = List.of(0.137, 0.771);

    /** A lean fades out within this share of the edge. */
    private static final double LEAN_REACH = 0.45;

    private final Course course;
    private final Curve curve;
    private final Support left;
    private final Support right;
    private final Blend blend;
    private final Grid grid;
    private final @Nullable V3 pivot;
    private final BlendSection middle;
    private final Motion motion;
    private final List<Lean> leans = new ArrayList<>();

    /** How far the rails are moved at a parameter. */
    private record Lean(double t, V3 left, V3 right) {}

    /** How a section follows from the one before. */
    enum Motion {
        SLIDES,
        TURNS,
        CHANGES
    }

    Roller(Course course, Blend blend, Grid grid) {
        this.course = course;
        curve = course.curve();
        left = course.left();
        right = course.right();
        this.blend = blend;
        this.grid = grid;
        pivot = blend.isRound()
                ? pivot(left, right).or(() -> pivot(right, left)).orElse(null)
                : null;
        middle = solved(0.5);
        Motion hoped = curve instanceof Curve.Line
                ? Motion.SLIDES
                : curve instanceof Curve.Arc ? Motion.TURNS : Motion.CHANGES;
        motion =
                PROBES.stream().allMatch(t -> at(t, hoped).distance(solved(t)) <= grid.snap()) ? hoped : Motion.CHANGES;
    }

    Curve curve() {
        return curve;
    }

    Motion motion() {
        return motion;
    }

    /** The ball's centre, if one face fits it so snugly that it only turns on the spot. */
    Optional<V3> pivot() {
        return Optional.ofNullable(pivot);
    }

    BlendSection at(double t) {
        return at(t, motion);
    }

    private BlendSection at(double t, Motion by) {
        if (by == Motion.SLIDES) {
            V3 shift = curve.at(1).minus(curve.at(0)).times(t - 0.5);
            return middle.moved(shift::plus, UnaryOperator.identity());
        } else if (by == Motion.TURNS && curve instanceof Curve.Arc arc) {
            double cos = StrictMath.cos((t - 0.5) * arc.sweep());
            double sin = StrictMath.sin((t - 0.5) * arc.sweep());
            UnaryOperator<V3> turn =
                    vector -> vector.plus(Axes.across(vector, arc.axis()).times(cos - 1))
                            .plus(arc.axis().cross(vector).times(sin));
            return middle.moved(point -> arc.centre().plus(turn.apply(point.minus(arc.centre()))), turn);
        }
        BlendSection solved = leaned(solved(t), t);
        return course.isFaceted() ? solved.moved(anchor(t)::plus, UnaryOperator.identity()) : solved;
    }

    /** Makes the section at one end meet the faces at these points. Those beside it follow less and less. */
    void lean(double t, V3 onLeft, V3 onRight) {
        BlendSection own = at(t);
        leans.add(new Lean(t, onLeft.minus(own.left()), onRight.minus(own.right())));
    }

    private BlendSection leaned(BlendSection section, double t) {
        if (leans.isEmpty()) {
            return section;
        }
        V3 onLeft = section.left();
        V3 onRight = section.right();
        for (Lean lean : leans) {
            double gone = (lean.t < 0.5 ? t - lean.t : lean.t - t) / LEAN_REACH;
            double weight = gone < 1 ? StrictMath.pow(1 - gone * gone, 4) : 0;
            onLeft = onLeft.plus(lean.left.times(weight));
            onRight = onRight.plus(lean.right.times(weight));
        }
        onLeft = left.foot(onLeft);
        onRight = right.foot(onRight);
        return new BlendSection(
                section.edge(),
                section.centre(),
                onLeft,
                onRight,
                left.out(onLeft),
                right.out(onRight),
                section.beyond());
    }

    /** A blend on a polygon keeps its whole size, by moving with the polygon's distance from the true edge. */
    private V3 anchor(double t) {
        return course.toPolygon(ball(guide(within(t)), heading(t), 0));
    }

    /** The parameter whose section has the ball at a centre, found from one nearby. */
    double parameterOf(V3 centre, double near) {
        return Roots.near(t -> centre.minus(guide(t)).dot(heading(t)), near, near + step());
    }

    /** A small change of the parameter. */
    double step() {
        return Math.min(1, blend.size() / curve.length()) / 16;
    }

    private boolean runsOn() {
        return curve instanceof Curve.Line || curve instanceof Curve.Arc;
    }

    private double within(double t) {
        return t >= 0 && t <= 1 ? t : course.isClosed() ? t - Math.floor(t) : Math.max(0, Math.min(1, t));
    }

    /** A point of the plane that holds the section. Past its ends, a curve that cannot run on goes straight. */
    private V3 guide(double t) {
        if (runsOn() || (t >= 0 && t <= 1)) {
            return curve.at(t);
        }
        return curve.at(within(t)).plus(heading(t).times(course.isClosed() ? 0 : (t - within(t)) * curve.length()));
    }

    /** The normal of that plane. */
    V3 heading(double t) {
        return curve.tangent(runsOn() ? t : within(t)).unit();
    }

    private Optional<V3> pivot(Support snug, Support other) {
        double radius = blend.size();
        V3 on = curve.at(0.5);
        Optional<V3> centre = snug.seatOf(radius, on);
        V3 along = snug.out(on).cross(curve.tangent(0.5)).unit();
        for (int step = 0; step < NEWTON_STEPS && centre.isPresent(); step++) {
            V3 at = centre.get();
            double gap = other.height(at) + radius;
            if (Math.abs(gap) <= RoundingMargin.FEW_STEPS * grid.reach()) {
                return centre;
            }
            V3 spine = snug.seatOf(radius, at.plus(along.times(radius / 16)))
                    .orElse(at)
                    .minus(at)
                    .unit();
            double slope = other.out(at).dot(spine);
            centre = Math.abs(slope) > Joints.SMOOTH
                    ? snug.seatOf(radius, at.minus(spine.times(gap / slope)))
                    : Optional.empty();
        }
        return Optional.empty();
    }

    private BlendSection solved(double t) {
        V3 heading = heading(t);
        V3 guide = guide(t);
        if (left.out(guide).distance(right.out(guide)) <= Joints.SMOOTH) {
            V3 out = left.out(guide);
            return new BlendSection(
                    guide, guide.minus(out.times(blend.isRound() ? blend.size() : 0)), guide, guide, out, out, out);
        }
        V3 edge = ball(guide, heading, 0);
        V3 outLeft = left.out(edge);
        V3 outRight = right.out(edge);
        V3 beyond = outLeft.plus(outRight).times(1 / (1 + outLeft.dot(outRight)));
        V3 centre = edge;
        V3 onLeft;
        V3 onRight;
        if (blend.isRound()) {
            centre = pivot != null ? pivot : ball(edge.minus(beyond.times(blend.size())), heading, blend.size());
            onLeft = contact(left, centre, edge);
            onRight = contact(right, centre, edge);
        } else {
            onLeft = setBack(left, edge, heading, outRight);
            onRight = setBack(right, edge, heading, outLeft);
        }
        return new BlendSection(edge, centre, onLeft, onRight, left.out(onLeft), right.out(onRight), beyond);
    }

    /** The centre of a ball within the stock that touches both faces, in a plane through the first guess. */
    private V3 ball(V3 guess, V3 heading, double radius) {
        V3 centre = guess;
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 onLeft = left.foot(centre);
            V3 onRight = right.foot(centre);
            V3 outLeft = left.out(onLeft);
            V3 outRight = right.out(onRight);
            double gapLeft = centre.minus(onLeft).dot(outLeft) + radius;
            double gapRight = centre.minus(onRight).dot(outRight) + radius;
            double gap = Math.abs(gapLeft) + Math.abs(gapRight);
            if (gap == 0 || (gap <= grid.snap() && !(gap < before / 2))) {
                return centre;
            }
            before = gap;
            V3 change = Roots.solve(outLeft, gapLeft, outRight, gapRight, heading, 0);
            if (!Double.isFinite(change.length())) {
                break;
            }
            centre = centre.minus(change.times(Math.min(1, 4 * blend.size() / change.length())));
        }
        throw Misfit.tooTight(guess);
    }

    private V3 contact(Support face, V3 centre, V3 edge) {
        Optional<V3> seat = pivot == null ? Optional.empty() : face.seatOf(blend.size(), centre);
        if (seat.isPresent() && seat.get().distance(centre) <= grid.snap()) {
            // The ball touches all along a circle. This is its point that lies beside the edge's.
            V3 ahead = face.seatOf(blend.size(), centre.toward(edge, 0x1p-10))
                    .orElse(centre)
                    .minus(centre);
            V3 arm = edge.minus(centre);
            return centre.plus((ahead.length() > grid.snap() ? Axes.across(arm, spineAt(face, centre, ahead)) : arm)
                    .unit()
                    .times(blend.size()));
        }
        V3 foot = face.foot(centre);
        if (face.out(foot).dot(face.out(edge)) < 0 && face.surface().curvature(centre, 0) * blend.size() > 1) {
            throw Misfit.tooTight(edge);
        }
        return foot;
    }

    /** The direction of a snug face's spine, by a central difference. */
    private V3 spineAt(Support face, V3 centre, V3 ahead) {
        return face.seatOf(blend.size(), centre.plus(ahead))
                .orElseThrow()
                .minus(face.seatOf(blend.size(), centre.minus(ahead)).orElseThrow())
                .unit();
    }

    /** The point of a face, in the section's plane, whose chord from the edge has the chamfer's length. */
    private V3 setBack(Support face, V3 edge, V3 heading, V3 outOfOther) {
        V3 into = face.out(edge).cross(heading).unit();
        V3 at = edge.plus(into.times(into.dot(outOfOther) < 0 ? blend.size() : -blend.size()));
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            V3 foot = face.foot(at);
            double height = at.minus(foot).dot(face.out(foot));
            double excess = at.distance(edge) - blend.size();
            double gap = Math.abs(height) + Math.abs(excess);
            if (gap == 0 || (gap <= grid.snap() && !(gap < before / 2))) {
                return at;
            }
            before = gap;
            at = at.minus(Roots.solve(face.out(foot), height, at.minus(edge).unit(), excess, heading, 0));
        }
        throw Misfit.tooTight(edge);
    }
}
