package org.hsms.representations.profile;

import java.math.BigDecimal;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;

/**
 * A circle in the plane z = 0.
 *
 * @param radius as facets use it
 * @param squared the exact square of the radius, which decides whether a point is on the circle
 * @param r the radius as a double
 */
public record ExactCircle(Point centre, BigDecimal radius, BigDecimal squared, double r) {
    public static ExactCircle of(Point centre, BigDecimal radius) {
        return new ExactCircle(centre, radius, radius.pow(2), radius.doubleValue());
    }

    /** The point at an angle. About the origin it is the very corner that a cylinder has there. */
    public Point at(Sine.Pair angle) {
        return centre.plus(Point.of(radius.multiply(angle.cos()), radius.multiply(angle.sin()), BigDecimal.ZERO));
    }

    /** Exactly: 1 inside, 0 on the circle, -1 outside. */
    int side(Point point) {
        V3 middle = V3.of(centre);
        double depth = r - new V3(point.x(), point.y(), 0).distance(middle);
        if (Math.abs(depth) > 2 * point.error() + RoundingMargin.RELATIVE * (r + middle.length())) {
            return depth > 0 ? 1 : -1;
        }
        Vec4 arm = point.minus(centre).exact();
        return squared.multiply(new BigDecimal(arm.w().pow(2))).compareTo(new BigDecimal(arm.dot3(arm)));
    }
}
