package org.hsms.representations.profile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The arc that takes the place of the corner between two curves.
 *
 * @param leaves the share of the way along the curve before at which the arc begins
 * @param joins the share of the way along the curve after at which it ends
 */
record RoundedCorner(ProfileCurve arc, double leaves, double joins) {
    private static final MathContext LENGTH_DIGITS = new MathContext(17, RoundingMode.HALF_EVEN);

    /** Whether there is no corner to round, since one curve runs on into the other. */
    static boolean isSmooth(ProfileCurve before, ProfileCurve after, double radius, ProfilePrecision precision) {
        double turn = Math.abs(ProfileCurve.angle(before.tangent(1), after.tangent(0)));
        return turn <= SurfaceTolerances.SAME || turn * radius <= precision.tolerance();
    }

    /** None if no circle of that radius touches both curves between their ends. */
    static Optional<RoundedCorner> of(
            String name, ProfileCurve before, ProfileCurve after, BigDecimal radius, ProfilePrecision precision) {
        double turn = ProfileCurve.angle(before.tangent(1), after.tangent(0));
        double sense = Math.signum(turn);
        double left = sense * radius.doubleValue();
        V3 corner = after.start();
        // Between two lines the closed form is sharp however slight the turn, where their parallels' crossing is not.
        List<V3> centres = before.isArc() || after.isArc()
                ? Carrier.of(before).shifted(left).crossings(Carrier.of(after).shifted(left), precision.tolerance())
                : List.of(corner.plus(after.tangent(0).times(left * StrictMath.tan(turn / 2)))
                        .plus(ProfileCurve.leftOf(after.tangent(0)).times(left)));
        return centres.stream()
                .filter(centre -> touches(before, centre, left, precision) && touches(after, centre, left, precision))
                .min(Comparator.comparingDouble(corner::distance))
                .map(centre -> {
                    double leaves = before.shareOf(centre);
                    double joins = after.shareOf(centre);
                    ExactCircle circle = ExactCircle.of(precision.point(centre), radius);
                    Point from = pointOn(before, leaves, precision);
                    return new RoundedCorner(
                            ProfileCurve.arc(name, from, pointOn(after, joins, precision), circle, sense),
                            leaves,
                            joins);
                });
    }

    private static boolean touches(ProfileCurve curve, V3 centre, double left, ProfilePrecision precision) {
        double share = curve.shareOf(centre);
        double beside = centre.minus(curve.at(share)).dot(ProfileCurve.leftOf(curve.tangent(share)));
        return beside * left > 0 && (Math.abs(share - 0.5) - 0.5) * curve.length() <= precision.tolerance();
    }

    /** A point of a line lies exactly on it, so that a side with rounded ends stays in its plane. */
    private static Point pointOn(ProfileCurve curve, double share, ProfilePrecision precision) {
        double length = curve.length();
        if (Math.min(share, 1 - share) * length <= precision.tolerance()) {
            return share < 0.5 ? curve.from() : curve.to();
        } else if (curve.isArc()) {
            return precision.point(curve.at(share));
        }
        Vec4 run = curve.to().minus(curve.from()).exact();
        BigDecimal whole = new BigDecimal(run.dot3(run))
                .divide(new BigDecimal(run.w().pow(2)), MathContext.DECIMAL128)
                .sqrt(LENGTH_DIGITS);
        BigDecimal done = share < 0.5
                ? precision.decimal(share * length)
                : whole.subtract(precision.decimal((1 - share) * length));
        Vec4 weights = Vec4.of(whole.subtract(done), done, BigDecimal.ZERO, BigDecimal.ONE);
        Vec4 from = curve.from().exact();
        Vec4 to = curve.to().exact();
        return Point.of(from.times(to.w().multiply(weights.x()))
                .plus(to.times(from.w().multiply(weights.y())))
                .reduced());
    }
}
