package org.hsms.representations.approx;

import java.math.BigInteger;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.jspecify.annotations.Nullable;

/** A ray. Its points are exact, so one that runs within a face stays in it. */
public final class ExactRay {
    /** Bounds the error of a point in doubles, as a share of its distance from the origin by way of the start. */
    private static final double ROUNDING = 0x1p-44;

    private final Point start;
    private final Point through;
    private final V3 from;
    private final V3 direction;
    private final double length;

    public ExactRay(Point start, Point through) {
        this.start = start;
        this.through = through;
        from = V3.of(start);
        Vec4 run = start.exact().towards(through.exact());
        BigInteger w = start.exact().w();
        BigInteger common =
                w.equals(through.exact().w()) ? w : w.multiply(through.exact().w());
        V3 step = V3.of(Point.of(new Vec4(run.x(), run.y(), run.z(), common)));
        length = step.length();
        direction = step.unit();
    }

    public V3 from() {
        return from;
    }

    /** The unit direction. */
    public V3 direction() {
        return direction;
    }

    public V3 at(double distance) {
        return from.plus(direction.times(distance));
    }

    public Point pointAt(double distance) {
        V3 near = at(distance);
        return Point.lazy(near.x(), near.y(), near.z(), ROUNDING * (from.length() + distance), () -> {
            Vec4 share = Point.of(distance / length, 0, 0).exact();
            Vec4 a = start.exact();
            Vec4 b = through.exact();
            return a.times(b.w().multiply(share.w().subtract(share.x()))).plus(b.times(a.w().multiply(share.x())));
        });
    }

    /** The stretch of the ray within a box that is grown by a margin, if there is one. */
    public @Nullable Interval within(Bounds box, double margin) {
        double enter = 0;
        double leave = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            double low = box.low(axis) - margin - from.get(axis);
            double high = box.high(axis) + margin - from.get(axis);
            double speed = direction.get(axis);
            if (speed != 0) {
                enter = Math.max(enter, (speed > 0 ? low : high) / speed);
                leave = Math.min(leave, (speed > 0 ? high : low) / speed);
            } else if (low > 0 || high < 0) {
                return null;
            }
        }
        return enter <= leave ? new Interval(enter, leave) : null;
    }
}
