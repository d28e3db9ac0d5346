package org.hsms.representations.profile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * The Minkowski sum of a region and a disc. Each curve sweeps a band outward, and each convex corner a sector. Their
 * outlines add up, with the region's own, to chains that wind positively around just the points of the sum.
 */
public final class TrueOffset {
    private final BigDecimal radius;
    private final double distance;
    private final ProfilePrecision precision;
    private final List<ProfileCurve> swept = new ArrayList<>();

    private TrueOffset(BigDecimal radius, double reach) {
        this.radius = radius;
        distance = radius.doubleValue();
        precision = new ProfilePrecision(reach + distance);
    }

    /** The chains have the region on their left. There is no result where {@link TrueBoundary} finds none. */
    public static Optional<List<ProfileCurve>> of(List<List<ProfileCurve>> chains, ExactCircle disc, Budget budget) {
        Affine shift = Affine.shift(disc.centre().exact());
        List<List<ProfileCurve>> shifted = chains.stream()
                .map(chain -> chain.stream()
                        .map(curve -> curve.placed(shift).orElseThrow())
                        .toList())
                .toList();
        TrueOffset offset = new TrueOffset(
                disc.radius(),
                ProfilePrecision.of(shifted.stream().flatMap(List::stream).toList())
                        .reach());
        shifted.forEach(offset::add);
        Contours contours = new Contours(offset.swept);
        return TrueBoundary.of(offset.swept, point -> contours.winding(point) > 0, budget)
                .map(found -> found.stream().flatMap(List::stream).toList());
    }

    private void add(List<ProfileCurve> chain) {
        List<ProfileCurve> parallels = chain.stream().map(this::parallel).toList();
        for (int i = 0; i < chain.size(); i++) {
            int last = (i + chain.size() - 1) % chain.size();
            ProfileCurve before = chain.get(last);
            ProfileCurve after = chain.get(i);
            String name = after.name() + ".round";
            double turn = ProfileCurve.angle(before.tangent(1), after.tangent(0));
            Point at = parallels.get(last).to();
            if (Math.abs(turn) * distance > precision.tolerance()) {
                // Where the chain turns straight back, a half disc is always within the sum.
                boolean isConvex = turn > 0 || Math.PI + turn <= SurfaceTolerances.SAME;
                Point corner = isConvex ? beside(before, 1) : after.from();
                addLine(name, at, corner);
                at = isConvex ? beside(after, 0) : corner;
                if (isConvex) {
                    swept.add(ProfileCurve.arc(name, corner, at, ExactCircle.of(after.from(), radius), 1));
                }
            }
            addLine(name, at, parallels.get(i).from());
            if (parallels.get(i).length() > 0) {
                swept.add(parallels.get(i));
            }
        }
    }

    private void addLine(String name, Point from, Point to) {
        if (Point.compare(from, to) != 0) {
            swept.add(ProfileCurve.line(name, from, to));
        }
    }

    private Point beside(ProfileCurve curve, int end) {
        V3 at = end == 0 ? curve.start() : curve.end();
        return precision.point(at.minus(ProfileCurve.leftOf(curve.tangent(end)).times(distance)));
    }

    /** A hollow arc's band ends at its centre, since the points beyond are nearer to some other part of the chain. */
    private ProfileCurve parallel(ProfileCurve curve) {
        ExactCircle circle = curve.circle();
        if (circle == null) {
            return ProfileCurve.line(curve.name(), beside(curve, 0), beside(curve, 1));
        }
        BigDecimal grown = curve.sweep() > 0
                ? circle.radius().add(radius)
                : circle.radius().subtract(radius);
        return grown.doubleValue() <= precision.tolerance()
                ? ProfileCurve.line(curve.name(), circle.centre(), circle.centre())
                : new ProfileCurve(
                        curve.name(),
                        beside(curve, 0),
                        beside(curve, Point.compare(curve.from(), curve.to()) == 0 ? 0 : 1),
                        ExactCircle.of(circle.centre(), grown),
                        curve.sweep());
    }
}
