package org.hsms.representations.blend;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Curve;

/**
 * The outlines along a curved blend. There is one wherever a rail passes from facet to facet, so that it lies on them
 * throughout, and more where the blend would otherwise leave the tolerance.
 */
final class CurvedRings {
    /** Rails are searched for crossings in stretches that turn by about this many radians. */
    private static final double STRETCH = 0.2;

    private static final int FEWEST_STRETCHES = 8;
    private static final int CHANGING_STRETCHES = 48;
    private static final int DEEPEST_DIVISION = 10;

    /** Outlines nearer to each other than this share of the tolerance count as one. */
    private static final double NEAREST = 0x1p-16;

    /** A rim's facets may carry on into the blend if their sag then stays within so many tolerances. */
    private static final double MOST_SAG = 2;

    private final Strip strip;
    private final Budget budget;

    private CurvedRings(Strip strip, Budget budget) {
        this.strip = strip;
        this.budget = budget;
    }

    static Rings of(Strip strip, Budget budget) {
        CurvedRings maker = new CurvedRings(strip, budget);
        Rings rings = maker.similar().orElseGet(maker::general);
        List<List<Point>> all = new ArrayList<>(rings.all());
        if (strip.course.isClosed()) {
            all.add(all.get(0));
        }
        if (strip.first.ring != null) {
            all.set(0, strip.first.ring);
        }
        if (strip.last.ring != null) {
            all.set(all.size() - 1, strip.last.ring);
        }
        return new Rings(all, rings.similar());
    }

    private Rings general() {
        double most = strip.blend.tolerance() / 2;
        List<Double> stations = stations((low, middle, high) ->
                Math.max(sag(low, middle, high, BlendSection::left), sag(low, middle, high, BlendSection::right))
                        > most);
        return new Rings(
                stations.stream()
                        .map(t -> strip.ring(strip.roller.at(t).outline(strip.gauge)))
                        .toList(),
                Set.of());
    }

    private static double sag(
            BlendSection low, BlendSection middle, BlendSection high, Function<BlendSection, V3> rail) {
        V3 at = rail.apply(middle);
        return at.clampedTo(rail.apply(low), rail.apply(high)).distance(at);
    }

    /** About an axis, every row is a scaled copy of the rail on the round face, as the rows of a lathed shape are. */
    private Optional<Rings> similar() {
        if (strip.roller.motion() != Roller.Motion.TURNS || !(strip.roller.curve() instanceof Curve.Arc arc)) {
            return Optional.empty();
        }
        List<V3> outline = strip.roller.at(0.5).outline(strip.gauge);
        V3 outward = Axes.outward(arc.at(0.5).minus(arc.centre()), arc.axis());
        double[] radii = outline.stream()
                .mapToDouble(at -> at.minus(arc.centre()).dot(outward))
                .toArray();
        int steps = strip.gauge.steps();
        if (Arrays.stream(radii, 0, steps + 1).anyMatch(radius -> radius < -strip.grid.snap())) {
            throw Misfit.tooTight(arc.at(0.5));
        }
        boolean leftLeads = strip.course.left().plane().isEmpty();
        Support leader = leftLeads ? strip.course.left() : strip.course.right();
        int leading = leftLeads ? 0 : steps;
        double spread = Arrays.stream(radii, 0, steps + 1).max().orElseThrow() / radii[leading];
        if (!(spread * leader.deviation() <= MOST_SAG * strip.blend.tolerance()) || !(spread > 0)) {
            return Optional.empty();
        }
        double most = Math.max(leader.deviation(), strip.blend.tolerance() / 2 / spread) + strip.grid.snap();
        Function<BlendSection, V3> rail = leftLeads ? BlendSection::left : BlendSection::right;
        List<Double> stations = stations((low, middle, high) -> sag(low, middle, high, rail) > most);
        List<V3> centres = outline.stream()
                .map(at -> at.minus(Axes.across(at.minus(arc.centre()), arc.axis())))
                .toList();
        return Optional.of(scaled(stations, centres, radii, leftLeads));
    }

    private Rings scaled(List<Double> stations, List<V3> places, double[] radii, boolean leftLeads) {
        int leading = leftLeads ? 0 : strip.gauge.steps();
        int following = strip.gauge.steps() - leading;
        Support leader = leftLeads ? strip.course.left() : strip.course.right();
        Support follower = leftLeads ? strip.course.right() : strip.course.left();
        List<Point> centres =
                new ArrayList<>(places.stream().map(strip.grid::point).toList());
        Optional<Plane> flat = follower.plane();
        flat.ifPresent(plane -> centres.set(following, strip.grid.onPlane(places.get(following), plane)));
        Vec4 level = flat.map(
                        plane -> plane.exact().planeThrough(centres.get(leading).exact()))
                .orElse(null);
        List<BigDecimal> factors = Arrays.stream(radii)
                .mapToObj(radius -> Grid.factor(radius <= strip.grid.snap() ? 0 : radius / radii[leading]))
                .toList();
        Set<Point> similar = new HashSet<>();
        List<List<Point>> rings = new ArrayList<>();
        for (double t : stations) {
            budget.checkTime();
            BlendSection section = strip.roller.at(t);
            Point lead = leader.place(leftLeads ? section.left() : section.right(), level);
            Vec4 arm = lead.minus(centres.get(leading)).exact().reduced();
            List<Point> ring = new ArrayList<>();
            for (int row = 0; row < radii.length; row++) {
                BigDecimal factor = factors.get(row);
                ring.add(
                        row == leading
                                ? lead
                                : factor.signum() == 0
                                        ? centres.get(row)
                                        : Point.of(Grid.shifted(centres.get(row), arm, factor)));
            }
            similar.addAll(ring);
            if (flat.isEmpty() || flat.get().side(ring.get(following)) != 0) {
                V3 meant = flat.isPresent() ? V3.of(ring.get(following)) : leftLeads ? section.right() : section.left();
                ring.set(following, follower.place(meant, null));
            }
            rings.add(ring);
        }
        return new Rings(rings, similar);
    }

    /** Whether the stretch between two sections needs the one in its middle. */
    private interface Coarseness {
        boolean test(BlendSection low, BlendSection middle, BlendSection high);
    }

    /** The parameters of the outlines. A closed blend's last is left out, since it is the first again. */
    private List<Double> stations(Coarseness isCoarse) {
        double low = strip.first.t;
        double high = strip.last.t;
        int stretches = strip.roller.curve() instanceof Curve.Arc arc
                ? Math.max(FEWEST_STRETCHES, (int) Math.ceil(arc.sweep() * (high - low) / STRETCH))
                : CHANGING_STRETCHES;
        List<Double> crossings = new ArrayList<>();
        for (int k = 0; k < stretches; k++) {
            budget.checkTime();
            double from = low + (high - low) * k / stretches;
            double to = low + (high - low) * (k + 1) / stretches;
            strip.course.left().crossings(t -> strip.roller.at(t).left(), from, to, crossings::add);
            strip.course.right().crossings(t -> strip.roller.at(t).right(), from, to, crossings::add);
        }
        Collections.sort(crossings);
        if (strip.course.isClosed() && !crossings.isEmpty()) {
            low = crossings.get(0);
            high = low + 1;
        }
        double nearest =
                NEAREST * strip.blend.tolerance() / strip.roller.curve().length();
        List<Double> stations = new ArrayList<>(List.of(low));
        for (double t : crossings) {
            if (t > stations.get(stations.size() - 1) + nearest && t < high - nearest) {
                divide(stations, t, isCoarse, 0);
            }
        }
        divide(stations, high, isCoarse, 0);
        return strip.course.isClosed() ? stations.subList(0, stations.size() - 1) : stations;
    }

    /** Adds a station, after those that are needed on the way to it. */
    private void divide(List<Double> stations, double to, Coarseness isCoarse, int depth) {
        budget.checkFaces((double) stations.size() * strip.gauge.steps());
        budget.checkTime();
        double from = stations.get(stations.size() - 1);
        double middle = (from + to) / 2;
        boolean isLong = strip.roller.motion() == Roller.Motion.CHANGES && to - from > 1.0 / FEWEST_STRETCHES;
        if (depth < DEEPEST_DIVISION
                && (isLong || isCoarse.test(strip.roller.at(from), strip.roller.at(middle), strip.roller.at(to)))) {
            divide(stations, middle, isCoarse, depth + 1);
            divide(stations, to, isCoarse, depth + 1);
        } else {
            stations.add(to);
        }
    }
}
