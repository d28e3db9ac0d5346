package org.hsms.representations.faceting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.profile.ProfileCurve;

/**
 * The chords of an arc. Their corners are those of a cylinder about the same centre, as far as the arc goes, so that
 * the two are flush.
 */
public final class ArcFacets {
    /** A cylinder's corner within this share of a step of the arc's end is that end. */
    private static final double SAME_CORNER = 1e-6;

    /** One within this share is left out too where the tolerance allows, since it would make a sliver. */
    private static final double SLIVER = 0.125;

    private final ProfileCurve arc;
    private final int steps;
    private final int sense;

    // Angles count in steps, in the direction of the arc. The corners within it are those from first to last.
    private final double start;
    private final double end;
    private final long first;
    private final long last;

    public ArcFacets(ProfileCurve arc, Faceting faceting) {
        this.arc = arc;
        steps = faceting.steps(Shape.ROUND, arc.radius(), 1);
        sense = (int) Math.signum(arc.sweep());
        V3 arm = arc.start().minus(arc.centre());
        start = sense * StrictMath.atan2(arm.y(), arm.x()) / step();
        end = start + Math.abs(arc.sweep()) / step();
        double spare = Math.min(SLIVER, faceting.widestChord(arc.radius(), 1) / step() - 1);
        double margin = Math.max(SAME_CORNER, spare);
        first = (long) Math.ceil(start + margin);
        last = (long) Math.floor(end - margin);
    }

    private double step() {
        return ProfileCurve.TURN / steps;
    }

    /** How many chords there are. An arc has two at least, so that it never vanishes into a line. */
    long count() {
        return Math.max(2, last - first + 2);
    }

    /** How far a chord lies within the arc. */
    public double deviation() {
        double widest = last < first
                ? (end - start) / 2
                : Math.max(last > first ? 1.0 : 0.0, Math.max(first - start, end - last));
        return 2 * arc.radius() * Math.pow(Math.sin(widest * step() / 4), 2);
    }

    /** The corners after the arc's start. */
    List<Point> corners(Budget budget) {
        List<Point> corners = new ArrayList<>();
        for (long k = first; k <= last; k++) {
            budget.checkTime(corners.size());
            corners.add(requireNonNull(arc.circle()).at(Sine.ofTurn(sense * k, steps)));
        }
        if (corners.isEmpty()) {
            V3 middle = arc.at(0.5);
            corners.add(Point.of(Vec3.of(middle.x(), middle.y(), 0)));
        }
        corners.add(arc.to());
        return corners;
    }
}
