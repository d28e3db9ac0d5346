package org.hsms.representations.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Stretched;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Tube;

/**
 * A curve with no formula, whose points are found one by one.
 *
 * @param solver carries a point from beside the curve toward it
 */
record TracedMeeting(Sheet left, Sheet right, Resolution resolution, UnaryOperator<V3> solver, boolean isTangent)
        implements Meeting {
    private static final int MOST_STEPS = 40;

    /** Surfaces whose normals are farther apart beside their facets' crossing are not tangent. */
    private static final double NEARLY_TANGENT = 0.5;

    /** The probes are points of the chain, from all along it. */
    static TracedMeeting of(Sheet left, Sheet right, List<V3> probes, Resolution resolution) {
        Surface a = left.surface();
        Surface b = right.surface();

        if (probes.stream()
                .allMatch(probe -> a.normal(probe).cross(b.normal(probe)).length() < NEARLY_TANGENT)) {
            boolean isTubeFirst = a instanceof Tube;
            List<UnaryOperator<V3>> solvers = new ArrayList<>();
            rolling(isTubeFirst ? a : b, isTubeFirst ? b : a, probes, resolution.on(List.of(left, right)))
                    .ifPresent(solvers::add);
            rolling(isTubeFirst ? b : a, isTubeFirst ? a : b, probes, resolution.on(List.of(left, right)))
                    .ifPresent(solvers::add);
            solvers.add(near -> ParallelNormals.near(near, a, b, resolution));
            for (UnaryOperator<V3> solver : solvers) {
                TracedMeeting tangent = new TracedMeeting(left, right, resolution, solver, true);
                if (probes.stream()
                        .allMatch(probe -> tangent.settled(probe)
                                .filter(tangent::areNormalsParallel)
                                .isPresent())) {
                    return tangent;
                }
            }
        }
        return new TracedMeeting(left, right, resolution, near -> crossing(a, b, near, resolution), false);
    }

    private boolean areNormalsParallel(V3 on) {
        return left.normal(on).cross(right.normal(on)).length() <= Math.sqrt(Resolution.FREEFORM);
    }

    /** Where a canal's ball rolls on another surface, it touches that at the foot of its centre. */
    private static Optional<UnaryOperator<V3>> rolling(
            Surface swept, Surface track, List<V3> probes, double tolerance) {
        return Canal.of(swept)
                .filter(canal -> probes.stream()
                        .map(canal::centreAt)
                        .allMatch(
                                centre -> Math.abs(foot(track, centre).distance(centre) - canal.radius()) <= tolerance))
                .map(canal -> near -> foot(track, canal.centreAt(near)));
    }

    /** A stretched surface does not project along its normals, so its foot is found by secant steps. */
    private static V3 foot(Surface surface, V3 point) {
        V3 foot = surface.project(point);
        V3 aside = Axes.across(point.minus(foot), surface.normal(foot));
        double share = 1;
        for (int i = 0;
                i < MOST_STEPS
                        && surface instanceof Stretched
                        && aside.length() > RoundingMargin.FEW_STEPS * point.length();
                i++) {
            V3 next = surface.project(foot.plus(aside.times(share)));
            V3 nextAside = Axes.across(point.minus(next), surface.normal(next));
            double secant =
                    next.minus(foot).dot(next.minus(foot)) / next.minus(foot).dot(aside.minus(nextAside));
            share = secant > 0 && Double.isFinite(secant) ? secant : 1;
            foot = next;
            aside = nextAside;
        }
        return foot;
    }

    /** Newton's method, by the shortest step that reaches both tangent planes. */
    static V3 crossing(Surface a, Surface b, V3 near, Resolution resolution) {
        V3 at = near;
        for (int i = 0; i < MOST_STEPS; i++) {
            V3 first = a.normal(at);
            V3 second = b.normal(at);
            V3 along = first.cross(second);
            V3 step = second.cross(along)
                    .times(a.value(at))
                    .plus(along.cross(first).times(b.value(at)))
                    .times(1 / along.dot(along));
            if (!(step.length() < resolution.reach())) {
                break;
            }
            at = at.minus(step);
            if (step.length() <= resolution.rounding()) {
                break;
            }
        }
        return at;
    }

    /** The point of the curve that the solver finds, wherever that is. */
    Optional<V3> solved(V3 near) {
        double tolerance = resolution.on(List.of(left, right));
        return Optional.of(solver.apply(near))
                .filter(on -> left.distance(on) <= tolerance && right.distance(on) <= tolerance);
    }

    @Override
    public Optional<V3> settled(V3 near) {
        return solved(near).filter(on -> left.staysBeside(right, near, on, resolution));
    }

    @Override
    public V3 direction(V3 on) {
        V3 normal = left.normal(on);
        if (!isTangent) {
            return normal.cross(right.normal(on)).unit();
        }
        V3 first = slide(on, Axes.squareTo(normal));
        V3 second = slide(on, normal.cross(Axes.squareTo(normal)));
        return slide(on, (first.length() > second.length() ? first : second).unit())
                .unit();
    }

    /** How the point of the curve moves when the point that it is found from moves a little along a way. */
    private V3 slide(V3 on, V3 way) {
        V3 step = way.times(resolution.difference());
        return solver.apply(on.plus(step)).minus(solver.apply(on.minus(step)));
    }

    @Override
    public EdgePath path(List<V3> corners, List<V3> ends) {
        return new CurveTracing(this, corners).between(ends);
    }
}
