package org.hsms.representations.helix;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.ExactPoint;
import org.hsms.representations.index.Ranking;

/**
 * The chords that points of the profile follow about z, exactly. They depend on the radius alone, so a point and the
 * same one a pitch higher share theirs, and those with a cylinder's steps lie in that cylinder's facets.
 */
final class Rails {
    private final BigDecimal pitch;
    private final boolean isLeft;
    private final Map<Long, Vec4> headings = new HashMap<>();
    private final Map<ExactPoint, Point> places = new HashMap<>();

    /** A corner of a rail, with how many turns it is from the start. */
    record Station(double turns, Point at) {}

    Rails(BigDecimal pitch, boolean isLeft) {
        this.pitch = pitch;
        this.isLeft = isLeft;
    }

    /** The corners of a point's rail from one number of turns to another, with so many steps to a turn. */
    List<Station> of(Point point, int steps, BigDecimal from, BigDecimal to) {
        BigDecimal count = BigDecimal.valueOf(steps);
        List<Station> stations = new ArrayList<>(List.of(end(point, steps, from)));
        long last = to.multiply(count).setScale(0, RoundingMode.CEILING).longValueExact() - 1;
        for (long k = stepAt(from, steps) + 1; k <= last; k++) {
            stations.add(new Station((double) k / steps, shared(corner(point, k, steps))));
        }
        stations.add(end(point, steps, to));
        return stations;
    }

    private static long stepAt(BigDecimal turns, int steps) {
        return turns.multiply(BigDecimal.valueOf(steps))
                .setScale(0, RoundingMode.FLOOR)
                .longValueExact();
    }

    /** The plane of the section after so many turns. It faces the way that the helix goes on. */
    Plane section(BigDecimal turns) {
        Vec4 way = heading(turns);
        Plane plane = Plane.of(new Vec4(way.y().negate(), way.x(), BigInteger.ZERO, BigInteger.ZERO));
        return isLeft ? plane.flipped() : plane;
    }

    private Vec4 heading(BigDecimal turns) {
        return heading(Sine.ofDegrees(turns.remainder(BigDecimal.ONE).multiply(Sine.FULL_TURN), 1));
    }

    private Vec4 heading(Sine.Pair angle) {
        return Vec4.of(angle.cos(), isLeft ? angle.sin().negate() : angle.sin(), BigDecimal.ZERO, BigDecimal.ONE);
    }

    private Vec4 heading(long step, int steps) {
        return headings.computeIfAbsent(
                Ranking.pair((int) (step % steps), steps), unused -> heading(Sine.ofTurn(step % steps, steps)));
    }

    private Vec4 corner(Point point, long step, int steps) {
        Vec4 p = point.exact();
        Vec4 h = heading(step, steps);
        Vec4 turned =
                new Vec4(p.x().multiply(h.x()), p.x().multiply(h.y()), p.y().multiply(h.w()), p.w().multiply(h.w()));
        Vec4 lift = Vec4.of(
                BigDecimal.ZERO, BigDecimal.ZERO, pitch.multiply(BigDecimal.valueOf(step)), BigDecimal.valueOf(steps));
        return Point.of(turned).plus(Point.of(lift)).exact();
    }

    /** Where the chords pass through a section's plane. It is on a chord, which another turn may use whole. */
    private Station end(Point point, int steps, BigDecimal turns) {
        long step = stepAt(turns, steps);
        Vec4 way = heading(turns);
        Vec4 before = heading(step, steps);
        Vec4 after = heading(step + 1, steps);
        BigInteger done = before.cross(way).z().multiply(after.w()).abs();
        BigInteger left = way.cross(after).z().multiply(before.w()).abs();
        Vec4 low = corner(point, step, steps);
        Vec4 high = corner(point, step + 1, steps);
        return new Station(
                turns.doubleValue(),
                shared(low.times(left.multiply(high.w())).plus(high.times(done.multiply(low.w())))));
    }

    private Point shared(Vec4 exact) {
        return places.computeIfAbsent(Point.of(exact).canonical(), Point::of);
    }
}
